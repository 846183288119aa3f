import { Incumbent, type News } from '../../incumbent.js';
import type { Task } from '../../task.js';
import { costOf } from '../../cost.js';
import { weightOn, type Constraint, type Csp } from '../../csp.js';
import { reweighted } from '../../derive.js';
import type { Solution } from '../../outcome.js';
import { stateOf, type LocalContext } from '../entry.js';
import { uses } from '../tuning.js';

/** The weights of a grain, from `least` to `most`, of a level that make up one level of the split problem. */
interface Part {
  readonly level: number;
  least: number;
  readonly most: number;
}

type Weigh = (constraint: Constraint, level: number) => number;

/**
 * Runs a search on a problem in which each sum such as `1000 * a + b` is split into levels, which
 * anneal far better one by one. While `b` is so high that giving up a unit of `a` could pay, a
 * search on the true sums takes turns with it. The incumbent judges every solution by the true sums.
 */
export function* withSplitLevels(
  context: LocalContext,
  search: (context: LocalContext) => Task,
): Task {
  const { csp, incumbent, settings } = context;
  const { tuning } = context.state;
  const { splitRatio, leadersShare } = tuning.rounds;
  const grains = new Map<unknown, number>(
    context.state.costs.map((cost) => [cost.source, cost.grain]),
  );
  const weigh: Weigh = (each, level) => weightOn(each, level) * (grains.get(each) ?? 1);
  const parts = partsOf(csp, weigh, uses(tuning, 'split levels') ? splitRatio : Infinity);
  if (parts.length === csp.levels.length) return yield* search(context);

  const split = { ...splitCsp(csp, weigh, parts), limits: csp.limits };
  const rescored = (under: Csp, { values }: Solution): Solution => ({
    values,
    cost: costOf(under, values)!,
  });
  const pass = (news: News): void => {
    if (news.kind === 'solution')
      incumbent.post({ ...news, solution: rescored(csp, news.solution) });
  };
  const own = new Incumbent(parts.length, pass, csp.limits);
  const tasks = {
    split: search({ ...context, csp: split, incumbent: own, state: stateOf(split, settings) }),
    whole: search(context),
  };
  let leader: keyof typeof tasks = 'split';
  let seen: Solution | undefined;
  // The steps that the search on the true sums is owed.
  for (let owed = 0; ;) {
    const { best } = incumbent;
    if (best !== seen) own.record({ kind: 'solution', solution: rescored(split, (seen = best!)) });
    own.hint = incumbent.hint;
    parts.forEach(({ level }, index) => {
      const isWhole = parts[index - 1]?.level !== level && parts[index + 1]?.level !== level;
      if (isWhole) own.bound[index] = incumbent.bound[level];
    });

    const mayTrade = !!own.best && couldTrade(parts, own.best.cost);
    const turn = mayTrade && owed > 0 ? 'whole' : 'split';
    const { done, value } = tasks[turn].next();
    incumbent.counters.moves += own.counters.moves;
    own.counters.moves = 0;
    if (done) return;
    if (incumbent.best !== best) leader = turn;
    if (mayTrade)
      owed += (turn === 'whole' ? -value : value) / (turn === leader ? leadersShare : 1);
    yield value;
  }
}

/** Whether some part costs more than a unit of a heavier part of its level. */
function couldTrade(parts: readonly Part[], cost: readonly number[]): boolean {
  return parts.some(
    ({ level }, index) => parts[index - 1]?.level === level && cost[index] > parts[index - 1].least,
  );
}

function partsOf(csp: Csp, weigh: Weigh, ratio: number): Part[] {
  return csp.levels.flatMap((_, level) => {
    const [most = 0, ...lighter] = csp.constraints
      .map((constraint) => weigh(constraint, level))
      .filter((weight) => weight > 0)
      .sort((a, b) => b - a);
    const parts: Part[] = [{ level, least: most, most }];
    for (const weight of lighter) {
      const last = parts[parts.length - 1];
      if (last.least >= ratio * weight && csp.limits?.[level] === undefined)
        parts.push({ level, least: weight, most: weight });
      else last.least = weight;
    }
    return parts;
  });
}

function splitCsp(csp: Csp, weigh: Weigh, parts: readonly Part[]): Csp {
  return reweighted(
    csp,
    parts.map(({ level }) => csp.levels[level]),
    (each) =>
      parts.map(({ level, least, most }) =>
        weigh(each, level) >= least && weigh(each, level) <= most ? each.weights[level] : 0,
      ),
  );
}
