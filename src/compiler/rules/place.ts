import type { Diagnostic } from '../../lang/diagnostic.js';
import { mention, quoteName } from '../../lang/names.js';
import type { Place } from '../../lang/statements/line.js';
import { ID } from '../attributes.js';
import { error } from '../check/findings.js';
import type { Scope } from '../check/scope.js';
import { slotCount } from '../demand.js';
import { originOf, type LoweringContext } from '../lower/lowered.js';
import type { Model, Placement } from '../model.js';
import { writeRange, type SlotSpan } from '../range.js';
import { rangeSlots } from '../shifts.js';
import type { CarQuota, Day, FormReader, Requirement } from './definition.js';

/** Counting looks at no more placements than this. */
const MOST_COUNTED = 50;

export const placements: Requirement = {
  check: ({ model }) => checkPlacements(model),
  hardRules: (day) =>
    day.model.placements.slice(0, MOST_COUNTED).map((placement) => ({
      origin: originOf('place', writePlacement(day.model, placement), placement),
      quotas: () => placementQuotas(placement, day),
    })),
  lower: lowerPlacements,
};

export function placementOf(
  scope: Scope,
  statement: Place,
  reader: FormReader,
  day: Pick<Model, 'shifts' | 'calendar' | 'takt'> & { readonly slots: number },
): Placement[] {
  const { name, slot } = statement;
  if (!name) return [];
  const order = scope.findOrder(name, ['class', 'car'], 'the plans decide where a fleet goes');
  if (order === undefined || statement.expected) return [];
  if (scope.sharedNames.has(name.text) && scope.orders[order].kind === 'car') {
    const message = `two cars are named ${mention(name.text)}, so \`place\` cannot tell which is meant`;
    scope.error('ambiguous-car', message, name, { hint: 'give one of them another name' });
    return [];
  }
  const place = scope.locate(statement);
  if (slot) return [{ kind: 'at', order, from: slot.value, to: slot.value, ...place }];
  const errors = scope.errorCount;
  const range = reader.range(statement.range!);
  if (range.kind === 'last' && range.count === 0)
    scope.error('empty-range', 'the range `last 0` holds no slot', statement.range!);
  if (scope.errorCount > errors) return [];
  if (range.kind === 'slots' && range.to !== undefined)
    return [{ kind: 'in', order, from: range.from, to: range.to, ...place }];
  // A range that is left with no slot keeps its first, which is then reported as past the day.
  const spans = rangeSlots(day, range, day.slots);
  const first =
    spans[0] ?? (range.kind === 'last' ? { from: 1 } : rangeSlots(day, range, Infinity)[0]);
  if (!first && range.kind === 'calendar') {
    scope.error('empty-range', `\`${writeRange(range)}\` holds no slot`, statement.range!);
    return [];
  }
  const from = range.kind === 'slots' ? range.from : (first?.from ?? 1);
  return [{ kind: 'in', order, from, to: spans.at(-1)?.to ?? from, range, ...place }];
}

function* checkPlacements(model: Model): Generator<Diagnostic> {
  const slots = slotCount(model);
  for (const placement of model.placements) {
    if (placement.from >= 1 && placement.to <= slots) continue;
    const slot = placement.from < 1 ? placement.from : placement.to;
    const hint = slots > 0 ? `slots count from 1 to ${slots}` : 'the model has no cars';
    yield error('slot-out-of-range', `there is no slot ${slot}`, placement, { hint });
  }
}

/** The slots from a placement's first to its last, and those between that it leaves out. */
function slotsOfPlacement(
  model: Model,
  placement: Placement,
  slots: number,
): SlotSpan & { gaps: SlotSpan[] } {
  const spans = placement.range ? rangeSlots(model, placement.range, slots) : [placement];
  const gaps = spans.slice(1).map(({ from }, at) => ({ from: spans[at].to + 1, to: from - 1 }));
  return {
    from: spans[0]?.from ?? placement.from,
    to: spans.at(-1)?.to ?? slots,
    gaps: gaps.filter(({ from, to }) => from <= to),
  };
}

function placementQuotas(placement: Placement, { model, slots }: Day): CarQuota[] {
  const { name, demand } = model.orders[placement.order];
  const { from, to } = slotsOfPlacement(model, placement, slots);
  const [length, min] = [to - from + 1, placement.kind === 'at' ? 1 : demand];
  const stretches = [
    { from: from - 1, length, step: 1, times: 1, min, max: Math.max(min, length) },
  ];
  return [{ condition: { kind: 'test', attribute: ID, operator: '=', values: [name] }, stretches }];
}

function lowerPlacements({ model, valueOf, rows, units, add }: LoweringContext): void {
  const slots = slotCount(model);
  for (const placement of model.placements) {
    const origin = originOf('place', writePlacement(model, placement), placement);
    const { from, to, gaps } = slotsOfPlacement(model, placement, slots);
    const value = valueOf[placement.order];
    if (placement.kind === 'in') add({ kind: 'within', value, from: from - 1, to: to - 1 }, origin);
    else for (const row of rows) add({ kind: 'fixed', row, position: from - 1, value }, origin);
    const stretches = gaps.map(({ from, to }) => ({
      from: from - 1,
      length: to - from + 1,
      step: 1,
      times: 1,
      min: 0,
      max: 0,
    }));
    const hard = { name: origin.text, hard: true, weights: units.places.map(() => 0) };
    for (const row of gaps.length > 0 ? rows : []) {
      add({ kind: 'count', ...hard, row, members: [value], stretches }, origin);
    }
  }
}

/** A placement as the language writes it. */
export function writePlacement(
  { orders }: Model,
  { kind, order, from, to, range }: Placement,
): string {
  const slots = kind === 'at' ? from : writeRange(range ?? { kind: 'slots', from, to });
  return `place ${quoteName(orders[order].name)} ${kind} ${slots}`;
}
