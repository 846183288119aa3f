// Finds the header of a table that no model describes yet, and the columns for `cars from`.
import { Reporter } from '../reporter.js';
import { guessColor } from '../orders/columns.js';
import { flag, wholeNumberAt } from '../table/cells.js';
import {
  DEMAND_HEADINGS,
  headingWords,
  isBodyColorHeading,
  isSequenceHeading,
  mentionsDemand,
  NAME_HEADINGS,
  resultColumns,
} from '../table/headings.js';
import type { Sheet, TableRow } from '../table/sheet.js';
import { Table } from '../table/table.js';

export type Clauses = Partial<Record<'id' | 'color' | 'demand' | 'sheet', string>>;

const NAMES_AN_ORDER =
  /order|auftrag|commande|pedido|ordine|job|serial|chassis|fahrgestell|vehicle|fahrzeug|kenn|^(?:id|vin|fin|car|name|no|nr|number|nummer|ref)$/;
const COLOR_WORD =
  /\b(?:white|black|silver|gr[ae]y|red|blue|green|wei(?:ss|ß)|schwarz|silber|grau|rot|blau|blanc|noir|gris|rouge|bleu)/i;
const OF_A_PART = /roof|seat|interior|trim|dach|sitz|innen/i;
const HEADER_ROWS = 50;
const ROWS_TO_COMPARE = 10;

const namesOrders = (heading: string): boolean =>
  headingWords(heading).some((word) => NAMES_AN_ORDER.test(word));

/** None if no sheet has a header. A result of our own needs no columns named. */
export function findClauses(sheets: readonly Sheet[]): Clauses | undefined {
  const visible = sheets.filter(({ isHidden }) => !isHidden);
  const [table] = Table.inSheets(visible, new Reporter({ name: '', text: '' }), headerScore)
    .map((table) => ({
      table,
      known: knownHeadings(table.header.cells),
      rows: table.sheet.rows?.length ?? 0,
    }))
    .sort((one, other) => other.known - one.known || other.rows - one.rows)
    .map(({ table }) => table);
  if (!table) return undefined;
  const sheet = visible.length > 1 ? table.sheet.name : undefined;
  if (resultColumns(table.keys)?.slot !== undefined) return { sheet };

  // Two columns of one heading stop the guesses here, and the reader then says so.
  const found = table.reporter.attempt(() => {
    const color = guessColor(table) ?? table.take(columnOfColors(table));
    const demand = table.claim(DEMAND_HEADINGS) ?? table.take(guessDemand(table));
    return [guessName(table), color, demand];
  });
  const [id, color, demand] = (found ?? []).map((column) => table.header.cells[column ?? -1]);
  return { id, color, demand, sheet };
}

function knownHeadings(cells: readonly string[]): number {
  const isName = (cell: string): boolean =>
    NAME_HEADINGS.includes(cell.toLowerCase()) || (namesOrders(cell) && !/\d/.test(cell));
  return Number(cells.some(isName)) + Number(cells.some(isBodyColorHeading));
}

/** A header is the widest row of words that the rows below fit under, and better still with a heading that we know. */
function headerScore(keys: readonly string[], rows: readonly TableRow[], index: number): number {
  const { cells } = rows[index];
  const words = keys.filter((key) => /\p{L}/u.test(key));
  if (index >= HEADER_ROWS || words.length === 0 || /^(?:[#%] |sep=)/.test(cells[0])) return 0;
  const below = rows.slice(index + 1, index + 1 + ROWS_TO_COMPARE);
  // Some programs leave off a row's last cells if they are empty.
  const fitting = below.filter(
    (row) => row.cells.findLastIndex(Boolean) < keys.length && row.cells.length * 2 > keys.length,
  );
  const isRepeated = below.some((row) =>
    row.cells.some((cell, it) => cell.length > 1 && cell === cells[it]),
  );
  const width = keys.filter(Boolean).length;
  const known = knownHeadings(cells);
  if (known < 2 && fitting.length * 2 < below.length) return 1 - 1 / (width + 1);
  // In one column, a title and a header look alike, so the width must count for more.
  return width + (width > 1 ? 100 : 0.5) * known + (isRepeated ? 0 : 0.25);
}

/** Under any heading, the first column that gives every order a color, mostly by a common word for one. */
function columnOfColors(table: Table): number | undefined {
  return table.unused().find((column) => {
    const values = table.sample.map(({ cells }) => cells[column]);
    const isWhole =
      values.length > 0 && values.every(Boolean) && !OF_A_PART.test(table.header.cells[column]);
    return isWhole && values.filter((value) => COLOR_WORD.test(value)).length * 2 > values.length;
  });
}

/** `Menge` counts cars, but `Amount` or `Seat count` may not. */
function guessDemand(table: Table): number | undefined {
  return table.unused().find((column) => {
    const heading = table.header.cells[column];
    const isPlain = headingWords(heading).length === 1 && !/amount|volume/i.test(heading);
    return (
      isPlain &&
      mentionsDemand(heading) &&
      table.sample.every((row) => wholeNumberAt(row, column) !== undefined)
    );
  });
}

/** The column that tells the most rows apart. Among the best, a heading decides, and else the first. */
function guessName(table: Table): number | undefined {
  const { sample, keys, header } = table;
  const variety = (column: number): number => {
    const names = sample.map(({ cells }) => cells[column]).filter(Boolean);
    return names.every((name) => flag(name) !== undefined) && sample.length > 1
      ? 0
      : new Set(names).size;
  };
  const liking = (column: number): number => {
    if (NAME_HEADINGS.includes(keys[column])) return keys[column] === 'class' ? 2 : 3;
    return isSequenceHeading(header.cells[column])
      ? 0
      : 1 + Number(namesOrders(header.cells[column]));
  };
  const columns = table
    .unused()
    .map((column) => ({ column, variety: variety(column), liking: liking(column) }));
  const most = Math.max(...columns.map(({ variety }) => variety));
  // A total or a repeated order may keep the right column from being the most varied.
  const best = columns.filter(({ variety, liking }) => variety >= (liking > 1 ? 0.7 * most : most));
  return best.sort((one, other) => other.liking - one.liking || other.variety - one.variety)[0]
    ?.column;
}
