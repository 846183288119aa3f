// The cheapest walk through the states of a group of capacities, when signatures earn prices.
import { insist, list, sum, whole, type Checking } from '../claims.js';
import type { CheckedRow, ProofContext } from '../proof-context.js';
import { explore, memoriesOf, type WeightedLine } from './graph.js';
import { readLine } from './line.js';
import { ENDLESS, Steps } from './steps.js';

export function* checkCapacityWalks(
  part: Record<string, unknown>,
  proof: ProofContext,
): Checking<number> {
  const { effort } = proof;
  const { row, lines } = readGroup(part.constraints, proof);
  const signatureOf = row.counts.map(() => 0);
  lines.forEach((line, bit) => line.members.forEach((value) => (signatureOf[value] |= 1 << bit)));
  const signatures = [...new Set(signatureOf.filter((_, value) => row.counts[value] > 0))];

  // These limits keep every sum over a row within 2^53, where doubles are exact.
  const largest = Math.floor(2 ** 51 / row.slots);
  const soft = lines.filter(({ weight }) => weight < Infinity);
  const dearestStep = sum(soft.map(({ weight, window }) => weight * window));
  const scale = whole(part.scale, '`scale`', 1, Math.floor(largest / Math.max(1, dearestStep)));
  const prices = list(part.prices, '`prices`').map((p) => whole(p, 'a price', -largest, largest));
  insist(prices.length === signatures.length, `it needs ${signatures.length} prices`);
  insist(typeof part.elastic === 'boolean', '`elastic` is not true or false');

  // From `head` up to `tail`, what a step costs does not depend on its slot.
  const head = Math.max(0, ...lines.map((line) => line.window - 1 - line.known.length));
  const ends = lines.map((line) => line.rooms.length - line.known.length + line.capacity);
  const tail = Math.min(row.slots, ...ends);
  insist(!part.elastic || head < tail, 'the row is too short to be elastic');

  const memories = memoriesOf(lines, effort);
  const graph = yield* explore(memories, signatures, effort);
  const steps = new Steps(lines, memories, graph, signatures, { scale, prices });
  const stepEffort = 2 * graph.next.length + 4 * graph.states * lines.length;
  let [rest, target] = [new Float64Array(graph.states), new Float64Array(graph.states)];
  for (let slot = row.slots - 1; slot >= 0; slot--) {
    if (slot < head || slot >= tail - 1) steps.chargeAt(slot, effort);
    if (part.elastic && slot === tail - 1) {
      for (let round = 0; steps.lower(rest, rest); round++) {
        insist(round < graph.states, ENDLESS);
        yield effort.spend(stepEffort);
      }
      slot = head;
    } else {
      const fixed = row.fixed.get(row.prefix.length + slot);
      const only = fixed === undefined ? undefined : signatures.indexOf(signatureOf[fixed]);
      insist(only !== -1, 'it leaves no sequence at all');
      steps.lower(rest, target.fill(Infinity), only);
      [rest, target] = [target, rest];
    }
    yield effort.spend(stepEffort);
  }
  insist(rest[0] < Infinity, 'it leaves no sequence at all');

  const priceOf = new Map(signatures.map((signature, index) => [signature, prices[index]]));
  const paid = sum(
    row.counts.map((count, value) => count * (priceOf.get(signatureOf[value]) ?? 0)),
  );
  const total = BigInt(rest[0]) + BigInt(paid);
  const roundedUp = total > 0n ? Number((total + BigInt(scale - 1)) / BigInt(scale)) : 0;
  return roundedUp + sum(soft.map(({ weight, forced }) => weight * forced));
}

/** A hard capacity may serve in many groups, as its cost is not counted. */
function readGroup(
  claim: unknown,
  proof: ProofContext,
): { row: CheckedRow; lines: WeightedLine[] } {
  const indexes = list(claim, '`constraints`').map((each) => proof.constraint(each));
  insist(indexes.length > 0 && indexes.length <= 30, 'a group must have 1 to 30 constraints');
  const row = proof.rows.find(({ capacities }) => indexes.every((index) => capacities.has(index)));
  insist(row, 'a group is not of the capacities of one row');
  const lines = indexes.map((index) => {
    const rule = row.capacities.get(index)!;
    if (!proof.isHard(rule)) proof.count(index);
    return { ...readLine(row, rule), weight: proof.isHard(rule) ? Infinity : proof.weightOf(rule) };
  });
  return { row, lines };
}
