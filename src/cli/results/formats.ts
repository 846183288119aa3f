import type { SolveProgress } from '../../api/options.js';
import type { Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import { jsonLine, jsonReport } from '../../report/json.js';
import { withColumns } from '../../report/slot-columns.js';
import type { TextReportOptions } from '../../report/text.js';
import type { WorkbookOptions } from '../../report/workbook/index.js';

export const RESULT_FORMATS = ['text', 'json', 'jsonl', 'csv', 'xlsx', 'html', 'roadef'] as const;
export type ResultFormat = (typeof RESULT_FORMATS)[number];

export type Standing = Omit<SolveProgress, 'result'>;

export type Renderer = (
  model: Model,
  result: Result,
  context: TextReportOptions & WorkbookOptions & { readonly history: readonly Standing[] },
) => string | Promise<Uint8Array>;

export const carriesColumns = (format: ResultFormat): boolean =>
  format !== 'text' && format !== 'roadef';

/** These formats are of no use without a sequence, and are then not written. */
export const needsSequence = (format: ResultFormat): boolean =>
  format === 'csv' || format === 'xlsx' || format === 'roadef';

export const holdsList = (format: ResultFormat): boolean =>
  format !== 'html' && !needsSequence(format);

export const resultEvent = (result: Result): string =>
  `${jsonLine({ event: 'result', ...result })}\n`;

export function progressEvent({ kind, seconds, objective, bound, gap }: Standing): string {
  const time = Number(seconds.toFixed(3));
  return `${jsonLine({ event: kind, seconds: time, best: objective, bound, gap })}\n`;
}

export async function loadRenderer(format: ResultFormat): Promise<Renderer> {
  switch (format) {
    case 'text':
      return (await import('../../report/text.js')).textReport;
    case 'csv':
      return (await import('../../report/csv.js')).csvReport;
    case 'xlsx':
      return (await import('../../report/workbook/index.js')).xlsxReport;
    case 'json':
      return (model, result, { columns }) => jsonReport(withColumns(model, result, columns));
    case 'jsonl':
      return (model, result, { columns }) => resultEvent(withColumns(model, result, columns));
    case 'html': {
      const { htmlReport } = await import('../../report/html/index.js');
      return (model, result, context) => htmlReport(model, result, context.history, context);
    }
    case 'roadef': {
      const { writeRoadef } = await import('../../formats/write-roadef.js');
      return (_, result) => writeRoadef(result);
    }
  }
}
