import type { Diagnostic } from '../../lang/diagnostic.js';
import { groupDigits, LIMITS } from '../../lang/limits.js';
import { mention, quoteName } from '../../lang/names.js';
import { closest, counted } from '../../lang/words.js';
import type { Allocation } from '../../solver/constraints/allocation/definition.js';
import type { Timing } from '../../solver/constraints/timing/definition.js';
import { momentsOf, type Moment } from '../calendar/moments.js';
import { indexOfSlot, timelineOf } from '../calendar/timeline.js';
import { error, warning } from '../check/findings.js';
import { numberFrom, oneOf, optional, record } from '../check/shapes.js';
import { readDate } from '../dates.js';
import { capacityOf, carCount, hasWaitingCars } from '../demand.js';
import type { Located, Model, Rule } from '../model.js';
import { sayRange, type SlotSpan } from '../range.js';
import { daySlots } from '../shifts.js';
import type { CheckedDay, FormDefinition } from './definition.js';
import type { TimingForm } from './form.js';

/** Each end of a range of slots is tried with each start, so only this many of them are. */
const MOST_STARTS = 200;

export const timing: FormDefinition<'timing'> = {
  subjects: ({ attribute }) => [{ by: attribute }],
  subjectsOfPrevious: () => [],
  readsShiftNames: true,

  write: ({ relation, attribute, within, inDays }) =>
    relation === 'near'
      ? `near ${quoteName(attribute)} within ${within}`
      : `${relation} by ${quoteName(attribute)}${inDays ? ' in days' : ''}`,

  say({ relation, attribute, within, inDays }) {
    const where = {
      due: 'after',
      ready: 'before',
      near: `more than ${counted(within, 'slot')} from`,
    }[relation];
    return `no car comes ${where} the ${inDays ? 'day' : 'slot or shift'} in its ${quoteName(attribute)}`;
  },

  loosen: (form) => (form.relation === 'near' ? { ...form, within: form.within + 1 } : undefined),

  read({ relation, attribute, within, inDays }, reader) {
    if (inDays) reader.needCalendar('in days', inDays);
    return {
      kind: 'timing',
      relation,
      attribute: reader.attribute(attribute),
      within: within ? reader.number(within) : 0,
      ...(inDays && { inDays: true }),
    };
  },

  shiftAttribute: ({ attribute }) => attribute,

  shape: ({ attribute }) =>
    record<TimingForm>(
      {
        relation: oneOf('due', 'ready', 'near'),
        attribute,
        within: numberFrom(0),
        inDays: optional(oneOf(true)),
      },
      ({ relation, within, inDays }) =>
        relation === 'near'
          ? !!inDays && '.inDays must be absent for `near`'
          : within > 0 && '.within must be 0, except for `near`',
    ),

  validate: (form, rule, day) => [...faultyValues(form, rule, day), ...overdueOrders(form, day)],

  worstCost(form, { model, slots, matcher }) {
    const targets = targetsOf(form, matcher.column(form.attribute).values, model, slots);
    return (
      carCount(model) *
      targets.reduce((most, { from }) => Math.max(most, Math.min(from, LIMITS.ruleNumber)), slots)
    );
  },

  slotsFor(form, order, { model, slots, matcher }) {
    const { codes, values } = matcher.column(form.attribute);
    return targetsOf(form, [values[codes[order]]], model, slots)[0];
  },

  /** Hall's condition: the cars that must stand in a range of slots must fit in it. */
  obstacle(form, demands, { model, slots, matcher }) {
    const { codes, values } = matcher.column(form.attribute);
    const targets = targetsOf(form, values, model, slots).map((target) => ({ ...target, cars: 0 }));
    demands.forEach((demand, order) => (targets[codes[order]].cars += demand));
    const wanted = targets.filter(({ cars }) => cars > 0).sort((one, other) => one.to - other.to);
    if (wanted.some(({ from, to }) => from > to)) return 'a time in it falls between two slots';
    const last = wanted.at(-1);
    if (last && last.from > slots)
      return `it keeps a car from every slot before ${last.from}, and the day has ${slots}`;
    for (const start of [...new Set(wanted.map(({ from }) => from))].slice(0, MOST_STARTS)) {
      let held = 0;
      for (const [index, { from, to, cars }] of wanted.entries()) {
        if (from >= start) held += cars;
        if (wanted[index + 1]?.to === to || held <= Math.max(0, to - start + 1)) continue;
        return `${counted(held, 'car')} must be in ${sayRange({ kind: 'slots', from: start, to })}`;
      }
    }
    return undefined;
  },

  lower(form, { model, slots, valueCount, column }, weighted) {
    const { codes, values } = column(form.attribute);
    const targets = targetsOf(form, values, model, slots);
    const ofValues = Array.from(codes.subarray(0, valueCount), (code) => targets[code]);
    if (form.inDays) return slots > 0 ? [{ ...weighted, ...byDays(ofValues, model, slots) }] : [];
    const within = (spans: readonly SlotSpan[]): Timing => ({
      kind: 'timing',
      ...weighted,
      earliest: spans.map(({ from }) => from - 1),
      latest: spans.map(({ to }) => to - 1),
    });
    if (ofValues.every(({ from, to }) => from <= to)) return [within(ofValues)];
    // Near a moment between two slots, a car is early in the one and late in the other.
    return [
      within(ofValues.map(({ to }) => ({ from: 1, to }))),
      within(ofValues.map(({ from }) => ({ from, to: Math.max(from, slots + 1) }))),
    ];
  },

  /** Two values that leave a car the same slots, such as two days next week, do not tell cars apart. */
  traits(form, { model, slots, matcher }) {
    const { codes, values } = matcher.column(form.attribute);
    const targets = targetsOf(form, values, model, slots);
    return [codes.map((code) => targets[code].from), codes.map((code) => targets[code].to)];
  },
};

/**
 * For each value, the slots in which a car costs nothing. They end with the sequence, unless they
 * start after it. In a bank, the slot after the last is where a waiting car stands.
 */
function targetsOf(
  { relation, within, inDays }: TimingForm,
  values: readonly string[],
  model: Model,
  slots: number,
): SlotSpan[] {
  const momentOf = momentsOf(model, slots);
  const end = hasWaitingCars(model) ? slots + 1 : slots;
  const days = (inDays && timelineOf(model)?.days) || [];
  const dayOf = (slot: number): SlotSpan => {
    const day = days[indexOfSlot(days, slot)];
    return (
      day ?? (inDays ? { from: capacityOf(model) + 1, to: Infinity } : { from: slot, to: slot })
    );
  };
  return values.map(momentOf).map((moment) => {
    const from = moment && relation !== 'due' ? Math.max(1, dayOf(moment.ready).from - within) : 1;
    const to = moment && relation !== 'ready' ? dayOf(moment.due).to + within : Infinity;
    return { from, to: to < end ? to : Math.max(from, end) };
  });
}

/** What each target costs on each day, and for waiting. */
function byDays(
  targets: readonly SlotSpan[],
  model: Model,
  slots: number,
): Pick<Allocation, 'kind' | 'groups' | 'starts' | 'costs'> {
  const { days } = timelineOf(model)!;
  const starts = daySlots(model, slots).map(({ from }) => from - 1);
  const numbers = new Map<string, number>();
  const costs: number[][] = [];
  const groups = targets.map(({ from, to }) => {
    const [ready, due] = [indexOfSlot(days, from), indexOfSlot(days, to)];
    if (!numbers.has(`${ready} ${due}`)) {
      numbers.set(`${ready} ${due}`, costs.length);
      const waiting = hasWaitingCars(model) ? days.length - due : 0;
      costs.push([...starts.map((_, day) => Math.max(0, ready - day, day - due)), waiting]);
    }
    return numbers.get(`${ready} ${due}`)!;
  });
  return { kind: 'allocation', groups, starts, costs };
}

/** The first order whose value passes a test, where that is written, and how many more there are. */
function firstOrder(
  attribute: string,
  { model, slots, matcher, cellOf }: CheckedDay,
  test: (moment: Moment | undefined, value: string) => boolean,
): { value: string; moment?: Moment; label: string; at: Located; orders: number[] } | undefined {
  const { codes, values } = matcher.column(attribute);
  const moments = values.map(momentsOf(model, slots));
  const passes = values.map((value, code) => test(moments[code], value));
  const orders = [...codes.keys()].filter((order) => passes[codes[order]]);
  if (orders.length === 0) return undefined;
  const [order, code, cell] = [
    model.orders[orders[0]],
    codes[orders[0]],
    cellOf?.(orders[0], attribute),
  ];
  const label = cell?.label ?? `the ${mention(attribute)} of ${order.kind} ${mention(order.name)}`;
  return { value: values[code], moment: moments[code], label, at: cell ?? order, orders };
}

function* faultyValues(
  { attribute, inDays }: TimingForm,
  rule: Rule,
  day: CheckedDay,
): Generator<Diagnostic> {
  const { model } = day;
  if (inDays && !model.calendar) yield error('no-calendar', '`in days` needs a calendar', rule);
  const found = firstOrder(
    attribute,
    day,
    (moment, value) => value.trim() !== '' && !((moment?.ready ?? Infinity) <= LIMITS.ruleNumber),
  );
  if (!found) return;
  const { value, moment, label, at, orders } = found;
  const fault = moment
    ? `past the limit of ${groupDigits(LIMITS.ruleNumber)} for a slot`
    : model.calendar
      ? 'neither a slot nor a date'
      : 'neither a slot nor a shift';
  const more = orders.length > 1 ? ` (and so for ${counted(orders.length - 1, 'more order')})` : '';
  const hint = adviceOn(value, rule, model);
  yield error('bad-slot', `${label} is ${mention(value)}, which is ${fault}${more}`, at, { hint });
}

function adviceOn(value: string, rule: Rule, { shifts = [], calendar }: Model): string {
  const needs = `rule ${mention(rule.name)} needs`;
  if (calendar)
    return `${needs} a date such as \`2027-04-05\`, perhaps with a time or a shift after it; a slot's number; or nothing`;
  const meant = closest(
    value,
    shifts.map(({ name }) => name),
  );
  if (meant !== undefined) return `did you mean the shift ${mention(meant)}?`;
  if (readDate(value).dayFirst ?? readDate(value).monthFirst) return 'a date needs a `calendar`';
  return `${needs} a whole number from 1, the name of a \`shift\`, or nothing`;
}

function* overdueOrders(form: TimingForm, day: CheckedDay): Generator<Diagnostic> {
  const { attribute } = form;
  // Several rules may read one column, and the first of them tells.
  const first = day.model.rules?.find(
    ({ form: it }) =>
      it.kind === form.kind && it.attribute === attribute && it.relation !== 'ready',
  );
  const found = first?.form === form && firstOrder(attribute, day, (moment) => !!moment?.isOverdue);
  if (!found) return;
  const { value, label, at, orders } = found;
  const message = `${counted(orders.length, 'order')} ${orders.length > 1 ? 'are' : 'is'} overdue: ${label} is ${mention(value)}, which is before the first slot`;
  yield warning('overdue', message, at, {
    hint: 'an overdue order is due by the end of the first day, unless the plan that you start from shows it as done',
  });
}
