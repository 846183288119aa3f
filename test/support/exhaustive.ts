// The language's rules applied to every arrangement of a small model. It shares no code with src/.
import { ruleCost, tidy } from './rule-costs.js';

/** The best objective, and every arrangement that reaches it. There is none if it is infeasible. */
export function exhaustive(model, isAllowed = () => true) {
  let best;
  let optima = [];
  for (const arrangement of arrangements(model)) {
    const objective = isAllowed(arrangement) && objectiveOf(model, arrangement);
    if (!objective) continue;
    const order = best ? objective.map((cost, level) => cost - best[level]).find(Boolean) : -1;
    if (order < 0) [best, optima] = [objective, []];
    if (!(order > 0)) optima.push(arrangement);
  }
  return { objective: best ?? null, optima };
}

/** Every way to meet the demands in which the plans differ only in their fleet slots. */
export function* arrangements({ orders, plans }) {
  const copies = ({ order, demand }) => Array(demand).fill(order);
  const regular = orders.flatMap(({ demand }, order) => copies({ order, demand }));
  const fleets = plans.map((plan) => plan.fleets.flatMap(copies));
  const fillings = fleets.reduce(
    (all, cars) => all.flatMap((some) => [...permutations(cars)].map((row) => [...some, row])),
    [[]],
  );
  for (const outline of permutations([...regular, ...(fleets[0] ?? []).map(() => 'fleet')])) {
    const fill = ([...cars]) => outline.map((order) => (order === 'fleet' ? cars.shift() : order));
    for (const filling of fillings) yield plans.length > 0 ? filling.map(fill) : [outline];
  }
}

function* permutations(items) {
  if (items.length === 0) yield [];
  for (const first of new Set(items)) {
    for (const rest of permutations(items.toSpliced(items.indexOf(first), 1))) {
      yield [first, ...rest];
    }
  }
}

/** The cost on each level; undefined if a hard rule is broken. */
export function objectiveOf(model, arrangement) {
  const costs = new Map();
  const add = (term, cost) => costs.set(term, (costs.get(term) ?? 0) + cost);
  for (const row of arrangement) {
    const today = row.map((order) => model.orders[order]);
    if (!keepsPlaces(model, row) || !keepsPaintLimit(model, today)) return undefined;
    const line = [...model.previous, ...today];
    const past = model.previous.length;
    for (const [index, option] of model.options.entries()) {
      for (const positions of windows(option.window, past, line.length, model.horizon)) {
        const needy = positions.filter((at) => line[at].options.includes(index));
        const excess = needy.length - option.capacity;
        if (excess <= 0) continue;
        if (!option.hard)
          add(option.priority, option.weight * (model.measure === 'excess' ? excess : 1));
        else if (needy.some((at) => at >= past)) return undefined;
      }
    }
    for (const { hard, priority, weight, form } of model.rules ?? []) {
      const cost = ruleCost(model, form, today);
      if (hard && cost > 0) return undefined;
      add(priority, weight * cost);
    }
    for (let at = Math.max(1, past); at < line.length; at++) {
      if (line[at].color !== line[at - 1].color) add('paint', 1);
    }
  }
  const sumOf = ({ terms }) =>
    tidy(terms.reduce((total, { name, factor }) => total + factor * (costs.get(name) ?? 0), 0));
  const isOver = model.limits?.some((limit) => sumOf(limit) > limit.most);
  return isOver ? undefined : model.levels.map(sumOf);
}

/** The positions of the line in each window. */
function windows(size, past, length, horizon) {
  const positions = [...Array(length).keys()];
  const all = positions.map((start) => positions.slice(start, start + size));
  const closed = length < size ? [positions] : all.filter((window) => window.length === size);
  return (horizon === 'open' ? all : closed).filter((window) => window.at(-1) >= past);
}

function keepsPlaces({ placements }, row) {
  return placements.every(({ kind, order, from, to }) =>
    kind === 'at'
      ? row[from - 1] === order
      : row.every((other, index) => other !== order || (from <= index + 1 && index + 1 <= to)),
  );
}

function keepsPaintLimit({ paintLimit }, today) {
  if (!paintLimit) return true;
  return today.every(({ color }, start) => {
    const run = today.slice(start, start + paintLimit.cars + 1);
    return run.length <= paintLimit.cars || run.some((car) => car.color !== color);
  });
}

/** The model with only the hard rules that an explanation cites. All placements stay if it cites one. */
export function onlyCited(model, cited) {
  const has = (kind, name) =>
    cited.some((rule) => rule.kind === kind && (!name || rule.text === name));
  return {
    ...model,
    options: model.options.map((it) => (has('option', it.name) ? it : { ...it, capacity: 99 })),
    rules: model.rules.filter(({ name }) => has('rule', name)),
    paintLimit: has('paint limit') ? model.paintLimit : undefined,
    placements: has('place') ? model.placements : [],
  };
}
