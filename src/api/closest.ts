// With no valid sequence, the one that breaks the hard rules least.
import { toUnits } from '../compiler/decimals.js';
import type { Lowered } from '../compiler/lower/lowered.js';
import type { Model } from '../compiler/model.js';
import { liftValues } from '../compiler/result/lift.js';
import type { Closest } from '../compiler/result/result.js';
import { hardBreaches } from '../compiler/score/hard-breaches.js';
import { score } from '../compiler/score/score.js';
import { bankFields, byPlan, slotsOf } from '../compiler/sequence/sequence.js';
import { costOf } from '../solver/cost.js';
import type { Csp } from '../solver/csp.js';
import { softened } from '../solver/derive.js';
import type { Solution } from '../solver/outcome.js';
import type { Settings } from '../solver/settings.js';
import { solveCsp } from '../solver/solve.js';

/** The frozen slots and the limit on moves stay hard. Undefined only if they conflict. */
export async function closestValues(
  { rules = [] }: Model,
  { csp, origins, units }: Lowered,
  settings: Settings,
): Promise<Int32Array | undefined> {
  // A rule with decimals counts in smaller units, so each of those weighs less.
  const places = new Map(rules.map((rule) => [rule.name, units.placesIn(rule)]));
  const finest = Math.max(0, ...places.values());
  const weights = origins.map((origin) => {
    if (!origin || origin.kind === 'freeze' || origin.kind === 'max moves') return undefined;
    return toUnits(1, finest - (places.get(origin.text) ?? 0));
  });
  const { best } = await solveCsp(softened(csp, weights), { ...settings, hasSoftLimits: true });
  return best?.values;
}

export function validSolution(csp: Csp, values: Int32Array): Solution | undefined {
  const cost = costOf(csp, values);
  return cost && !csp.limits?.some((most, level) => cost[level] > most)
    ? { values, cost }
    : undefined;
}

export function describeClosest(model: Model, lowered: Lowered, values: Int32Array): Closest {
  const arrangement = liftValues(lowered, values);
  const scored = score(model, arrangement);
  const rows = arrangement.map((row) => slotsOf(model, row));
  const { waiting } = bankFields(model, arrangement[0]);
  return {
    sequence: rows[0],
    ...(model.plans.length > 0 && { plans: byPlan(model, rows) }),
    ...(waiting && { waiting }),
    objective: scored.objective,
    breaches: hardBreaches(model, arrangement, scored),
  };
}
