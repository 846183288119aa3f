import { groupDigits, limitExceeded, LIMITS } from '../../lang/limits.js';
import { mention, quoteName } from '../../lang/names.js';
import type { Stretches } from '../../solver/constraints/count/definition.js';
import { membership } from '../../solver/constraints/definition.js';
import { momentsOf } from '../calendar/moments.js';
import { likewise } from '../check/cell-numbers.js';
import { error, placeOf } from '../check/findings.js';
import { decimalIn, list, record, text } from '../check/shapes.js';
import { sayCondition, sayQuantity } from '../conditions/words.js';
import { exactSum, finestPlace, toThousandths, toUnits } from '../decimals.js';
import type { Day, FormDefinition, WrittenDelivery } from './definition.js';
import type { SupplyForm } from './form.js';
import { binding } from './stretches.js';
import { stepOf, sumOver, totalOf, writeWorth } from './sum.js';

/** More deliveries than this are written on a line each. */
const MOST_IN_A_LINE = 4;

export const supply: FormDefinition<'supply'> = {
  subjects: ({ use }) => [use],
  subjectsOfPrevious: () => [],

  write({ use, deliveries }) {
    const head = `supply ${writeWorth(use)}`;
    const entries = deliveries.map(({ quantity, at }) => `${quantity} at ${quoteName(at)}`);
    if (entries.length > MOST_IN_A_LINE)
      return `${head} {\n${entries.map((entry) => `  ${entry}\n`).join('')}}`;
    return entries.length > 0 ? `${head} { ${entries.join(', ')} }` : `${head} {}`;
  },

  say({ use, deliveries }) {
    const users =
      'of' in use
        ? `the cars ${sayCondition(use.of)} use no more parts`
        : `the cars use no more ${sayQuantity(use.amount)}`;
    const total = groupDigits(exactSum(deliveries.map(({ quantity }) => quantity)));
    return `${users} than have come so far, of ${total} in ${groupDigits(deliveries.length)} ${deliveries.length === 1 ? 'delivery' : 'deliveries'}`;
  },

  brief({ deliveries }) {
    const opening = exactSum(
      deliveries.flatMap(({ quantity, at }) => (at === '1' ? quantity : [])),
    );
    return `an opening stock of ${groupDigits(opening)}`;
  },

  /** More opening stock. */
  loosen(form) {
    const largest = form.deliveries.reduce((most, { quantity }) => Math.max(most, quantity), 0);
    return { ...form, deliveries: [{ quantity: stepOf(largest), at: '1' }, ...form.deliveries] };
  },

  read(node, reader) {
    const use = reader.worth(node.use);
    const written = node.path
      ? reader.deliveryTable(node)
      : node.entries.map(({ quantity, at }): WrittenDelivery => ({
          quantity: reader.number(quantity!),
          at: { text: at!.text, span: at },
        }));
    const moments = reader.moments(written.map(({ at }) => at));
    const faulty = written.filter((_, index) => !reader.isMoment(moments[index]));
    if (faulty.length > 0) {
      const { label, text } = faulty[0].at;
      const message = `${label ? `${label}: ` : ''}${text ? mention(text) : 'an empty cell'} is no moment of this model${likewise(faulty.length - 1, 'row')}`;
      reader.error('bad-slot', message, faulty[0].at, {
        hint: "a delivery comes at a slot's number or a shift; a date or a time needs a `calendar`",
      });
    }
    return {
      kind: 'supply',
      use,
      deliveries: written.map(({ quantity }, index) => ({ quantity, at: moments[index] })),
    };
  },

  shape: ({ worth }) =>
    record<SupplyForm>({
      use: worth,
      deliveries: list(record({ quantity: decimalIn(0), at: text })),
    }),

  *validate(form, rule, day) {
    const momentOf = momentsOf(day.model, day.slots);
    const faulty = form.deliveries.find(({ at }) => !momentOf(at));
    if (faulty)
      return yield error('bad-slot', `${mention(faulty.at)} is no moment of this model`, rule);
    if (exactSum(form.deliveries.map(({ quantity }) => quantity)) > LIMITS.amountTotal) {
      yield limitExceeded('amountTotal', placeOf(rule).span);
    }
  },

  places: ({ use, deliveries }, { matcher }) =>
    Math.max(
      finestPlace(deliveries.map(({ quantity }) => toThousandths(quantity))),
      'amount' in use ? finestPlace(matcher.amounts(use.amount)) : 0,
    ),

  worstCost: ({ use, deliveries }, day) =>
    Math.min(day.slots, deliveries.length + 1) *
    ('amount' in use ? totalOf(use.amount, day) : day.slots),

  lower(form, values, weighted) {
    const { use } = form;
    const { places, valueCount } = values;
    const stretches = stocksOf(form, values, places);
    if ('amount' in use)
      return sumOver(stretches, values.amounts(use.amount, places).amounts, weighted);
    const members = values.members(use.of);
    if (places > 0)
      return sumOver(
        stretches,
        Array.from(membership(members, valueCount), (it) => toUnits(it, places)),
        weighted,
      );
    // Whole parts are a count, of which the engines know more.
    const counts = binding(stretches, 1);
    return counts.length > 0 ? [{ kind: 'count', ...weighted, members, stretches: counts }] : [];
  },
};

/** The slots up to each delivery, and all of them, with what has come for them. */
function stocksOf(
  { deliveries }: SupplyForm,
  { model, slots }: Pick<Day, 'model' | 'slots'>,
  places: number,
): Stretches[] {
  const momentOf = momentsOf(model, slots);
  const arrivals = new Map([[slots, 0]]);
  for (const { quantity, at } of deliveries) {
    const before = Math.min(slots, momentOf(at)!.ready - 1);
    arrivals.set(before, (arrivals.get(before) ?? 0) + toUnits(quantity, places));
  }
  let delivered = 0;
  return [...arrivals]
    .sort(([one], [other]) => one - other)
    .flatMap(([length, quantity]) => {
      const max = delivered;
      delivered += quantity;
      return length > 0 ? { from: 0, length, step: 1, times: 1, min: 0, max } : [];
    });
}
