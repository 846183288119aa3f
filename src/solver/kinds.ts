import { agreementBounds } from './constraints/agreement/bound.js';
import { agreementSearch } from './constraints/agreement/search.js';
import { allocationLocal } from './constraints/allocation/local.js';
import { allocationSearch } from './constraints/allocation/search.js';
import { capacityBounds } from './constraints/capacity/bound.js';
import { capacity as capacityLocal } from './constraints/capacity/local.js';
import { capacitySearch } from './constraints/capacity/search.js';
import { cardinalityBounds } from './constraints/cardinality/bound.js';
import { cardinalitySearch } from './constraints/cardinality/search.js';
import { changesBounds } from './constraints/changes/bound.js';
import { asTransitions } from './constraints/changes/definition.js';
import { countBounds } from './constraints/count/bound.js';
import { count as countLocal } from './constraints/count/local.js';
import { countSearch } from './constraints/count/search.js';
import { distanceBounds } from './constraints/distance/bound.js';
import { distance as distanceLocal } from './constraints/distance/local.js';
import { distanceSearch } from './constraints/distance/search.js';
import { fixedBounds } from './constraints/fixed/bound.js';
import { fixedSearch } from './constraints/fixed/search.js';
import { gapBounds } from './constraints/gap/bound.js';
import { gap as gapLocal } from './constraints/gap/local.js';
import { gapSearch } from './constraints/gap/search.js';
import { precedenceBounds } from './constraints/precedence/bound.js';
import { precedence as precedenceLocal } from './constraints/precedence/local.js';
import { precedenceSearch } from './constraints/precedence/search.js';
import { runLengthBounds } from './constraints/run-length/bound.js';
import { asRuns } from './constraints/run-length/definition.js';
import { runsBounds } from './constraints/runs/bound.js';
import { runs as runsLocal } from './constraints/runs/local.js';
import { runsSearch } from './constraints/runs/search.js';
import { spreadBounds } from './constraints/spread/bound.js';
import { spread as spreadLocal } from './constraints/spread/local.js';
import { spreadSearch } from './constraints/spread/search.js';
import { timingBounds } from './constraints/timing/bound.js';
import { timing as timingLocal } from './constraints/timing/local.js';
import { timingSearch } from './constraints/timing/search.js';
import { transitionsBounds } from './constraints/transitions/bound.js';
import { transitions as transitionsLocal } from './constraints/transitions/local.js';
import { transitionsSearch } from './constraints/transitions/search.js';
import { withinBounds } from './constraints/within/bound.js';
import { withinSearch } from './constraints/within/search.js';
import type { Csp } from './csp.js';
import { KEPT_BY_MOVES } from './local/entry.js';
import type { Kinds, PreparedCsp, Tuning } from './prepared-csp.js';

/** The only place that imports a kind's engine modules. */
export const ENTRIES: Kinds = {
  search: {
    cardinality: cardinalitySearch,
    capacity: capacitySearch,
    'run-length': {
      declare: (all, rows) =>
        runsSearch.declare?.(
          all.map((each) => asRuns(each, [])),
          rows,
        ),
      propagators: (all, rows) =>
        runsSearch.propagators(
          all.map((each) => asRuns(each, [])),
          rows,
        ),
    },
    changes: {
      propagators: (all, rows) => transitionsSearch.propagators(all.map(asTransitions), rows),
    },
    fixed: fixedSearch,
    within: withinSearch,
    agreement: agreementSearch,
    count: countSearch,
    spread: spreadSearch,
    runs: runsSearch,
    transitions: transitionsSearch,
    gap: gapSearch,
    precedence: precedenceSearch,
    timing: timingSearch,
    allocation: allocationSearch,
    distance: distanceSearch,
  },
  local: {
    cardinality: KEPT_BY_MOVES,
    capacity: capacityLocal,
    'run-length': {
      costs: (all, workspace) =>
        runsLocal.costs(
          all.map((each) => asRuns(each, workspace.csp.levels)),
          workspace,
        ),
    },
    changes: {
      costs: (all, workspace) => transitionsLocal.costs(all.map(asTransitions), workspace),
    },
    fixed: KEPT_BY_MOVES,
    within: KEPT_BY_MOVES,
    agreement: KEPT_BY_MOVES,
    count: countLocal,
    spread: spreadLocal,
    runs: runsLocal,
    transitions: transitionsLocal,
    gap: gapLocal,
    precedence: precedenceLocal,
    timing: timingLocal,
    allocation: allocationLocal,
    distance: distanceLocal,
  },
  bound: {
    cardinality: cardinalityBounds,
    capacity: capacityBounds,
    'run-length': runLengthBounds,
    changes: changesBounds,
    fixed: fixedBounds,
    within: withinBounds,
    agreement: agreementBounds,
    count: countBounds,
    spread: spreadBounds,
    runs: runsBounds,
    transitions: transitionsBounds,
    gap: gapBounds,
    precedence: precedenceBounds,
    timing: timingBounds,
    allocation: {},
    distance: distanceBounds,
  },
};

/** The Csp as the engines take it. Its constraints keep their indexes. */
export function prepare(csp: Csp, tuning: Tuning = {}): PreparedCsp {
  return { ...csp, kinds: ENTRIES, tuning };
}
