import { prepare } from '../../../src/solver/kinds.js';
import { Random } from '../../../src/solver/random.js';
import { MORE_KINDS, randomBank } from '../../support/csp.js';
import { seeds } from '../../support/fuzz.js';

export const range = (length) => Array.from({ length }, (_, index) => index);

/** Seeded small banks: each kind by itself in turn, and all of them mixed. */
export function* smallBanks(count, maxLength) {
  for (const seed of seeds(count)) {
    const kinds = seed % 2 ? MORE_KINDS : [MORE_KINDS[(seed >> 1) % MORE_KINDS.length]];
    yield { csp: randomBank(seed, { maxLength, kinds }), seed, context: `seed ${seed}` };
  }
}

/** A bank as the engines get it, with its cars in a random order: first a line, and then the rest. */
export function dealt(stated, seed) {
  const random = new Random(seed);
  const cars = stated.constraints[0].counts.flatMap((count, value) =>
    range(count).map(() => value),
  );
  return { csp: prepare(stated), cars: shuffled(cars, random), random };
}

export function shuffled(list, random) {
  const ranked = Array.from(list, (each) => [random.fraction(), each]);
  return ranked.sort(([a], [b]) => a - b).map(([, each]) => each);
}

export function toEnd(task) {
  for (;;) {
    const turn = task.next();
    if (turn.done) return turn.value;
  }
}

const RATIOS = [
  [1, 3, 0.92],
  [1, 4, 0.85],
  [2, 5, 0.8],
];

/**
 * Some days of a plant, each car a value: late, then overloads, then paint, under a limit on runs
 * and on each day's cells. `backlog` is how many orders fall due for each slot.
 */
export function plant({
  days = 3,
  slots = 300,
  surplus = 0.25,
  backlog = 0.75,
  crowding = 1,
  seed = 1,
} = {}) {
  const random = new Random(seed);
  const length = days * slots;
  const values = range(Math.round(length * (1 + surplus)));
  const starts = range(days).map((day) => day * slots);
  const some = (share) => values.filter(() => random.fraction() < share);
  const colors = values.map(() => Math.floor(6 * random.fraction() ** 1.5));
  const lastDue = Math.ceil(values.length / (backlog * slots));
  const dues = values.map(() => random.below(lastDue));
  const amounts = values.map(() => [0, 0, 0, 0, 4, 10][random.below(6)]);
  const rule = (name, level) => {
    const weights = range(3).map((each) => Number(each === level));
    return { name, row: 0, hard: level === undefined, weights };
  };
  const constraints = [
    { kind: 'cardinality', row: 0, counts: values.map(() => 1) },
    ...RATIOS.map(([capacity, window, load], at) => ({
      ...{ kind: 'capacity', ...rule(`option${at}`, 1), capacity, window },
      ...{
        members: some((crowding * load * capacity) / window),
        history: [],
        open: false,
        measure: 'excess',
      },
    })),
    { kind: 'changes', row: 0, groups: colors, before: -1, weights: [0, 0, 1] },
    { kind: 'run-length', row: 0, groups: colors, limit: 15 },
    {
      ...{ kind: 'sum', ...rule('cells'), amounts },
      stretches: [{ from: 0, length: slots, step: slots, times: days, min: 0, max: 2.4 * slots }],
    },
    {
      ...{ kind: 'allocation', ...rule('due', 0), groups: dues, starts },
      costs: range(lastDue).map((due) => range(days + 1).map((day) => Math.max(0, day - due))),
    },
  ];
  const levels = ['late', 'violations', 'paint'];
  return { rows: 1, length, values: values.map(String), levels, constraints, days: starts };
}
