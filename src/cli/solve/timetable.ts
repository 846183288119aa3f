import { mostListed } from '../../api/solve.js';
import type { Model } from '../../compiler/model.js';
import { capacityOf, carCount, slotCount } from '../../compiler/demand.js';
import { MOST_VIOLATIONS } from '../../compiler/score/score.js';
import { holdsList, type ResultFormat } from '../results/formats.js';

/** Seconds since the process started, which is when the time limit starts. */
export const now = (): number => performance.now() / 1000;

/**
 * Microseconds to rescore and print one of each, with room for a slow machine. A `cell` is
 * an option or a rule in a slot, and a `text` an attribute or a carried column.
 */
const FINISHING = {
  text: { slot: 2, cell: 0.02, text: 0, overload: 0.5 },
  json: { slot: 4, cell: 0.02, text: 0, overload: 2 },
  jsonl: { slot: 4, cell: 0.02, text: 0, overload: 2 },
  csv: { slot: 7, cell: 0.04, text: 0.5, overload: 0.5 },
  xlsx: { slot: 60, cell: 4, text: 8, overload: 2 },
  html: { slot: 8, cell: 0.04, text: 0.5, overload: 2 },
  roadef: { slot: 2, cell: 0.02, text: 0, overload: 0.5 },
} satisfies Record<ResultFormat, unknown>;

/** Microseconds for each slot to lower a model and set up the engines, before any can be stopped. */
const SETTING_UP = 5;
/** A first sequence is a poor one: this share of its windows may well be overloaded. */
const FIRST_OVERLOADS = 0.2;

/** Microseconds for each order to sum up the days, and to find why it waits. */
const EXPLAINING = 25;
/** Microseconds to count an overloaded window, whether or not the result lists it. */
const COUNTING = 0.08;
/** Seconds for an HTML report's pictures, and for a workbook's code to warm up. */
const EXTRA: Partial<Record<ResultFormat, { least: number; most: number; slots: number }>> = {
  html: { least: 0, most: 0.35, slots: 3000 },
  xlsx: { least: 0.1, most: 0.3, slots: 1300 },
};

/** If start-up has used up a very short limit, search still gets this much of the overshoot. */
const LEAST_SEARCH = 0.06;
const USABLE_OVERSHOOT = 0.15;
/** The share of the time limit that may go to printing a list of sequences. */
const LISTING_SHARE = 0.3;

/** They grow with the day, up to the format's number of slots. */
function extraSeconds(format: ResultFormat, slots: number): number {
  const extra = EXTRA[format];
  return extra ? extra.least + (extra.most - extra.least) * Math.min(1, slots / extra.slots) : 0;
}

/** Ends the search early enough that every output of a large result is written within the time limit. */
export class Timetable {
  private readonly slots: number;
  private readonly cells: number;
  private readonly secondsPerSequence: number;
  private readonly secondsPerOverload: number;
  private readonly secondsForOne: number;
  private sequences = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly model: Model,
    formats: readonly ResultFormat[],
    readonly limit: number,
    carriedColumns = 0,
  ) {
    const sum = (cost: (format: ResultFormat) => number): number =>
      formats.reduce((total, format) => total + cost(format), 0);
    const { options, rules = [], attributes = [] } = model;
    const slots = slotCount(model) * Math.max(1, model.plans.length);
    this.slots = slots;
    this.cells = slots * (options.length + rules.length);
    // A waiting car has a row too, and a slot of a calendar its day, time and shift.
    const rows = Math.max(slots, carCount(model));
    const texts = rows * (attributes.length + carriedColumns + (model.calendar ? 3 : 0));
    const perSequence = (format: ResultFormat): number => {
      const { slot, cell, text } = FINISHING[format];
      return (rows * slot + this.cells * cell + texts * text) / 1e6;
    };
    this.secondsPerSequence = sum((format) => (holdsList(format) ? perSequence(format) : 0));
    this.secondsPerOverload = sum((format) => FINISHING[format].overload) / 1e6;
    this.secondsForOne =
      sum(perSequence) +
      sum((format) => extraSeconds(format, slots)) +
      (capacityOf(model) < Infinity ? (rows * EXPLAINING) / 1e6 : 0);
  }

  /** False if just setting up the search would overshoot the limit, and might not give a sequence. */
  allowsSearch(): boolean {
    const { options, rules = [], paintLimit, placements } = this.model;
    const isFree = !paintLimit && placements.length === 0;
    if (isFree && ![...options, ...rules].some(({ hard }) => hard)) return true;
    const seconds = (this.slots * SETTING_UP) / 1e6;
    return seconds < LEAST_SEARCH || now() + seconds < this.searchEnd() + USABLE_OVERSHOOT;
  }

  /** Sets time aside for a list of sequences, and says how many of those wanted it may hold. */
  allowListing(wanted: number): number {
    const seconds = LISTING_SHARE * this.limit + USABLE_OVERSHOOT / 2;
    const printable = Math.max(1, Math.floor(seconds / this.secondsPerSequence));
    this.sequences += Math.min(wanted, printable, mostListed(this.model));
    return Math.min(wanted, printable);
  }

  /** When the search must end, in seconds since the process started. */
  searchLimit(): number {
    const end = this.searchEnd();
    return Math.max(0, end, Math.min(now() + LEAST_SEARCH, end + USABLE_OVERSHOOT));
  }

  /** Calls `stop` sooner still if the best sequence, or else the first, has many overloads to list. */
  stopInTime(objective: readonly number[] | null, stop: () => void): void {
    clearTimeout(this.timer);
    const cost = objective?.reduce((total, level) => total + level, 0);
    const overloads = Math.min(cost ?? FIRST_OVERLOADS * this.cells, this.cells);
    const listing = Math.min(overloads, MOST_VIOLATIONS) * this.secondsPerOverload;
    const extra = (overloads * COUNTING) / 1e6 + listing - USABLE_OVERSHOOT / 2;
    if (extra <= 0) return;
    // A timer cannot wait longer than 2^31 milliseconds.
    const wait = Math.min(1000 * (this.searchEnd() - extra - now()), 2 ** 31 - 1);
    this.timer = setTimeout(stop, Math.max(0, wait));
  }

  private searchEnd(): number {
    return this.limit - this.secondsForOne - this.sequences * this.secondsPerSequence;
  }
}
