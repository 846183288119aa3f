import { byAttribute, condition, within } from '../grammar/conditions.js';
import type { Expectation, Expected } from '../grammar/expected.js';
import type { Count, Selector } from '../grammar/nodes.js';
import { production, type Syntax } from '../grammar/syntax.js';

export interface SpreadNode {
  readonly kind: 'spread';
  readonly subject: Selector;
  readonly within?: Count;
}

const SUBJECT: Expectation = {
  what: 'a condition, or `by` and an attribute',
  keywords: ['by', 'not'],
  like: 'condition',
};

export const spread: Syntax<SpreadNode> = {
  usage: { spread: 'spread CONDITION|by ATTRIBUTE [within N]' },
  meanings: {
    spread: 'Spreads cars evenly over the day.',
  },
  parse: production('spread', (p) => {
    p.take('spread');
    const subject = p.choose<Selector>(
      0,
      [() => byAttribute(p), () => ({ of: condition(p) })],
      SUBJECT,
    );
    const next: Expected =
      'by' in subject ? { keywords: ['within'], optional: true } : 'afterTested';
    return { kind: 'spread', subject, within: within(p, next) };
  }),
};
