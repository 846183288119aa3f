import { isHard } from '../../../csp.js';
import type { Incumbent } from '../../../incumbent.js';
import { interleave } from '../../../interleave.js';
import { offer } from '../../../offer.js';
import type { PreparedCsp } from '../../../prepared-csp.js';
import { Random } from '../../../random.js';
import { whileWithin, type Task } from '../../../task.js';
import { inBatches } from '../../batches.js';
import { tuningOf, uses } from '../../tuning.js';
import type { SignatureGraph } from '../graph.js';
import type { CostToGo } from '../pricing.js';
import { Beam } from './beam.js';
import { guideFor, type BeamGuide } from './guide.js';
import { roundedMix } from './rounding.js';

/**
 * Turns the dual values of a Csp's only row into walks that meet the demands. It posts them as
 * solutions if they are, and those that come near as hints.
 */
export function* hintTask(
  csp: PreparedCsp,
  incumbent: Incumbent,
  table: CostToGo,
  seed: number,
): Task {
  const { level } = table;
  const tuning = tuningOf(csp);
  const { beam } = tuning;
  const random = new Random(seed);
  // Walks know nothing of these rules, and will keep them only by luck.
  const isBlind = csp.constraints.some(
    (each) => !csp.kinds.bound[each.kind].inCapacityWalks && isHard(each),
  );
  const isOpen = (goal: number): boolean =>
    incumbent.bound[level] <= goal && goal < (incumbent.best?.cost[level] ?? Infinity);
  const aimAt = (goal: number, searches: number): Task =>
    whileWithin(pursue(csp, incumbent, table, goal, searches, random), Infinity, () =>
      isOpen(goal),
    );

  function* meetBound(): Task {
    for (let goal = -1; goal < incumbent.bound[level];) {
      goal = incumbent.bound[level];
      yield* aimAt(goal, isBlind ? beam.searches.blind : beam.searches.bound);
    }
  }

  /** The bound may be out of reach, so this bisects between it and the best solution. */
  function* beatBest(): Task {
    for (let missed = incumbent.bound[level]; incumbent.best;) {
      const goal = Math.ceil((missed + incumbent.best.cost[level] - 1) / 2);
      if (goal <= missed || !isOpen(goal)) return;
      yield* aimAt(goal, beam.searches.other);
      missed = isOpen(goal) ? goal : incumbent.bound[level];
    }
  }

  if (uses(tuning, 'rounding')) {
    const { lp } = table;
    const before = incumbent.best;
    const values = valuesOf(lp.pricing.automaton, roundedMix(lp));
    offer(csp, incumbent, values);
    if (incumbent.best !== before && level === 0) incumbent.post({ kind: 'hint', values });
    yield csp.length;
  }
  if (!uses(tuning, 'beam search')) return;

  const first = meetBound();
  yield* whileWithin(first, isBlind ? Infinity : beam.boundFirst);
  if (!isBlind) yield* interleave([first, beatBest()].map((task) => ({ task, share: () => 1 })));
}

/** Searches with ever wider beams for a walk that costs no more than `goal`. */
function* pursue(
  csp: PreparedCsp,
  incumbent: Incumbent,
  { lp, level, rest }: CostToGo,
  goal: number,
  searches: number,
  random: Random,
): Task {
  const { automaton } = lp.pricing;
  const { beam } = tuningOf(csp);
  let guide: BeamGuide | undefined;
  let fewest = beam.farFaults + 1;
  for (let search = 0, failures = 0; search < searches && failures < beam.failures; search++) {
    const width = Math.min(beam.mostWidth, beam.firstWidth * beam.widening ** search);
    if (!guide || failures > 0 || width >= beam.refitWidth) {
      guide = yield* inBatches(guideFor(lp, goal - rest, random, guide));
    }
    if (!guide) return;
    const walk = yield* new Beam(guide, width, random, beam).search();
    const allowed = width < beam.mostWidth ? beam.farFaults : beam.nearFaults;
    failures = walk && walk.faults <= allowed ? 0 : failures + 1;
    if (!walk) continue;
    const values = valuesOf(automaton, walk.signatures);
    offer(csp, incumbent, values);
    if (walk.faults < fewest && level === 0) incumbent.post({ kind: 'hint', values });
    fewest = Math.min(fewest, walk.faults);
    yield (csp.length * (3 + csp.constraints.length)) >> 3;
  }
}

/** The row that follows a walk as far as the counts and the fixed values allow. */
function valuesOf({ row, signatureOf, demands }: SignatureGraph, walk: Uint8Array): Int32Array {
  const values = new Int32Array(row.prefix.length + row.slots).fill(-1);
  values.set(row.prefix);
  const slots = values.subarray(row.prefix.length);
  const left = [...row.counts];
  for (const [slot, value] of row.fixed) if (left[value]-- > 0) slots[slot] = value;

  const stock = demands.map((): number[] => []);
  left.forEach((count, value) => {
    while (count-- > 0) stock[signatureOf[value]].push(value);
  });
  for (let slot = 0; slot < slots.length; slot++) {
    if (slots[slot] < 0) slots[slot] = stock[walk[slot]].pop() ?? -1;
  }
  const spare = stock.flat();
  return values.map((value) => (value < 0 ? spare.pop()! : value));
}
