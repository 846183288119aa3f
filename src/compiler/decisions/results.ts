// The JSON of the commands that help to decide between plans.
import type { SlotSpan } from '../range.js';
import type { Breach, Result, RuleCost, Slot } from '../result/result.js';

export interface TradeOffPoint {
  /** For each of the two terms. */
  readonly costs: readonly [number, number];
  /** True if the bounds show that neither cost can fall unless the other rises. */
  readonly proven: boolean;
  /** Where its plan was written. */
  readonly file?: string;
  /** Its plan, as a result of the model. The command writes it to `file` instead. */
  readonly result?: Result;
}

export interface TradeOff {
  readonly format: 1;
  readonly terms: readonly [string, string];
  /** The earlier levels, which cost this much at every point. */
  readonly kept: readonly { readonly level: string; readonly cost: number }[];
  /** By rising first term. */
  readonly points: readonly TradeOffPoint[];
  /** True if it is proven that there are no other points. With none, no sequence is valid. */
  readonly complete: boolean;
  readonly notes?: readonly string[];
  readonly seconds: number;
}

/** What one option costs, before its weight, summed over the plans. */
export interface OptionCost {
  readonly option: string;
  readonly cost: number;
}

/** One date of a plan. A cost counts on the date of the last slot that it concerns. */
export interface ComparedDay {
  readonly day: string;
  readonly cars: number;
  /** The cars that the first plan does not build on this date. */
  readonly newCars: number;
  readonly late: number;
  readonly colorChanges: number;
  readonly overloads: number;
  /** Only those above 0. */
  readonly ruleCosts: readonly RuleCost[];
}

export interface ComparedPlan {
  readonly file: string;
  readonly valid: boolean;
  /** True if it is valid, and no valid one among the plans is better. */
  readonly best: boolean;
  /** Null if it cannot be scored. It then has no other costs either. */
  readonly objective: readonly number[] | null;
  readonly terms?: Result['terms'];
  readonly optionCosts: readonly OptionCost[];
  /** For each rule and station. */
  readonly ruleCosts: readonly RuleCost[];
  readonly colorChanges?: number;
  /** How many moves it is from the first plan. Null if either cannot be scored. */
  readonly moves: number | null;
  /** How many cars wait, in an order bank. */
  readonly waiting?: number;
  readonly days?: readonly ComparedDay[];
  /** Why it is not valid. */
  readonly problems: readonly string[];
}

export interface PlanComparison {
  readonly format: 1;
  readonly levels: readonly string[];
  readonly plans: readonly ComparedPlan[];
}

/** A rule that leaves a car only some of the slots. */
export interface Confinement {
  /** A rule's name, or a `place` statement. */
  readonly rule: string;
  readonly hard: boolean;
  readonly says: string;
  /** Where the car costs nothing under it. */
  readonly slots: readonly SlotSpan[];
}

/** The plan with the car moved to another slot. */
export interface MovedPlan {
  readonly at: number;
  readonly valid: boolean;
  readonly objective: readonly number[];
  readonly breaches: readonly Breach[];
  /** The hard rules that the move breaks, in words. */
  readonly problems: readonly string[];
  /** Each option, rule and station whose cost changes, before its weight. */
  readonly changes: readonly {
    readonly rule: string;
    readonly from: number;
    readonly to: number;
  }[];
  /** The car that then waits. */
  readonly displaced?: string;
}

/** Why a car stands where it does. It has the fields of a `MovedPlan` if a slot was asked about. */
export interface Why extends Partial<MovedPlan>, Pick<Slot, 'day' | 'shift' | 'time'> {
  readonly format: 1;
  readonly car: string;
  /** Null if it waits. */
  readonly slot: number | null;
  readonly levels: readonly string[];
  /** The objective of the plan as it stands. */
  readonly before: readonly number[];
  readonly confinedBy: readonly Confinement[];
  /** By option, rule and station: the cost of the breaches that it takes part in, before weights. */
  readonly costs: Readonly<Record<string, number>>;
  /** For each of those, what is wrong. */
  readonly details: Readonly<Record<string, string>>;
  /** If no slot was asked about and it is late, early or waiting: the nearest slot that ends that. */
  readonly nearest?: MovedPlan;
  readonly notes?: readonly string[];
}
