import { hasWaitingCars, slotCount, totalDemand } from '../demand.js';
import type { Arrangement, Model } from '../model.js';
import { NameStock, type NamedSequence, type NamedSlot } from './name-stock.js';

/** Marks in the outline that all plans share. */
const FLEET = -1;
const VACANT = -2;

export interface Repaired {
  readonly arrangement: Arrangement;
  /** The orders that remain of the start, in its order, but for fleets. */
  readonly kept: readonly number[];
  /** For each of the start's frozen slots, whether its car remains. Those come first in each row. */
  readonly frozenRemains: readonly boolean[];
  /** In a bank, the positions that the start leaves open. Any waiting cars stand in them. */
  readonly vacant: readonly number[];
}

/**
 * Fits a sequence to a model whose orders may have changed. What remains keeps its order. Of a
 * class that shrank, the last cars go. New cars take the slots that were vacated after the first
 * `freeze`, so that the others need not shift, and then the end of the line. Hard rules are left to
 * the solver. In a bank, each car keeps its slot: the one in `slots`, or else its place in the list.
 */
export function repairSequence(
  model: Model,
  named: NamedSequence,
  freeze = 0,
  slots?: readonly number[],
): Repaired {
  const stock = new NameStock(model);
  const outline = outlineOf(model, stock, named[0] ?? []);
  const newcomers = newcomersOf(model, stock, outline);
  const remains = {
    kept: outline.filter((order) => order >= 0),
    frozenRemains: outline.slice(0, freeze).map((order) => order !== VACANT),
  };
  if (hasWaitingCars(model))
    return { ...remains, ...inTheirSlots(model, outline, newcomers, freeze, slots) };
  let next = 0;
  const shared = outline
    .flatMap((order, slot) => {
      if (order !== VACANT) return order;
      return slot >= freeze && next < newcomers.length ? newcomers[next++] : [];
    })
    .concat(newcomers.slice(next));

  const rows = model.plans.map((_, plan) =>
    fillFleetSlots(model, stock, plan, shared, named[plan] ?? named[0] ?? []),
  );
  return { ...remains, arrangement: rows.length > 0 ? rows : [shared], vacant: [] };
}

/** The frozen cars close up. A car whose slot is past the last waits. */
function inTheirSlots(
  model: Model,
  outline: readonly number[],
  newcomers: readonly number[],
  freeze: number,
  slots: readonly number[] | undefined,
): Pick<Repaired, 'arrangement' | 'vacant'> {
  const row = Array<number>(slotCount(model)).fill(VACANT);
  const pushedOut: number[] = [];
  let frozen = 0;
  outline.forEach((order, at) => {
    if (order === VACANT) return;
    const position = at < freeze ? frozen++ : (slots?.[at] ?? at + 1) - 1;
    if (position < row.length) row[position] = order;
    else pushedOut.push(order);
  });
  const vacant = [...row.keys()].filter((position) => row[position] === VACANT);
  const waiting = pushedOut.concat(newcomers);
  vacant.forEach((position, at) => (row[position] = waiting[at]));
  return { arrangement: [row], vacant };
}

/** The first plan's sequence as regular orders, fleet slots and vacated slots. */
function outlineOf(model: Model, stock: NameStock, row: readonly NamedSlot[]): number[] {
  stock.refill(0);
  let fleetSlots = totalDemand(model.plans[0]?.fleets ?? []);
  return row.map((slot) => {
    const isFleet = model.orders[stock.ordersNamed(slot.name)[0]]?.kind === 'fleet';
    const order = isFleet && fleetSlots-- <= 0 ? undefined : stock.take(slot);
    return isFleet && fleetSlots >= 0 ? FLEET : (order ?? VACANT);
  });
}

/** The cars that the outline lacks, those with the fewest options first. */
function newcomersOf(
  { orders, plans, options }: Model,
  stock: NameStock,
  outline: number[],
): number[] {
  let fleetSlots =
    totalDemand(plans[0]?.fleets ?? []) - outline.filter((order) => order === FLEET).length;
  const newcomers: number[] = [];
  orders.forEach(({ kind }, order) => {
    for (let left = stock.left[order]; left > 0 && (kind !== 'fleet' || fleetSlots-- > 0); left--) {
      newcomers.push(kind === 'fleet' ? FLEET : order);
    }
  });
  const load = (order: number): number =>
    order === FLEET ? options.length : orders[order].options.length;
  return newcomers.sort((a, b) => load(a) - load(b));
}

/** Fleet slots keep the fleets that the given sequence has there, as far as the plan has them. */
function fillFleetSlots(
  model: Model,
  stock: NameStock,
  plan: number,
  shared: readonly number[],
  given: readonly NamedSlot[],
): number[] {
  stock.refill(plan);
  const wishes = given.filter(
    ({ name }) => model.orders[stock.ordersNamed(name)[0]]?.kind === 'fleet',
  );
  let wish = 0;
  const row = shared.map((order) =>
    order === FLEET && wish < wishes.length ? (stock.take(wishes[wish++]) ?? FLEET) : order,
  );
  const rest = model.plans[plan].fleets.flatMap(({ order }) =>
    Array<number>(stock.left[order]).fill(order),
  );
  let next = 0;
  return row.map((order) => (order === FLEET ? rest[next++] : order));
}
