// Seeded small banks as text, each statement with its cost written out by itself. It shares no code
// with src/.
import { dice } from './fuzz.js';

const HEAD = `takt 1800
calendar 2027-04-09..2027-04-12 {
  early 06:00..07:30 break 06:30..07:00 on (fri, mon) slots 2
  night 23:30..00:30 on (fri)
}`;

/** The calendar's slots: Friday's four, and Monday's two. */
const DAYS = [
  [1, 2, 3, 4],
  [5, 6],
];
const PLACES = {
  'each day': DAYS,
  'each shift': [
    [1, 2],
    [3, 4],
    [5, 6],
  ],
  early: [
    [1, 2],
    [5, 6],
  ],
  '2027-04-09': [DAYS[0]],
  '2027-04-12 early': [DAYS[1]],
  '06:30..08:00': [[2], [6]],
  '2027-04-09 23:00..06:30': [[1], [3, 4]],
  'any 2 of each day': [
    [1, 2],
    [2, 3],
    [3, 4],
    [5, 6],
  ],
  'each 3 of each day': [[1, 2, 3]],
  '2..5': [[2, 3, 4, 5]],
};
/** The slots in which each value is due and ready. */
const MOMENTS = {
  '2027-04-01': [4, 1],
  '2027-04-09': [4, 1],
  '2027-04-09 06:10': [1, 2],
  '2027-04-09 night': [4, 3],
  '2027-04-10 00:10': [4, 5],
  '2027-04-11': [4, 5],
  '2027-04-12': [6, 5],
  '2027-04-12 07:00': [6, 6],
  '2027-04-30': [Infinity, 7],
  2: [2, 2],
  9: [9, 9],
};
const dayOf = (slot) => (slot === Infinity ? slot : slot > 6 ? 2 : Number(slot > 4));

const sum = (list, of) => list.reduce((total, item, at) => total + of(item, at), 0);
const over = (excess) => Math.max(0, excess);
const isVan = (car) => Number(car.Body === 'van');
const CONDITIONS = {
  'Body = van': isVan,
  roof: (car) => Number(car.roof),
  'Load > 1': (car) => Number(car.Load > 1),
};

/** For each form, a maker of its text and its cost on the cars in the slots and the waiting ones. */
function forms({ pick, between }, cars, slots) {
  const stretchesIn = (place) =>
    PLACES[place]
      .filter((stretch) => !place.includes(' of ') || stretch.at(-1) <= slots)
      .map((stretch) => stretch.filter((slot) => slot <= slots))
      .filter(({ length }) => length > 0);
  function limited(
    what,
    adds,
    limitOf,
    [relation, place] = [pick(['at most', 'at most', 'at least']), pick(Object.keys(PLACES))],
  ) {
    const cost = (line) =>
      sum(adds, (add) =>
        sum(stretchesIn(place), (stretch) => {
          const [held, limit] = [
            sum(stretch, (slot) => add(line[slot - 1])),
            limitOf(stretch.length),
          ];
          return over(relation === 'at most' ? held - limit.most : limit.least - held);
        }),
      );
    return [`${relation} ${what} in ${place}`, cost];
  }
  const fixed = (limit) => () => ({ least: limit, most: limit });
  const [condition, matches] = pick(Object.entries(CONDITIONS));
  const n = between(0, 2);
  const prefixes = (line, add, cost) =>
    sum(line, (_, at) => cost(sum(line.slice(0, at + 1), add), at + 1));
  const even = (add, grain) => (line) =>
    prefixes(line, add, (held, k) => {
      const share = (k * sum(cars, add)) / cars.length / grain;
      return over(Math.floor(share) * grain - held) + over(held - Math.ceil(share) * grain);
    });
  const timed = (text, { late, early, unit = (slot) => slot, slack = 0 }) => [
    text,
    (line, waiting) =>
      sum([...line, ...waiting], ({ Due }, at) => {
        if (Due === '') return 0;
        const [due, ready, slot] = [...MOMENTS[Due], Math.min(at, slots) + 1].map(unit);
        return Math.max(
          0,
          late ? slot - due - slack : 0,
          early && at < slots ? ready - slot - slack : 0,
        );
      }),
  ];
  const load = (car) => car.Load;
  return {
    count: () => limited(`${n} ${condition}`, [matches], fixed(n)),
    share: () =>
      limited(`40% ${condition}`, [matches], (length) => ({
        least: Math.ceil(0.4 * length),
        most: Math.floor(0.4 * length),
      })),
    sum: () => limited(`${n + 1.5} of Load`, [load], fixed(n + 1.5)),
    per: () =>
      limited(
        '1 per Body',
        [...new Set(cars.map(({ Body }) => Body))].map(
          (body) => (car) => Number(car.Body === body),
        ),
        fixed(1),
      ),
    runs: () => [
      'runs by color at most 2',
      (line) =>
        sum(line, ({ color }, at) =>
          Number(at > 1 && color === line[at - 1].color && color === line[at - 2].color),
        ),
    ],
    changes: () => [
      'changes by Body',
      (line) => sum(line, ({ Body }, at) => Number(at > 0 && Body !== line[at - 1].Body)),
    ],
    never: () => [
      `never ${condition} after Body = van`,
      (line) => sum(line, (car, at) => (at > 0 ? matches(car) * isVan(line[at - 1]) : 0)),
    ],
    before: () => [
      `all ${condition} before color = red`,
      (line) =>
        sum(
          line,
          (car, at) =>
            matches(car) * Number(line.slice(0, at).some(({ color }) => color === 'red')),
        ),
    ],
    spread: () => [`spread ${condition}`, even(matches, 1)],
    'spread of': () => ['spread of Count', even((car) => car.Count, 1)],
    supply: () => [
      `supply ${condition} { 1 at 1, ${n} at 2027-04-09 night, 1 at 2027-04-11, 9 at 2027-04-30 }`,
      (line) =>
        prefixes(line, matches, (used, k) =>
          [2, 4, slots].includes(k) ? over(used - 1 - (k > 2) * n - (k > 4)) : 0,
        ),
    ],
    due: () => timed('due by Due', { late: true }),
    ready: () => timed('ready by Due', { early: true }),
    near: () => timed(`near Due within ${n}`, { late: true, early: true, slack: n }),
    'due in days': () => timed('due by Due in days', { late: true, unit: dayOf }),
    'ready in days': () => timed('ready by Due in days', { early: true, unit: dayOf }),
    build: () => [`build ${condition}`, (_, waiting) => sum(waiting, matches)],
    'build of': () => ['build of Load', (_, waiting) => sum(waiting, load)],
  };
}

/** A model with five to eight cars for six slots. `objectiveOf` is undefined where a hard rule is broken. */
export function randomBank(seed) {
  const die = dice(seed);
  const { pick, between, chance } = die;
  const orders = [];
  for (let left = pick([5, 7, 7, 7, 8]); left > 0; left -= orders.at(-1).demand) {
    const demand = orders.length > 2 ? left : Math.min(left, between(1, 3));
    orders.push({
      ...{ name: `o${orders.length}`, demand, color: pick(['red', 'blue']), roof: chance(0.4) },
      ...{ Body: pick(['van', 'cab']), Load: pick([0, 0.5, 1, 2.5]), Count: between(0, 3) },
      Due: pick(['', ...Object.keys(MOMENTS)]),
    });
  }
  const cars = orders.flatMap((order) => Array(order.demand).fill(order));
  const slots = Math.min(6, cars.length);
  const kinds = Object.keys(forms(die, cars, slots));
  const rules = [kinds[seed % kinds.length], pick(kinds), pick(kinds)].map((kind) => {
    const [text, cost] = forms(die, cars, slots)[kind]();
    return { text, cost, level: pick(['hard', 'high', 'high', 'low', 'low']) };
  });
  const station = chance(0.3);
  const placed = chance(0.25) && pick(orders);
  const text = [
    HEAD,
    'option roof 1/2 priority low',
    ...orders.map(
      ({ name, demand, color, roof, Body, Load, Count, Due }) =>
        `${demand > 1 ? `class ${name} demand ${demand}` : `car ${name}`} color ${color} with ${roof ? 'roof, ' : ''}Body = ${Body}, Load = ${Load}, Count = ${Count}, Due = "${Due}"`,
    ),
    ...rules.map(
      ({ text, level }, at) =>
        `rule r${at} ${level === 'hard' ? level : `priority ${level}`}: ${text}`,
    ),
    'rule always priority high: build id = o0',
    ...(station
      ? ['amount work { 1000 * Count }', 'station s length 2500 priority low: work']
      : []),
    ...(placed ? [`place ${placed.name} in early`] : []),
    'minimize high then low + paint',
  ].join('\n');

  function objectiveOf(names) {
    const line = names.map((name) => orders.find((order) => order.name === name));
    const waiting = orders.flatMap((order) =>
      Array(order.demand - line.filter((car) => car === order).length).fill(order),
    );
    const costOf = (level) =>
      sum(rules, (rule) => (rule.level === level ? rule.cost(line, waiting) : 0));
    if (costOf('hard') > 0 || [line[2], line[3], ...waiting].includes(placed)) return undefined;
    const neighbours = (cost) => sum(line.slice(1), (car, at) => Number(cost(line[at], car)));
    let lag = 0;
    const overload = sum(station ? line : [], ({ Count }) => {
      const end = lag + 1000 * Count;
      lag = over(Math.min(end, 2500) - 1800);
      return over(end - 2500);
    });
    return [
      costOf('high') + waiting.filter(({ name }) => name === 'o0').length,
      costOf('low') +
        overload +
        neighbours((a, b) => a.roof && b.roof) +
        neighbours((a, b) => a.color !== b.color),
    ];
  }

  function* sequences(left = cars.map(({ name }) => name), length = slots) {
    if (length === 0) return yield [];
    for (const name of new Set(left)) {
      for (const rest of sequences(left.toSpliced(left.indexOf(name), 1), length - 1))
        yield [name, ...rest];
    }
  }
  return { text, objectiveOf, sequences: [...sequences()] };
}
