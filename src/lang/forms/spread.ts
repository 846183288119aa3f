import { byAttribute, condition, namedAfter } from '../grammar/conditions.js';
import type { Expectation, Expected } from '../grammar/expected.js';
import type { Count, Name, Selector } from '../grammar/nodes.js';
import { production, type Syntax } from '../grammar/syntax.js';

export interface SpreadNode {
  readonly kind: 'spread';
  readonly subject: Selector;
  readonly within?: Count;
}

export interface SpreadOfNode {
  readonly kind: 'spread of';
  readonly amount: Name;
  readonly within?: Count;
}

const SUBJECT: Expectation = {
  what: 'a condition, `by` and an attribute, or `of` and an amount',
  keywords: ['by', 'of', 'not'],
  like: 'condition',
};

export const spread: Syntax<SpreadNode | SpreadOfNode> = {
  usage: { spread: 'spread CONDITION|by ATTRIBUTE|of AMOUNT [within N]' },
  meanings: {
    spread: 'Spreads cars evenly over the day.',
  },
  parse: production('spread', (p) => {
    p.take('spread');
    const afterName: Expected = { keywords: ['within'], optional: true };
    const node = p.choose<SpreadNode | SpreadOfNode>(
      0,
      [
        namedAfter(p, 'of', (amount) => ({ kind: 'spread of', amount })),
        () => ({ kind: 'spread', subject: byAttribute(p) }),
        () => ({ kind: 'spread', subject: { of: condition(p) } }),
      ],
      SUBJECT,
    );
    p.following = 'subject' in node && 'of' in node.subject ? 'afterTested' : afterName;
    return {
      ...node,
      within: p.after('within', () =>
        'amount' in node ? p.number({ what: 'a number' }) : p.count('demand'),
      ),
    };
  }),
};
