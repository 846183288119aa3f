// Conflicts among hard rules that counting shows, with no search.
import { mention } from '../../lang/names.js';
import { listed } from '../../lang/words.js';
import { demandsOf, hasWaitingCars } from '../demand.js';
import { cited, type Origin } from '../lower/lowered.js';
import { dayOf } from '../lower/units.js';
import type { Located, Model } from '../model.js';
import type { CitedRule } from '../result/result.js';
import type { CarQuota } from '../rules/definition.js';
import { REQUIREMENTS } from '../rules/requirements.js';
import { shortage, STRETCH_EFFORT, type RuleQuota } from './shortage.js';

/** Hard rules that no sequence keeps together. None of them is idle, unless the effort ran out. */
export interface CountingConflict {
  readonly message: string;
  readonly rules: readonly CitedRule[];
  /** The last `rule` among them. */
  readonly at: Located;
}

const EFFORT = 5_000_000;
const MOST_CONFLICTS = 10;

/** Each involves a hard `rule`, and no two share one. A model with none may still have no sequence. */
export function countingConflicts(model: Model, day = dayOf(model)): CountingConflict[] {
  // Counting knows neither what built cars are excused, nor which cars wait.
  if (model.builtSlots || hasWaitingCars(model)) return [];
  if (!model.rules?.some(({ hard }) => hard) || day.slots === 0) return [];
  const effort = { left: EFFORT };
  const isAffordable = (work = model.orders.length): boolean => (effort.left -= work) > 0;
  const counts = (origin: Origin, quotas: CarQuota[]): RuleQuota[] =>
    quotas
      .filter(({ stretches }) =>
        isAffordable(
          model.orders.length + model.previous.length + STRETCH_EFFORT * stretches.length,
        ),
      )
      .map((quota) => ({ ...quota, origin, matches: day.matcher.matches(quota.condition) }));
  // Placements come last, in a message and in the share of the effort.
  const rules = REQUIREMENTS.flatMap(({ hardRules }) => hardRules?.(day) ?? []).sort(
    (a, b) => Number(a.origin.kind === 'place') - Number(b.origin.kind === 'place'),
  );
  let quotas = rules.flatMap((rule) => (effort.left > 0 ? counts(rule.origin, rule.quotas()) : []));

  const conflicts: CountingConflict[] = [];
  const blamed = new Set<Origin>();
  demandsOf(model).forEach((demands, plan) => {
    const add = (origins: Origin[], reason: string | undefined): void => {
      const at = origins.findLast(({ kind }) => kind === 'rule');
      origins.forEach((origin) => blamed.add(origin));
      quotas = quotas.filter(({ origin }) => !blamed.has(origin));
      const where = model.plans.length > 1 ? ` in plan ${mention(model.plans[plan].name)}` : '';
      if (at)
        conflicts.push({
          message: messageOf(origins, where, reason),
          rules: origins.map(cited),
          at,
        });
    };
    for (const { origin, obstacle } of rules) {
      const reason = !blamed.has(origin) && obstacle && isAffordable() && obstacle(demands);
      if (reason) add([origin], reason);
    }
    for (const subject of quotas) {
      const found =
        effort.left > 0 &&
        !blamed.has(subject.origin) &&
        shortage(subject, quotas, demands, day.slots, effort);
      if (found) add(found.origins, found.reason);
    }
  });
  return conflicts.slice(0, MOST_CONFLICTS);
}

function messageOf(origins: readonly Origin[], where: string, reason: string | undefined): string {
  const names = origins.map(({ kind, text }) =>
    kind === 'place' ? `\`${text}\`` : `hard ${kind} ${mention(text)}`,
  );
  const verdict = `${listed(names)} cannot be kept${names.length > 1 ? ' together' : ''}${where}`;
  return reason ? `${verdict}: ${reason}` : verdict;
}
