// What one set of dual values proves. docs/internals/certificates.md has the argument, and their order.
import { weightOn } from '../../../solver/csp.js';
import { insist, list, sum, whole, type Checking } from '../claims.js';
import type { CheckedRow, ProofContext } from '../proof-context.js';
import { cheapestWalk, type RunTerms } from './cheapest.js';
import { numberer, type Reader } from './reader.js';
import { slotLayers, term, walkStates, type SlotLayer } from './states.js';
import { roomFor, type SharedUpperBound } from './upper-bounds.js';

/** A constraint that charges a walk: by its automaton, or else once for each run. */
export interface Charger {
  readonly index: number;
  readonly forced: number;
  readonly reader?: Reader;
  /** It can cost no more than is forced. */
  readonly isBarred?: boolean;
}

export interface WalkColor {
  readonly has: (value: number) => boolean;
  readonly longest: number;
  readonly isUnderWay?: boolean;
  /** If its runs have a price, how many it needs. */
  readonly least?: number;
  /** Within a branch, how many it has at most. */
  readonly most?: number;
  /** What a run costs, apart from any constraint. */
  readonly cost?: number;
}

export interface WalkTerms {
  readonly row: CheckedRow;
  readonly given: readonly SharedUpperBound[];
  readonly chargers: readonly Charger[];
  readonly counted: readonly number[];
  /** A value's is the first that has it. */
  readonly colors: readonly WalkColor[];
}

/** The costs of some constraints on one level. `charge` adds them to the steps, so many times. */
interface WeightedSum {
  readonly indexes: readonly number[];
  readonly unit: number;
  readonly forced: number;
  charge(factor: number): void;
}

interface PairCount {
  readonly signature: number;
  readonly color: number;
  cars: number;
}

/** Hands out a claim's prices in order, and adds up what a sequence earns by them. */
class PriceList {
  earned = 0n;
  private readonly left: unknown[];

  constructor(claim: unknown) {
    this.left = list(claim, '`prices`').reverse();
  }

  /** For a sum that is `total` in every sequence, or at least that. */
  take(total: number, isExact = false): number {
    insist(this.left.length > 0, 'it has too few prices');
    insist(Number.isSafeInteger(total), 'its sums are out of range');
    const price = whole(this.left.pop(), 'a price', isExact ? -(2 ** 42) : 0, 2 ** 42);
    this.earned += BigInt(price) * BigInt(total);
    return price;
  }

  close(): void {
    insist(this.left.length === 0, 'it has too many prices');
  }
}

export function* dualBound(
  claim: Record<string, unknown>,
  { row, given, chargers, counted, colors }: WalkTerms,
  proof: ProofContext,
): Checking<number> {
  const scale = whole(claim.scale, '`scale`', 1, 2 ** 42);
  const tracked = whole(claim.tracked, '`tracked`', 1, Number.MAX_SAFE_INTEGER);
  const prices = new PriceList(claim.prices);
  const readers = chargers.flatMap(({ reader }) => reader ?? []);
  yield proof.effort.spend(
    100 * (row.slots + row.counts.length) * (2 + readers.length + colors.length),
  );

  const { examples, pairs } = pairsOf(row, readers, colors);
  const pairPrices = colors.map(() => examples.map((): number | undefined => undefined));
  for (const { color, signature, cars } of pairs)
    pairPrices[color][signature] = prices.take(cars, true);
  const runPrices = colors.map(({ least }) => (least === undefined ? 0 : prices.take(least)));

  // Each weighted sum has its weights divided by their greatest common divisor.
  const perUnit = new Map(chargers.map((each) => [each, each.isBarred ? Infinity : 0]));
  function weightedSum(members: readonly Charger[], weigh: (index: number) => number): WeightedSum {
    const own = members.filter(({ index, isBarred }) => !isBarred && weigh(index) > 0);
    const unit = own.reduce((divisor, { index }) => greatestDivisor(divisor, weigh(index)), 0) || 1;
    const charge = (factor: number): void =>
      own.forEach((each) =>
        perUnit.set(each, perUnit.get(each)! + term(factor, weigh(each.index) / unit)),
      );
    const forced = sum(own.map((each) => each.forced * weigh(each.index)));
    insist(Number.isSafeInteger(forced), 'its sums are out of range');
    return { indexes: own.map(({ index }) => index), unit, forced, charge };
  }
  const { constraints } = proof.csp;
  const isCounted = ({ index }: Charger): boolean => counted.includes(index);
  const objective = weightedSum(chargers.filter(isCounted), (index) =>
    proof.weightOf(constraints[index]),
  );
  objective.charge(scale);
  for (const upper of given) {
    const isOwn = upper.level === proof.assumptions.level;
    const members = chargers.filter((each) => !(isOwn && isCounted(each)));
    const { indexes, unit, forced, charge } = weightedSum(members, (index) =>
      weightOn(constraints[index], upper.level),
    );
    charge(prices.take(-Math.floor((roomFor(upper, indexes) - forced) / unit)));
  }

  const layers = slotLayers(readers, row.slots);
  proof.effort.spend(
    20 *
      layers.length *
      examples.length *
      (1 + sum(readers.map(({ automaton }) => automaton.sideConstraints?.length ?? 0))),
  );
  const base = placeWeights(row, readers, layers, examples, prices);
  colors.forEach(({ most }, at) => {
    if (most !== undefined) runPrices[at] -= prices.take(-most);
  });
  prices.close();
  const weights = {
    base,
    perUnit: chargers.filter(({ reader }) => reader).map((each) => perUnit.get(each)!),
  };
  const graph = yield* walkStates(readers, layers, examples, weights, proof.effort);
  const perRun = sum(chargers.filter(({ reader }) => !reader).map((each) => perUnit.get(each)!));
  const runs = colors.map(({ longest, isUnderWay, cost = 0 }, at): RunTerms => {
    const opening = perRun + cost * scale - runPrices[at];
    return {
      longest: longest <= tracked ? longest : Infinity,
      prices: pairPrices[at],
      opening,
      firstOpening: isUnderWay ? 0 : opening,
    };
  });
  const total = BigInt(yield* cheapestWalk(graph, runs, proof.effort)) + prices.earned;
  const units = total > 0n ? Number((total - 1n) / BigInt(scale)) + 1 : 0;
  return units * objective.unit + objective.forced;
}

/** The pairs of a signature and a color, and a value of each signature, by their first values. */
function pairsOf(
  { counts }: CheckedRow,
  readers: readonly Reader[],
  colors: readonly WalkColor[],
): { examples: number[]; pairs: PairCount[] } {
  const [signatureOf, pairOf] = [numberer(), numberer()];
  const examples: number[] = [];
  const pairs: PairCount[] = [];
  counts.forEach((count, value) => {
    if (count === 0) return;
    const signature = signatureOf(readers.map(({ sights }) => sights[value]));
    const color = colors.findIndex(({ has }) => has(value));
    examples[signature] ??= value;
    (pairs[pairOf([signature, color])] ??= { signature, color, cars: 0 }).cars += count;
  });
  return { examples, pairs };
}

/**
 * For each layer and signature, what the side constraints and the layer's own price take off a
 * step.
 */
function placeWeights(
  { prefix }: CheckedRow,
  readers: readonly Reader[],
  layers: readonly SlotLayer[],
  examples: readonly number[],
  prices: PriceList,
): number[][] {
  const weights = layers.map(() => examples.map(() => 0));
  function lessen(layer: number, amount: (value: number) => number): void {
    examples.forEach(
      (value, at) => (weights[layer][at] = term(1, weights[layer][at] - amount(value))),
    );
  }
  for (const { automaton } of readers) {
    const isMember = (value: number): number => Number(automaton.see(value) === 1);
    for (const { start, end, isMaximum, cars } of automaton.sideConstraints ?? []) {
      const sign = isMaximum ? -1 : 1;
      const price = sign * prices.take(sign * (cars - sum(prefix.slice(start, end).map(isMember))));
      layers.forEach(({ slots: [slot] }, layer) => {
        const position = prefix.length + slot;
        if (position >= start && position < end) lessen(layer, (value) => price * isMember(value));
      });
    }
  }
  layers.forEach(({ slots, onward }, layer) => {
    const price = onward.size > 1 ? prices.take(slots.length, true) : 0;
    lessen(layer, () => price);
  });
  return weights;
}

function greatestDivisor(one: number, other: number): number {
  while (other > 0) [one, other] = [other, one % other];
  return one;
}
