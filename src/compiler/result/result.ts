import type { Certificate } from '../../solver/certificate.js';
import type { Status } from '../../solver/outcome.js';
import type { Measure } from '../model.js';
import type { ReplanFields } from '../replan/result.js';
import type { Provenance } from './provenance.js';

/** A slot has `class` if it came from a class or a fleet, and `car` if it came from a car. */
export interface Slot {
  readonly slot: number;
  readonly class?: string;
  readonly car?: string;
  readonly color?: string;
  /**
   * Which of the cars that share this name it is, from 1 in the order they are declared. Present
   * only when they are not sequenced in that order.
   */
  readonly namesake?: number;
  /** With a calendar: the date of its shift, the shift, and when it starts, as `2027-04-10T00:30:00`. */
  readonly day?: string;
  readonly shift?: string;
  readonly time?: string;
  /** The cells of its order that `--columns` asks for, by heading. */
  readonly columns?: Readonly<Record<string, string>>;
}

/** A car that has no slot, or so many cars of a class. */
export interface WaitingOrder extends Pick<Slot, 'class' | 'car'> {
  /** With `class`. */
  readonly count?: number;
}

/** An overloaded window. The last previous car is slot 0; `to` never passes the last slot. */
export interface Violation {
  readonly option: string;
  readonly from: number;
  readonly to: number;
  readonly load: number;
  readonly capacity: number;
  /** Present in a model with several plans. */
  readonly plan?: string;
}

/**
 * Where a `rule` is broken: a stretch, a run, or the slot of one car. As in a violation, the last
 * previous car is slot 0. A waiting car stands in the slot after the last.
 */
export interface Breach {
  readonly rule: string;
  readonly from: number;
  readonly to: number;
  /** Before the rule's weight. */
  readonly cost: number;
  /** What is wrong there, in a few words: "2 cars too many". */
  readonly detail: string;
  /** The name of the waiting car that is charged, if one is. */
  readonly waiting?: string;
  /** Present in a model with several plans. */
  readonly plan?: string;
}

/** What one `rule` costs, before its weight, summed over the plans. */
export interface RuleCost {
  readonly rule: string;
  readonly cost: number;
}

/** A rule of the model that takes part in an explanation. */
export interface CitedRule {
  readonly kind:
    'option' | 'rule' | 'station' | 'paint limit' | 'limit' | 'place' | 'freeze' | 'max moves';
  /** The name of an option, a `rule` or a station, or else the statement as it would be written. */
  readonly text: string;
  /** From 1, in the model's source, or else in `file`. */
  readonly line?: number;
  /** The included file that has it. */
  readonly file?: string;
}

/** Why overloads cannot be avoided, or why there is no sequence. */
export interface Explanation {
  /** In plain words: "sunroof and towbar together force at least 4". */
  readonly message: string;
  readonly rules: readonly CitedRule[];
  /** True if a conflict could not be narrowed down in time, so that it may involve fewer rules. */
  readonly unfinished?: true;
  /** Absent when the hard rules conflict. */
  readonly level?: string;
  readonly atLeast?: number;
}

/** Why a level's cost is no lower than its bound. */
export interface BoundExplanation extends Explanation {
  readonly level: string;
  readonly atLeast: number;
  /** It holds for the sequences that cost at most this much on these earlier levels. */
  readonly given?: readonly { readonly level: string; readonly atMost: number }[];
}

/** The sequence that breaks the hard rules least, and then has the best objective. */
export interface Closest {
  readonly sequence: readonly Slot[];
  readonly plans?: Readonly<Record<string, readonly Slot[]>>;
  readonly waiting?: readonly WaitingOrder[];
  readonly objective: readonly number[];
  /** Of hard rules only. `rule` may also be an option's name, `paint limit`, or a `place` or a `limit`. */
  readonly breaches: readonly Breach[];
}

/** The JSON result. */
export interface Result extends ReplanFields, Provenance {
  readonly format: 1;
  readonly status: Status;
  readonly measure: Measure;
  readonly levels: readonly string[];
  readonly objective: readonly number[] | null;
  /** `bound[k]` holds among the sequences that are optimal on the earlier levels. */
  readonly bound: readonly number[];
  /** What each level's bound rests on. `search` has no certificate, or only a weaker one. */
  readonly boundBy?: readonly ('trivial' | 'certificate' | 'search')[];
  /** Each term's cost before its factor, if a level is a sum of terms or the model has a limit. */
  readonly terms?: Readonly<Record<string, number>>;
  readonly sequence: readonly Slot[] | null;
  /** In the order of the model. Present with a sequence, if the model has a calendar or `slots`. */
  readonly waiting?: readonly WaitingOrder[];
  /** With a calendar, a row for each slot on what its car needs, so that a later run can do without its order. */
  readonly equipment?: {
    readonly headings: readonly string[];
    readonly rows: readonly (readonly string[])[];
  };
  readonly violations: readonly Violation[];
  /** How many overloaded windows the list leaves out, if there are too many for it. */
  readonly violationsOmitted?: number;
  /** For each `rule`, in order. Present, as `breaches` is, in a model with rules. */
  readonly ruleCosts?: readonly RuleCost[];
  /** By plan, then by rule, then by slot. */
  readonly breaches?: readonly Breach[];
  /** How many breaches the list leaves out, if there are too many for it. */
  readonly breachesOmitted?: number;
  readonly plans?: Readonly<Record<string, readonly Slot[]>>;
  readonly solutions?: readonly (readonly Slot[])[];
  /** For each of `solutions`, which shows the first plan only, the sequence of every plan. */
  readonly solutionPlans?: readonly Readonly<Record<string, readonly Slot[]>>[];
  readonly complete?: boolean;
  /** How many slots were frozen. The status and the bound hold for sequences that keep them. */
  readonly frozen?: number;
  /** The best attempt that was found, if there is no valid sequence. */
  readonly closest?: Closest;
  readonly certificate?: Certificate;
  readonly explanation?: Explanation;
  /** The reason for each level's bound that is above 0, in the order of the levels. */
  readonly explanations?: readonly BoundExplanation[];
  /** Things the user should know, such as how a start was repaired or that a thread failed. */
  readonly notes?: readonly string[];
  readonly statistics: {
    readonly seconds: number;
    readonly secondsToBest: number;
    readonly nodes: number;
    readonly backjumps: number;
    readonly moves: number;
  };
}
