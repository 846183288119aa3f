import { plainSpan } from '../../lang/diagnostic.js';
import { limitExceeded, LIMITS } from '../../lang/limits.js';
import { mention } from '../../lang/names.js';
import type { Block, Entry } from '../../lang/statements/orders.js';
import type { Limit as LimitNode, Minimize } from '../../lang/statements/settings.js';
import type { Name } from '../../lang/tree.js';
import { hasColors } from '../demand.js';
import { limitOn, PAINT, prioritiesOf, VIOLATIONS, writeLevel, type Priced } from '../levels.js';
import type { Level, Limit, Plan, PreviousCar } from '../model.js';
import { didYouMean } from './findings.js';
import type { Scope } from './scope.js';

export function previousCars(scope: Scope, { entries }: Block): PreviousCar[] {
  const cars: PreviousCar[] = [];
  for (const entry of separateEntries(entries, scope)) {
    const { name } = entry;
    if (!name) continue;
    if (entry.kind !== 'repeat') {
      const equipment = scope.equipmentOf(entry);
      cars.push({ kind: 'car', name: scope.declare(name), ...equipment, span: plainSpan(name) });
      continue;
    }
    const hint = 'a car that is already on the line is written `car NAME with …`';
    const index = scope.findOrder(name, ['class', 'fleet'], hint);
    const count = entry.count?.value ?? 1;
    if (cars.length + count > LIMITS.previousCars) {
      scope.diagnostics.push(limitExceeded('previousCars', entry));
      break;
    }
    if (index === undefined) continue;
    const { options, color, attributes } = scope.orders[index];
    const car: PreviousCar = {
      kind: 'class',
      name: name.text,
      options,
      ...(color !== undefined && { color }),
      ...(attributes && { attributes }),
    };
    for (let copy = 0; copy < count; copy++) cars.push(car);
  }
  return cars;
}

export function planOf(scope: Scope, { name, entries }: Block): Plan[] {
  const demands = new Map<number, number>();
  for (const entry of entries) {
    if (entry.kind !== 'repeat') continue;
    const hint = 'a plan gives the demand of fleets; a class has its own';
    const order = scope.findOrder(entry.name, ['fleet'], hint);
    if (order === undefined) continue;
    demands.set(order, (demands.get(order) ?? 0) + (entry.count?.value ?? 1));
  }
  const fleets = Array.from(demands, ([order, demand]) => ({ order, demand }));
  return name ? [{ name: scope.declare(name), fleets, span: plainSpan(name) }] : [];
}

export function limitOf(scope: Scope, statement: LimitNode, costed: readonly Priced[]): Limit[] {
  if (!statement.most) return [];
  const [{ terms }] = levelsOf(scope, statement, costed);
  return [{ ...limitOn(terms, statement.most.value), ...scope.locate(statement) }];
}

export function levelsOf(
  scope: Scope,
  { kind, levels }: Minimize | LimitNode,
  costed: readonly Priced[],
): Level[] {
  const priorities = prioritiesOf(costed);
  const names = levels.flat().map(({ name }) => name);
  const uncounted = priorities.filter(
    (priority) => kind === 'minimize' && !names.some(({ text }) => text === priority),
  );
  for (const name of names) {
    if (!priorities.includes(name.text)) checkEmptyTerm(scope, name, priorities, uncounted);
  }
  return levels.map((written) => {
    const terms = written.map(({ name, factor }) => ({
      name: name.text,
      factor: factor?.value ?? 1,
    }));
    const span = {
      start: (written[0].factor ?? written[0].name).start,
      end: written.at(-1)!.name.end,
    };
    return { name: writeLevel(terms, (name) => name), terms, span };
  });
}

/**
 * A term that no option or rule has counts nothing. That is in order on a day with no option of a usual
 * priority; it is a mistake if it looks like another term, or leaves a priority uncounted.
 */
function checkEmptyTerm(scope: Scope, name: Name, priorities: string[], uncounted: string[]): void {
  if (name.text === VIOLATIONS) return;
  if (name.text === PAINT) {
    if (hasColors(scope) || scope.ordersAreMissing) return;
    return scope.warn('no-colors', '`paint` is always 0, as no car has a color', name);
  }
  const message = `no option or rule has the priority ${mention(name.text)}`;
  const advice = didYouMean(name, [...priorities, PAINT, VIOLATIONS]);
  if (advice || uncounted.length > 0) {
    const hint = `\`minimize\` leaves out ${mention(uncounted[0] ?? '')}`;
    scope.error('unknown-priority', message, name, advice ?? { hint });
  } else {
    scope.warn('empty-priority', message, name, { hint: 'this term is always 0' });
  }
}

/** Tells which names are declared. */
export interface DeclaredNames {
  hasOption(name: string): boolean;
  hasOrder(name: string): boolean;
}

/**
 * In `previous { car x with a, b }` only the declarations tell whether `b` is another option of `x`
 * or the next entry. The parser takes it for an option; this makes it an entry if it is not one.
 */
export function separateEntries(entries: readonly Entry[], declared: DeclaredNames): Entry[] {
  return entries.flatMap((entry): Entry | Entry[] => {
    if (entry.kind === 'repeat' || entry.options?.at(-1)?.end !== entry.end) return entry;
    // The first item belongs to the car, and so does all up to its last attribute.
    const ownEnd = entry.attributes?.at(-1)?.value.end ?? entry.options[0].end;
    const isEntry = ({ text, start }: Name): boolean =>
      start > ownEnd && !declared.hasOption(text) && declared.hasOrder(text);
    const first = entry.options.findIndex(isEntry);
    if (first < 0) return entry;
    const repeats = entry.options
      .slice(first)
      .map((name): Entry => ({ kind: 'repeat', name, start: name.start, end: name.end }));
    const options = entry.options.slice(0, first);
    return [{ ...entry, options, end: Math.max(ownEnd, options.at(-1)?.end ?? 0) }, ...repeats];
  });
}
