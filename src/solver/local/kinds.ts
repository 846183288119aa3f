import { capacity } from '../constraints/capacity/local.js';
import { count } from '../constraints/count/local.js';
import { distance } from '../constraints/distance/local.js';
import { gap } from '../constraints/gap/local.js';
import { precedence } from '../constraints/precedence/local.js';
import { runs } from '../constraints/runs/local.js';
import { spread } from '../constraints/spread/local.js';
import { timing } from '../constraints/timing/local.js';
import { transitions } from '../constraints/transitions/local.js';
import { NO_GROUP } from '../constraints/definition.js';
import { KEPT_BY_MOVES, type LocalKinds } from './entry.js';

export const LOCAL_KINDS: LocalKinds = {
  cardinality: KEPT_BY_MOVES,
  fixed: KEPT_BY_MOVES,
  within: KEPT_BY_MOVES,
  agreement: KEPT_BY_MOVES,
  capacity,
  'run-length': {
    costs: (constraints, workspace) =>
      runs.costs(
        constraints.map(({ row, groups, limit }) => ({
          ...{
            kind: 'runs',
            name: '',
            row,
            hard: true,
            weights: workspace.csp.levels.map(() => 0),
          },
          ...{ groups, min: 0, max: limit, before: NO_GROUP, lengthBefore: 0 },
        })),
        workspace,
      ),
  },
  changes: {
    costs: (constraints, workspace) =>
      transitions.costs(
        constraints.map((each) => ({
          ...each,
          kind: 'transitions',
          name: '',
          hard: false,
          costs: [],
        })),
        workspace,
      ),
  },
  count,
  spread,
  runs,
  transitions,
  gap,
  precedence,
  timing,
  distance,
};
