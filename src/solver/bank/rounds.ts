// What each round works on, by which method, and for how long.
import type { Incumbent } from '../incumbent.js';
import type { PreparedCsp } from '../prepared-csp.js';
import type { Random } from '../random.js';
import type { Pace } from '../task.js';
import type { Round } from './tiers.js';
import { tuningOf, type BankTuning } from './tuning.js';

const METHODS = ['trading', 'sequencing'] as const;
export type Method = (typeof METHODS)[number];

/** How a method has lately done on a tier. Old rounds count for less and less. */
interface Record {
  gain: number;
  steps: number;
}

export class Rounds {
  private readonly tuning: BankTuning;
  private readonly length: number;
  /** The rounds of trading that have gone into mending the line. */
  private repairs = 0;
  private readonly methods: Method[];
  /** For each tier. It rises with each round that gains nothing, and falls with each that gains. */
  private readonly stale: number[];
  private readonly records: Map<Method, Record>[];

  constructor(
    csp: PreparedCsp,
    private readonly incumbent: Incumbent,
    private readonly pace: Pace,
    private readonly random: Random,
  ) {
    this.tuning = tuningOf(csp);
    this.length = csp.length;
    this.methods = METHODS.filter((method) => !this.tuning.without.includes(method));
    this.stale = new Array<number>(csp.levels.length + 1).fill(0);
    this.records = this.stale.map(
      () => new Map(METHODS.map((each) => [each, { gain: 0, steps: 0 }])),
    );
    // Trading mends at less cost to the levels, so it gets a head start.
    this.records[0].get('sequencing')!.steps = this.tuning.rounds.headStart * csp.length;
  }

  isStuck(tier: number): boolean {
    return this.stale[tier] >= this.tuning.rounds.patience;
  }

  /** To be called for a new line. */
  restart(): void {
    this.stale.fill(0);
    this.repairs = 0;
  }

  /** The first level that is not proven; or now and then a later one, once that is stuck or it is late. */
  nextTier(): number {
    const { best, bound } = this.incumbent;
    const open = bound.flatMap((least, level) => (best!.cost[level] > least ? level + 1 : []));
    const { stuckShare, laterFrom } = this.tuning.rounds;
    const gives = (tier: number): boolean => this.isStuck(tier) || this.progress > laterFrom;
    const tier = open.find((each) => !gives(each) || this.random.fraction() < stuckShare);
    return tier ?? open.at(-1) ?? 1;
  }

  /** Each method's share of the steps follows what it has lately gained for them. */
  nextMethod(tier: number): Method {
    const records = this.methods.map((method) => this.records[tier].get(method)!);
    const rates = records.map(({ gain, steps }) => gain / (1 + steps));
    const floor = this.tuning.rounds.leastShare * Math.max(...rates) || 1;
    const dues = records.map(({ steps }, at) => steps / Math.max(floor, rates[at]));
    return this.methods[dues.indexOf(Math.min(...dues))];
  }

  /** `size` is the number of positions that the round works on. */
  plan(tier: number, method: Method, size: number): Round {
    const { pace, tuning } = this;
    const { growth, longest } = tuning.rounds;
    const { fewestSteps, mostSteps, sweeps } = tuning[method];
    const left = pace.total - pace.used();
    const ample = tier === 0 ? 0 : left / (sweeps * this.length);
    const steps =
      size * Math.min(mostSteps, Math.max(ample, fewestSteps * growth ** this.stale[tier]));
    return {
      tier,
      target: tier === 0 ? 0 : this.incumbent.bound[tier - 1],
      foresight: this.foresightOn(tier),
      steps: Math.max(size * fewestSteps * longest, Math.min(steps, longest * left)),
    };
  }

  record(tier: number, method: Method, gain: number, steps: number): void {
    const { memory, patience } = this.tuning.rounds;
    for (const record of this.records[tier].values()) {
      record.gain *= memory;
      record.steps *= memory;
    }
    const record = this.records[tier].get(method)!;
    if (tier === 0 && method === 'trading') this.repairs++;
    record.gain += gain;
    record.steps += steps;
    this.stale[tier] = Math.max(0, Math.min(2 * patience, this.stale[tier] + (gain > 0 ? -1 : 1)));
  }

  private get progress(): number {
    return this.pace.used() / this.pace.total;
  }

  private foresightOn(tier: number): number {
    const { foresights, hasteBy } = this.tuning.rounds;
    const last = foresights.length - 1;
    const haste = Math.min(
      last,
      tier === 0 ? this.repairs : Math.floor((last * this.progress) / hasteBy),
    );
    const step = Math.max(this.stale[tier], haste);
    return foresights[step <= last ? step : this.random.below(foresights.length)];
  }
}
