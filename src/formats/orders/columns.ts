// No guess about a column that could change the answer is silent.
import { headingKey } from '../../compiler/attributes.js';
import type { CarsRequest } from '../../compiler/check/tables.js';
import { plainSpan } from '../../lang/diagnostic.js';
import { excerpt, quoteName } from '../../lang/names.js';
import type { Name } from '../../lang/tree.js';
import { closest } from '../../lang/words.js';
import { excerpts, type Reporter } from '../reporter.js';
import { flag, wholeNumberAt } from '../table/cells.js';
import {
  COLOR_HEADINGS,
  DEMAND_HEADINGS,
  isBodyColorHeading,
  mentionsColor,
  mentionsDemand,
  NAME_HEADINGS,
  resultColumns,
  resultHeading,
  type ResultColumns,
} from '../table/headings.js';
import type { TableRow } from '../table/sheet.js';
import type { Table } from '../table/table.js';

/** An orders table, and what its columns hold. */
export interface OrderColumns {
  readonly table: Table;
  /** The first of these that is filled names a row's car. */
  readonly names: readonly number[];
  readonly color?: number;
  readonly demand?: number;
  /** Only in a result of our own, whose texts may have an apostrophe before them. */
  readonly result?: Partial<ResultColumns>;
  /** For each option of the request. */
  readonly flags: readonly number[];
  /** For each attribute of the request. */
  readonly attributes: readonly (number | undefined)[];
  /** For each column that `where` tests. Which column holds the name may depend on the row. */
  readonly tested: readonly (number | 'id')[];
}

/** Matches a table's headings with what a model asks of it. `model` reports in the model. */
export function matchColumns(table: Table, request: CarsRequest, model: Reporter): OrderColumns {
  const shape = resultColumns(table.keys);
  const isResult = shape && (shape.slot !== undefined || request.isPrevious);
  const result = isResult ? shape : editedResult(table, request);
  Object.values(result ?? {}).forEach((column) => table.take(column));
  const headingFor = (name: string, kind: 'option' | 'attribute'): string =>
    result ? resultHeading(table.header.cells, name, kind) : name;
  const named = (name: Name): number => table.use(name.text) ?? refuseUnknown(table, name, model);
  const [id, chosenColor, chosenDemand] = [request.id, request.color, request.demand].map((name) =>
    table.take(name && named(name)),
  );

  // Options claim their columns before the guesses, as one may be named `count` or `class`.
  const flags = table.claimEach(request.options.map((name) => headingFor(name, 'option')));
  request.derivedOptions.forEach((name) => table.passOver(name));
  const names =
    id !== undefined ? [id] : result ? [result.car!, result.class!] : guessNames(table, request);
  const color = chosenColor ?? result?.color ?? guessColor(table);
  const demand = chosenDemand ?? (result ? undefined : table.claim(DEMAND_HEADINGS));
  refuseMissing(
    table,
    request.options.filter((_, option) => flags[option] === undefined),
    names,
  );

  // A result's own columns, such as `slot`, are attributes too, unless a later one has their heading.
  const attributes = request.attributes
    .map((name) => headingFor(name, 'attribute'))
    .map((heading) => table.use(heading, isResult ? shape.color + 1 : 0) ?? table.use(heading));
  const tested = (request.where?.columns ?? []).map((name) =>
    name.text === 'id' ? 'id' : name.text === 'color' && color !== undefined ? color : named(name),
  );
  if (!result) warnOfUnused(table, request, { color, demand });
  return { table, names, color, demand, result, flags: flags as number[], attributes, tested };
}

/**
 * A result whose columns have been moved, added or deleted. It shows itself by its rows: each has
 * one name, under `car` or `class`, and the classes alone would not name each row once.
 */
function editedResult(
  { keys, sample }: Table,
  { id, demand }: CarsRequest,
): Partial<ResultColumns> | undefined {
  const [plan, car, name, color] = ['plan', 'car', 'class', 'color'].map((key) =>
    keys.includes(key) ? keys.indexOf(key) : undefined,
  );
  if (car === undefined || name === undefined || id || demand) return undefined;
  const namesIn = ({ cells }: TableRow): Set<string> =>
    new Set(cells.filter((cell, it) => cell && (it === car || NAME_HEADINGS.includes(keys[it]))));
  const classes = new Set(sample.map(({ cells }) => cells[name]).filter(Boolean));
  const isResult = classes.size < sample.length && sample.every((row) => namesIn(row).size <= 1);
  const hasIds = keys.some((key) => key !== 'class' && NAME_HEADINGS.includes(key));
  const isUnnamed = sample.some(({ cells }) => !cells[car] && !cells[name]);
  return isResult && !(hasIds && isUnnamed) ? { plan, car, class: name, color } : undefined;
}

function guessNames(table: Table, { isPrevious }: CarsRequest): number[] {
  const hasClasses = table.sample.some(({ cells }) => cells[table.keys.indexOf('class')]);
  const name = table.claim(
    NAME_HEADINGS.filter((heading) => heading !== 'class' || (hasClasses && !isPrevious)),
  );
  if (name !== undefined) return [name];
  return [table.claim(['car']), table.claim(['class'])].filter((it) => it !== undefined);
}

function refuseMissing(table: Table, options: readonly string[], names: readonly number[]): void {
  const { reporter, header } = table;
  const unused = table.unusedHeadings();
  if (options.length > 0) {
    const message = `there is no column for the option${options.length > 1 ? 's' : ''} ${excerpts(options)}`;
    const hint = `the columns left over are ${excerpts(unused)}; an option can also be given by \`when COLUMN = VALUE\`, or by \`when COLUMN has CODE\` if the column lists codes`;
    reporter.refuse('missing-column', message, header.span, unused.length > 0 ? hint : undefined);
  }
  if (names.length === 0) {
    const message = `there is no column that names the cars: ${excerpts(NAME_HEADINGS, 'or')}`;
    const hint = `choose one with \`id NAME\` after the file's name: ${excerpts(unused, 'or')}`;
    reporter.refuse('missing-column', message, header.span, unused.length > 0 ? hint : undefined);
  }
}

function refuseUnknown({ header, reporter }: Table, name: Name, model: Reporter): never {
  const headings = header.cells.filter(Boolean);
  const meant = closest(name.text, headings);
  const message = `${excerpt(reporter.source.name)} has no column ${excerpt(name.text)}`;
  const hint = meant ? `did you mean ${excerpt(meant)}?` : `its columns are ${excerpts(headings)}`;
  return model.refuse('missing-column', message, plainSpan(name), hint);
}

/** The column headed `color`, or else the first that is headed like it and holds more than flags. */
export function guessColor(table: Table): number | undefined {
  const holdsColors = (column: number): boolean =>
    isBodyColorHeading(table.header.cells[column]) &&
    table.sample.some(({ cells }) => cells[column] && flag(cells[column]) === undefined);
  return table.claim(COLOR_HEADINGS) ?? table.take(table.unused().find(holdsColors));
}

/** Warns of each unused column that looks like a color, a demand or a misspelt option. */
function warnOfUnused(
  table: Table,
  request: CarsRequest,
  { color, demand }: { color?: number; demand?: number },
): void {
  const { header, sample } = table;
  const lettersOf = (name: string): string => headingKey(name).replace(/\d+/g, '');
  const isColorSure = request.color || COLOR_HEADINGS.includes(table.keys[color ?? -1]);

  function doubtAbout(column: number): [looksLike: string, hint?: string] | undefined {
    const heading = header.cells[column];
    const clause = (word: string): string =>
      `to use it, write \`${word} ${quoteName(heading)}\` after the file's name`;
    if (color === undefined && mentionsColor(heading)) return ['a color', clause('color')];
    if (!isColorSure && color !== undefined && isBodyColorHeading(heading)) {
      return [`a color, as ${excerpt(header.cells[color])} does`, clause('color')];
    }
    const hasDemands = sample.some((row) => (wholeNumberAt(row, column) ?? 1) !== 1);
    if (demand === undefined && hasDemands && mentionsDemand(heading))
      return ['a demand', clause('demand')];
    // Options that differ in a number, such as `HPRC1` and `HPRC2`, are no slips of the pen.
    const option = heading.length > 3 ? closest(heading, request.options) : undefined;
    if (option && lettersOf(option) !== lettersOf(heading))
      return [`the option ${excerpt(option)}`];
    return undefined;
  }

  for (const column of table.unused()) {
    const [looksLike, hint] = doubtAbout(column) ?? [];
    if (!looksLike) continue;
    const message = `column ${excerpt(header.cells[column])} is ignored, though it looks like ${looksLike}`;
    table.reporter.warn('unknown-column', message, table.spanOf(header, column), hint);
  }
}
