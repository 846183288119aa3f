// How many runs it takes to fill a bank's slots, whichever cars are chosen.
import type { BatchesPart } from '../certificate.js';
import { indexOf } from '../csp-index.js';
import { NO_GROUP } from '../constraints/definition.js';
import type { AssignmentProgram, Weigh } from './assignment.js';
import { batchesIn } from './entry.js';

/** For each constraint that counts changes of group, what they cost at least, if that is above 0. */
export function batchBounds(
  program: AssignmentProgram,
  weigh: Weigh,
): { bound: number; part: BatchesPart }[] {
  const { csp, costs } = program;
  const [counts] = indexOf(csp).demands;
  const all = csp.constraints.flatMap((each, index) => {
    const batches = batchesIn(csp, each);
    return batches ? { ...batches, index, weight: weigh(each) } : [];
  });
  const limits = all.filter(({ longest, weight }) => longest && weight === Infinity);
  const holding = costs.filter(({ weight }) => weight === Infinity);
  const restsOn = [
    ...limits.map(({ index }) => index),
    ...holding.flatMap((it) => it.constraint ?? []),
  ];

  return all.flatMap(({ groups, changesFrom, index, weight }) => {
    if (changesFrom === undefined || weight === 0 || weight === Infinity) return [];
    const byGroup: number[][] = [];
    groups.forEach((group, value) => counts[value] > 0 && (byGroup[group] ??= []).push(value));
    const total = (values: number[]): number => values.reduce((sum, it) => sum + counts[it], 0);
    // First come the runs that the cars which may not wait need, and then the fullest of the others.
    let [runs, open] = [0, csp.length];
    const others: number[] = [];
    byGroup.forEach((values) => {
      const longest = limits.reduce((least, { groups: own, longest }) => {
        const isOne =
          own[values[0]] !== NO_GROUP && values.every((it) => own[it] === own[values[0]]);
        return isOne ? Math.min(least, longest!) : least;
      }, csp.length);
      const required = total(values.filter((value) => holding.some((it) => it.waiting(value) > 0)));
      for (let held = 0, ordered = total(values); held < ordered; held += longest) {
        const size = Math.min(longest, ordered - held);
        if (held < required) [runs, open] = [runs + 1, open - size];
        else others.push(size);
      }
    });
    others.sort((a, b) => a - b);
    for (; open > 0; runs++) open -= others.pop()!;
    const bound = weight * (runs - Number(changesFrom === NO_GROUP || changesFrom in byGroup));
    return bound > 0 ? { bound, part: { kind: 'batches', constraints: [index, ...restsOn] } } : [];
  });
}
