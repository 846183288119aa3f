// The number that a rule holds against its limits, slot by slot, for a picture of the line.
import { exactDifference } from '../decimals.js';
import type { Form, FormKind, FormOf } from '../rules/form.js';
import { evenShares, stationSlots, supplyFlow } from './amounts.js';
import { allowancesOf } from './counts.js';
import type { ScoredLine } from './line.js';

/** Each list has an entry for each slot, from slot 1. A slot that the rule does not look at has NaN. */
export interface Profile {
  /**
   * `lag`: the seconds that a station's worker is behind after the car, with any overload.
   * `load`: the sum in the stretch. `stock`: what is left after the car. `lead`: how far the sum so
   * far is ahead of an even spread.
   */
  readonly measure: 'lag' | 'load' | 'stock' | 'lead';
  readonly values: Float64Array;
  /** The limits, which are infinite where there are none. */
  readonly least: Float64Array;
  readonly most: Float64Array;
}

function profile(measure: Profile['measure'], { slots }: ScoredLine): Profile {
  const filled = (value: number): Float64Array => new Float64Array(slots).fill(value);
  return { measure, values: filled(NaN), least: filled(-Infinity), most: filled(Infinity) };
}

/** In thousandths, the sum of the positions before each. */
function sumsBefore(adds: readonly number[]): number[] {
  let sum = 0;
  return [0, ...adds.map((amount) => (sum += amount))];
}

const PROFILES: { readonly [K in FormKind]?: (form: FormOf<K>, line: ScoredLine) => Profile } = {
  station(form, line) {
    const found = profile('lag', line);
    const room = Math.max(0, exactDifference(form.length, line.model.takt!));
    const behind = Math.min(form.length, line.model.takt!);
    stationSlots(form, line).forEach(({ lag, work }, at) => {
      found.values[at] = Math.max(0, Math.round(1000 * (lag + work - behind)) / 1000);
    });
    found.most.fill(room);
    return found;
  },

  /** A stretch that slides is shown at its last slot, and any other over all of its slots. */
  sum(form, line) {
    const found = profile('load', line);
    const before = sumsBefore(line.amounts(form.amount).line);
    for (const { from, to, least, most } of allowancesOf(form, line, () =>
      Math.round(form.limit * 1000),
    )) {
      const first = form.stretch?.kind === 'any' ? to - 1 : from - 1;
      found.values.fill((before[line.past + to] - before[line.past + from - 1]) / 1000, first, to);
      found.least.fill(least > 0 ? least / 1000 : -Infinity, first, to);
      found.most.fill(most / 1000, first, to);
    }
    return found;
  },

  supply(form, line) {
    const found = profile('stock', line);
    const { used, delivered } = supplyFlow(form, line);
    for (let at = 0, stock = 0; at < line.slots; at++) {
      stock += (delivered.get(at + 1) ?? 0) - used.adds[line.past + at];
      found.values[at] = stock / 1000;
    }
    found.least.fill(0);
    return found;
  },

  'spread of'(form, line) {
    const found = profile('lead', line);
    const before = sumsBefore(line.amounts(form.amount).line.slice(line.past));
    evenShares(form, line).forEach(({ least, most }, at) => {
      const even = least + Math.round(form.within * 1000);
      found.values[at] = (before[at + 1] - even) / 1000;
      found.least[at] = (least - even) / 1000;
      found.most[at] = (most - even) / 1000;
    });
    return found;
  },
};

export const hasProfile = ({ kind }: Form): boolean => kind in PROFILES;

export const profileOf = <K extends FormKind>(
  form: FormOf<K>,
  line: ScoredLine,
): Profile | undefined => PROFILES[form.kind as K]?.(form, line);
