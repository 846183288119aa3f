// `supply … from`: a table with a column of moments and one of quantities.
import type { SupplyNode } from '../../lang/forms/supply.js';
import { limitExceeded, LIMITS } from '../../lang/limits.js';
import { excerpt } from '../../lang/names.js';
import type { Name } from '../../lang/tree.js';
import { writeTime } from '../calendar/clock.js';
import { dateOfValue, readDate } from '../dates.js';
import type { WrittenDelivery } from '../rules/definition.js';
import { NumberColumn, readNumbers, textsOf } from './cell-numbers.js';
import { readPlainTable, type PlainTable } from './read-tables.js';
import { rowFilterOf } from './row-filter.js';
import { Scope } from './scope.js';
import type { CellValue, PlacedCell, Tables } from './tables.js';

// prettier-ignore
const QUANTITIES = [
  'quantity', 'qty', 'amount', 'count', 'units', 'pieces', 'pcs', 'parts', 'delivered', 'number',
  'menge', 'anzahl', 'stück', 'quantité', 'cantidad', 'quantità',
];
// prettier-ignore
const MOMENTS = [
  'at', 'moment', 'slot', 'arrival', 'arrives', 'eta', 'when', 'ready', 'datetime', 'delivery',
  'date', 'day', 'ankunft', 'datum', 'fecha',
];
/** These may stand alone, or beside a column of dates. */
const TIMES = ['time', 'shift', 'uhrzeit', 'zeit', 'schicht', 'heure', 'hora'];

export function readDeliveries(
  scope: Scope,
  { path, sheet, where }: SupplyNode,
  tables?: Tables,
): WrittenDelivery[] {
  const errors = scope.errorCount;
  const filter = where && rowFilterOf(scope, where);
  const tested = filter?.columns.map(({ text }) => text) ?? [];
  const whole = readPlainTable(
    scope,
    tables,
    { path: path!, sheet },
    { headings: [...QUANTITIES, ...MOMENTS, ...TIMES, ...tested], ignoresOthers: true },
  );
  const testedColumns = tested.map((heading) => whole?.need(heading) ?? -1);
  const columns = whole && columnsOf(scope, path!, whole, testedColumns);
  if (!whole || !columns || scope.errorCount > errors) return [];

  if (whole.rows.length === 0)
    scope.warn('no-deliveries', `the table ${excerpt(path!.text)} has no deliveries`, path!);
  const testedCells = whole.rows.map((row) => testedColumns.map(row));
  filter?.prepare(({ keeps }) => testedCells.forEach(keeps));
  const rows = whole.rows.filter((_, at) => !filter || filter.keeps(testedCells[at]));
  filter?.finish();
  if (rows.length > LIMITS.deliveries) scope.report(limitExceeded('deliveries', path!));
  const cells = rows.map((row) => row(columns.quantity));
  const quantities = readNumbers(
    scope,
    cells,
    new NumberColumn(textsOf(whole.cellsIn(columns.quantity))),
  );
  if (scope.errorCount > errors) return [];
  return rows.flatMap((row, at) => {
    const quantity = quantities[at];
    if (quantity! >= 0)
      return {
        quantity: quantity!,
        at: momentIn(
          row(columns.moment),
          columns.time === undefined ? undefined : row(columns.time),
        ),
      };
    const place = cells[at].place();
    scope.error(
      'bad-number',
      `${place.label}: expected a quantity, 0 or more, found ${cells[at].text ? excerpt(cells[at].text) : 'nothing'}`,
      place,
    );
    return [];
  });
}

/** By their headings; or else by what they hold, if that leaves no choice. */
function columnsOf(
  scope: Scope,
  path: Name,
  table: PlainTable,
  tested: readonly number[],
): { quantity: number; moment: number; time?: number } | undefined {
  const { header } = table;
  const isNumber = (cell: CellValue): boolean =>
    !cell.date &&
    /^[\d\s.,'’-]+$/.test(cell.text) &&
    !readDate(cell.text.replace(/^\d+$/, '')).dayFirst;
  const isMoment = (cell: CellValue): boolean =>
    !!cell.date || /\d:\d\d/.test(cell.text) || (!isNumber(cell) && !!dateOfValue(cell.text));
  let [quantity, moment, time] = [QUANTITIES, MOMENTS, TIMES].map((headings) =>
    table.columnOf(...headings),
  );
  if (moment === undefined) [moment, time] = [time, undefined];
  const only = (holds: (cell: CellValue) => boolean): number | undefined => {
    const free = [...header.keys()].filter(
      (column) => header[column].text && ![quantity, moment, time, ...tested].includes(column),
    );
    const fitting =
      free.length > 1 ? free.filter((column) => table.cellsIn(column).every(holds)) : free;
    return fitting.length === 1 && !isNumber(header[fitting[0]]) && !isMoment(header[fitting[0]])
      ? fitting[0]
      : undefined;
  };
  if (quantity !== undefined) moment ??= only(isMoment);
  quantity ??= only(isNumber);
  moment ??= only(isMoment);
  if (quantity !== undefined && moment !== undefined) return { quantity, moment, time };
  const message = `it is not clear which column of ${excerpt(path.text)} holds the ${quantity === undefined ? 'quantities' : 'moments'}`;
  scope.error('missing-column', message, path, { hint: 'head the columns `at` and `quantity`' });
  return undefined;
}

/** A date's cell, with the time or the shift from the cell beside it. */
function momentIn(
  { place, ...cell }: PlacedCell,
  beside: CellValue | undefined,
): WrittenDelivery['at'] {
  const isBareDate =
    !cell.time &&
    !cell.text.includes(':') &&
    (cell.date ?? (/^\d+$/.test(cell.text) ? undefined : dateOfValue(cell.text)));
  if (!beside?.text || !isBareDate) return { ...cell, ...place() };
  const time = beside.time === undefined ? beside.text : writeTime(beside.time);
  return { text: `${cell.date ?? cell.text} ${time}`, ...place() };
}
