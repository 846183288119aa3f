// A sequence in a table with a header: a result, or any table with a row for each slot or batch.
import { headingKey } from '../../compiler/attributes.js';
import { readTime, writeTime } from '../../compiler/calendar/clock.js';
import type { NamedSlot } from '../../compiler/sequence/sequence.js';
import { excerpt } from '../../lang/names.js';
import type { Reporter } from '../reporter.js';
import { isErrorValue, unguarded, wholeNumberAt } from '../table/cells.js';
import { warnOfStruckRows } from '../table/doubts.js';
import {
  DEMAND_HEADINGS,
  isSequenceHeading,
  mentionsDemand,
  resultColumns,
} from '../table/headings.js';
import { claimSlotColumn, inLineOrder } from '../table/line-order.js';
import type { Sheet, TableRow } from '../table/sheet.js';
import { withoutStrayRows } from '../table/stray-rows.js';
import { Table } from '../table/table.js';
import { namesakeFinder, type NamesakeFinder } from './equipment.js';
import type { Candidate, Expected, Reading } from './reading.js';

const NAME_HEADINGS = ['ident', 'id', 'vin', 'name'];
const VEHICLES_HEADINGS = ['date', 'seqrank', 'ident', 'paintcolor'];
const SAMPLE_ROWS = 50;
const MOST_RIVALS = 5;

interface Columns {
  /** The first of these that is filled names the slot's car. */
  readonly names: readonly { readonly column: number; readonly kind?: NamedSlot['kind'] }[];
  /** A row is a batch of so many cars. */
  readonly count?: number;
}

/** The ways to read those sheets that are most like a result. None if no sheet has a header. */
export function tableCandidates(
  sheets: readonly Sheet[],
  parent: Reporter,
  expected: Expected,
): Candidate[] {
  const taken = new Set([...expected.names.keys()].map(headingKey));
  function score(keys: readonly string[], rows: readonly TableRow[], index: number): number {
    if (keys.some((key) => ['car', 'class', ...NAME_HEADINGS].includes(key))) {
      const result = resultColumns(keys);
      if (result) return result.slot === undefined ? 3 : 4;
      if (keys.some(isSequenceHeading)) return 2;
      // The heading may be just one of the names.
      if (taken.size > 0 && !keys.some((key) => key && taken.has(key))) return 1;
    }
    return isOverNames(keys, rows, index, expected) ? 1 - 1 / keys.filter(Boolean).length : 0;
  }
  const tables = Table.inSheets(sheets, parent, score);
  const points = tables.map(({ keys, opening }) =>
    Math.floor(score(keys, opening.rows, opening.header)),
  );
  const best = Math.max(...points);
  return tables
    .filter((_, index) => points[index] === best)
    .slice(0, MOST_RIVALS)
    .flatMap((table) => {
      const { sheet, opening, header } = table;
      return columnChoices(table, expected).map((columns) => ({
        source: `column ${excerpt(header.cells[columns.names[0].column])}${sheet.name ? ` of sheet ${excerpt(sheet.name)}` : ''}`,
        read: (reporter) =>
          readTable(new Table(sheet, reporter.beside(sheet.source), opening), columns, expected),
      }));
    });
}

/** Whether a row has headings that we do not know, over a column of the model's names. */
function isOverNames(
  keys: readonly string[],
  rows: readonly TableRow[],
  index: number,
  expected: Expected,
): boolean {
  const { names } = expected;
  const headings = rows[index].cells.filter(Boolean);
  const isHeading = (cell: string): boolean => /^(?![#%]).*\p{L}/u.test(cell) && !names.has(cell);
  if (index >= SAMPLE_ROWS || headings.length < 2 || !headings.every(isHeading)) return false;
  const below = rows.slice(index + 1, index + 1 + SAMPLE_ROWS);
  // A title over lines of names can look like headings too.
  const holdsMore = ({ cells }: TableRow): boolean =>
    cells.filter(Boolean).length > 1 && cells.some((cell) => cell && !names.has(cell));
  const columns = columnsOfNames(keys, below, expected).length;
  return (
    columns > 0 &&
    (below.filter(holdsMore).length * 2 > below.length ||
      (columns > 1 && rows.length - index - 1 === expected.slots))
  );
}

/** Of the columns that hold mostly names, those that hold the most different ones. */
function columnsOfNames(
  keys: readonly string[],
  rows: readonly TableRow[],
  { names }: Expected,
): number[] {
  const variety = keys.map((key, column) => {
    const known = rows.map(({ cells }) => cells[column]).filter((cell) => names.has(cell));
    return known.length * 2 > rows.length && key && !isSequenceHeading(key)
      ? new Set(known).size
      : 0;
  });
  const most = variety.reduce((most, count) => Math.max(most, count), 1);
  return [...keys.keys()].filter((column) => variety[column] === most).slice(0, MOST_RIVALS);
}

/** The names are under a heading that says so, or else in a column that holds the model's. */
function columnChoices(table: Table, expected: Expected): Columns[] {
  const { keys, header } = table;
  const result = resultColumns(keys);
  const found = (
    result
      ? [result.car, undefined, result.class]
      : [table.claim(['car']), table.claim(NAME_HEADINGS), table.claim(['class'])]
  ).flatMap((column, index) =>
    column === undefined ? [] : { column, kind: (['car', undefined, 'class'] as const)[index] },
  );
  // Only beside each other do `car` and `class` say which kind a name is.
  const headed = found.length === 1 ? [{ column: found[0].column }] : found;
  if (result?.slot !== undefined || isVehicleList(keys)) return [{ names: headed }];

  // An export may have a column `Name` or `Car` for something else.
  const sample = table.sample.slice(0, SAMPLE_ROWS);
  const nameOn = ({ cells }: TableRow, names: Columns['names']): string =>
    names.map(({ column }) => cells[column]).find(Boolean) ?? '';
  const isRight = result || sample.some((row) => expected.names.has(nameOn(row, headed)));
  const others = isRight
    ? []
    : columnsOfNames(keys, sample, expected).map((column) => [{ column }]);

  const count = keys.findIndex(
    (_, column) =>
      mentionsDemand(header.cells[column]) && sample.some((row) => wholeNumberAt(row, column)! > 1),
  );
  const hasClasses = [...expected.names.values()].some((demand) => demand > 1) || !expected.model;
  return (others.length > 0 ? others : [headed]).flatMap((names) => {
    if (count < 0 || !hasClasses) return { names };
    // A column that was carried from the orders repeats a class's demand on each of its cars.
    const all = sample.map((row) => nameOn(row, names));
    const isCarried = all.some(
      (name, it) =>
        all.indexOf(name) < it && wholeNumberAt(sample[it], count)! >= expected.names.get(name)!,
    );
    const isLikely = !result && !isCarried && DEMAND_HEADINGS.includes(keys[count]);
    return isLikely ? [{ names, count }, { names }] : [{ names }, { names, count }];
  });
}

/** ROADEF's list of vehicles, where the first date is that of the previous cars. */
function isVehicleList(keys: readonly string[]): boolean {
  return VEHICLES_HEADINGS.every((heading, column) => keys[column] === heading);
}

function readTable(table: Table, columns: Columns, expected: Expected): Reading {
  const { reporter, keys } = table;
  const names = columns.names.map(({ column }) => table.take(column));
  const count = table.take(columns.count);
  const [result, isDay] = [resultColumns(keys), isVehicleList(keys)];
  const planColumn = result ? table.take(result.plan) : table.claim(['plan']);
  const slot = isDay ? undefined : claimSlotColumn(table);
  // A plan's name comes first, and may look like a comment.
  const hasSlot = (row: TableRow): boolean => wholeNumberAt(row, slot ?? -1) !== undefined;
  const isOrder = (row: TableRow): boolean =>
    hasSlot(row) || names.some((column) => expected.names.has(row.cells[column]));

  const plans = new Map<string, TableRow[]>();
  let firstDate: string | undefined;
  table.forEachRow((row) => {
    if (isDay && row.cells[0] === (firstDate ??= row.cells[0])) return;
    const plan = planColumn === undefined ? '' : textAt(table, row, planColumn);
    if (!plans.has(plan)) reporter.refuseOverLimit('plans', plans.set(plan, []).size, row.span);
    reporter.refuseOverLimit('cars', plans.get(plan)!.push(row), row.span);
  }, hasSlot);

  const namesakes = expected.model && namesakeFinder(expected.model, table);
  const sequences = [...plans].flatMap(([plan, all]) => {
    const rows = withoutStrayRows(table, all, { names, demand: count }, { isOrder });
    warnOfStruckRows(table, rows);
    const slots = new Map(
      rows.map((row) => [row, slotOn(table, row, columns, expected, namesakes)]),
    );
    let cars = 0;
    const sequence = (isDay ? rows : inLineOrder(table, rows, slot, count !== undefined)).flatMap(
      (row) => {
        const size = count === undefined ? 1 : countAt(table, row, count);
        reporter.refuseOverLimit('cars', (cars += size), row.span);
        return Array<NamedSlot>(size).fill(slots.get(row)!);
      },
    );
    return rows.length > 0 ? { plan, sequence } : [];
  });
  table.reportMistakes();
  if (sequences.length === 0) return { sequence: [[]] };
  const planNames = planColumn === undefined ? undefined : sequences.map(({ plan }) => plan);
  return { sequence: sequences.map(({ sequence }) => sequence), ...(planNames && { planNames }) };
}

const countAt = (table: Table, row: TableRow, column: number): number =>
  wholeNumberAt(row, column) ?? table.reject(row, column, 'bad-number', 'a number of cars') ?? 0;

function slotOn(
  table: Table,
  row: TableRow,
  { names }: Columns,
  expected: Expected,
  namesakes: NamesakeFinder | undefined,
): NamedSlot {
  const filled = names.filter(({ column }) => textAt(table, row, column) !== '');
  const [{ column, kind } = names[0], other] = filled;
  const exact = row.untrimmed[column];
  const name = table.sheet.rows && expected.names.has(exact) ? exact : textAt(table, row, column);
  const isKnown = expected.names.has(name);
  if (name === '') table.reject(row, column, 'missing-name', 'a car or a class');
  else if (!isKnown && (isErrorValue(row, column) || row.notes?.[column]?.date)) {
    table.reject(row, column, 'bad-cell', 'a car or a class');
  }
  const isEitherKind = other && row.cells[other.column] === row.cells[column];
  const namesake = namesakes?.(name, row);
  const time = expected.model?.calendar && timeOn(table, row);
  return {
    name,
    ...(kind && !isEitherKind && { kind }),
    ...(namesake && { namesake }),
    ...(time && { time }),
    ...(!isKnown && expected.model && { cells: cellsByHeading(table, row) }),
  };
}

/** A row's `time`, with its `day` in front if the time has no date of its own. */
function timeOn({ keys }: Table, { cells, notes }: TableRow): string | undefined {
  const [day, time] = ['day', 'time'].map((key) => keys.indexOf(key));
  if (day < 0 || !cells[time]) return undefined;
  const stored = notes?.[time]?.time;
  const clock = stored === undefined ? cells[time] : writeTime(stored);
  const date = notes?.[time]?.date;
  if (date && date > '1905') return `${date} ${clock}`;
  return readTime(clock) === undefined ? clock : `${notes?.[day]?.date ?? cells[day]} ${clock}`;
}

/** Of two columns with one heading, the first is kept. */
function cellsByHeading(table: Table, row: TableRow): Record<string, string> {
  const { header } = table;
  const cells = header.cells.map((_, column) => [
    textAt(table, header, column),
    textAt(table, row, column),
  ]);
  return Object.fromEntries(cells.filter(([heading]) => heading).reverse());
}

function textAt(table: Table, row: TableRow, column: number): string {
  const text = table.exactText(row, column);
  return table.sheet.rows ? text : unguarded(text);
}
