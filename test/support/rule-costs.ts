// Conditions and the costs of rules, word for word as the language defines them. It shares no code with src/.

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const upTo = (from, to) => Array.from({ length: Math.max(0, to - from + 1) }, (_, i) => from + i);
const outside = (number, low, high) => Math.max(0, low - number) + Math.max(0, number - high);
const plain = (attribute, text) =>
  ['id', 'color'].includes(attribute) ? text : text.trim().toLowerCase();

export function valueOf(model, car, attribute) {
  const text =
    { id: car.name, color: car.color }[attribute] ??
    car.attributes?.[model.attributes.indexOf(attribute)];
  return plain(attribute, text ?? '');
}

export function matches(model, car, condition) {
  const { kind, name, attribute, operator } = condition;
  const holds = (part) => matches(model, car, part);
  if (kind === 'not') return !holds(condition.operand);
  if (kind === 'and') return condition.operands.every(holds);
  if (kind === 'or') return condition.operands.some(holds);
  if (kind === 'group') return holds(model.groups.find((group) => group.name === name).when);
  if (kind === 'compare') {
    if (condition.of.attribute && valueOf(model, car, condition.of.attribute) === '') return false;
    const sign = Math.sign(amountOf(model, car, condition.of) - condition.value);
    return { '<': [-1], '<=': [-1, 0], '>': [1], '>=': [0, 1] }[operator].includes(sign);
  }
  if (kind === 'option') return car.options.some((index) => model.options[index].name === name);
  const value = valueOf(model, car, attribute);
  const had = operator === 'has' ? (value.match(/[^\s,;|+/]+/g) ?? []) : [value];
  return (
    condition.values.some((wanted) => had.includes(plain(attribute, wanted))) !==
    (operator === '!=')
  );
}

/** Without the noise of binary fractions, in numbers as small as the tests have. */
export const tidy = (number) => Number(number.toFixed(9));

export function amountOf(model, car, { name, attribute }) {
  if (attribute) return Number(valueOf(model, car, attribute));
  const terms = model.amounts
    .find((amount) => amount.name === name)
    .terms.filter(({ when }) => !when || matches(model, car, when));
  return tidy(sum(terms.map(({ number, of }) => number * (of ? amountOf(model, car, of) : 1))));
}

/** A rule's cost before its weight. Today's cars are in slots 1 to n, and the previous ones end in slot 0. */
export function ruleCost(model, form, today) {
  const line = [...model.previous, ...today];
  const [n, first] = [today.length, 1 - model.previous.length];
  const slots = upTo(1, n);
  const is = (condition) => (slot) =>
    slot >= first && matches(model, line[slot - first], condition);
  const value = (attribute, slot) => valueOf(model, line[slot - first], attribute);
  /** What the form's subject sorts the car in a slot by; false if it leaves the car out. */
  const sort = (slot) =>
    form.subject.by ? `=${value(form.subject.by, slot)}` : is(form.subject.of)(slot);
  const slotsOf = (range) => {
    const { from, to = n } =
      range.kind === 'last'
        ? { from: n - range.count + 1 }
        : (model.shifts?.find((it) => it.name === range.name) ?? range);
    return slots.filter((slot) => from <= slot && slot <= to);
  };

  function stretches({ stretch, part }) {
    const whole = stretch?.kind === 'any' ? upTo(first, n) : slots;
    const parts = !part
      ? [whole]
      : part.kind === 'each shift'
        ? (model.shifts ?? []).map(slotsOf)
        : [slotsOf(part)];
    if (!stretch) return parts.filter((it) => it.length > 0);
    return parts
      .flatMap((it) =>
        it.map((_, start) =>
          stretch.kind === 'any' || start % stretch.length === 0
            ? it.slice(start, start + stretch.length)
            : [],
        ),
      )
      .filter((it) => it.length === stretch.length && it.at(-1) >= 1);
  }

  const amount = (of) => (slot) => amountOf(model, line[slot - first], of);
  const ordered = (of) => model.orders.map((order) => amountOf(model, order, of));
  const overAndUnder = (adds, largest, limitsFor) =>
    stretches(form).map((stretch) => {
      const [least, most] = limitsFor(stretch.length);
      const b = sum(stretch.filter((slot) => slot < 1).map(adds));
      const t = stretch.filter((slot) => slot >= 1).length;
      const low = stretch[0] < 1 ? Math.min(least, b + t * largest) : least;
      return outside(
        sum(stretch.map(adds)),
        form.relation === 'at most' ? 0 : low,
        form.relation === 'at least' ? Infinity : Math.max(most, b),
      );
    });

  const costs = {
    count: () =>
      overAndUnder(
        (slot) => Number(is(form.condition)(slot)),
        1,
        (length) => {
          if (!form.isPercent) return [form.count, form.count];
          const [down, up] = [Math.floor, Math.ceil].map((round) =>
            round(tidy((form.count * length) / 100)),
          );
          return form.relation === 'exactly' ? [down, up] : [up, down];
        },
      ),
    sum: () =>
      overAndUnder(amount(form.amount), Math.max(...ordered(form.amount)), () => [
        form.limit,
        form.limit,
      ]),
    per: () =>
      [...new Set(model.orders.map((order) => valueOf(model, order, form.attribute)))]
        .filter(Boolean)
        .flatMap((each) =>
          overAndUnder(
            (slot) => Number(value(form.attribute, slot) === each),
            1,
            () => [form.count, form.count],
          ),
        ),
    station() {
      let lag = 0;
      return upTo(first, n).map((slot) => {
        const end = lag + amount(form.work)(slot);
        lag = Math.max(0, Math.min(end, form.length) - model.takt);
        return slot < 1 ? 0 : Math.max(0, end - form.length);
      });
    },
    'spread of'() {
      const all =
        model.plans.length > 0
          ? slots.map(amount(form.amount))
          : ordered(form.amount).flatMap((it, order) => Array(model.orders[order].demand).fill(it));
      const scale = [1, 10, 100, 1000].find((it) =>
        ordered(form.amount).every((each) => Number.isInteger(tidy(each * it))),
      );
      return slots.map((k) => {
        const share = tidy((k * sum(all) * scale) / all.length);
        return outside(
          sum(upTo(1, k).map(amount(form.amount))),
          Math.floor(share) / scale - form.within,
          Math.ceil(share) / scale + form.within,
        );
      });
    },
    supply() {
      const use = form.use.of ? (slot) => Number(is(form.use.of)(slot)) : amount(form.use.amount);
      const ready = (at) => model.shifts?.find(({ name }) => name === at)?.from ?? +at;
      return slots
        .filter((k) => k === n || form.deliveries.some(({ at }) => ready(at) === k + 1))
        .map((k) =>
          Math.max(
            0,
            sum(upTo(1, k).map(use)) -
              sum(form.deliveries.map(({ at, quantity }) => (ready(at) <= k ? quantity : 0))),
          ),
        );
    },
    runs: () =>
      slots
        .filter((end) => sort(end) && (end === n || sort(end + 1) !== sort(end)))
        .map((end) => {
          const length =
            end - (upTo(first, end).findLast((slot) => sort(slot) !== sort(end)) ?? first - 1);
          const { atLeast = 0, atMost = Infinity } = form;
          return (
            Math.max(0, atLeast - length) + Math.min(length, end, Math.max(0, length - atMost))
          );
        }),
    changes: () =>
      upTo(Math.max(1, first + 1), n).map((slot) => {
        const [from, to] = [value(form.attribute, slot - 1), value(form.attribute, slot)];
        const isIt = (it) =>
          plain(form.attribute, it.from) === from && plain(form.attribute, it.to) === to;
        return from === to ? 0 : (form.costs.find(isIt)?.cost ?? 1);
      }),
    never: () =>
      slots
        .filter(is(form.condition))
        .map((slot) => Number(upTo(slot - form.within, slot - 1).some(is(form.after)))),
    before: () =>
      slots
        .filter(is(form.condition))
        .map((slot) => Number(upTo(1, slot - 1).some(is(form.before)))),
    spread() {
      const sorts = slots.map(sort);
      return [...new Set(sorts.filter(Boolean))].flatMap((kind) => {
        const heldBy = (k) => sorts.slice(0, k).filter((it) => it === kind).length;
        const share = (k) => (k * heldBy(n)) / n;
        return slots.map((k) =>
          outside(heldBy(k), Math.floor(share(k)) - form.within, Math.ceil(share(k)) + form.within),
        );
      });
    },
    timing: () =>
      slots.map((slot) => {
        const text = value(form.attribute, slot);
        if (text === '') return 0;
        const { from, to = Infinity } = model.shifts?.find(
          ({ name }) => name.toLowerCase() === text,
        ) ?? { from: +text, to: +text };
        const limits = {
          due: [0, to],
          ready: [from, Infinity],
          near: [from - form.within, to + form.within],
        };
        return outside(slot, ...limits[form.relation]);
      }),
  };
  return tidy(sum(costs[form.kind]()));
}
