import { follow, stepCost, type SignatureGraph } from '../graph.js';
import type { SignatureLp, SignatureWalk } from '../pricing.js';

/** What it costs to enter a cycle shows within this many steps. */
const JOINT = 12;

/**
 * A signature for each slot: the master's cycles one after the other, each for as many
 * slots as it takes of it. Only the joints add cost, so in a long row this is close to the bound.
 */
export function roundedMix({ master, pricing: { automaton } }: SignatureLp): Uint8Array {
  const signatures = new Uint8Array(automaton.row.slots);
  const cycles = master.mix.filter(({ walk }) => walk.isCycle);
  let [filled, state] = [0, 0];
  while (cycles.length > 0) {
    const joints = cycles.map(({ walk }) => cheapestJoint(automaton, state, walk));
    const least = Math.min(...joints.map(({ added }) => added));
    const next = joints.findIndex(({ added }) => added === least);
    const [{ walk, amount }] = cycles.splice(next, 1);
    const { length } = walk.signatures;
    const end = Math.min(signatures.length, filled + Math.round(amount * length));
    for (let at = joints[next].start; filled < end; at++) {
      state = follow(automaton, state, (signatures[filled++] = walk.signatures[at % length]));
    }
  }
  return signatures;
}

/** Where to enter a cycle from a state, and what that adds to the cycle's own cost. */
function cheapestJoint(
  automaton: SignatureGraph,
  from: number,
  { states, signatures }: SignatureWalk,
): { start: number; added: number } {
  let best = { start: 0, added: Infinity };
  for (let start = 0; start < states.length; start++) {
    let added = 0;
    for (let step = 0, state = from; step < JOINT; step++) {
      const at = (start + step) % states.length;
      added += stepCost(automaton, automaton.head, state, signatures[at]);
      added -= stepCost(automaton, automaton.head, states[at], signatures[at]);
      state = follow(automaton, state, signatures[at]);
    }
    if (added < best.added) best = { start, added };
  }
  return best;
}
