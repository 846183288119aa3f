// The writers, taking a model in any of the forms that the rest of the library takes.
import type { Model } from '../compiler/model.js';
import * as printer from '../compiler/print/model.js';
import * as exporter from '../formats/export.js';
import * as days from '../report/bank/days.js';
import * as waiting from '../report/bank/waiting.js';
import * as csv from '../report/csv.js';
import { comparisonBlocks } from '../report/decisions/compare.js';
import { tradeOffBlocks } from '../report/decisions/trade-off.js';
import { whyBlocks } from '../report/decisions/why.js';
import { whatIfBlocks } from '../report/decisions/what-if.js';
import * as html from '../report/html/index.js';
import * as text from '../report/text.js';
import type { Block } from '../report/tables/table.js';
import { answerText } from '../report/text/answer.js';
import type { TextOptions } from '../report/text/layout.js';
import * as workbook from '../report/workbook/index.js';
import * as verdict from '../report/verdict/verdict.js';
import { toModel, type ModelInput } from './library.js';
import { isRecord } from './sequence.js';

/** A `Model` goes through unchecked: a writer shows what it is given. Others get the result's parameters. */
const asModel = (input: ModelInput, result?: unknown): Model =>
  isRecord(input) && 'orders' in input
    ? (input as Model)
    : toModel(input, { paramsOf: isRecord(result) ? result : undefined });

function takingAnyModel<Rest extends unknown[], Written>(
  write: (model: Model, ...rest: Rest) => Written,
): (model: ModelInput, ...rest: Rest) => Written {
  return (model, ...rest) => write(asModel(model, rest[0]), ...rest);
}

function answerWriter<Answer>(
  blocksOf: (answer: Answer) => Block[],
): (model: ModelInput, answer: Answer, options?: TextOptions) => string {
  return (model, answer, options) => answerText(asModel(model), blocksOf(answer), options);
}

export const printModel = takingAnyModel(printer.printModel);
export const csvReport = takingAnyModel(csv.csvReport);
export const htmlReport = takingAnyModel(html.htmlReport);
export const textReport = takingAnyModel(text.textReport);
export const xlsxReport = takingAnyModel(workbook.xlsxReport);
export const whatIfReport = answerWriter(whatIfBlocks);
export const comparisonReport = answerWriter(comparisonBlocks);
export const tradeOffReport = answerWriter(tradeOffBlocks);
export const whyReport = answerWriter(whyBlocks);
export const daysOf = takingAnyModel(days.daysOf);
export const waitingReasons = takingAnyModel(waiting.waitingReasons);
export const verdictOf = takingAnyModel(verdict.verdictOf);

export function exportModel(
  target: exporter.ExportTarget,
  model: ModelInput,
): ReturnType<typeof exporter.exportModel> {
  if (!exporter.EXPORT_TARGETS.includes(target)) {
    throw new RangeError(
      `The first argument must be one of ${exporter.EXPORT_TARGETS.join(', ')}.`,
    );
  }
  return exporter.exportModel(target, asModel(model));
}
