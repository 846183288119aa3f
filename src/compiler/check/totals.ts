import type { Diagnostic } from '../../lang/diagnostic.js';
import { groupDigits } from '../../lang/limits.js';
import { mention } from '../../lang/names.js';
import { counted, listed } from '../../lang/words.js';
import { checkSlots } from '../calendar/validate.js';
import { totalDemand } from '../demand.js';
import { costedOf, limitsAndLevels, weightsOf } from '../levels.js';
import { costUnitsOf, dayOf } from '../lower/units.js';
import type { Model } from '../model.js';
import type { CellFinder, CheckedDay } from '../rules/definition.js';
import { REQUIREMENTS } from '../rules/requirements.js';
import { checkAmounts } from './amounts.js';
import { countingConflicts } from './conflicts.js';
import { error, hasErrors, warning } from './findings.js';

/** What can be judged only of a whole model. */
export function checkTotals(model: Model, cellOf?: CellFinder): Diagnostic[] {
  const day = { ...dayOf(model), cellOf };
  const numbers = [...checkAmounts(day)];
  if (hasErrors(numbers)) return numbers;
  const found = [
    ...numbers,
    ...REQUIREMENTS.flatMap(({ check }) => [...check(day)]),
    ...checkSlots(model),
    ...planTotals(model),
    ...previousAgain(model),
    ...objectiveSize(day),
    ...uncounted(model),
  ];
  if (hasErrors(found)) return found;
  const hint = 'so there is no sequence: loosen a rule, or make it soft';
  return found.concat(
    countingConflicts(model, day).map(({ message, at }) =>
      warning('conflicting-rules', message, at, { hint }),
    ),
  );
}

/** A class may well be in both. A row of previous cars stands for a class if today has one of its name. */
function* previousAgain({ previous, orders }: Model): Generator<Diagnostic> {
  const earlier = new Set(previous.flatMap(({ kind, name }) => (kind === 'car' ? name : [])));
  const again =
    earlier.size > 0 ? orders.filter(({ kind, name }) => kind === 'car' && earlier.has(name)) : [];
  if (again.length === 0) return;
  const names = listed(
    again.map(({ name }) => mention(name)),
    'and',
    5,
  );
  const message = `${names} ${again.length > 1 ? 'are' : 'is'} among the previous cars, and also among today's`;
  const hint = 'a car that is on the line already would be built again; take it out of the orders';
  yield warning('previous-again', message, again[0], { hint });
}

function* planTotals({ plans, orders }: Model): Generator<Diagnostic> {
  const fleet = orders.find(({ kind }) => kind === 'fleet');
  if (fleet && plans.length === 0) {
    const message = `no plan gives a demand for fleet ${mention(fleet.name)}, so none is built`;
    yield warning('no-plan', message, fleet, { hint: 'add `plan NAME { FLEET * N }`' });
  }
  for (const plan of plans.slice(1)) {
    const [total, wanted] = [totalDemand(plan.fleets), totalDemand(plans[0].fleets)];
    if (total === wanted) continue;
    const message = `plan ${mention(plan.name)} has ${counted(total, 'fleet car')}, but plan ${mention(plans[0].name)} has ${groupDigits(wanted)}`;
    yield error('unequal-plans', message, plan, { hint: 'every plan must have the same total' });
  }
}

function* objectiveSize(day: CheckedDay): Generator<Diagnostic> {
  const { model } = day;
  const levels = limitsAndLevels(model);
  const worst = levels.map(() => 0);
  for (const [priced, units] of REQUIREMENTS.flatMap(({ worstCosts }) => worstCosts?.(day) ?? [])) {
    // A weight must itself be exact, even where nothing can cost anything.
    weightsOf(levels, priced).forEach(
      (weight, level) => (worst[level] += weight * Math.max(1, units)),
    );
  }
  const { places } = costUnitsOf(model, day);
  // Any 15 digits survive being shown as a decimal, and read back.
  const limitOf = (level: number): number =>
    places[level] > 0 ? 10 ** (15 - places[level]) : 2 ** 53;
  const level = worst.findIndex(
    (cost, level) => !(cost * Math.max(1, model.plans.length) < limitOf(level)),
  );
  if (level < 0) return;
  const [heaviest] = costedOf(model).toSorted((a, b) => b.weight - a.weight);
  const limit = places[level] > 0 ? `15 digits, ${places[level]} of them decimals` : '2^53';
  const message = `level ${mention(levels[level].name)} could pass the limit of ${limit}, past which costs are not exact`;
  const hint =
    'use smaller weights and factors, or put the terms in levels of their own with `then`';
  yield error(
    'objective-too-large',
    message,
    levels[level].span ? levels[level] : (heaviest ?? {}),
    { hint },
  );
}

function* uncounted(model: Model): Generator<Diagnostic> {
  const { options, rules = [] } = model;
  const levels = limitsAndLevels(model);
  for (const each of [...options, ...rules]) {
    if (each.hard || weightsOf(levels, each).some((weight) => weight > 0)) continue;
    const hint =
      each.weight === 0 ? 'its weight is 0' : `add ${mention(each.priority)} to \`minimize\``;
    yield 'form' in each
      ? warning('uncounted-rule', `no level counts the cost of rule ${mention(each.name)}`, each, {
          hint,
        })
      : warning(
          'uncounted-option',
          `no level counts the overloads of option ${mention(each.name)}`,
          each,
          { hint },
        );
  }
}
