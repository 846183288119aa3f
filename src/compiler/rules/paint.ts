import type { Diagnostic } from '../../lang/diagnostic.js';
import { mention } from '../../lang/names.js';
import { looseKey } from '../attributes.js';
import { error, warning } from '../check/findings.js';
import { hasColors, slotCount } from '../demand.js';
import { COLOR_CHANGE } from '../levels.js';
import { originOf, type LoweringContext } from '../lower/lowered.js';
import type { Model } from '../model.js';
import type { Requirement } from './definition.js';

export const paint: Requirement = {
  check: ({ model }) => checkColors(model),
  worstCosts: ({ model, slots }) => (hasColors(model) ? [[COLOR_CHANGE, slots]] : []),
  lower: lowerPaint,
};

function* checkColors(model: Model): Generator<Diagnostic> {
  const { orders, previous, paintLimit } = model;
  if (paintLimit && paintLimit.cars < 1) {
    yield error('zero-paint-limit', 'the paint limit must be 1 or more', paintLimit);
  }
  const painted = [...orders, ...previous].find(({ color }) => color !== undefined);
  if (!painted) {
    const message = 'the paint limit has no effect, as no car has a color';
    if (paintLimit && orders.length > 0) yield warning('no-colors', message, paintLimit);
    return;
  }
  yield* similarColors(model);
  const hint = `if one car has a color, all must, and ${mention(painted.name)} has one`;
  for (const car of [...orders, ...previous.filter(({ kind }) => kind === 'car')]) {
    if (car.color !== undefined) continue;
    yield error('missing-color', `${car.kind} ${mention(car.name)} has no color`, car, { hint });
  }
}

/** `Red` in one file and `red` in another are two colors, which is seldom meant. A reader checks its own file. */
function* similarColors({ orders, previous }: Model): Generator<Diagnostic> {
  const cars = [...orders, ...previous.filter(({ kind }) => kind === 'car')];
  const seen = new Set<string>();
  const spellings = new Map<string, (typeof cars)[number]>();
  for (const car of cars) {
    if (car.color === undefined || seen.has(car.color)) continue;
    seen.add(car.color);
    const other = spellings.get(looseKey(car.color));
    spellings.set(looseKey(car.color), car);
    if (!other || other.source?.name === car.source?.name) continue;
    const message = `${mention(car.color)} and ${mention(other.color!)} are read as two colors`;
    return yield warning('similar-colors', message, car);
  }
}

function lowerPaint({ model, ordersOf, rows, units, add }: LoweringContext): void {
  if (!hasColors(model)) return;
  const numbers = new Map<string | undefined, number>();
  const groups = ordersOf.map(([order]) => {
    const { color } = model.orders[order];
    if (!numbers.has(color)) numbers.set(color, numbers.size);
    return numbers.get(color)!;
  });
  const last = model.previous.at(-1);
  const before = last ? (numbers.get(last.color) ?? numbers.size) : -1;
  const weights = units.weightsOf(COLOR_CHANGE);
  if (weights.some((weight) => weight > 0)) {
    for (const row of rows) add({ kind: 'changes', row, groups, before, weights });
  }
  if (!model.paintLimit) return;
  const { cars } = model.paintLimit;
  const origin = originOf('paint limit', `paint limit ${cars}`, model.paintLimit);
  const limit = Math.min(cars, Math.max(1, slotCount(model)));
  for (const row of rows) add({ kind: 'run-length', row, groups, limit }, origin);
}
