import { membership } from '../../solver/constraints/definition.js';
import { isHard, type Constraint } from '../../solver/csp.js';
import { demandsOf, slotCount } from '../demand.js';
import { limitsAndLevels } from '../levels.js';
import type { Arrangement, Model } from '../model.js';
import { separateBuilt } from '../replan/built.js';
import { excused, type BuiltPart } from '../replan/excuses.js';
import { preferredOrdersOf } from '../result/identities.js';
import { REQUIREMENTS } from '../rules/requirements.js';
import { namesakesOf } from '../sequence/name-stock.js';
import { daySlots } from '../shifts.js';
import type { Lowered, LoweringContext, Origin } from './lowered.js';
import { costUnitsOf, dayOf } from './units.js';
import { groupOrders } from './values.js';

export interface LowerOptions {
  /** It must meet the demands and the plans' agreement, as `repairSequence` ensures. */
  readonly start?: Arrangement;
  /** Keep this many slots of the start. */
  readonly freeze?: number;
  /** Orders that must each have a value of their own. */
  readonly apart?: readonly number[];
}

/** One variable for each slot of each plan, and one value for each group of orders. */
export function lower(model: Model, options: LowerOptions = {}): Lowered {
  const { start, freeze = 0, apart = [] } = options;
  if (freeze > 0 && !start) throw new RangeError('slots can be frozen only in a start sequence');
  if (!model.builtSlots || !start) return lowerOrders(model, options, 0);

  // The hard rules excuse the built cars by their values, so these may be no other car's.
  const separated = separateBuilt(model, start, model.builtSlots);
  const built = separated.start.flatMap((row) => row.slice(0, model.builtSlots));
  const lowered = lowerOrders(
    separated.model,
    { start: separated.start, freeze, apart: [...apart, ...built] },
    model.builtSlots,
  );
  const namesakes = namesakesOf(model);
  return {
    ...lowered,
    csp: { ...lowered.csp, preferredOrders: preferredOrdersOf(namesakes, lowered) },
    ordersOf: lowered.ordersOf.map((orders) => orders.map((order) => separated.sources[order])),
    valueOf: lowered.valueOf.subarray(0, model.orders.length),
    namesakes,
    startArrangement: start,
  };
}

function lowerOrders(
  model: Model,
  { start, freeze = 0, apart }: LowerOptions,
  built: number,
): Lowered {
  const day = dayOf(model);
  const grouping = groupOrders(day, apart);
  const units = costUnitsOf(model, day);
  const constraints: Constraint[] = [];
  const origins: (Origin | undefined)[] = [];
  const add = (constraint: Constraint, origin?: Origin): void => {
    constraints.push(constraint);
    origins.push(origin);
  };
  const rows = Array.from({ length: Math.max(1, model.plans.length) }, (_, row) => row);
  const context = { ...grouping, model, rows, units, add };
  const length = slotCount(model);
  const frozen = Math.min(freeze, length);

  lowerDemands(context);
  const excusing = built > 0 ? { ...context, add: addExcused(context, start!, built) } : context;
  for (const requirement of REQUIREMENTS) requirement.lower(excusing);
  if (start) lowerFreeze(context, start, frozen);

  const values = grouping.ordersOf.map(([first, ...others]) => {
    const { name } = model.orders[first];
    return others.length > 0 ? `${name} +${others.length}` : name;
  });
  const levels = limitsAndLevels(model).map(({ name }) => name);
  const namesakes = namesakesOf(model);
  const preferredOrders = preferredOrdersOf(namesakes, grouping);
  return {
    ...grouping,
    csp: {
      rows: rows.length,
      length,
      values,
      levels,
      ...(units.limits.length > 0 && { limits: units.limits }),
      constraints,
      ...(model.calendar &&
        length > 0 && { days: daySlots(model, length).map(({ from }) => from - 1) }),
      ...(preferredOrders.length > 0 && { preferredOrders }),
    },
    units,
    origins,
    ruleOf: ruleNumbers(origins),
    frozen,
    namesakes,
    start: start && Int32Array.from(start.flat(), (order) => grouping.valueOf[order]),
    startArrangement: start,
  };
}

/** Constraints with one origin are one rule, which has the number of the first of them. */
function ruleNumbers(origins: Lowered['origins']): number[] {
  const first = new Map<Origin, number>();
  return origins.map((origin, index) => {
    if (origin && !first.has(origin)) first.set(origin, index);
    return origin ? first.get(origin)! : index;
  });
}

/** For each row, how many cars each value has. */
function countsOf({ model, ordersOf, valueOf }: LoweringContext): number[][] {
  return demandsOf(model).map((demands) => {
    const counts = ordersOf.map(() => 0);
    demands.forEach((demand, order) => (counts[valueOf[order]] += demand));
    return counts;
  });
}

/** Adds each hard constraint as it holds once the start's first slots are built. */
function addExcused(
  context: LoweringContext,
  start: Arrangement,
  slots: number,
): LoweringContext['add'] {
  const { model, valueOf, add } = context;
  const parts = countsOf(context).map((counts, row): BuiltPart => {
    const values = start[row].slice(0, slots).map((order) => valueOf[order]);
    return { values, isBuilt: membership(values, counts.length), counts, length: slotCount(model) };
  });
  return (constraint, origin) => {
    const part = parts['row' in constraint ? constraint.row : 0];
    for (const each of isHard(constraint) ? excused(constraint, part) : [constraint])
      add(each, origin);
  };
}

function lowerDemands(context: LoweringContext): void {
  const { model, ordersOf, rows, add } = context;
  countsOf(context).forEach((counts, row) => add({ kind: 'cardinality', row, counts }));
  if (rows.length === 1) return;
  const free = ordersOf.flatMap(([order], value) =>
    model.orders[order].kind === 'fleet' ? value : [],
  );
  add({ kind: 'agreement', free });
}

function lowerFreeze(
  { valueOf, rows, add }: LoweringContext,
  start: Arrangement,
  frozen: number,
): void {
  const origin: Origin = { kind: 'freeze', text: `freeze ${frozen}` };
  for (const row of rows) {
    for (let position = 0; position < frozen; position++) {
      add({ kind: 'fixed', row, position, value: valueOf[start[row][position]] }, origin);
    }
  }
}
