import type { Station } from '../../../solver/constraints/station/definition.js';
import type { KindChecks } from '../kind-checks.js';
import { readStation } from '../station-walks.js';

export const stationChecks: KindChecks<Station> = {
  describe(rule, rows, index) {
    rows[rule.row].stations.set(index, rule);
  },
  alone(rule, part, { rows }) {
    if (part.kind !== 'tally') return undefined;
    const { forced, surplus } = readStation(rule, rows[rule.row]);
    return forced + Math.max(0, surplus);
  },
  /**
   * The worker has at most a takt for each car of a stretch, and the station's length for its last.
   */
  limitOn({ work, length, takt }, { from, to, isMaximum, limit }) {
    const time = (to - from - 1) * Math.min(takt, length) + length;
    if (!isMaximum || limit < time) return undefined;
    return { amountOf: (value) => work[value], divisor: 1, isOwnStretch: false };
  },
};
