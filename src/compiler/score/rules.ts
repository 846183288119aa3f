import { mention } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import type { Arrangement, Model } from '../model.js';
import type { Breach, RuleCost } from '../result/result.js';
import type { FormKind, FormOf } from '../rules/form.js';
import { countCost, spreadCost } from './counts.js';
import { ScoredLine, type FormCost } from './line.js';
import { changesCost, neverCost, runsCost } from './neighbours.js';
import { beforeCost, timingCost } from './positions.js';

const COSTS: { readonly [K in FormKind]: FormCost<FormOf<K>> } = {
  count: countCost,
  runs: runsCost,
  changes: changesCost,
  never: neverCost,
  before: beforeCost,
  spread: spreadCost,
  timing: timingCost,
};

const formCost = <K extends FormKind>(kind: K): FormCost<FormOf<K>> => COSTS[kind];

export interface RuleScores {
  readonly ruleCosts: RuleCost[];
  readonly breaches: Breach[];
  readonly breachesOmitted: number;
  /** The hard rules that are broken, in words. */
  readonly problems: string[];
}

/** The cost of each `rule`, and at most `most` of their breaches. */
export function scoreRules(model: Model, arrangement: Arrangement, most: number): RuleScores {
  const { rules = [], plans } = model;
  const ruleCosts = rules.map(({ name }) => ({ rule: name, cost: 0 }));
  const breaches: Breach[] = [];
  const problems: string[] = [];
  let found = 0;
  arrangement.forEach((row, index) => {
    const plan = plans.length > 1 ? plans[index]?.name : undefined;
    const line = new ScoredLine(model, row);
    rules.forEach(({ name: rule, hard, form }, ruleIndex) => {
      const foundBefore = found;
      let first: Breach | undefined;
      formCost(form.kind)(form, line, (from, to, cost, detail) => {
        ruleCosts[ruleIndex].cost += cost;
        const isListed = found++ < most;
        if (first && !isListed) return;
        const breach = {
          rule,
          from,
          to,
          cost,
          detail: detail(),
          ...(plan !== undefined && { plan }),
        };
        first ??= breach;
        if (isListed) breaches.push(breach);
      });
      if (hard && first) problems.push(hardBreach(first, found - foundBefore - 1));
    });
  });
  return { ruleCosts, breaches, breachesOmitted: found - breaches.length, problems };
}

function hardBreach({ rule, from, to, detail, plan }: Breach, others: number): string {
  const slots = Math.max(1, from) === to ? `slot ${to}` : `slots ${Math.max(1, from)} to ${to}`;
  const where = plan === undefined ? '' : ` of plan ${mention(plan)}`;
  const more = others > 0 ? ` (and in ${counted(others, 'more place')})` : '';
  return `hard rule ${mention(rule)} is broken in ${slots}${where}: ${detail}${more}`;
}
