import { agreementBounds } from './constraints/agreement/bound.js';
import { agreementSearch } from './constraints/agreement/search.js';
import { capacityBounds } from './constraints/capacity/bound.js';
import { capacitySearch } from './constraints/capacity/search.js';
import { cardinalityBounds } from './constraints/cardinality/bound.js';
import { cardinalitySearch } from './constraints/cardinality/search.js';
import { changesBounds } from './constraints/changes/bound.js';
import { changesSearch } from './constraints/changes/search.js';
import { countBounds } from './constraints/count/bound.js';
import { countSearch } from './constraints/count/search.js';
import { distanceBounds } from './constraints/distance/bound.js';
import { distanceSearch } from './constraints/distance/search.js';
import { fixedBounds } from './constraints/fixed/bound.js';
import { fixedSearch } from './constraints/fixed/search.js';
import { gapBounds } from './constraints/gap/bound.js';
import { gapSearch } from './constraints/gap/search.js';
import { precedenceBounds } from './constraints/precedence/bound.js';
import { precedenceSearch } from './constraints/precedence/search.js';
import { runLengthBounds } from './constraints/run-length/bound.js';
import { runLengthSearch } from './constraints/run-length/search.js';
import { runsBounds } from './constraints/runs/bound.js';
import { runsSearch } from './constraints/runs/search.js';
import { spreadBounds } from './constraints/spread/bound.js';
import { spreadSearch } from './constraints/spread/search.js';
import { timingBounds } from './constraints/timing/bound.js';
import { timingSearch } from './constraints/timing/search.js';
import { transitionsBounds } from './constraints/transitions/bound.js';
import { transitionsSearch } from './constraints/transitions/search.js';
import { withinBounds } from './constraints/within/bound.js';
import { withinSearch } from './constraints/within/search.js';
import type { Csp } from './csp.js';
import type { Kinds, PreparedCsp, Tuning } from './prepared-csp.js';

/** The only place that imports a kind's engine modules. */
const KINDS: Kinds = {
  search: {
    cardinality: cardinalitySearch,
    capacity: capacitySearch,
    'run-length': runLengthSearch,
    changes: changesSearch,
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
    distance: distanceSearch,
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
    distance: distanceBounds,
  },
};

/** The Csp as the engines take it. Its constraints keep their indexes. */
export function prepare(csp: Csp, tuning: Tuning = {}): PreparedCsp {
  return { ...csp, kinds: KINDS, tuning };
}
