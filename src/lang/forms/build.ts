import { condition, namedAfter } from '../grammar/conditions.js';
import type { Expectation } from '../grammar/expected.js';
import type { Condition, Name } from '../grammar/nodes.js';
import { production, type Syntax } from '../grammar/syntax.js';

export type BuildNode = { readonly kind: 'build' } & (
  { readonly condition: Condition } | { readonly amount: Name }
);

const SUBJECT: Expectation = {
  what: 'a condition, or `of` and an amount',
  keywords: ['of', 'not'],
  like: 'condition',
};

export const build: Syntax<BuildNode> = {
  usage: { build: 'build CONDITION|of AMOUNT' },
  meanings: {
    build: "Costs each matching car that gets no slot and so waits, or each waiting car's amount.",
  },
  parse: production('build', (p) => {
    p.take('build');
    const { GATE, ALT } = namedAfter(p, 'of', 'amount');
    const ofAmount = (): BuildNode => ((p.following = 'end'), { kind: 'build', amount: ALT() });
    return p.choose<BuildNode>(
      0,
      [{ GATE, ALT: ofAmount }, () => ({ kind: 'build', condition: condition(p) })],
      SUBJECT,
    );
  }),
};
