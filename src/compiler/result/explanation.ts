import { groupDigits } from '../../lang/limits.js';
import { printable, quoteName } from '../../lang/names.js';
import { counted, listed } from '../../lang/words.js';
import { weightOn } from '../../solver/csp.js';
import type { Core, CostCore, ForcedCost, Outcome } from '../../solver/outcome.js';
import { fromUnits } from '../decimals.js';
import { limitsAndLevels, PAINT } from '../levels.js';
import { cited, originOf, type Lowered, type Origin } from '../lower/lowered.js';
import type { Model } from '../model.js';
import { countsSeconds } from '../rules/station.js';
import type { BoundExplanation, CitedRule, Explanation, Result } from './result.js';

/** From four rules on, a reason says how many there are before it lists them. */
const HOW_MANY = ['four', 'five', 'six', 'seven', 'eight', 'nine', 'ten', 'eleven', 'twelve'];
const LEAST_COUNTED = 4;
const MOST_SUSPECTS = 4;

export function explanationsOf(
  written: Model,
  lowered: Lowered,
  { core, reasons = [], bound, best }: Outcome,
): Pick<Result, 'explanation' | 'explanations'> {
  // The solver's cores count the limits among the levels.
  const model = { ...written, levels: limitsAndLevels(written) };
  const passed = lowered.units.limits.findIndex((limit, level) => bound[level] > limit);
  if (core && !core.forces) return { explanation: explain(model, lowered, core) };
  if (passed >= 0) {
    const reason = reasons.find(({ forces }) => forces.level === passed);
    return { explanation: explainLimit(written, lowered, passed, bound[passed], reason) };
  }
  if (!best) return {};
  return {
    ...(core && { explanation: explain(model, lowered, core) }),
    ...(reasons.length > 0 && {
      explanations: reasons.map((reason) => explainBound(model, lowered, reason)),
    }),
  };
}

/** A limit's bound holds among the sequences that keep the limits before it. */
function explainLimit(
  { limits = [] }: Model,
  lowered: Lowered,
  level: number,
  bound: number,
  reason: CostCore | undefined,
): Explanation {
  const given = reason?.forces.given.map((it) => limits[it.level]) ?? limits.slice(0, level);
  const [limit, ...others] = [limits[level], ...given].map((each) =>
    cited(originOf('limit', each.name, each)),
  );
  const causes = [...others, ...(reason ? citedIn(reason, lowered) : [])];
  const names = causes.map((rule) => nameOf(rule, lowered, false));
  const least = groupDigits(fromUnits(bound, lowered.units.places[level]));
  const because = names.length > 0 ? `, because of ${listed(names)}` : '';
  const message = `no sequence of these cars keeps \`${limit.text}\`: the cost is at least ${least}${because}`;
  return { message, rules: [limit, ...causes] };
}

/** Why there is no sequence, or which rules force a cost: "a and b together force at least 4". */
function explain(model: Model, lowered: Lowered, core: Core): Explanation {
  if (core.doubtful) return unfinishedConflict(lowered, core);
  const rules = citedIn(core, lowered);
  const { constraints, forces } = core;
  const names = rules.map((rule) => nameOf(rule, lowered, forces === undefined));
  if (!forces) return { message: conflict(names), rules };

  // Of the constraints that a core may hold, only the paint cost stands for no statement.
  if (constraints.some((index) => !lowered.origins[index])) names.unshift('the colors');
  const isOneRule = names.length === 1 && rules.length === 1 && rules[0].kind !== 'freeze';
  const verb = isOneRule ? 'alone forces' : names.length > 1 ? 'together force' : 'force';
  const subject = `${listed(names) || 'the demands'} ${verb}`;
  const { level, atLeast } = inCosts(forces, lowered);
  const where = hasSeveralLevels(model) ? ` on level ${printable(model.levels[level].name)}` : '';
  const message = `${subject} at least ${atLeast}${where}`;
  return { message, rules, level: model.levels[level].name, atLeast };
}

/** It cites only the rules that are known to play a part, and names a few suspects as such. */
function unfinishedConflict(lowered: Lowered, { constraints, doubtful }: Core): Explanation {
  const isDoubtful = new Set(doubtful);
  const rules = citedIn({ constraints: constraints.filter((it) => !isDoubtful.has(it)) }, lowered);
  const suspects = citedIn({ constraints: [...isDoubtful] }, lowered);
  const names = (cited: CitedRule[]): string[] => cited.map((rule) => nameOf(rule, lowered, true));
  const perhaps =
    suspects.length > MOST_SUSPECTS
      ? `some of ${groupDigits(suspects.length)} ${rules.length > 0 ? 'others' : 'hard rules'}`
      : listed(names(suspects), 'or');
  const known = rules.length > 0 ? `involves ${listed(names(rules))}, and ` : '';
  const message = `the hard rules conflict, but the conflict could not be narrowed down in time; it ${known}may involve ${perhaps}`;
  return { message, rules, unfinished: true };
}

/** The reason for a level's bound: "at least 188 color changes, because of these eight rules: …". */
function explainBound(model: Model, lowered: Lowered, core: CostCore): BoundExplanation {
  const { level, atLeast, given } = inCosts(core.forces, lowered);
  const rules = citedIn(core, lowered);
  const names = rules.map((rule) => nameOf(rule, lowered, false));
  const howMany = HOW_MANY[names.length - LEAST_COUNTED] ?? groupDigits(names.length);
  const cause =
    names.length >= LEAST_COUNTED
      ? `these ${howMany} rules: ${listed(names, 'and', 12)}`
      : listed(names) || 'the colors that are ordered';
  const cost = amount(model, lowered, level, atLeast);
  const floor = cost
    ? `at least ${cost}`
    : `a cost of at least ${groupDigits(atLeast)}${onLevel(model, level)}`;
  return {
    message: `${floor}, because of ${cause}${proviso(model, lowered, given)}`,
    rules,
    level: model.levels[level].name,
    atLeast,
    ...(given.length > 0 && {
      given: given.map(({ level, atMost }) => ({ level: model.levels[level].name, atMost })),
    }),
  };
}

function inCosts({ level, atLeast, given }: ForcedCost, { units }: Lowered): ForcedCost {
  return {
    level,
    atLeast: fromUnits(atLeast, units.places[level]),
    given: given.map(({ level, atMost }) => ({
      level,
      atMost: fromUnits(atMost, units.places[level]),
    })),
  };
}

/** A rule that holds in each plan is named once. */
function citedIn({ constraints }: Core, lowered: Lowered): CitedRule[] {
  const origins = new Map<string, Origin>();
  for (const index of constraints.toSorted((a, b) => a - b)) {
    const origin = lowered.origins[index];
    if (origin) origins.set(`${origin.kind} ${origin.text}`, origin);
  }
  return Array.from(origins.values(), cited);
}

/** Whether a cited rule's text is a whole statement, rather than a name. */
export const isStatement = ({ kind }: Pick<CitedRule, 'kind'>): boolean =>
  ['paint limit', 'limit', 'place', 'freeze', 'max moves'].includes(kind);

function nameOf({ kind, text }: CitedRule, { frozen }: Lowered, isConflict: boolean): string {
  if (kind === 'freeze') return `the ${counted(frozen, 'frozen slot')}`;
  if (kind === 'max moves') return 'the limit on moves';
  if (isStatement({ kind })) return `\`${text}\``;
  // A name such as `3` would be taken for a number.
  const isClear = !isConflict && !/^\d+$/.test(text);
  return isClear ? quoteName(text) : `${isConflict ? 'hard ' : ''}${kind} ${quoteName(text)}`;
}

/** A cost as a number of things, if the level counts things of one sort and weighs none. */
function amount(
  model: Model,
  { csp, origins, units }: Lowered,
  level: number,
  cost: number,
): string | undefined {
  if (countsSeconds(model, model.levels[level]))
    return `${groupDigits(cost)} s of overload${onLevel(model, level)}`;
  if (units.places[level] > 0) return undefined;
  const sorts = new Set<string | undefined>();
  for (const [index, constraint] of csp.constraints.entries()) {
    const weight = weightOn(constraint, level);
    if (weight > 0) sorts.add(weight === 1 ? (origins[index]?.kind ?? 'paint') : undefined);
  }
  if (sorts.size !== 1) return undefined;
  if (sorts.has('paint')) return counted(cost, 'color change');
  if (!sorts.has('option') || model.measure !== 'windows') return undefined;
  return counted(cost, 'overloaded window') + onLevel(model, level);
}

/** What an earlier level would have to pay for a lower cost. */
function proviso(model: Model, lowered: Lowered, given: ForcedCost['given']): string {
  const prices = given.map(({ level, atMost }) => {
    if (level < lowered.units.limits.length) return `breaking \`${model.levels[level].name}\``;
    const cost = atMost > 0 && amount(model, lowered, level, atMost);
    return cost
      ? `more than ${cost}`
      : `a cost above ${groupDigits(atMost)}${onLevel(model, level)}`;
  });
  return prices.length > 0 ? `; doing better takes ${listed(prices, 'or')}` : '';
}

const hasSeveralLevels = ({ levels, limits = [] }: Model): boolean =>
  levels.length > 1 + limits.length;

/** A level as `minimize` names it: a priority, or a sum. */
function onLevel(model: Model, level: number): string {
  if (!hasSeveralLevels(model)) return '';
  const { name, terms } = model.levels[level];
  const isPriority = terms.length === 1 && terms[0].factor === 1 && terms[0].name !== PAINT;
  return ` on ${isPriority ? 'priority ' : ''}${printable(name)}`;
}

function conflict(names: readonly string[]): string {
  if (names.length === 0) return 'no sequence of these cars meets the hard rules';
  if (names.length === 1) return `no sequence of these cars satisfies ${names[0]}`;
  return `no sequence of these cars satisfies ${listed(names)} together`;
}
