import type { Csp } from '../csp.js';
import type { Incumbent } from '../incumbent.js';
import { offer } from '../offer.js';
import { placeRestricted } from '../partial-assignment.js';
import { Random } from '../random.js';
import type { Task } from '../task.js';
import { improve } from './anneal/improve.js';
import { withSplitLevels } from './anneal/split-levels.js';
import { fromEachKind, ownSteps, stateOf, type LocalContext, type LocalSettings } from './entry.js';
import { complete } from './start/complete.js';
import { freshStart } from './start/start.js';

/** Builds or repairs a start, and then anneals it. */
export function* localTask(csp: Csp, incumbent: Incumbent, settings: LocalSettings): Task {
  const partial = placeRestricted(csp);
  if (!partial) return incumbent.post({ kind: 'infeasible' });
  const state = stateOf(csp, settings);
  const random = new Random(settings.seed);
  const context: LocalContext = { csp, incumbent, settings, state, partial, random, steps: 0 };
  const [ownSearch] = fromEachKind(csp, settings.kinds, (entry, constraints) =>
    entry.search ? [entry.search(constraints, context)] : [],
  );
  if (ownSearch) return yield* ownSearch;

  const { beam } = state.tuning;
  const steps = Math.min(
    beam.steps * csp.length,
    beam.firstSteps,
    beam.firstShare * settings.pace.total,
  );
  let start =
    settings.start ??
    incumbent.best?.values ??
    (yield* freshStart(context, ownSteps(context, steps)));
  if (!state.ranges.holdIn(start)) start = complete(csp, partial, start);
  yield csp.length;
  offer(csp, incumbent, start);
  yield csp.length;
  if (state.ranges.force(start)) {
    if (!incumbent.best) incumbent.post({ kind: 'infeasible' });
    incumbent.best?.cost.forEach((bound, level) => incumbent.post({ kind: 'bound', level, bound }));
  } else if (state.ranges.frozen < csp.length - 1) {
    yield* withSplitLevels(context, (each) => improve(each, start));
  }
}
