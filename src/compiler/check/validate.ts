import type { Diagnostic } from '../../lang/diagnostic.js';
import { mention } from '../../lang/names.js';
import { looseKey } from '../attributes.js';
import { checkCalendar } from '../calendar/validate.js';
import type { Located, Model, Order } from '../model.js';
import { checkRatios } from '../rules/option.js';
import { isStation } from '../rules/station.js';
import { error, warning, withoutRepeats } from './findings.js';
import { checkSize } from './size.js';
import { checkTotals } from './totals.js';

/** The checks that hold for a model from any reader. */
export function validateModel(model: Model): Diagnostic[] {
  const oversized = checkSize(model);
  if (oversized.length > 0) return oversized;
  return withoutRepeats([...checkDeclarations(model), ...checkTotals(model)]);
}

/** Compares two offsets, by which is read first. */
type ReadingOrder = (one: number, other: number) => number;

/** What can be judged even when some statements could not be read. */
export function checkDeclarations(
  model: Model,
  order: ReadingOrder = (one, other) => one - other,
): Diagnostic[] {
  return [
    ...duplicateNames(model, order),
    ...checkRatios(model),
    ...overlappingShifts(model),
    ...checkCalendar(model),
  ];
}

type Named = Located & { readonly name: string };

/** `kinds` holds, for each noun, declarations that all share one set of names. */
function* duplicates(
  kinds: Record<string, readonly Named[] | undefined>,
  order: ReadingOrder,
  keyOf = (name: string) => name,
): Generator<Diagnostic> {
  const nouns = new Map<string, string>();
  const all = Object.entries(kinds).flatMap(([noun, named = []]) =>
    named.map((it) => ({ noun, it })),
  );
  for (const { noun, it } of all.sort((a, b) =>
    order(a.it.span?.start ?? 0, b.it.span?.start ?? 0),
  )) {
    const earlier = nouns.get(keyOf(it.name));
    if (earlier === undefined) nouns.set(keyOf(it.name), noun);
    else if (earlier === noun)
      yield error('duplicate-name', `${noun} ${mention(it.name)} is declared twice`, it);
    else {
      const message = `${mention(it.name)} is already the name of ${/^[ao]/.test(earlier) ? 'an' : 'a'} ${earlier}`;
      yield error('duplicate-name', message, it, {
        hint: 'each option, group, amount, station and rule needs a name of its own',
      });
    }
  }
}

function* duplicateNames(
  { options, groups, amounts, rules, shifts, orders, plans }: Model,
  readingOrder: ReadingOrder,
): Generator<Diagnostic> {
  yield* duplicates(
    {
      option: options,
      group: groups,
      amount: amounts,
      rule: rules?.filter((rule) => !isStation(rule)),
      station: rules?.filter(isStation),
    },
    readingOrder,
  );
  yield* duplicates({ plan: plans }, readingOrder);
  yield* duplicates({ shift: shifts }, readingOrder, looseKey);
  const first = new Map<string, Order>();
  for (const order of orders) {
    const earlier = first.get(order.name);
    if (!earlier) {
      first.set(order.name, order);
    } else if (earlier.kind === 'car' && order.kind === 'car') {
      const hint = 'both are sequenced under this name, and `place` cannot name either';
      yield warning('duplicate-car', `two cars are named ${mention(order.name)}`, order, { hint });
    } else {
      const message = `${mention(order.name)} is already the name of a ${earlier.kind}`;
      const hint = 'each class, car and fleet needs a name of its own';
      yield error('duplicate-name', message, order, { hint });
    }
  }
}

function* overlappingShifts({ shifts = [] }: Model): Generator<Diagnostic> {
  const [first, ...others] = shifts
    .filter(({ to }) => to !== 0)
    .sort((one, other) => one.from - other.from);
  let latest = first;
  for (const shift of others) {
    const end = latest.to ?? Infinity;
    if (shift.from <= end) {
      const message = `shifts ${mention(latest.name)} and ${mention(shift.name)} both hold slot ${shift.from}`;
      yield error('overlapping-shifts', message, shift, { hint: 'a range holds both its ends' });
    }
    if (!(shift.to! <= end)) latest = shift;
  }
}
