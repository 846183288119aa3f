import type { Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import { shiftSlots } from '../../compiler/shifts.js';
import { modelOf } from '../line.js';
import { timeInWords, titleOf, type Occasion } from '../occasion.js';
import { secondWorkerTable } from '../stations.js';
import { fittedColumns } from './cells.js';
import { pageSetup } from './page-setup.js';
import { sequenceRows, waitingRows } from './sequence-sheet.js';
import { stepRows, summaryColumns, summaryRows, tableRows } from './summary-sheet.js';

export type WorkbookOptions = Occasion;

/** Without one for the whole workbook, a bold cell would have no font. */
const FONT = { fontFamily: 'Calibri', fontSize: 11 };

/** An .xlsx workbook: the sequence, a summary, the calls for a second worker, the waiting orders, and the moves if there was a start. */
export async function xlsxReport(
  written: Model,
  result: Result,
  options: WorkbookOptions = {},
): Promise<Uint8Array> {
  const { default: writeXlsxFile } = await import('write-excel-file/universal');
  const model = modelOf(written, result);
  const sequence = sequenceRows(model, result, options.columns);
  const summary = summaryRows(model, result, options);
  const calls = tableRows(secondWorkerTable(model, result));
  const steps = stepRows(result);
  const waiting = waitingRows(model, result, options.columns);

  // A reader finds these columns by their places, so one that is empty is hidden and not left out.
  const slot = model.plans.length > 1 ? 1 : 0;
  const unused = [slot + 1, slot + 2, slot + 3].filter((column) =>
    sequence.every((cells, row) => row === 0 || cells[column]?.value === undefined),
  );

  const sheets = [
    { sheet: 'Sequence', data: sequence, columns: fittedColumns(sequence), stickyRowsCount: 1 },
    { sheet: 'Summary', data: summary, columns: summaryColumns(summary), showGridLines: false },
    { sheet: 'Second worker', data: calls, columns: fittedColumns(calls), stickyRowsCount: 1 },
    { sheet: 'Waiting', data: waiting, columns: fittedColumns(waiting), stickyRowsCount: 1 },
    { sheet: 'Moves', data: steps, columns: fittedColumns(steps), stickyRowsCount: 1 },
  ].filter(({ data }) => data.length > 0);
  const pages = pageSetup({
    title: titleOf(model),
    time: timeInWords(options.time),
    sheets: sheets.map(({ sheet, stickyRowsCount }, index) => ({
      repeats: stickyRowsCount ? sheet : undefined,
      hidden: new Set(index === 0 ? unused : []),
      // Each shift of a calendar starts a page. The first row holds the headings.
      pageEnds:
        index === 0 && model.calendar && model.plans.length < 2
          ? shiftSlots(model)
              .slice(1)
              .map(({ from }) => from)
          : [],
    })),
  });
  const blob = await writeXlsxFile(sheets, { ...FONT, features: [pages] }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
