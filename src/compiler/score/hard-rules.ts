import { mention } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import { demandsOf, hasWaitingCars, slotCount } from '../demand.js';
import type { Arrangement, Model } from '../model.js';
import type { Problem } from './line.js';
import { longRuns } from './neighbours.js';
import { misplaced } from './positions.js';

type Row = readonly number[];

const MOST_PROBLEMS = 20;

/** The first problems, and a count of the rest. */
export function capped(problems: string[]): string[] {
  const rest = problems.length - MOST_PROBLEMS;
  return rest > 1
    ? [...problems.slice(0, MOST_PROBLEMS), `and ${counted(rest, 'more problem')}`]
    : problems;
}

/** In words, how an arrangement breaks the demands, the paint limit, the placements and the plans' agreement. */
export function brokenRules(model: Model, arrangement: Arrangement): Problem[] {
  const demands = demandsOf(model);
  if (arrangement.length !== demands.length)
    return [{ words: wrongPlanCount(model, arrangement.length) }];
  return arrangement.flatMap((row, index) => {
    const problems: Problem[] = [
      ...unmetDemands(model, row, demands[index]),
      ...longRuns(model, row),
      ...misplaced(model, row),
      ...disagreements(model, row, arrangement[0]),
    ];
    if (demands.length === 1) return problems;
    return problems.map(({ words, isOld }) => ({
      words: `in plan ${mention(model.plans[index].name)}, ${words}`,
      isOld,
    }));
  });
}

export function wrongPlanCount({ plans }: Model, given: number): string {
  const wanted = plans.length > 1 ? `one for each of its ${plans.length} plans` : 'one';
  return `${counted(given, 'sequence')} ${given === 1 ? 'is' : 'are'} given, but the model needs ${wanted}`;
}

function* unmetDemands(model: Model, row: Row, demands: readonly number[]): Generator<Problem> {
  const { orders } = model;
  const [mayWait, slots] = [hasWaitingCars(model), slotCount(model)];
  if (mayWait && row.length !== slots) {
    yield {
      words: `the sequence has ${counted(row.length, 'car')}, but there are ${counted(slots, 'slot')} to fill`,
    };
  }
  const counts = new Int32Array(orders.length);
  for (const order of row) counts[order]++;
  for (let order = 0; order < orders.length; order++) {
    if (counts[order] === demands[order] || (mayWait && counts[order] < demands[order])) continue;
    const subject = `${orders[order].kind} ${mention(orders[order].name)}`;
    if (orders[order].kind === 'car' && counts[order] === 0)
      yield { words: `${subject} is missing` };
    else
      yield {
        words: `${subject} is in ${counted(counts[order], 'slot')}, but its demand is ${demands[order]}`,
      };
  }
}

function* disagreements({ orders, plans }: Model, row: Row, firstRow: Row): Generator<Problem> {
  const isFleet = (order: number | undefined): boolean => orders[order ?? -1]?.kind === 'fleet';
  const slot = row.findIndex(
    (order, at) => order !== firstRow[at] && !(isFleet(order) && isFleet(firstRow[at])),
  );
  if (slot < 0) return;
  yield {
    words: `slot ${slot + 1} differs from plan ${mention(plans[0].name)}, but only fleet slots may`,
  };
}
