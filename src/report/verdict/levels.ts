// The levels of the objective and their bounds, for a reader who knows of neither.
import { COLOR } from '../../compiler/attributes.js';
import { hasColors } from '../../compiler/demand.js';
import { PAINT } from '../../compiler/levels.js';
import type { Level, Model, Rule } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import { formDefinition } from '../../compiler/rules/forms.js';
import { countsSeconds, isStation } from '../../compiler/rules/station.js';
import { groupDigits } from '../../lang/limits.js';
import { quoteName } from '../../lang/names.js';
import { counted, listed } from '../../lang/words.js';
import { inSeconds, stationsOf } from '../stations.js';
import { describeStatus, provenLevels, scopeOf } from '../status.js';
import { isRunningCost } from '../trouble.js';

const isPaint = ({ terms }: Level): boolean =>
  terms.length === 1 && terms[0].name === PAINT && terms[0].factor === 1;

const isCounted = ({ levels }: Model, term: string): boolean =>
  levels.some(({ terms }) => terms.some(({ name, factor }) => name === term && factor > 0));

/** Whether the objective counts the color changes: as `paint`, or through a rule on them. */
function countsColors(model: Model): boolean {
  const isOnColors = ({ form }: Rule): boolean =>
    formDefinition(form.kind)
      .subjects(form)
      .some((subject) => 'by' in subject && subject.by === COLOR);
  const rules = model.rules?.filter((rule) => isRunningCost(rule) && isOnColors(rule)) ?? [];
  return [PAINT, ...rules.map(({ priority }) => priority)].some((term) => isCounted(model, term));
}

/** What the verdict tells of, though the objective leaves it out. */
function uncounted(model: Model, result: Result): string[] {
  const troubled = new Set([
    ...result.violations.map(({ option }) => option),
    ...(result.breaches ?? []).map(({ rule }) => rule),
  ]);
  const names = [...model.options, ...(model.rules ?? [])]
    .filter(({ hard, priority, weight }) => !hard && (weight === 0 || !isCounted(model, priority)))
    .flatMap((it) => (troubled.has(it.name) ? quoteName(it.name) : []));
  const isPaintLeftOut = !countsColors(model) && colorChanges(model, result) > 0;
  return isPaintLeftOut ? [...names, 'the color changes'] : names;
}

/** What some levels count: `the overloads`, or `the overloads of priority high`. */
function subjectOf(model: Model, levels: readonly Level[]): string {
  const terms = new Set(levels.flatMap(({ terms }) => terms.map(({ name }) => name)));
  function part(noun: string, members: readonly { hard: boolean; priority: string }[]): string[] {
    const all = new Set(members.filter(({ hard }) => !hard).map(({ priority }) => priority));
    const own = [...all].filter((priority) => terms.has(priority));
    if (own.length === 0) return [];
    return [own.length < all.size ? `${noun} of priority ${listed(own.map(quoteName))}` : noun];
  }
  return listed([
    ...part('the overloads', [...model.options, ...stationsOf(model)]),
    ...part(
      model.rules?.some(isRunningCost) ? 'the costs of the rules' : 'the broken rules',
      model.rules?.filter((rule) => !isStation(rule)) ?? [],
    ),
    ...(terms.has(PAINT) ? ['the color changes'] : []),
  ]);
}

/** What frozen slots or a limit on moves add to a claim. */
const limitsOf = (result: Result): string =>
  scopeOf(result) === 'sequence' ? '' : ' within the same limits';

function colorChanges(model: Model, result: Result): number {
  let changes = 0;
  for (const slots of result.plans ? Object.values(result.plans) : [result.sequence ?? []]) {
    let last = (model.previous.at(-1) ?? slots[0])?.color;
    for (const { color } of slots) {
      if (color !== last) changes++;
      last = color;
    }
  }
  return changes;
}

/** A bound holds only once the earlier levels are proven, and only for what is as good on them. */
export function paintFindings(model: Model, result: Result): string[] {
  if (!hasColors(model)) return [];
  const level = model.levels.findIndex(isPaint);
  const changes = result.objective?.[level] ?? colorChanges(model, result);
  const count = changes > 0 ? counted(changes, 'color change') : 'No color change';
  const fact = model.plans.length > 1 ? `${count} in all the plans together` : count;
  if (changes > 0 && !countsColors(model)) {
    return [`${fact}; they are not minimized, as \`minimize\` does not name \`paint\`.`];
  }
  const least = Math.min(changes, result.bound[level] ?? 0);
  if (least === 0 || level > provenLevels(result)) return [`${fact}.`];

  const fewer = least < changes ? `fewer than ${groupDigits(least)}` : 'fewer';
  const earlier = subjectOf(model, model.levels.slice(0, level));
  const price = earlier && ` without adding to ${earlier}`;
  return [`${fact}; no sequence${limitsOf(result)} has ${fewer}${price}.`];
}

/** Whether a better sequence may exist, and how much better. */
export function proofInWords(model: Model, result: Result): string {
  const { objective, bound } = result;
  const open = provenLevels(result);
  if (!objective) return describeStatus(result);
  if (open === model.levels.length) {
    const aside = listed(uncounted(model, result));
    return describeStatus(result).replace(/\.$/, () => (aside ? `, leaving aside ${aside}.` : '.'));
  }

  const settled = model.levels.slice(0, open);
  const isCostly = settled.some((level, index) => objective[index] > 0 && !isPaint(level));
  const start = isCostly
    ? `no sequence${limitsOf(result)} does better on ${subjectOf(model, settled)}, but one`
    : `a sequence${limitsOf(result)}`;
  if (isPaint(model.levels[open])) {
    return `Not proven optimal: ${start} may have fewer color changes.`;
  }
  const subject = subjectOf(model, [model.levels[open]]);
  const [cost, least] = [objective[open], bound[open]].map(
    countsSeconds(model, model.levels[open]) ? inSeconds : groupDigits,
  );
  const room = bound[open] > 0 ? `, which come to ${cost} and cannot fall below ${least}` : '';
  return `Not proven optimal: ${start} may do better on ${subject}${room}.`;
}
