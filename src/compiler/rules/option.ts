import type { Diagnostic } from '../../lang/diagnostic.js';
import { groupDigits } from '../../lang/limits.js';
import { mention } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import type { Capacity } from '../../solver/constraints/capacity/definition.js';
import { error, warning } from '../check/findings.js';
import { hasWaitingCars, slotCount } from '../demand.js';
import { originOf, type LoweringContext } from '../lower/lowered.js';
import type { Model, Option } from '../model.js';
import { utilisation } from '../utilisation.js';
import { slidingQuota, type Requirement } from './definition.js';

export const options: Requirement = {
  check: ({ model }) => checkOverDemand(model),
  worstCosts: ({ model, slots }) =>
    model.options.map((option) => [option, worstOverload(model, option, slots)]),
  hardRules: ({ model, slots }) =>
    model.options
      .filter(({ hard }) => hard)
      .map((option) => {
        const { name, capacity, window } = option;
        return {
          origin: originOf('option', name, option),
          quotas: () =>
            slidingQuota({ kind: 'option', name }, capacity, Math.min(window, slots), slots),
        };
      }),
  lower: lowerOptions,
};

export function* checkRatios({ options }: Model): Generator<Diagnostic> {
  for (const option of options) {
    const { name, capacity, window } = option;
    if (window < 1) {
      yield error('empty-window', `the window of option ${mention(name)} holds no car`, option, {
        hint: 'in a ratio q/p, p is 1 or more',
      });
    } else if (capacity >= window) {
      const message = `the ratio ${capacity}/${window} of option ${mention(name)} can never be exceeded`;
      yield warning('ratio-never-binds', message, option);
    }
  }
}

function* checkOverDemand(model: Model): Generator<Diagnostic> {
  // In a bank, the cars that are too many can wait.
  if (hasWaitingCars(model)) return;
  const slots = counted(slotCount(model), 'slot');
  for (const [index, { demand, most }] of utilisation(model).entries()) {
    const option = model.options[index];
    if (!(demand > most)) continue;
    const message = `option ${mention(option.name)} is demanded by ${counted(demand, 'car')}, but ${slots} can hold at most ${groupDigits(most)} at ${option.capacity}/${option.window}`;
    const hint = option.hard
      ? 'it is hard, so there is no sequence'
      : 'every sequence overloads it';
    yield warning('over-demanded', message, option, { hint });
  }
}

/** No sequence of this many slots costs more, before the option's weight. */
function worstOverload(
  { previous, measure, horizon }: Model,
  option: Option,
  slots: number,
): number {
  const line = slots + Math.min(previous.length, option.window - 1);
  const windows = horizon === 'open' ? line : Math.max(1, line - option.window + 1);
  const excess = Math.max(0, Math.min(option.window, line) - option.capacity);
  return windows * (measure === 'excess' ? excess : Math.min(1, excess));
}

function lowerOptions({ model, ordersOf, rows, units, add }: LoweringContext): void {
  const members = model.options.map((): number[] => []);
  ordersOf.forEach(([order], value) => {
    for (const option of model.orders[order].options) members[option].push(value);
  });
  model.options.forEach((option, index) => {
    const { name, window, hard } = option;
    const history = model.previous
      .slice(Math.max(0, model.previous.length - window + 1))
      .map(({ options }) => Number(options.includes(index)));
    const rule: Omit<Capacity, 'row'> = {
      kind: 'capacity',
      name,
      members: members[index],
      capacity: Math.min(option.capacity, window),
      window,
      history: hard ? latestMembers(history, option.capacity) : history,
      open: model.horizon === 'open',
      measure: model.measure,
      hard,
      weights: units.weightsOf(option),
    };
    const origin = originOf('option', name, option);
    for (const row of rows) add({ ...rule, row }, origin);
  });
}

/**
 * A history with only its latest `capacity` members. A window that held more is then exactly full,
 * so that only what today adds to it counts.
 */
export function latestMembers(history: readonly number[], capacity: number): number[] {
  let room = capacity;
  return history
    .toReversed()
    .map((member) => Number(member === 1 && room-- > 0))
    .reverse();
}
