// The runs that it takes to fill the slots, whichever cars are chosen.
import { insist, list, sum, type Checking } from './claims.js';
import { checksOf } from './kinds.js';
import type { ProofContext } from './proof-context.js';

export function* checkBatches(
  part: Record<string, unknown>,
  proof: ProofContext,
): Checking<number> {
  const { csp } = proof;
  const [index, ...others] = list(part.constraints, '`constraints`').map((each) =>
    proof.constraint(each),
  );
  const rule = csp.constraints[index];
  const coloring = rule && checksOf(rule.kind).coloring?.(rule);
  insist(coloring && csp.rows === 1, 'a part counts the runs of something that has none');
  proof.count(index);
  const held = new Set(others.map((each) => csp.constraints[each]));
  insist(
    [...held].every((each) => proof.isHard(each)),
    'a part rests on a rule that may be broken',
  );

  const { demands, ranges, runLimits } = proof.rows[0];
  const placed = new Set(ranges.map(({ value }) => value));
  const mustBeBuilt = (value: number): boolean =>
    placed.has(value) ||
    [...held].some((each) => checksOf(each.kind).leastUnits?.(each, value, undefined, csp.length));
  const colors = new Map<number, number[]>();
  coloring.groups.forEach((color, value) => {
    if (demands[value] === 0) return;
    if (!colors.has(color)) colors.set(color, []);
    colors.get(color)!.push(value);
  });

  // Each color's cars, cut into the longest runs that they may make.
  const [needed, spare]: number[][] = [[], []];
  for (const values of colors.values()) {
    let longest = csp.length;
    for (const { rule, groups, limit } of runLimits) {
      const own = new Set(values.map((value) => groups[value]));
      if (held.has(rule) && own.size === 1 && !own.has(-1)) longest = Math.min(longest, limit);
    }
    const least = Math.ceil(
      sum(values.filter(mustBeBuilt).map((value) => demands[value])) / longest,
    );
    let left = sum(values.map((value) => demands[value]));
    for (let run = 0; left > 0; run++, left -= longest) {
      (run < least ? needed : spare).push(Math.min(left, longest));
    }
  }
  let [runs, filled] = [needed.length, sum(needed)];
  for (const size of spare.sort((a, b) => b - a)) {
    if (filled >= csp.length) break;
    [runs, filled] = [runs + 1, filled + size];
  }
  yield proof.effort.spend(20 * csp.values.length * (1 + held.size + runLimits.length));
  const isFirstFree = coloring.before === -1 || colors.has(coloring.before);
  return proof.weightOf(rule) * (runs - Number(isFirstFree));
}
