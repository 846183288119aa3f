import { RELAXED } from './bound/kind-bounds.js';
import { agreementSearch } from './constraints/agreement/search.js';
import { allocationBank } from './constraints/allocation/bank.js';
import { allocationLocal } from './constraints/allocation/local.js';
import { allocationSearch } from './constraints/allocation/search.js';
import { capacityBank } from './constraints/capacity/bank.js';
import { capacityBounds } from './constraints/capacity/bound.js';
import { capacity as capacityLocal } from './constraints/capacity/local.js';
import { capacitySearch } from './constraints/capacity/search.js';
import { cardinalityBank } from './constraints/cardinality/bank.js';
import { cardinalitySearch } from './constraints/cardinality/search.js';
import { countBank } from './constraints/count/bank.js';
import { countBounds } from './constraints/count/bound.js';
import { count as countLocal } from './constraints/count/local.js';
import { countSearch } from './constraints/count/search.js';
import { distanceBank } from './constraints/distance/bank.js';
import { distance as distanceLocal } from './constraints/distance/local.js';
import { distanceSearch } from './constraints/distance/search.js';
import { fixedBank } from './constraints/fixed/bank.js';
import { fixedBounds } from './constraints/fixed/bound.js';
import { gapBank } from './constraints/gap/bank.js';
import { gapBounds } from './constraints/gap/bound.js';
import { gap as gapLocal } from './constraints/gap/local.js';
import { gapSearch } from './constraints/gap/search.js';
import { precedenceBank } from './constraints/precedence/bank.js';
import { precedenceBounds } from './constraints/precedence/bound.js';
import { precedence as precedenceLocal } from './constraints/precedence/local.js';
import { precedenceSearch } from './constraints/precedence/search.js';
import { runsBank } from './constraints/runs/bank.js';
import { runsBounds } from './constraints/runs/bound.js';
import { runs as runsLocal } from './constraints/runs/local.js';
import { runsSearch } from './constraints/runs/search.js';
import { spreadBank } from './constraints/spread/bank.js';
import { spread as spreadLocal } from './constraints/spread/local.js';
import { spreadSearch } from './constraints/spread/search.js';
import { stationBank } from './constraints/station/bank.js';
import { stationBounds } from './constraints/station/bound.js';
import { station as stationLocal } from './constraints/station/local.js';
import { stationSearch } from './constraints/station/search.js';
import { sumBank } from './constraints/sum/bank.js';
import { sumBounds } from './constraints/sum/bound.js';
import { sum as sumLocal } from './constraints/sum/local.js';
import { sumSearch } from './constraints/sum/search.js';
import { timingBank } from './constraints/timing/bank.js';
import { timingBounds } from './constraints/timing/bound.js';
import { timing as timingLocal } from './constraints/timing/local.js';
import { timingSearch } from './constraints/timing/search.js';
import { transitionsBank } from './constraints/transitions/bank.js';
import { transitionsBounds } from './constraints/transitions/bound.js';
import { transitions as transitionsLocal } from './constraints/transitions/local.js';
import { transitionsSearch } from './constraints/transitions/search.js';
import { withinBank } from './constraints/within/bank.js';
import { withinBounds } from './constraints/within/bound.js';
import type { Csp } from './csp.js';
import { normalised } from './definitions.js';
import { KEPT_BY_MOVES } from './local/entry.js';
import type { Kinds, PreparedCsp, Tuning } from './prepared-csp.js';
import { KEPT_BY_PLACES } from './search/csp/propagator.js';

/** The only place that imports a kind's engine modules. */
export const ENTRIES: Kinds = {
  search: {
    cardinality: cardinalitySearch,
    capacity: capacitySearch,
    fixed: KEPT_BY_PLACES,
    within: KEPT_BY_PLACES,
    agreement: agreementSearch,
    count: countSearch,
    spread: spreadSearch,
    runs: runsSearch,
    transitions: transitionsSearch,
    gap: gapSearch,
    precedence: precedenceSearch,
    timing: timingSearch,
    allocation: allocationSearch,
    station: stationSearch,
    sum: sumSearch,
    distance: distanceSearch,
  },
  local: {
    cardinality: KEPT_BY_MOVES,
    capacity: capacityLocal,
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
    station: stationLocal,
    sum: sumLocal,
    distance: distanceLocal,
  },
  bound: {
    cardinality: { inCapacityWalks: true },
    capacity: capacityBounds,
    fixed: fixedBounds,
    within: withinBounds,
    agreement: RELAXED,
    count: countBounds,
    spread: RELAXED,
    runs: runsBounds,
    transitions: transitionsBounds,
    gap: gapBounds,
    precedence: precedenceBounds,
    timing: timingBounds,
    allocation: RELAXED,
    station: stationBounds,
    sum: sumBounds,
    distance: RELAXED,
  },
  bank: {
    cardinality: cardinalityBank,
    capacity: capacityBank,
    fixed: fixedBank,
    within: withinBank,
    // It has several rows, and the bank's search only one.
    agreement: { excerpt: () => [] },
    count: countBank,
    spread: spreadBank,
    runs: runsBank,
    transitions: transitionsBank,
    gap: gapBank,
    precedence: precedenceBank,
    timing: timingBank,
    allocation: allocationBank,
    station: stationBank,
    sum: sumBank,
    distance: distanceBank,
  },
};

/** The Csp as the engines take it. Its constraints keep their indexes. */
export function prepare(csp: Csp, tuning: Tuning = {}): PreparedCsp {
  return { ...normalised(csp), kinds: ENTRIES, tuning };
}
