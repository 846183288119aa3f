// A greedy start, after Gottlieb, Puchta and Solnon's dynamic utilisation rates (2003).
import { indexOf } from '../../csp-index.js';
import { UNASSIGNED } from '../../partial-assignment.js';
import type { Task } from '../../task.js';
import type { LocalContext } from '../entry.js';
import type { State } from '../state/state.js';
import { uses } from '../tuning.js';
import { fitted } from './complete.js';
import { importance, type Guide } from './guide.js';
import { runGuides } from './run-guide.js';
import { TimeGuide } from './time-guide.js';

/**
 * An assignment in which the ranges hold. The first row is built from left to right, and each empty
 * position gets the value that the guides like best.
 */
export function* greedyStart({ csp, state, partial, random }: LocalContext): Task<Int32Array> {
  const stock = partial.stock[0].slice();
  const guides = uses(state.tuning, 'greedy start') ? guidesOf(state, stock) : [];
  const { candidates, fewestCandidates } = state.tuning.start;
  const everyValue = csp.values.map((_, value) => value).filter((value) => stock[value] > 0);
  const effort = guides.reduce((sum, { scoring = 0 }) => sum + scoring, 1);
  const sample = Math.max(fewestCandidates, Math.floor(candidates / effort / csp.length));

  let best: number;
  let bestScore = Infinity;
  let looked = 0;
  const consider = (candidates: number[]): void => {
    let index = random.below(candidates.length);
    for (let left = Math.min(sample, candidates.length); left > 0; left--, looked += effort) {
      if (index >= candidates.length) index = 0;
      const value = candidates[index];
      if (stock[value] === 0) {
        candidates[index] = candidates[candidates.length - 1];
        candidates.pop();
        left = Math.min(left + 1, candidates.length + 1);
        continue;
      }
      let score = 0;
      for (const guide of guides) score += guide.score(value);
      if (score < bestScore) [best, bestScore] = [value, score];
      index++;
    }
  };

  const order: number[] = [];
  for (let position = 0; position < csp.length; position++) {
    best = partial.values[position];
    const isChosen = best === UNASSIGNED;
    if (isChosen) {
      bestScore = Infinity;
      for (const guide of guides) guide.prepare?.(position);
      consider(everyValue);
      if (everyValue.length > sample) {
        for (const guide of guides) guide.favourites?.().forEach(consider);
      }
      stock[best]--;
      order.push(best);
    }
    for (const guide of guides) {
      guide.append(position, best, isChosen);
      looked += guide.effort;
    }
    if (looked > 50_000) {
      yield looked >> 1;
      looked = 0;
    }
  }
  return fitted(csp, partial, Int32Array.from(order));
}

function guidesOf({ csp, kernels, costs }: State, stock: Int32Array): Guide[] {
  const own = [...kernels].flatMap(
    ([kernel, measured]) =>
      kernel.guide?.() ?? measured.flatMap((cost) => (cost.row === 0 && cost.guide?.()) || []),
  );
  const timed = costs.flatMap(({ row, timeWindows, weights }) =>
    row === 0 && timeWindows
      ? new TimeGuide(timeWindows, importance(weights), indexOf(csp).demands[0])
      : [],
  );
  return [...own, ...timed, ...runGuides(costs, stock)];
}
