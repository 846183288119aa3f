import type { BankEntry } from '../../bank/entry.js';
import { LineCost, type BreachVisitor } from '../../bank/swap-cost.js';
import type { Station } from './definition.js';

/** About how many positions it takes for a lag to be forgotten. */
const REACH = 20;

export const stationBank: BankEntry<Station> = {
  excerpt(rule, excerpt) {
    const before = excerpt.line.subarray(0, excerpt.from);
    const lag = before.reduce((lag, value) => nextLag(rule, lag, rule.work[value]), rule.lag);
    return [{ ...rule, work: excerpt.column(rule.work), lag }];
  },
  reach: () => REACH,
  swapCost: (rule) => new StationCost(rule, rule.work),
  /** A day's worker has a takt for each value, and the station's length for the last. */
  limits: ({ work, length, takt }, _csp, days) =>
    days.map(({ from, to }) => {
      const limit = (to - from - 1) * Math.min(takt, length) + length;
      return { from, to, amounts: work, isMaximum: true, limit, divisor: 1, isLoose: true };
    }),
};

function nextLag({ length, takt }: Station, lag: number, work: number): number {
  return Math.max(0, Math.min(lag + work, length) - takt);
}

/** A label is a value's work. A change is replayed until its lags meet the old ones. */
class StationCost extends LineCost<Station> {
  override typicalChange = Math.max(1, Math.round(this.rule.takt / 10));
  /** For each position, the lag with which its work starts. */
  private lags = new Int32Array();

  protected override load(): void {
    const lags = (this.lags = new Int32Array(this.line.length + 1).fill(this.rule.lag));
    this.line.forEach((work, at) => (lags[at + 1] = nextLag(this.rule, lags[at], work)));
  }

  protected change(position: number, work: number): number {
    const { line, lags, rule } = this;
    let change = 0;
    for (let at = position, lag = lags[at]; ; work = line[at]) {
      change += this.overload(lag, work) - this.overload(lags[at], line[at]);
      lag = nextLag(rule, lag, work);
      if (++at === line.length || lag === lags[at]) return change;
    }
  }

  protected override put(position: number, work: number): void {
    const { line, lags, rule } = this;
    line[position] = work;
    for (let at = position; at < line.length; at++) {
      const lag = nextLag(rule, lags[at], line[at]);
      if (lag === lags[at + 1]) return;
      lags[at + 1] = lag;
    }
  }

  forEachBreach(visit: BreachVisitor): void {
    this.line.forEach((work, at) => {
      if (this.overload(this.lags[at], work) > 0) visit(Math.max(0, at - 2), at + 1);
    });
  }

  private overload(lag: number, work: number): number {
    return Math.max(0, lag + work - this.rule.length);
  }
}
