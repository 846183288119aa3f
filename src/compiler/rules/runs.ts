import { mention, quoteName } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import { NO_GROUP } from '../../solver/constraints/definition.js';
import type { Runs } from '../../solver/constraints/runs/definition.js';
import { warning } from '../check/findings.js';
import { numberFrom, optional, record } from '../check/shapes.js';
import type { Condition } from '../conditions/condition.js';
import { demandOf } from '../conditions/match.js';
import { sayCondition, writeCondition } from '../conditions/words.js';
import { slidingQuota, type Day, type FormDefinition } from './definition.js';
import type { RunsForm, Subject } from './form.js';

/** With more values than this, counting is left to the solver. */
const MOST_VALUES = 50;

export const runs: FormDefinition<'runs'> = {
  subjects: ({ subject }) => [subject],
  subjectsOfPrevious: ({ subject }) => [subject],

  write(form) {
    const { subject } = form;
    const cars =
      'of' in subject ? `of ${writeCondition(subject.of)}` : `by ${quoteName(subject.by)}`;
    return `runs ${cars} ${limitsOf(form).join(' ')}`;
  },

  say(form) {
    const { subject } = form;
    const cars =
      'of' in subject ? sayCondition(subject.of) : `with the same ${quoteName(subject.by)}`;
    return `cars ${cars} come ${limitsOf(form).join(' and ')} in a row`;
  },

  loosen(form) {
    const { atLeast = 0, atMost } = form;
    if (atLeast <= 1 && atMost === undefined) return undefined;
    return {
      ...form,
      ...(atLeast > 1 && { atLeast: atLeast - 1 }),
      ...(atMost !== undefined && { atMost: atMost + 1 }),
    };
  },

  read: ({ subject, atLeast, atMost }, reader) => ({
    kind: 'runs',
    subject: reader.subject(subject),
    ...(atLeast && { atLeast: reader.number(atLeast) }),
    ...(atMost && { atMost: reader.number(atMost) }),
  }),

  shape: ({ subject }) =>
    record<RunsForm>(
      { subject, atLeast: optional(numberFrom(0)), atMost: optional(numberFrom(0)) },
      ({ atLeast, atMost }) =>
        (atLeast ?? atMost) === undefined && ' must have `atLeast` or `atMost`',
    ),

  *validate({ atLeast = 0, atMost = Infinity }, rule) {
    if (atLeast <= atMost) return;
    const message = `every run breaks rule ${mention(rule.name)}, as none is at least ${atLeast} and at most ${atMost} long`;
    yield warning('crossed-limits', message, rule);
  },

  worstCost: ({ atLeast = 0 }, { slots }) => slots * (atLeast + 1),

  quotas: ({ subject, atMost }, day) =>
    atMost === undefined
      ? []
      : kindsOf(subject, day).flatMap((kind) => slidingQuota(kind, atMost, atMost + 1, day.slots)),

  obstacle({ subject, atLeast = 0, atMost = Infinity }, demands, day) {
    for (const kind of kindsOf(subject, day)) {
      const cars = demandOf(day.matcher.matches(kind), demands);
      const fewestRuns = Math.max(1, Math.ceil(cars / atMost));
      // A run that goes on from the previous cars may hold any number of today's.
      if (cars === 0 || fewestRuns * atLeast <= cars || day.previous.matches(kind).at(-1)) continue;
      return `the ${counted(cars, 'car')} ${sayCondition(kind)} cannot be split into runs of the lengths that it allows`;
    }
    return undefined;
  },

  lower({ subject, atLeast: min = 0, atMost: max = Infinity }, values, weighted) {
    const { groups, previous } = values.groups(subject);
    const before = previous.at(-1) ?? NO_GROUP;
    const lengthBefore =
      before === NO_GROUP
        ? 0
        : previous.length - 1 - previous.findLastIndex((group) => group !== before);
    const runs: Runs = { kind: 'runs', ...weighted, groups, min, before, lengthBefore };
    if (max >= lengthBefore + values.slots) return min > 1 ? [runs] : [];
    // Limits that cross are two constraints, as a run is then both short and long.
    return min <= max ? [{ ...runs, max }] : [runs, { ...runs, min: 0, max }];
  },
};

function limitsOf({ atLeast, atMost }: RunsForm): string[] {
  return [
    ...(atLeast === undefined ? [] : [`at least ${atLeast}`]),
    ...(atMost === undefined ? [] : [`at most ${atMost}`]),
  ];
}

/** A condition for each kind of run. */
function kindsOf(subject: Subject, { matcher }: Day): Condition[] {
  if ('of' in subject) return [subject.of];
  const values = matcher.column(subject.by).values.slice(0, MOST_VALUES);
  return values.map((value) => ({
    kind: 'test',
    attribute: subject.by,
    operator: '=',
    values: [value],
  }));
}
