// An assignment of orders to periods, with the slots and some limits priced instead of enforced.
import type { Constraint } from '../../solver/csp.js';
import { insist, list, record, sum, whole, type Checking } from './claims.js';
import type { Stretch } from './kind-checks.js';
import { checksOf } from './kinds.js';
import type { ProofContext } from './proof-context.js';

const LARGEST = Number.MAX_SAFE_INTEGER;

/** A price on each unit of some amounts in a stretch: negative if there must be enough of them. */
interface PricedLimit extends Stretch {
  readonly amountOf: (value: number) => number;
  readonly price: number;
  readonly limit: number;
}

/** What a value costs in a stretch, or with none for waiting: infinite where it may not be. */
type Cost = (value: number, stretch: Stretch | undefined, isFixed: boolean) => number;

/** A sum that is known to be exact, as the sizes of its terms add up to a safe integer. */
class ExactSum {
  value = 0;
  private size = 0;

  add(term: number, size = Math.abs(term)): void {
    this.value += term;
    insist((this.size += size) <= LARGEST, 'its sums are out of range');
  }
}

export function* checkAssignment(
  part: Record<string, unknown>,
  proof: ProofContext,
): Checking<number> {
  const { csp, effort } = proof;
  insist(csp.rows === 1, 'an assignment is for one plan');
  const scale = whole(part.scale, 'a scale', 1, LARGEST);
  const named = list(part.constraints, '`constraints`').map((each) => proof.constraint(each));
  for (const index of named) proof.count(index);
  const costOf = costsOf(
    named.map((index) => csp.constraints[index]),
    proof,
  );
  const limits = readLimits(part.limits, new Set(named), scale, proof);

  const total = new ExactSum();
  for (const { price, limit } of limits) total.add(-price * limit);
  const stock = [...proof.rows[0].demands];
  const open = new Uint8Array(csp.length).fill(1);
  for (const [position, value] of proof.rows[0].fixed) {
    insist(stock[value]-- > 0, 'more cars are fixed than there are');
    open[position] = 0;
    const cost = costOf(value, { from: position, to: position + 1 }, true);
    total.add(scale * cost);
    for (const { from, to, price, amountOf } of limits) {
      if (position >= from && position < to) total.add(price * amountOf(value));
    }
    effort.spend(10 * (named.length + limits.length));
  }

  const periods = readPeriods(part.periods, open).map(({ room, ...period }) => {
    total.add(-period.price * room);
    // An amount is never negative, so a period counts towards a maximum only if it lies wholly
    // inside its stretch, and towards a minimum if it reaches into it at all.
    const own = limits.filter(({ from, to, price }) =>
      price > 0 ? period.from >= from && period.to <= to : period.to > from && period.from < to,
    );
    effort.spend(10 * limits.length);
    return { ...period, own };
  });
  const mayWait = sum(proof.rows[0].demands) > csp.length;
  const looks = sum(periods.map(({ own }) => 2 + named.length + own.length));
  let spent = 0;
  for (const [value, count] of stock.entries()) {
    if (count === 0) continue;
    let least = mayWait ? scale * costOf(value, undefined, false) : Infinity;
    let size = Number.isFinite(least) ? least : 0;
    for (const period of periods) {
      const cost = scale * costOf(value, period, false);
      if (cost === Infinity) continue;
      let [priced, ownSize] = [cost + period.price, cost + Math.abs(period.price)];
      for (const { price, amountOf } of period.own) {
        const term = price * amountOf(value);
        priced += term;
        ownSize += Math.abs(term);
      }
      least = Math.min(least, priced);
      size = Math.max(size, ownSize);
    }
    insist(least < Infinity, 'a car has nowhere to go');
    total.add(count * least, count * size);
    spent += effort.spend(5 * looks);
    if (spent < 2e6) continue;
    yield spent;
    spent = 0;
  }
  return Number((BigInt(total.value) + BigInt(scale - 1)) / BigInt(scale));
}

/** A fixed value is charged for the soft constraints only, which can only lower the bound. */
function costsOf(rules: readonly Constraint[], proof: ProofContext): Cost {
  const { length } = proof.csp;
  const costed = rules.flatMap((rule) => {
    const { leastUnits } = checksOf(rule.kind);
    return leastUnits
      ? { rule, leastUnits, weight: proof.isHard(rule) ? Infinity : proof.weightOf(rule) }
      : [];
  });
  const ranges = new Map<number, Stretch>();
  for (const { value, from, to } of proof.rows[0].ranges) {
    const known = ranges.get(value) ?? { from: 0, to: length };
    ranges.set(value, { from: Math.max(from, known.from), to: Math.min(to + 1, known.to) });
  }
  return (value, stretch, isFixed) => {
    const range = isFixed ? undefined : ranges.get(value);
    if (range && (!stretch || stretch.to <= range.from || stretch.from >= range.to))
      return Infinity;
    let cost = 0;
    for (const { rule, leastUnits, weight } of costed) {
      const units = leastUnits(rule, value, stretch, length);
      if (units > 0 && !(isFixed && weight === Infinity)) cost += weight * units;
    }
    return cost;
  };
}

/** The periods must not overlap, and must hold every open position. */
function readPeriods(
  claim: unknown,
  open: Uint8Array,
): (Stretch & { price: number; room: number })[] {
  let reached = 0;
  const periods = list(claim, '`periods`').map((each) => {
    const period = record(each, 'a period');
    const from = whole(period.from, "a period's start", reached, open.length - 1);
    const to = (reached = whole(period.to, "a period's end", from + 1, open.length));
    const price = whole(period.price, 'a price', -LARGEST, LARGEST);
    return { from, to, price, room: sum(open.subarray(from, to)) };
  });
  insist(sum(periods.map(({ room }) => room)) === sum(open), 'its periods leave out a slot');
  return periods;
}

/**
 * A soft limit's price is at most what passing it costs, and no unit of that cost is counted twice.
 */
function readLimits(
  claim: unknown,
  named: ReadonlySet<number>,
  scale: number,
  proof: ProofContext,
): PricedLimit[] {
  const { csp, effort } = proof;
  const used = new Map<number, (Stretch & { isMaximum: boolean })[]>();
  return list(claim, '`limits`').map((each) => {
    const entry = record(each, 'a limit');
    const index = whole(entry.constraint, 'a constraint', 0, csp.constraints.length - 1);
    insist(named.has(index), `it prices constraint ${index}, which it does not name`);
    const rule = csp.constraints[index];
    const from = whole(entry.from, "a limit's start", 0, csp.length - 1);
    const to = whole(entry.to, "a limit's end", from + 1, csp.length);
    const isMaximum = entry.isMaximum === true;
    const limit = whole(entry.limit, 'a limit', 0, LARGEST);
    const found = checksOf(rule.kind).limitOn?.(rule, { from, to, isMaximum, limit });
    insist(found, `constraint ${index} sets no such limit`);

    const others = used.get(index) ?? [];
    effort.spend(20 * (others.length + csp.length + csp.values.length));
    const clashes = (other: (typeof others)[number]): boolean =>
      found.isOwnStretch
        ? other.from === from && other.to === to && other.isMaximum === isMaximum
        : other.from < to && other.to > from;
    insist(!others.some(clashes), `it counts a part of constraint ${index} twice`);
    used.set(index, [...others, { from, to, isMaximum }]);
    const price = whole(entry.price, 'a price', 1, LARGEST);
    const isPaid =
      BigInt(price) * BigInt(found.divisor) <= BigInt(scale) * BigInt(proof.weightOf(rule));
    insist(proof.isHard(rule) || isPaid, `its price on constraint ${index} is too high`);
    return { from, to, limit, amountOf: found.amountOf, price: isMaximum ? price : -price };
  });
}
