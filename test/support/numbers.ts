// Seeded small models that mix amounts, stations and decimals with all the other statements.
import { printModel } from '../../src/compiler/print/model.js';
import { dice } from './fuzz.js';
import { randomModel } from './models.js';

/** Products of these have no more than three decimals. */
const FACTORS = [1, 1, 2, 0.5, 1.5];

/** A valid model, and its text. */
export function randomNumbersModel(seed, { cars = 5, rules = 2, hardChance = 0.2 } = {}) {
  const { model: base } = randomModel(seed, { cars, rules: 1 });
  const { between, chance, pick } = dice(seed + 777);
  const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  const scale = pick([1, 1, 10, 100]);
  const number = (most) => between(0, most * scale) / scale;

  // Cars of one name have the same values, as a class's previous cars must.
  const known = new Map();
  const attributes = [...(base.attributes ?? []), 'secs', 'dealer'];
  const given = (car) => {
    const key = car.kind === 'car' ? car : car.name;
    if (!known.has(key))
      known.set(key, [chance(0.1) ? '' : String(number(12)), pick(['x', 'X', 'y', 'z', ''])]);
    return {
      ...car,
      attributes: [
        ...(base.attributes ?? []).map((_, at) => car.attributes?.[at] ?? ''),
        ...known.get(key),
      ],
    };
  };
  const secs = { kind: 'attribute', attribute: 'secs' };
  const comparison = (of) => ({
    kind: 'compare',
    of,
    operator: pick(['<', '<=', '>', '>=']),
    value: between(2, 9),
  });
  const plain = () =>
    base.options.length > 0 && chance(0.5)
      ? { kind: 'option', name: pick(base.options).name }
      : comparison(secs);
  const terms = [
    { number: 3 + number(4) },
    { number: pick(FACTORS), of: secs, ...(chance(0.5) && { when: plain() }) },
    { number: pick([-3, -0.5, 6]), when: plain() },
  ];
  const quantity = () => (chance(0.5) ? secs : { kind: 'amount', name: 'per' });
  const condition = () => (chance(0.5) ? plain() : comparison(quantity()));
  const place = () => ({
    relation: pick(['at most', 'at most', 'at least', 'exactly']),
    ...(chance(0.7) && { stretch: { kind: pick(['any', 'any', 'each']), length: between(1, 4) } }),
    ...(chance(0.25) && { part: { kind: 'slots', from: between(1, 2), to: between(2, 5) } }),
  });
  const forms = [
    () => ({ kind: 'station', length: 6 + number(12), work: quantity() }),
    () => ({ kind: 'station', length: 6 + number(12), work: quantity() }),
    () => ({ kind: 'sum', limit: number(30), amount: quantity(), ...place() }),
    () => ({
      kind: 'count',
      count: number(100),
      isPercent: true,
      condition: condition(),
      ...place(),
    }),
    () => ({ kind: 'per', count: between(0, 2), attribute: 'dealer', ...place() }),
    () => ({ kind: 'spread of', amount: quantity(), within: pick([0, 0, 1, 0.25]) }),
    () => ({
      kind: 'changes',
      attribute: 'dealer',
      costs: [
        { from: 'x', to: 'y', cost: number(3) },
        { from: 'z', to: 'x', cost: 0.125 },
      ],
    }),
    () => {
      const use = chance(0.5) ? { of: condition() } : { amount: quantity() };
      const most = use.of ? 2 : 25;
      return {
        kind: 'supply',
        use,
        deliveries: times(between(0, 3), () => ({
          quantity: number(most),
          at: String(between(1, 7)),
        })),
      };
    },
  ];
  const added = times(between(1, rules), (index) => {
    const hard = chance(hardChance);
    return {
      name: `n${index}`,
      hard,
      priority: hard ? 'violations' : pick(['violations', 'seconds']),
      weight: hard ? 1 : pick([1, 1, 2, 0.1, 1.125]),
      form: pick(forms)(),
    };
  });
  const levels = base.levels.map(({ terms }) =>
    terms.map((term) => ({ ...term, factor: chance(0.2) ? 0.3 : term.factor })),
  );
  pick(levels).push({ name: 'violations', factor: 1 });
  if (added.some(({ priority }) => priority === 'seconds'))
    pick(levels).push({ name: 'seconds', factor: pick([1, 0.007]) });
  const [orders, previous] = [base.orders.map(given), base.previous.map(given)];
  const model = {
    ...base,
    attributes,
    orders,
    previous,
    takt: 4 + number(6),
    amounts: [{ name: 'per', terms }],
    rules: [...base.rules, ...added],
    levels: levels.map((terms) => ({ name: 'level', terms })),
  };
  const text = printModel(
    JSON.parse(
      JSON.stringify(model, (_, it) => (typeof it === 'number' ? Number(it.toFixed(3)) : it)),
    ),
  );
  return { model, text };
}
