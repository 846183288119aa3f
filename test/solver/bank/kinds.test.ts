// What each kind says of itself to the bank, against its plain definition.
import { expect, it } from 'vitest';
import { entryOf } from '../../../src/solver/bank/entry.js';
import { constraintsIn, cspOf, excerptOf, putBack } from '../../../src/solver/bank/excerpt.js';
import { assignmentOf, unitsOf } from '../../../src/solver/cost.js';
import { dealt, range, shuffled, smallBanks } from './support.js';

const unitsIn = (csp, constraint, line) =>
  unitsOf(constraint, assignmentOf(csp, Int32Array.from(line)));

it("a swap's change is the change in the plain cost, on the line and with a waiting car", () => {
  const changed = new Set();
  for (const { csp: stated, seed, context } of smallBanks(300, 14)) {
    const { csp, cars, random } = dealt(stated, seed);
    const line = () => cars.slice(0, csp.length);
    for (const constraint of csp.constraints) {
      const cost = entryOf(csp.kinds.bank, constraint.kind).swapCost?.(constraint, csp);
      if (!cost) continue;
      let units = cost.reset(assignmentOf(csp, Int32Array.from(line())));
      for (let swaps = 0; swaps < 15; swaps++) {
        const p = random.below(csp.length);
        const other = p + 1 + random.below(cars.length - p - 1);
        const swap = [p, Math.min(other, csp.length), cars[p], cars[other]];
        if (cost.labels[cars[p]] !== cost.labels[cars[other]]) {
          const change = cost.delta(...swap);
          if (change !== 0) changed.add(constraint.kind);
          units += change;
          cost.apply(...swap);
        }
        [cars[p], cars[other]] = [cars[other], cars[p]];
        const plain = unitsIn(csp, constraint, line());
        // A limit on moves may count too many, and its plain cost only says whether it is broken.
        const isRight = constraint.kind === 'distance' ? units >= plain : units === plain;
        if (!isRight) expect.fail(`${context}: ${constraint.kind} has ${units}, not ${plain}`);
      }
    }
  }
  expect(changed.size).toBe(12);
});

it('an excerpt tells two orders of its cars apart as the whole line does', () => {
  const compared = new Set();
  for (const { csp: stated, seed, context } of smallBanks(500, 16)) {
    const { csp, cars, random } = dealt(stated, seed);
    const line = Int32Array.from(cars.slice(0, csp.length));
    const from = random.below(csp.length);
    const to = from + 1 + random.below(csp.length - from);
    const excerpt = excerptOf(csp, line, { from, to });
    const parts = constraintsIn(csp, excerpt);
    const own = cspOf(csp, excerpt, parts.flat());
    const order = excerpt.order.slice();
    order.set(shuffled(order.subarray(0, to - from), random));
    const after = line.slice();
    putBack(excerpt, order, after);

    csp.constraints.forEach((whole, index) => {
      const [before, now] = [line, after].map((each) => unitsIn(csp, whole, each));
      const [was, is] = [excerpt.order, order].map((each) =>
        parts[index].reduce((sum, part) => sum + unitsIn(own, part, each), 0),
      );
      // A spread is only like its excerpt's, and so is a short run that goes on into the excerpt.
      const isLike = whole.kind === 'spread' || parts[index].length > 1;
      if (whole.kind === 'distance' || (isLike && whole.kind === 'runs')) {
        if (before === 0 && is === 0) expect([was, now], context).toEqual([0, 0]);
      } else if (!isLike && !(whole.hard !== false && before > 0)) {
        expect(is - was, `${context}: ${whole.kind}`).toBe(now - before);
      }
      if (now !== before) compared.add(whole.kind);
    });
  }
  expect(compared.size).toBeGreaterThan(11);
});

it("no line costs less than its cars' own costs, or than its sums beyond the limits", () => {
  let binding = 0;
  for (const { csp: stated, seed, context } of smallBanks(300, 12)) {
    const { csp, cars } = dealt(stated, seed);
    const days = csp.days.map((from, day) => ({ from, to: csp.days[day + 1] ?? csp.length }));
    for (const constraint of csp.constraints) {
      const entry = entryOf(csp.kinds.bank, constraint.kind);
      const costs = entry.positionCosts?.(constraint, csp);
      const own = cars.map((value, at) => {
        const day = days.find(({ to }) => at < to);
        return !costs ? 0 : day ? costs.least(value, day.from, day.to) : costs.waiting(value);
      });
      const beyond = (entry.limits?.(constraint, csp, days) ?? []).map((it) => {
        const load = range(it.to - it.from).reduce(
          (sum, at) => sum + it.amounts[cars[it.from + at]],
          0,
        );
        return Math.max(0, it.isMaximum ? load - it.limit : it.limit - load) / it.divisor;
      });
      const least = [...own, ...beyond].reduce((sum, units) => sum + units, 0);
      const plain = unitsIn(csp, constraint, cars.slice(0, csp.length));
      expect(least, `${context}: ${constraint.kind}`).toBeLessThanOrEqual(plain + 1e-9);
      if (least > 0) binding++;
    }
  }
  expect(binding).toBeGreaterThan(200);
});
