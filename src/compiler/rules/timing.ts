import { groupDigits, LIMITS } from '../../lang/limits.js';
import { mention, quoteName } from '../../lang/names.js';
import { closest, counted } from '../../lang/words.js';
import { looseKey } from '../attributes.js';
import { error } from '../check/findings.js';
import { numberFrom, oneOf, record } from '../check/shapes.js';
import type { Model } from '../model.js';
import { sayRange, type SlotSpan } from '../range.js';
import type { FormDefinition } from './definition.js';
import type { TimingForm } from './form.js';

/** Each end of a range of slots is tried with each start, so only this many of them are. */
const MOST_STARTS = 200;

/** A spreadsheet may show a whole number with decimals. Three would be a thousands separator. */
const SLOT = /^(\d+)(?:[.,]00?)?$/;

export const timing: FormDefinition<'timing'> = {
  subjects: ({ attribute }) => [{ by: attribute }],
  subjectsOfPrevious: () => [],
  readsShiftNames: true,

  write: ({ relation, attribute, within }) =>
    relation === 'near'
      ? `near ${quoteName(attribute)} within ${within}`
      : `${relation} by ${quoteName(attribute)}`,

  say({ relation, attribute, within }) {
    const where = {
      due: 'after',
      ready: 'before',
      near: `more than ${counted(within, 'slot')} from`,
    }[relation];
    return `no car comes ${where} the slot or shift in its ${quoteName(attribute)}`;
  },

  loosen: (form) => (form.relation === 'near' ? { ...form, within: form.within + 1 } : undefined),

  read: ({ relation, attribute, within }, reader) => ({
    kind: 'timing',
    relation,
    attribute: reader.attribute(attribute),
    within: within ? reader.number(within) : 0,
  }),

  shiftAttribute: ({ attribute }) => attribute,

  shape: ({ attribute }) =>
    record<TimingForm>(
      { relation: oneOf('due', 'ready', 'near'), attribute, within: numberFrom(0) },
      ({ relation, within }) =>
        relation !== 'near' && within > 0 && '.within must be 0, except for `near`',
    ),

  *validate({ attribute }, rule, { model, slots, matcher, cellOf }) {
    const { codes, values } = matcher.column(attribute);
    const named = slotsNamed(values, model, slots);
    const isFaulty = values.map(
      (value, code) =>
        value.trim() !== '' && !((named[code]?.from ?? Infinity) <= LIMITS.ruleNumber),
    );
    const faulty = [...codes.keys()].filter((order) => isFaulty[codes[order]]);
    if (faulty.length === 0) return;
    const [order, code] = [model.orders[faulty[0]], codes[faulty[0]]];
    const cell = cellOf?.(faulty[0], attribute);
    const place =
      cell?.label ?? `the ${mention(attribute)} of ${order.kind} ${mention(order.name)}`;
    const fault = named[code]
      ? `past the limit of ${groupDigits(LIMITS.ruleNumber)} for a slot`
      : 'neither a slot nor a shift';
    const more =
      faulty.length > 1 ? ` (and so for ${counted(faulty.length - 1, 'more order')})` : '';
    const meant = closest(values[code], model.shifts?.map(({ name }) => name) ?? []);
    const hint =
      meant === undefined
        ? `rule ${mention(rule.name)} needs a whole number from 1, the name of a \`shift\`, or nothing`
        : `did you mean the shift ${mention(meant)}?`;
    yield error(
      'bad-slot',
      `${place} is ${mention(values[code])}, which is ${fault}${more}`,
      cell ?? order,
      { hint },
    );
  },

  worstCost(form, { model, slots, matcher }) {
    const targets = targetsOf(form, matcher.column(form.attribute).values, model, slots);
    return (
      slots *
      targets.reduce((most, { from }) => Math.max(most, Math.min(from, LIMITS.ruleNumber)), slots)
    );
  },

  /** Hall's condition: the cars that must stand in a range of slots must fit in it. */
  obstacle(form, demands, { model, slots, matcher }) {
    const { codes, values } = matcher.column(form.attribute);
    const targets = targetsOf(form, values, model, slots).map((target) => ({ ...target, cars: 0 }));
    demands.forEach((demand, order) => (targets[codes[order]].cars += demand));
    const wanted = targets.filter(({ cars }) => cars > 0).sort((one, other) => one.to - other.to);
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
    const earliest = ofValues.map(({ from }) => from - 1);
    return [{ kind: 'timing', ...weighted, earliest, latest: ofValues.map(({ to }) => to - 1) }];
  },

  /** Two values that leave a car the same slots, such as two days next week, do not tell cars apart. */
  traits(form, { model, slots, matcher }) {
    const { codes, values } = matcher.column(form.attribute);
    const targets = targetsOf(form, values, model, slots);
    return [codes.map((code) => targets[code].from), codes.map((code) => targets[code].to)];
  },
};

/** For each value, the slots that it names; undefined if it is empty, or names none. */
function slotsNamed(
  values: readonly string[],
  { shifts = [] }: Model,
  slots: number,
): (SlotSpan | undefined)[] {
  const named = new Map(shifts.map((shift) => [looseKey(shift.name), shift]));
  return values.map(looseKey).map((key) => {
    const shift = named.get(key);
    if (shift)
      return { from: Math.max(1, shift.from), to: Math.max(shift.from, shift.to ?? slots) };
    const slot = Number(SLOT.exec(key)?.[1]);
    return slot >= 1 ? { from: slot, to: slot } : undefined;
  });
}

/** For each value, the slots in which a car costs nothing. They end with the day, unless they start after it. */
function targetsOf(
  form: TimingForm,
  values: readonly string[],
  model: Model,
  slots: number,
): SlotSpan[] {
  const { relation, within } = form;
  return slotsNamed(values, model, slots).map((named) => {
    const from = named && relation !== 'due' ? Math.max(1, named.from - within) : 1;
    const to = named && relation !== 'ready' ? named.to + within : slots;
    return { from, to: Math.max(from, Math.min(to, slots)) };
  });
}
