import type { NormalCsp } from '../../../solver/csp.js';
import { entryOf, titlesOf } from '../kinds.js';
import { lpWaiting } from '../waiting.js';
import { legend, limitedSums, type WeightedSum } from '../weighted-sum.js';
import { LpModel } from './model.js';

/** The classic integer program: a binary for each class and slot, and one for each window. */
export function lp(csp: NormalCsp, sum: WeightedSum): string {
  const model = new LpModel(csp, sum);
  model.file.comments.push(
    'A car sequencing problem, written by carsp.',
    `x_CLASS_SLOT${csp.rows > 1 ? '_PLAN' : ''} is 1 if a slot holds a class. Slots and plans count from 1.`,
    'hasK_SLOT is 1 if option or rule K counts the car there. The other variables with K are its costs.',
    ...legend(csp, sum),
  );
  csp.constraints.forEach((each, index) => {
    model.file.comments.push(...titlesOf(each, csp).map((title) => `K = ${index} is ${title}`));
    entryOf(each.kind).lp.write(each, index, model);
    lpWaiting(each, index, model);
  });
  limitedSums(csp, model.charges).forEach(({ terms, most }, at) =>
    model.file.add(`limit${at + 1}`, terms, '<=', most),
  );
  return model.file.toString();
}

/** About how many terms the program has, without building it. */
export function lpSize(csp: NormalCsp): number {
  return csp.constraints.reduce((size, each) => size + entryOf(each.kind).lp.size(each, csp), 0);
}
