import type { CellValue } from '../../compiler/check/tables.js';
import { wholeNumber } from '../text/numbers.js';
import type { TableRow } from './sheet.js';

/** The text of a cell whose formula was never computed. */
export const UNCOMPUTED = '#FORMULA WITH NO SAVED VALUE';

/**
 * A spreadsheet saves its error values in the language of its menus. In all of them most end in `!`
 * or `?`. The rest are the words for "not available", LibreOffice's numbered errors, and the marks
 * of a column that is too narrow.
 */
const NOT_AVAILABLE =
  'NV|SAKNAS|MISSING|HIÁNYZIK|NENÍ_K_DISPOZICI|NEDOSTUPNÝ|YOK|BRAK|GETTING_DATA|DATEN_ABRUFEN';
const ERROR_VALUE = new RegExp(
  `^(?:#[¡¿]?\\p{Lu}[\\p{Lu}\\d/_. -]{0,30}[!?]|#\\p{Lu}[/.]\\p{Lu}\\.?|#(?:${NOT_AVAILABLE})|` +
    `${UNCOMPUTED}|#{3,}|(?:Err|Errore|Erro|Fehler|Fout|Błąd|Chyba|Ошибка) ?: ?[57]\\d\\d)$`,
  'u',
);

/** Whether the cell holds what a spreadsheet puts in place of a value. */
export function isErrorValue(
  { cells, notes }: Pick<TableRow, 'cells' | 'notes'>,
  column: number,
): boolean {
  return notes?.[column]?.fault === 'error' || ERROR_VALUE.test(cells[column] ?? '');
}

/** A cell without its number format, for where a number or a flag is wanted. */
export function valueAt({ cells, notes }: TableRow, column: number): string {
  const note = notes?.[column];
  return (note?.date === undefined ? note?.value?.trim() : undefined) ?? cells[column] ?? '';
}

const SECONDS_A_DAY = 86_400;
/** A spreadsheet counts a duration in days from its first date, so none reaches this one. */
const FIRST_REAL_DATE = '1905';

/** A cell's text, and what a workbook knows of it besides. */
export function storedValue({ cells, notes }: TableRow, column: number): CellValue {
  const [text, note] = [cells[column] ?? '', notes?.[column]];
  if (!note) return { text };
  const { date, time } = note;
  const stored = /^-?[\d.]+(?:e[+-]?\d+)?$/i.test(note.value ?? '') ? Number(note.value) : NaN;
  const number =
    date === undefined ? stored : date < FIRST_REAL_DATE ? stored * SECONDS_A_DAY : NaN;
  return {
    text,
    ...(date !== undefined && { date, time }),
    ...(!Number.isNaN(number) && { number }),
  };
}

export function wholeNumberAt(row: TableRow, column: number): number | undefined {
  return wholeNumber(valueAt(row, column));
}

/** A CSV result puts an apostrophe before what a spreadsheet would take for a formula. */
export function unguarded(cell: string): string {
  return cell.replace(/^'(?=[=+\-@\t\r'])/, '');
}

/** Takes off the quotes of `="007"`, which is how exports keep a spreadsheet from dropping zeros. */
export function tidy(cell: string): string {
  const text = cell.trim();
  if (!text.endsWith('"')) return text;
  const quoted = /^(?:\s+|=)"(.*)"\s*$/.exec(cell);
  return quoted ? quoted[1].replaceAll('""', '"').trim() : text;
}

// A spreadsheet saves TRUE and FALSE in the language of its menus.
const SET = '1 x y yes true wahr vrai verdadero verdadeiro vero waar j ja oui si sí sì sim ✓ ✔';
const UNSET = '0 n no false falsch faux falso onwaar nein non não nee - –';

const FLAGS = new Map([
  ...SET.split(' ').map((word) => [word, true] as const),
  ...UNSET.split(' ').map((word) => [word, false] as const),
]);

/** Undefined if the text is not a flag. */
export function flag(text: string): boolean | undefined {
  return FLAGS.get(text) ?? FLAGS.get(text.toLowerCase()) ?? FLAGS.get(`${wholeNumber(text)}`);
}
