import { SHARED_WORDS } from '../grammar/conditions.js';
import { calendar, slotLimit } from './calendar.js';
import { group, option, paint, place, shift } from './line.js';
import { amount, details, station, stations, takt } from './numbers.js';
import { car, carClass, cars, fleet, plan, previous } from './orders.js';
import { FORM_SYNTAX, rule } from './rule.js';
import { horizon, limit, measure, minimize, title } from './settings.js';
import { include, param } from './sharing.js';

/** The table of statements. The keywords, the grammar and the tree's type all follow from it. */
export const STATEMENTS = [
  title,
  include,
  param,
  measure,
  horizon,
  option,
  carClass,
  car,
  cars,
  fleet,
  plan,
  previous,
  paint,
  place,
  minimize,
  limit,
  group,
  shift,
  rule,
  takt,
  calendar,
  slotLimit,
  amount,
  station,
  stations,
  details,
] as const;

type Wording = Readonly<Partial<Record<string, string>>>;

const merged = (records: readonly Wording[]): Wording =>
  Object.assign(Object.create(null), ...records);

/** How each statement and each form of rule is written, by its first word. */
export const STATEMENT_USAGE = merged(STATEMENTS.map(({ usage }) => usage));
export const FORM_USAGE = merged(FORM_SYNTAX.map(({ usage }) => usage));

export const STATEMENT_KEYWORDS = Object.keys(STATEMENT_USAGE);

/** Every keyword, and what it does in a line. */
export const MEANINGS = merged(
  [SHARED_WORDS, ...STATEMENTS, ...FORM_SYNTAX].map(({ meanings }) => meanings),
);
