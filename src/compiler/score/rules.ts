import { mention } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import type { Arrangement, Model } from '../model.js';
import type { Breach, RuleCost } from '../result/result.js';
import type { FormKind, FormOf } from '../rules/form.js';
import { spreadOfCost, stationCost, sumCost, supplyCost } from './amounts.js';
import { countCost, perCost, spreadCost } from './counts.js';
import { ScoredLine, type FormCost, type Problem } from './line.js';
import { changesCost, neverCost, runsCost } from './neighbours.js';
import { beforeCost, buildCost, timingCost } from './positions.js';

const COSTS: { readonly [K in FormKind]: FormCost<FormOf<K>> } = {
  count: countCost,
  runs: runsCost,
  changes: changesCost,
  never: neverCost,
  before: beforeCost,
  spread: spreadCost,
  timing: timingCost,
  build: buildCost,
  sum: sumCost,
  station: stationCost,
  per: perCost,
  'spread of': spreadOfCost,
  supply: supplyCost,
};

const formCost = <K extends FormKind>(kind: K): FormCost<FormOf<K>> => COSTS[kind];

export interface RuleScores {
  readonly ruleCosts: RuleCost[];
  readonly breaches: Breach[];
  readonly breachesOmitted: number;
  readonly problems: Problem[];
  /** For each rule, the part of its cost that the built cars make certain. */
  readonly certain: number[];
}

/** The cost of each `rule`, and at most `most` of their breaches. */
export function scoreRules(model: Model, arrangement: Arrangement, most: number): RuleScores {
  const { rules = [], plans } = model;
  const ruleCosts = rules.map(({ name }) => ({ rule: name, cost: 0 }));
  const breaches: Breach[] = [];
  const problems: Problem[] = [];
  const certain = rules.map(() => 0);
  let found = 0;
  arrangement.forEach((row, index) => {
    const plan = plans.length > 1 ? plans[index]?.name : undefined;
    const line = new ScoredLine(model, row);
    rules.forEach(({ name: rule, hard, form }, ruleIndex) => {
      // Of a hard rule, the first new breach and the first old one are told, each with a count.
      const [fresh, old] = [0, 1].map((): { first?: Breach; count: number } => ({ count: 0 }));
      formCost(form.kind)(form, line, (from, to, cost, detail, forced) => {
        const sum = ruleCosts[ruleIndex].cost + cost;
        ruleCosts[ruleIndex].cost = Number.isInteger(sum) ? sum : Math.round(sum * 1000) / 1000;
        const breach = (): Breach => ({
          ...{ rule, from, to, cost, detail: detail() },
          ...(from > line.slots && {
            from: line.slots + 1,
            to: line.slots + 1,
            waiting: line.waiting.cars[from - line.slots - 1].name,
          }),
          ...(plan !== undefined && { plan }),
        });
        if (found++ < most) breaches.push(breach());
        const excused = line.built === 0 ? 0 : (forced ?? (to <= line.built ? cost : 0));
        certain[ruleIndex] += Math.max(0, excused);
        if (!hard) return;
        if (cost > excused && fresh.count++ === 0) fresh.first = breach();
        if (excused > 0 && old.count++ === 0) old.first = breach();
      });
      for (const { first, count } of [fresh, old]) {
        if (first)
          problems.push({
            words: hardBreach(first, count - 1),
            isOld: first === old.first,
          });
      }
    });
  });
  return { ruleCosts, breaches, breachesOmitted: found - breaches.length, problems, certain };
}

function hardBreach({ rule, from, to, detail, plan, waiting }: Breach, others: number): string {
  const slots = Math.max(1, from) === to ? `slot ${to}` : `slots ${Math.max(1, from)} to ${to}`;
  const where = plan === undefined ? '' : ` of plan ${mention(plan)}`;
  const more = others > 0 ? ` (and in ${counted(others, 'more place')})` : '';
  return `hard rule ${mention(rule)} is broken ${waiting === undefined ? `in ${slots}${where}` : `as ${mention(waiting)} waits`}: ${detail}${more}`;
}
