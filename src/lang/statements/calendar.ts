// The statements that fix the slots: `calendar` and `slots`.
import { hours } from '../grammar/conditions.js';
import type { Expectation } from '../grammar/expected.js';
import type { Count, Hours, Name, Node } from '../grammar/nodes.js';
import { statement, production, type BlockSyntax, type Syntax } from '../grammar/syntax.js';

export interface CalendarStatement extends Node {
  readonly kind: 'calendar';
  first?: Name;
  last?: Name;
  entries: ShiftEntry[];
  path?: Name;
  sheet?: Name;
}

/** A shift, in the braces of `calendar`. */
export interface ShiftEntry extends Node {
  readonly kind: 'calendar shift';
  name?: Name;
  hours?: Hours;
  readonly breaks: Hours[];
  /** Weekdays and dates. */
  on?: Name[];
  slots?: Count;
}

export interface SlotsStatement extends Node {
  readonly kind: 'slots';
  count?: Count;
}

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];

const DATE: Expectation = { what: 'a date such as `2027-04-05`' };
const SHIFT: Expectation = { what: "a shift's name" };
const DAY: Expectation = { what: 'a weekday from `mon` to `sun`, or a date', keywords: WEEKDAYS };

const days = production('days', (p): Name[] => {
  p.take('(');
  const names = [p.name(DAY)];
  p.repeat(0, () => (p.take(','), names.push(p.name(DAY))));
  p.take(')', 'nextValue');
  return names;
});

const SHIFTS: BlockSyntax = {
  expected: SHIFT,
  brace: { what: '`{` and the shifts' },
  limit: 'rules',
  entry: production('calendar shift', (p) => {
    const { start } = p.span(1);
    const name = p.name(SHIFT);
    const entry = p.keep<ShiftEntry>({
      kind: 'calendar shift',
      start,
      end: start,
      name,
      breaks: [],
    });
    entry.hours = hours(p);
    p.clauses({ keywords: ['break', 'on', 'slots'], optional: true }, [
      () => (p.take('break'), entry.breaks.push(hours(p))),
      () => (entry.on = days(p.clause('on', entry.on))),
      () => (entry.slots = p.clause('slots', entry.slots).count('slots')),
    ]);
  }),
};

export const calendar: Syntax<CalendarStatement> = {
  usage: {
    calendar:
      'calendar DATE[..DATE] { SHIFT FROM..TO [break FROM..TO] [on (DAY, …)] [slots N], … } | calendar from "FILE"',
  },
  meanings: {
    calendar: 'The shifts of each date. With the takt, they give each slot its time.',
    break: 'A time within the shift in which no car starts.',
    on: 'The weekdays or the dates on which this shift runs.',
  },
  parse: statement('calendar', (p, node) => {
    node.entries = [];
    const table = (): void => {
      p.take('from');
      node.path = p.path();
      p.following = { keywords: ['sheet'], optional: true };
      node.sheet = p.after('sheet', () => p.mention('sheet', 'sheet'));
    };
    const dates = (): void => {
      node.entries = p.braces(SHIFTS);
      node.first = p.name(DATE);
      node.last = p.after('..', () => p.name(DATE));
      p.following = SHIFTS.brace!;
    };
    p.choose(0, [table, dates], { what: `${DATE.what}, or \`from\``, keywords: ['from'] });
  }),
};

export const slotLimit: Syntax<SlotsStatement> = {
  usage: { slots: 'slots N' },
  meanings: { slots: 'How many cars can be built. If more are ordered, the others wait.' },
  parse: statement('slots', (p, node) => {
    node.count = p.count('slots');
  }),
};
