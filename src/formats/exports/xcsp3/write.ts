import type { NormalCsp } from '../../../solver/csp.js';
import { entryOf, titlesOf } from '../kinds.js';
import { xcsp3Waiting } from '../waiting.js';
import { legend, limitedSums, SOLVER_RANGE, type WeightedSum } from '../weighted-sum.js';
import { Xcsp3Model } from './model.js';

/** An instance that keeps to XCSP3-core, and so has one objective; undefined if that does not fit. */
export function xcsp3(csp: NormalCsp, sum: WeightedSum): string | undefined {
  const model = new Xcsp3Model(csp, sum);
  csp.constraints.forEach((each, index) => {
    for (const title of titlesOf(each, csp)) model.file.comment(title);
    entryOf(each.kind).xcsp3.write(each, index, model);
    xcsp3Waiting(each, index, model);
  });
  if (!model.fits || model.file.largest > SOLVER_RANGE) return undefined;
  const { file, objective } = model;
  for (const { terms, most } of limitedSums(csp, model.charges)) {
    const [coeffs, list] = [0, 1].map((part) => terms.map((term) => term[part]).join(' '));
    if (terms.length > 1) file.add('sum', { list, coeffs, condition: `(le,${most})` });
    else file.intension(`le(mul(${list},${coeffs}),${most})`);
  }
  if (objective.length === 0) objective.push([1, file.variable('cost', 0)]);
  const header = [
    'A car sequencing problem, written by carsp. x[plan][slot] is the class in a slot; all count from 0.',
    ...legend(csp, sum),
  ];
  return file.toString(header, objective);
}

/** About how many variables and tuples the instance lists, without building it. */
export function xcsp3Size(csp: NormalCsp): number {
  return csp.constraints.reduce((size, each) => size + entryOf(each.kind).xcsp3.size(each, csp), 0);
}
