import type { Cause } from '../../search/conflict-set.js';
import { type ValueHeuristic, type Restart } from '../../search/csp/value-order.js';
import {
  matters,
  type CostBound,
  type Propagator,
  type SearchEntry,
} from '../../search/csp/propagator.js';
import type { SearchRow } from '../../search/csp/row.js';
import type { Domain } from '../../search/domain.js';
import type { StatePart } from '../../search/nogoods/state.js';
import { above0 } from '../definition.js';
import type { Station } from './definition.js';
import { LagLine } from './line.js';

export const stationSearch: SearchEntry<Station> = {
  *propagators(constraints, rows) {
    const propagators: Propagator[] = [];
    for (const row of rows) {
      const own = constraints.filter((each) => each.row === row.index && matters(each));
      for (const hard of [true, false]) {
        const stations = own.filter((each) => each.hard === hard);
        if (stations.length === 0) continue;
        propagators.push(new (hard ? HardStations : SoftStations)(row, stations));
        yield (stations.length * row.counts.length) >> 2;
      }
    }
    return propagators;
  },
};

/** Where the stations stand before a position. */
interface Standing {
  readonly lags: Int32Array;
  /** For each station: its overloads so far with all that are unavoidable, and the steps to come. */
  readonly overloads: Float64Array;
  readonly stepsLeft: Float64Array;
}

/** Follows the lags of a row's stations, and prefers the values that strain them least. */
abstract class Stations implements Propagator, ValueHeuristic {
  readonly heuristic = this;
  readonly size: number;
  steps: number;
  protected readonly line: LagLine;
  protected now: Standing;
  /** One for each position that the search has reached. */
  private readonly standings: Standing[];
  private readonly importances: Float64Array;
  /** For each station: a lower step wastes time that is needed later, and a higher one overloads. */
  private readonly lowest: Int32Array;
  private readonly highest: Int32Array;

  constructor(
    readonly row: SearchRow,
    stations: readonly Station[],
  ) {
    const line = (this.line = new LagLine(stations, row.counts));
    this.size = line.size;
    this.steps = 1 + (line.size >> 2);
    const lags = Int32Array.from(stations, ({ lag }) => lag);
    this.now = { lags, overloads: line.unavoidable, stepsLeft: line.totals };
    this.standings = [this.now];
    this.importances = new Float64Array(line.size);
    this.lowest = new Int32Array(line.size);
    this.highest = new Int32Array(line.size);
  }

  assign(_variable: number, value: number): void {
    const { size, line, now } = this;
    const next = (this.standings[this.row.position] ??= {
      lags: new Int32Array(size),
      overloads: new Float64Array(size),
      stepsLeft: new Float64Array(size),
    });
    for (let station = 0; station < size; station++) {
      const step = line.steps[value * size + station];
      const overload = above0(now.lags[station] + step - line.rooms[station]);
      next.overloads[station] = now.overloads[station] + overload;
      next.stepsLeft[station] = now.stepsLeft[station] - step;
    }
    line.advance(value, now.lags, next.lags);
    this.now = next;
  }

  unassign(): void {
    this.now = this.standings[this.row.position];
  }

  /** A lag that is greater by some time adds at most that time to the overloads to come. */
  state(levels: number): StatePart[] {
    return this.line.stations.flatMap((rule, station) => {
      if (!matters(rule, levels)) return [];
      const resource = { ...rule, read: () => this.now.lags[station] };
      return { groups: rule.work, fields: [], resource };
    });
  }

  restart(run: Restart): void {
    this.line.stations.forEach(({ hard, weights }, station) => {
      const importance = (hard ? 1 : run.importance(weights)) * run.drawBias();
      this.importances[station] =
        (this.row.tuning.scores.cost * importance) / this.line.typicalSteps[station];
    });
  }

  prepare(): void {}

  score(value: number): number {
    return -this.line.strain(value, this.now.lags, this.importances);
  }

  /** What a station overloads from here on in any case: all that its steps add beyond the room. */
  protected forcedAt(station: number): number {
    const { lags, stepsLeft } = this.now;
    return lags[station] + stepsLeft[station] - this.line.rooms[station];
  }

  /** Works out `lowest` and `highest` for the next position. */
  protected lookAhead(): void {
    const { lags } = this.now;
    for (let station = 0; station < this.size; station++) {
      const room = this.line.rooms[station];
      const forced = this.forcedAt(station);
      this.lowest[station] = Math.max(-room, Math.min(0, forced) - lags[station]);
      this.highest[station] = Math.min(room, room + Math.max(0, forced) - lags[station]);
    }
  }

  /** How much more than what is forced it costs, at least, that `value` comes next. */
  protected extraWith(value: number, weights: Float64Array): number {
    const { size, lowest, highest } = this;
    const { steps } = this.line;
    let extra = 0;
    for (let station = 0; station < size; station++) {
      const step = steps[value * size + station];
      extra +=
        weights[station] * (above0(step - highest[station]) + above0(lowest[station] - step));
    }
    return extra;
  }
}

class HardStations extends Stations {
  private readonly ones = new Float64Array(this.size).fill(1);
  private readonly isHopeless = this.line.unavoidable.some((overload) => overload > 0);
  private readonly cause: Cause = { why: 'a hard station would be overloaded' };

  prune(_variable: number, domain: Domain): void {
    const isBehind = this.ones.some((_, station) => this.forcedAt(station) > 0);
    if (this.isHopeless || isBehind) return domain.clear(this.cause);
    this.lookAhead();
    let checked = 4;
    for (let value = domain.next(0); value >= 0; value = domain.next(value + 1), checked++) {
      if (this.extraWith(value, this.ones) > 0) domain.remove(value, this.cause);
    }
    this.steps = 1 + ((checked * (8 + this.size)) >> 5);
  }
}

class SoftStations extends Stations implements CostBound {
  readonly cost = this;
  /** For each level, each station's weight. */
  private readonly weights = this.row.csp.levels.map((_, level) =>
    Float64Array.from(this.line.stations, ({ weights }) => weights[level]),
  );
  /** The level for which `leastNow` and the look-ahead hold, or −1. */
  private knownLevel = -1;
  private leastNow = 0;

  override assign(variable: number, value: number): void {
    super.assign(variable, value);
    this.knownLevel = -1;
  }

  override unassign(): void {
    super.unassign();
    this.knownLevel = -1;
  }

  spent(level: number): number {
    const weights = this.weights[level];
    const { overloads } = this.now;
    let spent = 0;
    for (let station = 0; station < this.size; station++) {
      spent += weights[station] * overloads[station];
    }
    return spent;
  }

  least(level: number): number {
    if (level === this.knownLevel) return this.leastNow;
    if (this.knownLevel < 0) this.lookAhead();
    const weights = this.weights[level];
    let least = this.spent(level);
    for (let station = 0; station < this.size; station++) {
      least += weights[station] * Math.max(0, this.forcedAt(station));
    }
    this.knownLevel = level;
    return (this.leastNow = least);
  }

  leastWith(value: number, level: number): number {
    return this.least(level) + this.extraWith(value, this.weights[level]);
  }

  /** Among several stations, some value nearly always passes the limit. */
  leastAtWorst(): number {
    return Infinity;
  }
}
