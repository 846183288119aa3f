import { plainSpan } from '../../lang/diagnostic.js';
import type { CostClauses } from '../../lang/grammar/nodes.js';
import { limitExceeded, LIMITS } from '../../lang/limits.js';
import { mention } from '../../lang/names.js';
import type { OptionStatement } from '../../lang/statements/line.js';
import type { OrderStatement } from '../../lang/statements/orders.js';
import { readDate, type DateReadings } from '../dates.js';
import { PAINT, VIOLATIONS, type Priced } from '../levels.js';
import { edit, rewriteAs } from './findings.js';
import type { Scope } from './scope.js';
import type * as Tree from '../../lang/tree.js';

/** An option whose ratio is faulty is still declared, so that its uses are not errors too. */
export function declareOption(scope: Scope, statement: OptionStatement): void {
  const { name, mentions, expected } = statement;
  if (!name) return;
  if (mentions || expected === 'condition') scope.derivedOptions.add(name.text);
  scope.addOption({
    name: scope.declare(name),
    ...ratioOf(scope, statement),
    ...costClausesOf(scope, statement),
    ...scope.locate(name),
  });
}

export function costClausesOf(scope: Scope, node: CostClauses & { readonly kind: string }): Priced {
  const kind = node.kind.replace(/s$/, '');
  const { hard, priority, weight } = node;
  if (hard && (priority || weight)) {
    const message = `a hard ${kind} cannot have a ${priority ? 'priority' : 'weight'}`;
    const hint = `a hard ${kind} is never ${kind === 'rule' ? 'broken' : 'overloaded'}, so it has no cost`;
    scope.error('hard-with-cost', message, hard, { hint, fix: edit('Remove `hard`', hard, '') });
  }
  if (priority?.text === PAINT) {
    const hint = 'in `minimize`, `paint` is the number of color changes';
    scope.error('reserved-priority', 'a priority cannot be named `paint`', priority, { hint });
  }
  return {
    hard: hard !== undefined,
    priority: priority ? scope.declare(priority) : VIOLATIONS,
    weight: weight?.value ?? 1,
  };
}

function ratioOf(
  scope: Scope,
  { capacity, window }: OptionStatement,
): { capacity: number; window: number } {
  if (!capacity || !window) return { capacity: 0, window: 1 };
  const [q, p] = [capacity.value, window.value];
  if (q <= p || p === 0) return { capacity: q, window: p };
  const span = { start: capacity.start, end: window.end };
  const message = `the ratio ${q}/${p} allows more cars than its window holds`;
  const hint = `did you mean \`${p}/${q}\`, at most ${p} in any ${q} in a row?`;
  scope.error('ratio-above-one', message, span, { ...rewriteAs(`${p}/${q}`, span), hint });
  return { capacity: 0, window: 1 };
}

export function declareOrder(scope: Scope, statement: OrderStatement): void {
  const { kind, name, demand, expected } = statement;
  if (!name) return;
  if (kind === 'class' && !demand && !expected) {
    scope.error('missing-demand', `class ${mention(name.text)} has no demand`, name, {
      hint: 'say how many cars it has: `demand N`',
      fix: edit('Add `demand 1`', { start: name.end, end: name.end }, ' demand 1'),
    });
  }
  scope.addOrder({
    kind,
    name: scope.declare(name),
    demand: kind === 'car' ? 1 : (demand?.value ?? 0),
    ...scope.equipmentOf(statement),
    span: plainSpan(name),
  });
}

/** A number that a rule counts with, within its limit. */
export function numberOf(scope: Scope, count: Tree.Count): number {
  if (Math.abs(count.value) <= LIMITS.ruleNumber) return count.value;
  scope.report(limitExceeded('ruleNumber', count));
  return Math.sign(count.value) * LIMITS.ruleNumber;
}

/** The ends of `A..B` or `A..`. One that runs backwards is reported, and turned round. */
export function slotsOf(
  scope: Scope,
  node: Tree.Range & { kind: 'slots' },
): { from: number; to?: number } {
  const from = numberOf(scope, node.from);
  if (!node.to) return { from };
  const to = Math.min(node.to.value, LIMITS.ruleNumber);
  if (from <= to) return { from, to };
  const advice = rewriteAs(`${to}..${from}`, node);
  scope.error('empty-range', `the range ${from}..${to} holds no slot`, node, advice);
  return { from: to, to: from };
}

/** A takt that is faulty is reported, and stands as the nearest that is not. */
export function taktOf(scope: Scope, seconds: Tree.Count): number {
  if (seconds.value === 0) scope.error('zero-takt', 'the takt must be above 0', seconds);
  if (seconds.value > LIMITS.seconds) scope.report(limitExceeded('seconds', seconds));
  return Math.min(seconds.value || 1, LIMITS.seconds);
}

/** What a comparison ends in: a number, or a date as `2027-04-05`. Anything else is reported. */
export function comparedValue(
  scope: Scope,
  node: Tree.Count | Tree.Name,
): number | string | undefined {
  if ('value' in node) return numberOf(scope, node);
  const { dayFirst, monthFirst } = /:|^\d+$/.test(node.text)
    ? ({} as DateReadings)
    : readDate(node.text);
  if (dayFirst && monthFirst && dayFirst !== monthFirst) {
    scope.error(
      'ambiguous-date',
      `${mention(node.text)} may mean ${dayFirst} or ${monthFirst}`,
      node,
      { hint: 'write it with the year first' },
    );
  } else if (!(dayFirst ?? monthFirst)) {
    const hint =
      'compare with a number such as `1700` or a date such as `2027-04-05`; other values have no order, so list them with `in (…)`';
    scope.error('syntax', `expected a number or a date, found ${mention(node.text)}`, node, {
      hint,
    });
  }
  return dayFirst ?? monthFirst;
}

/** The model's spelling of an attribute. It is reported if no car has it. */
export function attributeNamed(scope: Scope, name: Tree.Name): string {
  const { attributes } = scope;
  if (!attributes.exists(name.text) && !attributes.headingsAreMissing) {
    const hint = scope.hasOption(name.text)
      ? `${mention(name.text)} is an option, which is a condition by itself`
      : 'an attribute is a column of a table, or is given by `with NAME = VALUE`';
    const advice = scope.guess(name, () => attributes.known()) ?? { hint };
    scope.error(
      'unknown-attribute',
      `no car has an attribute named ${mention(name.text)}`,
      name,
      advice,
    );
  }
  return attributes.spelling(name.text);
}
