import { groupDigits } from '../lang/limits.js';
import { lower } from '../compiler/lower/lower.js';
import type { Model } from '../compiler/model.js';
import type { Diagnostic } from '../lang/diagnostic.js';
import { excerpt } from '../lang/names.js';
import type { NormalCsp } from '../solver/csp.js';
import { normalised } from '../solver/definitions.js';
import { reachOf, weightedSum } from './exports/costs.js';
import { lp, lpSize } from './exports/lp/write.js';
import { minizinc } from './exports/minizinc/write.js';
import type { Names } from './exports/text.js';
import { xcsp3, xcsp3Size } from './exports/xcsp3/write.js';
import { SOLVER_RANGE, type WeightedSum } from './exports/weighted-sum.js';
import { WHOLE_FILE } from './reporter.js';

export const EXPORT_TARGETS = ['minizinc', 'xcsp3', 'lp'] as const;
export type ExportTarget = (typeof EXPORT_TARGETS)[number];

interface Exporter {
  readonly title: string;
  /** Undefined if the objective does not fit the format. */
  readonly write: (csp: NormalCsp, sum: WeightedSum, names: Names) => string | undefined;
  /** About how many terms it would write. */
  readonly size: (csp: NormalCsp) => number;
}

const EXPORTERS: Record<ExportTarget, Exporter> = {
  minizinc: {
    title: 'MiniZinc',
    write: minizinc,
    size: (csp) => csp.constraints.length,
  },
  xcsp3: { title: 'XCSP3', write: xcsp3, size: xcsp3Size },
  lp: { title: 'LP', write: lp, size: lpSize },
};

/** More would not fit in a string. */
const MAX_TERMS = 20_000_000;

/** The same problem for another solver. There is a text unless a diagnostic is an error. */
export function exportModel(
  target: ExportTarget,
  model: Model,
): { text?: string; diagnostics: Diagnostic[] } {
  const exporter = EXPORTERS[target];
  const { csp: stated, ordersOf } = lower(model);
  const csp = normalised(stated);
  const tooLarge = checkSize(csp, exporter);
  if (tooLarge) return { diagnostics: [tooLarge] };
  const sum = weightedSum(csp);
  const reach = reachOf(sum);
  const names = ordersOf.map((orders) => orders.map((order) => model.orders[order].name));
  const text = reach <= Number.MAX_SAFE_INTEGER ? exporter.write(csp, sum, names) : undefined;
  if (text !== undefined && reach <= SOLVER_RANGE) return { text, diagnostics: [] };
  const diagnostics = [largeObjective(reach, text !== undefined, exporter, model)];
  return text === undefined ? { diagnostics } : { text, diagnostics };
}

function checkSize(csp: NormalCsp, { title, size }: Exporter): Diagnostic | undefined {
  const error = { severity: 'error', code: 'cannot-export', span: WHOLE_FILE } as const;
  if (csp.length === 0)
    return { ...error, message: `a model with no cars cannot be written as ${title}` };
  const terms = size(csp);
  if (terms <= MAX_TERMS) return undefined;
  const message = `as ${title}, this model has about ${groupDigits(terms)} terms, past the limit of ${groupDigits(MAX_TERMS)}`;
  return { ...error, message, hint: 'the MiniZinc export stays small' };
}

function largeObjective(
  reach: number,
  isWritten: boolean,
  { title }: Exporter,
  model: Model,
): Diagnostic {
  const statement = excerpt(`minimize ${model.levels.map(({ name }) => name).join(' then ')}`);
  const { span = WHOLE_FILE, source } = model.levels[0];
  const hint = `${title} has one objective, so the levels are weighted into a sum: use fewer levels, or smaller weights`;
  const place = { hint, span, ...(source && { source }) };
  if (isWritten) {
    const message = `as ${title}, ${statement} can reach ${groupDigits(reach)}, which many solvers cannot count exactly`;
    return { severity: 'warning', code: 'large-objective', message, ...place };
  }
  const limit =
    reach > Number.MAX_SAFE_INTEGER
      ? 'its levels could pass 2^53'
      : 'a single term could pass 2^31, which its solvers cannot count';
  const message = `${statement} cannot be written as ${title}: weighted into one objective, ${limit}`;
  return { severity: 'error', code: 'cannot-export', message, ...place };
}
