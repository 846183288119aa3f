import type { Diagnostic } from '../../lang/diagnostic.js';
import { limitExceeded, LIMITS } from '../../lang/limits.js';
import { mention } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import type { Capacity } from '../../solver/constraints/capacity/definition.js';
import type { Stretches } from '../../solver/constraints/count/definition.js';
import type { Weighted } from '../../solver/constraints/definition.js';
import { placeOf, warning } from '../check/findings.js';
import { numberFrom, oneOf, optional, record } from '../check/shapes.js';
import { sayCondition, writeCondition } from '../conditions/words.js';
import type { Model } from '../model.js';
import { sayRange, writeRange, type SlotSpan } from '../range.js';
import { rangeSlots, shiftSlots } from '../shifts.js';
import type { FormDefinition, ValueFacts } from './definition.js';
import type { CountForm } from './form.js';
import { latestMembers } from './option.js';

export const count: FormDefinition<'count'> = {
  subjects: ({ condition }) => [{ of: condition }],
  subjectsOfPrevious: (form) => (reachesBack(form) ? [{ of: form.condition }] : []),

  write({ relation, count, condition, stretch, part }) {
    const amount = relation === 'at most' && count === 0 ? 'no' : `${relation} ${count}`;
    const places = [
      stretch && `${stretch.kind} ${stretch.length}`,
      part && (part.kind === 'each shift' ? part.kind : writeRange(part)),
    ].filter(Boolean);
    return `${amount} ${writeCondition(condition)}${places.length > 0 ? ` in ${places.join(' of ')}` : ''}`;
  },

  say({ relation, count, condition, stretch, part }) {
    const amount =
      relation !== 'at least' && count === 0 ? 'no car' : `${relation} ${counted(count, 'car')}`;
    const slots = stretch && counted(stretch.length, 'slot');
    const places = [
      stretch && (stretch.kind === 'any' ? `any ${slots} in a row` : `each block of ${slots}`),
      part && (part.kind === 'each shift' ? part.kind : sayRange(part)),
    ].filter(Boolean);
    return `${amount} ${sayCondition(condition)}, in ${places.join(' of ') || 'the whole day'}`;
  },

  loosen(form) {
    if (form.relation === 'exactly')
      return form.count === 0 ? { ...form, relation: 'at most', count: 1 } : undefined;
    if (form.relation === 'at least')
      return form.count > 0 ? { ...form, count: form.count - 1 } : undefined;
    return { ...form, count: form.count + 1 };
  },

  read({ relation, count, condition, stretch, part }, reader) {
    if (stretch?.length.value === 0) {
      reader.error('empty-window', 'a stretch of 0 slots holds no car', stretch.length);
    }
    return {
      kind: 'count',
      relation,
      count: count ? reader.number(count) : 0,
      condition: reader.condition(condition),
      ...(stretch && { stretch: { kind: stretch.kind, length: reader.number(stretch.length) } }),
      ...(part && { part: part.kind === 'each shift' ? { kind: part.kind } : reader.range(part) }),
    };
  },

  shape: ({ condition, range }) =>
    record<CountForm>({
      relation: oneOf('at most', 'at least', 'exactly'),
      count: numberFrom(0),
      condition,
      stretch: optional(record({ kind: oneOf('any', 'each'), length: numberFrom(1) })),
      part: optional((part) => (Object(part).kind === 'each shift' ? undefined : range(part))),
    }),

  *validate(form, rule, { model, slots, previous }) {
    const { stretch, part, condition } = form;
    if (stretch?.kind === 'any' && stretch.length > LIMITS.window) {
      return yield limitExceeded('window', placeOf(rule).span);
    }
    if (slots === 0 || stretchesOf(form, model, slots).length > 0) return;
    if (openingStretches(form, previous.matches(condition), slots).length > 0) return;
    const warn = (hint: string): Diagnostic =>
      warning('no-stretch', `rule ${mention(rule.name)} has no stretch to count in`, rule, {
        hint,
      });
    if (partsOf(form, model, slots).length > 0) {
      yield warn(
        `only whole stretches count, and none of ${counted(stretch!.length, 'slot')} fits`,
      );
    } else if (!model.shifts?.length && part?.kind === 'each shift') {
      yield warn('declare the shifts: `shift NAME A..B`');
    } else if (part?.kind === 'slots' || part?.kind === 'last') {
      // A shift past the day has a warning of its own.
      yield warn(`\`${writeRange(part)}\` holds none of the day's ${counted(slots, 'slot')}`);
    }
  },

  worstCost: (form, { slots }) =>
    slots * Math.max(limitsOf(form).min, Math.min(slots, form.stretch?.length ?? 1)),

  quotas(form, { model, slots, previous }) {
    const { condition } = form;
    const opening = openingStretches(form, previous.matches(condition), slots);
    return [{ condition, stretches: [...opening, ...stretchesOf(form, model, slots)] }];
  },

  lower(form, values, weighted) {
    const { condition, stretch, part } = form;
    const { model, slots } = values;
    if (stretch?.kind === 'any' && !part && limitsOf(form).min <= stretch.length) {
      return ratios(form, stretch.length, values, weighted);
    }
    const stretches = [
      ...openingStretches(form, values.history(condition), slots),
      ...stretchesOf(form, model, slots),
    ].filter(({ min, max, length }) => min > 0 || max < length);
    if (stretches.length === 0) return [];
    return [{ kind: 'count', ...weighted, members: values.members(condition), stretches }];
  },
};

/** Whether its first stretches hold previous cars. */
function reachesBack({ stretch, part }: CountForm): boolean {
  return stretch?.kind === 'any' && stretch.length > 1 && !part;
}

/**
 * A window that slides over the whole line is an option's ratio, which the engines know best. At
 * least N in any P is at most P − N of the others.
 */
function ratios(
  form: CountForm,
  window: number,
  values: ValueFacts,
  weighted: Weighted,
): Capacity[] {
  const { slots, model } = values;
  if (slots === 0 || model.previous.length + slots < window) return [];
  const { min, max } = limitsOf(form);
  const sides = [
    { condition: form.condition, capacity: max },
    { condition: { kind: 'not', operand: form.condition } as const, capacity: window - min },
  ];
  return sides
    .filter(({ capacity }) => capacity < window)
    .map(({ condition, capacity }) => {
      const history = values
        .history(condition)
        .subarray(Math.max(0, model.previous.length - window + 1));
      return {
        kind: 'capacity',
        ...weighted,
        members: values.members(condition),
        capacity,
        window,
        history: latestMembers([...history], capacity),
        open: false,
        measure: 'excess',
      };
    });
}

/** The parts of the day that the form counts in, cut to it. */
function partsOf({ part }: CountForm, model: Model, slots: number): SlotSpan[] {
  if (part?.kind === 'each shift') return shiftSlots(model, slots);
  const span = part ? rangeSlots(model, part, slots) : { from: 1, to: slots };
  return span.from <= span.to ? [span] : [];
}

function limitsOf({ relation, count }: CountForm): { min: number; max: number } {
  return {
    min: relation === 'at most' ? 0 : count,
    max: relation === 'at least' ? Infinity : count,
  };
}

/** The stretches that lie wholly in today's slots. */
function stretchesOf(form: CountForm, model: Model, slots: number): Stretches[] {
  const { min, max } = limitsOf(form);
  return partsOf(form, model, slots).flatMap(({ from, to }) => {
    const size = to - from + 1;
    const length = form.stretch?.length ?? size;
    const step = form.stretch?.kind === 'any' ? 1 : length;
    const times = Math.floor((size - length) / step) + 1;
    if (times < 1) return [];
    return { from: from - 1, length, step, times, min, max: Math.max(min, Math.min(max, length)) };
  });
}

/**
 * Today's part of each stretch that reaches back, with what the previous cars leave it to hold.
 * `history` has a 1 for each of them that matches.
 */
function openingStretches(form: CountForm, history: Uint8Array, slots: number): Stretches[] {
  if (!reachesBack(form)) return [];
  const { min, max } = limitsOf(form);
  const window = form.stretch!.length;
  const stretches: Stretches[] = [];
  for (let back = 1, held = 0; back <= history.length && back < window; back++) {
    held += history[history.length - back];
    const length = window - back;
    if (length > slots) continue;
    const left = (limit: number): number => Math.min(length, Math.max(0, limit - held));
    stretches.push({ from: 0, length, step: 1, times: 1, min: left(min), max: left(max) });
  }
  return stretches.reverse();
}
