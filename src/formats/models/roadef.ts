import { headingKey } from '../../compiler/attributes.js';
import type { Level, Model, Option, Order, PreviousCar } from '../../compiler/model.js';
import { excerpt } from '../../lang/names.js';
import type { Files } from '../files.js';
import { openText } from '../open.js';
import { excerpts, WHOLE_FILE, type Reporter } from '../reporter.js';
import { optionsOf, Table } from '../table/table.js';
import { flag } from '../table/cells.js';
import { ratio, wholeNumber, withoutDecimals } from '../text/numbers.js';
import { checkRatio, level, renaultModel, softOption } from './benchmark.js';

/** The files of a day, and the headings that each must have. */
const HEADINGS = {
  'vehicles.txt': ['Date', 'Ident', 'Paint Color'],
  'ratios.txt': ['Ratio', 'Prio', 'Ident'],
  'paint_batch_limit.txt': ['limitation'],
  'optimization_objectives.txt': ['rank', 'objective name'],
};
type FileName = keyof typeof HEADINGS;

/** A file of a day, with the column of each of its headings. */
interface Part {
  readonly table: Table;
  readonly columns: readonly number[];
}

/** A day of the ROADEF 2005 challenge. The input is any of its files, and the rest lie beside it. */
export async function readRoadef(reporter: Reporter, files: Files): Promise<Model> {
  const part = async (name: FileName): Promise<Part> =>
    findPart(reporter, name) ?? (await readPart(reporter, name, files));
  const options = readOptions(await part('ratios.txt'));
  return renaultModel({
    options,
    paintLimit: readPaintLimit(await part('paint_batch_limit.txt')),
    levels: readLevels(await part('optimization_objectives.txt')),
    ...readCars(await part('vehicles.txt'), options),
  });
}

function findPart(reporter: Reporter, name: FileName): Part | undefined {
  const wanted = HEADINGS[name].map(headingKey);
  const table = Table.find(reporter, (keys) => Number(wanted.every((key) => keys.includes(key))));
  return table && { table, columns: wanted.map((key) => table.claim([key])!) };
}

async function readPart(input: Reporter, name: FileName, files: Files): Promise<Part> {
  const bytes = await files.read(name);
  if (!bytes) {
    const hint = `a ROADEF day is a folder with ${Object.keys(HEADINGS).join(', ')}`;
    input.refuse('missing-file', `there is no ${name} beside this file`, WHOLE_FILE, hint);
  }
  const reporter = openText({ name, bytes }, input);
  const message = `${name} has no header with the columns ${HEADINGS[name].join(', ')}`;
  return findPart(reporter, name) ?? reporter.refuse('missing-header', message, WHOLE_FILE);
}

function readOptions({
  table,
  columns: [ratioColumn, priorityColumn, nameColumn],
}: Part): Option[] {
  const { reporter } = table;
  const options: Option[] = [];
  table.forEachRow((row) => {
    reporter.refuseOverLimit('options', options.length + 1, row.span);
    const parsed =
      ratio(row.cells[ratioColumn] ?? '') ??
      table.reject(row, ratioColumn, 'bad-ratio', 'a ratio such as 2/5');
    const isHigh =
      flag(row.cells[priorityColumn] ?? '') ??
      table.reject(row, priorityColumn, 'bad-flag', '1 for high priority or 0 for low');
    const name = row.cells[nameColumn] || table.reject(row, nameColumn, 'missing-name', 'a name');
    if (!parsed || !name) return;
    const located = checkRatio({ ...parsed, ...reporter.locate(row.span) }, reporter);
    options.push(softOption(name, located, isHigh ? 'high' : 'low'));
  });
  return options;
}

function readPaintLimit({ table, columns: [column] }: Part): Model['paintLimit'] {
  let limit: Model['paintLimit'];
  let rows = 0;
  table.forEachRow((row) => {
    const cars = wholeNumber(row.cells[column] ?? '');
    if (rows++ > 0) table.reject(row, column, 'duplicate-limit', 'only one paint limit');
    else if (!cars) table.reject(row, column, 'bad-number', 'a whole number, 1 or more');
    else limit = { cars, ...table.reporter.locate(row.span) };
  });
  if (rows === 0) table.reporter.error('missing-line', 'no paint limit follows', table.header.span);
  return limit;
}

function readLevels({ table, columns: [rankColumn, nameColumn] }: Part): Level[] {
  const levels: Level[] = [];
  let rows = 0;
  table.forEachRow((row) => {
    const name = /^(?:high|low|paint)/i.exec(row.cells[nameColumn] ?? '')?.[0].toLowerCase();
    if (wholeNumber(row.cells[rankColumn] ?? '') !== ++rows) {
      table.reject(row, rankColumn, 'bad-rank', `rank ${rows}`, 'list the objectives in order');
    }
    if (name) levels.push({ ...level(name), ...table.reporter.locate(row.span) });
    else table.reject(row, nameColumn, 'unknown-objective', 'high_…, low_… or paint_…');
  });
  if (rows === 0) table.reporter.error('missing-line', 'no objective follows', table.header.span);
  return levels;
}

function readCars(
  { table, columns }: Part,
  options: readonly Option[],
): Pick<Model, 'orders' | 'previous'> {
  const { reporter } = table;
  const flagColumns = optionColumns(table, options);
  const unknown = table.unusedHeadings().filter((heading) => headingKey(heading) !== 'seqrank');
  if (unknown.length > 0) {
    const message = `ignored, as ratios.txt has no such option: ${excerpts(unknown)}`;
    reporter.warn('unknown-column', message, table.header.span);
  }
  const previous: PreviousCar[] = [];
  const orders: Order[] = [];
  let firstDate: string | undefined;
  table.forEachRow((row) => {
    const [date, name, paint] = columns.map(
      (column) => row.cells[column] || (table.reject(row, column, 'missing-cell', 'a value') ?? ''),
    );
    const color = withoutDecimals(paint);
    const car = { kind: 'car' as const, name, options: optionsOf(table, row, flagColumns), color };
    firstDate ??= date;
    if (date !== firstDate) orders.push({ ...car, demand: 1, ...reporter.locate(row.span) });
    else previous.push(car);
    if (date === firstDate && orders.length > 0) {
      const message = `row ${row.number} is read as a previous car, as it has the date of the first row`;
      const hint = 'if the rows have been sorted, put them back in order of date and rank';
      reporter.warnOnce('late-previous-car', message, row.span, hint);
    }
    reporter.refuseOverLimit('cars', orders.length, row.span);
    reporter.refuseOverLimit('previousCars', previous.length, row.span);
  });
  if (orders.length === 0) {
    const message = "there are no cars to sequence: the rows of the first date are yesterday's";
    reporter.error('no-cars', message, table.header.span);
  }
  return { orders, previous };
}

function optionColumns(table: Table, options: readonly Option[]): number[] {
  return table.claimEach(options.map(({ name }) => name)).map((column, index) => {
    const message = `there is no column for the option ${excerpt(options[index].name)} of ratios.txt`;
    return column ?? table.reporter.refuse('missing-column', message, table.header.span);
  });
}
