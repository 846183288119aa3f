// Local search on an excerpt of the line, with the cars that it holds.
import { costOf } from '../cost.js';
import { hasWeights, type Constraint, type Costed } from '../csp.js';
import { reweighted } from '../derive.js';
import { Incumbent } from '../incumbent.js';
import { ownSteps, stateOf, type LocalSettings } from '../local/entry.js';
import { freshStart } from '../local/start/start.js';
import { localTask } from '../local/task.js';
import { LOCAL_TUNING } from '../local/tuning.js';
import { compareCosts, type Counters } from '../outcome.js';
import { placeRestricted, UNASSIGNED } from '../partial-assignment.js';
import type { PreparedCsp } from '../prepared-csp.js';
import type { Random } from '../random.js';
import type { Task } from '../task.js';
import { batchesIn, type Span } from './entry.js';
import { constraintsIn, cspOf, excerptOf, putBack } from './excerpt.js';
import type { Round, TieredCosts } from './tiers.js';
import { tuningOf } from './tuning.js';

/** A blend's weights are whole numbers, in which a unit of its first level is this many. */
const GRAIN = 10;

/**
 * Puts a stretch's cars in a first order, batches first: those are hard to gather later, while
 * swaps within a batch can mend the rest. The values of `kept` stay.
 */
export function* layOut(
  whole: PreparedCsp,
  line: Int32Array,
  span: Span,
  kept: Int32Array,
  random: Random,
): Task {
  const excerpt = excerptOf(whole, line, span, false);
  const constraints = constraintsIn(whole, excerpt).flat();
  const stated = cspOf(whole, excerpt, constraints, (at) => kept[at] !== UNASSIGNED);
  const batching = new Set<Constraint>(constraints.filter((each) => batchesIn(whole, each)));
  const csp = reweighted(stated, ['batches', ...whole.levels], (each) => {
    const isBatching = batching.has(each);
    return [isBatching ? Math.max(...each.weights) : 0, ...each.weights];
  });
  yield 20 * csp.length;
  const partial = placeRestricted(csp);
  if (!partial) return;
  const { layout } = tuningOf(whole);
  const start = { ...LOCAL_TUNING.start, candidates: layout.candidates * csp.length };
  const settings = {
    ...settingsFor(csp, random, layout.mostSteps * csp.length, () => 0),
    tuning: { ...csp.tuning.local, start },
  };
  const [incumbent, state] = [new Incumbent(csp.levels.length), stateOf(csp, settings)];
  const context = { csp, incumbent, settings, state, partial, random, steps: 0 };
  putBack(excerpt, yield* freshStart(context, ownSteps(context, layout.steps * csp.length)), line);
}

/** Gives the line that `costs` holds, with a stretch in the best order that local search finds. */
export function* sequence(
  whole: PreparedCsp,
  { line, units, sums }: TieredCosts,
  span: Span,
  round: Round,
  random: Random,
  counters: Counters,
): Task<Int32Array> {
  const excerpt = excerptOf(whole, line, span);
  const unlimited = cspOf(whole, excerpt, constraintsIn(whole, excerpt).flat());
  // A limit leaves the excerpt what the rest of the line does not take.
  const now = whole.limits && costOf(unlimited, excerpt.order);
  const limits =
    now && whole.limits?.map((limit, at) => Math.max(0, limit - sums[at + 1] + now[at]));
  const plain = { ...unlimited, limits };
  const level = round.tier - 1;
  const csp = level >= 0 && round.foresight > 0 ? blended(plain, round, units) : plain;
  let best = { values: excerpt.order, cost: costOf(plain, excerpt.order) };
  const own = new Incumbent(
    csp.levels.length,
    (news) => {
      if (news.kind !== 'solution') return;
      const { values } = news.solution;
      const cost = costOf(plain, values)!;
      if (!best.cost || compareCosts(cost, best.cost) < 0) best = { values, cost };
    },
    csp.limits,
  );
  own.counters = counters;
  // The earlier levels are to stay as they are, which is how local search treats proven ones.
  best.cost?.slice(0, Math.max(0, level)).forEach((cost, earlier) => (own.bound[earlier] = cost));
  const isOpen = (): boolean =>
    !own.settled && (!best.cost || best.cost[level] > (limits?.[level] ?? 0));

  let spent = 0;
  const settings = { ...settingsFor(csp, random, round.steps, () => spent), start: excerpt.order };
  yield 20 * csp.length + (line.length >> 2) * whole.levels.length;
  for (const steps of isOpen() ? localTask(csp, own, settings) : []) {
    yield steps;
    spent += steps + 1;
    if (spent >= round.steps || !isOpen()) break;
  }
  const result = line.slice();
  putBack(excerpt, best.values, result);
  return result;
}

function settingsFor(
  csp: PreparedCsp,
  random: Random,
  total: number,
  used: () => number,
): LocalSettings {
  const { kinds, tuning } = csp;
  return {
    kinds: kinds.local,
    tuning: tuning.local,
    seed: random.bits(),
    thread: 0,
    pace: { total, used },
  };
}

/** The Csp with the round's level and the later ones as one sum. */
function blended(
  csp: PreparedCsp,
  { tier, foresight }: Round,
  units: readonly number[],
): PreparedCsp {
  const level = tier - 1;
  const isLast = !csp.constraints.some(
    (each) => hasWeights(each) && each.weights.slice(tier).some(Boolean),
  );
  if (isLast) return csp;
  const blend = ({ weights }: Costed): number =>
    weights.slice(level).reduce((sum, weight, later) => {
      const factor = (later > 0 ? foresight : 1) * (units[tier] / units[tier + later]);
      return sum + Math.round(GRAIN * weight * factor);
    }, 0);
  const weigh = (each: Costed): number[] => [...each.weights.slice(0, level), blend(each)];
  return {
    ...reweighted(csp, csp.levels.slice(0, tier), weigh),
    limits: csp.limits?.slice(0, level),
  };
}
