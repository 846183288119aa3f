import type { Model } from '../compiler/model.js';
import type { CarriedColumns } from './slot-columns.js';

/** What a report may be told besides the result. */
export interface Occasion {
  /** When the plan was made. Default: now. */
  readonly time?: Date;
  /** The hard rules that a plan made by hand breaks, as `verify` words them. */
  readonly problems?: readonly string[];
  /** Columns of the orders table, to be shown beside each car. */
  readonly columns?: CarriedColumns;
}

export const titleOf = ({ title }: Model): string => title ?? 'Car sequence';

/** `2026-03-02 06:15`, by the local clock, which is the one on the shop floor. */
export function timeInWords(time = new Date()): string {
  const local = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 16).replace('T', ' ');
}
