// Generated days for the bounds, each with one valid sequence.
import { Random } from '../../../src/solver/random.js';

const range = (length) => Array.from({ length }, (_, index) => index);

/** The Csp of these cars, alike ones sharing a value, and the cars' own order as a sequence. */
function dayOf(cars, levels, constraintsOf) {
  const keys = [...new Set(cars.map((car) => JSON.stringify(car)))];
  const known = cars.map((car) => keys.indexOf(JSON.stringify(car)));
  const counts = keys.map((_, value) => known.filter((it) => it === value).length);
  const own = [{ kind: 'cardinality', counts }, ...constraintsOf(keys.map((it) => JSON.parse(it)))];
  const constraints = own.map((each) => ({ row: 0, name: 'rule', ...each }));
  return {
    csp: {
      rows: 1,
      length: cars.length,
      values: keys,
      levels: range(levels).map(String),
      constraints,
    },
    known,
  };
}

/**
 * Cars of a few classes under ratios. `on` has each ratio's level, and `paint` that of the color
 * changes. The order keeps the first `kept` ratios and the paint limit.
 */
export function ratioDay(
  seed,
  { cars, on, kept = 0, classes = 12, colors = 0, limit = 10, paint = 0, measure = 'excess' },
) {
  const random = new Random(seed);
  const ratios = on
    .map(() => 1 + random.below(2))
    .map((most) => [most, most + 1 + random.below(3)]);
  const kinds = range(classes).map(() => ({
    options: range(on.length).filter((it) => random.fraction() < ratios[it][0] / ratios[it][1]),
    color: random.below(Math.max(1, colors)),
  }));
  const row = [];
  const fits = ({ options, color }) =>
    options.every((option) => {
      const [capacity, window] = ratios[option];
      const load = row.slice(1 - window).filter((car) => car.options.includes(option)).length;
      return option >= kept || load < capacity;
    }) && !(colors && row.length >= limit && row.slice(-limit).every((car) => car.color === color));
  while (row.length < cars) {
    const fitting = kinds.filter(fits);
    row.push(
      fitting[random.below(fitting.length)] ?? { options: [], color: colors + (row.length % 2) },
    );
  }

  const levels = 1 + Math.max(paint, ...on);
  const weights = (level) => range(levels).map((each) => Number(each === level));
  return dayOf(row, levels, (values) => {
    const groups = values.map(({ color }) => color);
    const capacities = ratios.map(([capacity, window], option) => ({
      kind: 'capacity',
      members: range(values.length).filter((value) => values[value].options.includes(option)),
      ...{ capacity, window, history: [], open: false, measure },
      ...{ hard: on[option] < 0, weights: weights(on[option]) },
    }));
    const changes = { kind: 'changes', groups, before: -1, weights: weights(paint) };
    return colors ? [...capacities, changes, { kind: 'run-length', groups, limit }] : capacities;
  });
}

/** Runs of ten cars in five colors. Each car must stay within a few slots of its own. */
export function timedDay(seed, cars) {
  const random = new Random(seed);
  const colors = range(cars).map(() => random.below(5));
  const row = range(cars).map((at) => ({
    color: colors[Math.floor(at / 10)],
    ready: Math.max(0, at - random.below(15)),
    due: at + random.below(15),
  }));
  return dayOf(row, 1, (values) => [
    { kind: 'changes', groups: values.map((it) => it.color), before: -1, weights: [1] },
    {
      kind: 'timing',
      hard: true,
      weights: [0],
      earliest: values.map((it) => it.ready),
      latest: values.map((it) => it.due),
    },
  ]);
}

/** Classes whose work at each station is mostly below the takt of 60, and at times far above. */
export function stationDay(seed, { cars, classes, stations }) {
  const random = new Random(seed);
  const lengths = range(stations).map(() => 70 + random.below(15));
  const kinds = range(classes).map(() =>
    lengths.map((length) => (random.below(4) ? 40 + random.below(15) : length - random.below(10))),
  );
  const row = range(cars).map(() => kinds[random.below(classes)]);
  return dayOf(row, 1, (values) =>
    lengths.map((length, at) => ({
      kind: 'station',
      hard: false,
      weights: [1],
      work: values.map((it) => it[at]),
      length,
      takt: 60,
      lag: 0,
    })),
  );
}

/**
 * Three colors that just fill their runs of 25, with paint first. All red cars need an option, which
 * would cost less in some single cars and one long run than in full runs.
 */
export function fullRunsDay() {
  const row = range(300).map((at) => Math.floor(at / 25) % 3);
  return dayOf(row, 2, (groups) => [
    { kind: 'changes', groups, before: -1, weights: [1, 0] },
    { kind: 'run-length', groups, limit: 25 },
    {
      kind: 'capacity',
      ...{ members: [1], capacity: 1, window: 5, history: [], open: false, measure: 'windows' },
      ...{ hard: false, weights: [0, 1] },
    },
  ]);
}

/**
 * Paint comes first, so each color is one run. On the second level the red run crowds one option,
 * which only walks can see. The blue run can keep the other, but only at a cost on the third level.
 */
export function sharedDay() {
  const row = [...'rrrrrrrrrr', ...'aaxaaxaaxaaxaa', ...'w'.repeat(200)];
  return dayOf(row, 3, (values) => {
    const ratio = (car, capacity, window, weights) => ({
      kind: 'capacity',
      ...{ members: [values.indexOf(car)], capacity, window, history: [], open: false },
      ...{ measure: 'excess', hard: false, weights },
    });
    const groups = values.map((car) => ({ r: 0, a: 1, x: 1, w: 2 })[car]);
    return [
      { kind: 'changes', groups, before: -1, weights: [1, 0, 0] },
      ratio('r', 2, 30, [0, 1, 0]),
      ratio('a', 2, 3, [0, 1, 0]),
      ratio('x', 1, 4, [0, 0, 1]),
    ];
  });
}

/** The day with its first car unique, and under a ratio whose window is too wide for any graph. */
export function withRareCar({ csp, known }) {
  const [like, rare] = [known[0], csp.values.length];
  const constraints = csp.constraints.map(({ counts, members, groups, ...rest }) => ({
    ...rest,
    ...(counts && { counts: [...counts.with(like, counts[like] - 1), 1] }),
    ...(members && { members: members.includes(like) ? [...members, rare] : members }),
    ...(groups && { groups: [...groups, groups[like]] }),
  }));
  constraints.push({ ...constraints[1], members: [rare], capacity: 1, window: 2000 });
  return {
    csp: { ...csp, values: [...csp.values, 'rare'], constraints },
    known: known.with(0, rare),
  };
}
