import type { Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import type { Standing } from '../../report/html/progress-picture.js';
import type { Occasion } from '../../report/occasion.js';
import { baseName, pathsOf, stemOf, type ModelDocument } from './document.js';

type Writer = (
  model: Model,
  result: Result,
  occasion: Occasion,
  history: readonly Standing[],
) => Promise<string | Uint8Array>;

/** By extension, each as `carsp solve -o` writes it. */
export const PLAN_WRITERS: Record<string, Writer> = {
  xlsx: async (model, result, occasion) =>
    (await import('../../report/workbook/index.js')).xlsxReport(model, result, occasion),
  csv: async (model, result) => (await import('../../report/csv.js')).csvReport(model, result),
  html: async (model, result, occasion, history) =>
    (await import('../../report/html/index.js')).htmlReport(model, result, history, occasion),
  json: async (_, result) => (await import('../../report/json.js')).jsonReport(result),
};

/** `day-plan.csv` for `day.carsp`. No table has its stem, so it can never replace the orders. */
export function downloadName(document: ModelDocument, extension: string): string {
  const paths = [...document.tables.keys(), ...pathsOf(document)];
  const taken = new Set(paths.map((path) => stemOf(baseName(path)).toLowerCase()));
  const usual = `${stemOf(document.name)}-plan`;
  let stem = usual;
  for (let number = 2; taken.has(stem.toLowerCase()); number++) stem = `${usual}-${number}`;
  return `${stem}.${extension}`;
}
