import type { CellObject, Row } from 'write-excel-file/universal';
import type { Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import { dayTable } from '../bank/days.js';
import { moveSteps, notesBesideSteps } from '../moves.js';
import { timeInWords, titleOf, type Occasion } from '../occasion.js';
import { stationTable } from '../stations.js';
import { levelTable, optionTable, ruleTable } from '../tables/costs.js';
import { tabulate, type ReportTable, type TableCell } from '../tables/table.js';
import { placesInWords } from '../trouble.js';
import { reasonsOf } from '../verdict/reasons.js';
import { verdictOf } from '../verdict/verdict.js';
import { fittedColumns, LOOKS, numberCell, textCell, type Look } from './cells.js';

/** A sentence spans this many columns, which hold at least this many characters on a line. */
const [SPAN, CHARACTERS] = [9, 90];
const LINE_HEIGHT = 16;
const MOST_PLACES = 3;

/** A spreadsheet does not fit a row to a merged cell, so the height is given. */
function sentenceRow(sentence: string, look?: Look): Row {
  const text = sentence.replaceAll('`', '');
  const height = LINE_HEIGHT * Math.ceil(text.length / CHARACTERS);
  const span: Look = { columnSpan: SPAN, wrap: true, alignVertical: 'top', height, ...look };
  return [textCell(text, span), ...new Array<null>(SPAN - 1).fill(null)];
}

function tableCell(cell: TableCell, look?: Look): CellObject | null {
  if (typeof cell === 'number') return numberCell(cell, look);
  if (typeof cell === 'string') return textCell(cell, look);
  if ('name' in cell) return textCell(cell.name, look);
  return textCell(placesInWords(cell.places, MOST_PLACES), { ...look, ...LOOKS.trouble });
}

export function tableRows({ columns, rows }: ReportTable): Row[] {
  if (rows.length === 0) return [];
  const looks = columns.map(({ isNumeric }): Look =>
    isNumeric ? { align: 'right' } : { align: 'left', indent: 1 },
  );
  return [
    columns.map(({ title }, column) => textCell(title, { ...LOOKS.heading, ...looks[column] })),
    ...rows.map((cells) => cells.map((cell, column) => tableCell(cell, looks[column]))),
  ];
}

/** The verdict and the notes, and then the days and the costs by option, by rule and by level. */
export function summaryRows(model: Model, result: Result, { time, problems }: Occasion): Row[] {
  const { headline, findings, proof } = verdictOf(model, result, problems);
  const sentences = [...findings, proof, ...notesBesideSteps(result)].filter(Boolean);
  const blocks = [
    [
      sentenceRow(titleOf(model), { ...LOOKS.strong, fontSize: 16, height: 24 }),
      sentenceRow(`Planned ${timeInWords(time)}`),
    ],
    [sentenceRow(headline, LOOKS.strong), ...sentences.map((text) => sentenceRow(text))],
    ...[
      dayTable(model, result),
      optionTable(model, result),
      stationTable(model, result),
      ruleTable(model, result),
      levelTable(model, result),
    ].map(tableRows),
    reasonsOf(result).map(({ sentence }) => sentenceRow(sentence)),
  ];
  return blocks.filter((rows) => rows.length > 0).flatMap((rows) => [...rows, []]);
}

/** The columns are wide enough for the sentences. A row's last cell may run on past its own. */
export function summaryColumns(rows: readonly Row[]): { width: number }[] {
  const fitted = fittedColumns(rows.map((cells) => cells.slice(0, -1)));
  return Array.from({ length: SPAN }, (_, column) => ({
    width: Math.max(CHARACTERS / SPAN + 1, fitted[column]?.width ?? 0),
  }));
}

/** The steps from the start to the result. None without a start. */
export function stepRows(result: Result): Row[] {
  return tableRows(
    tabulate(moveSteps(result), {
      step: (_, index) => index + 1,
      'what to do': ({ words }) => words,
    }),
  );
}
