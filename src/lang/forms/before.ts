import { condition } from '../grammar/conditions.js';
import { JUNCTIONS } from '../grammar/expected.js';
import type { Condition } from '../grammar/nodes.js';
import { production, type Syntax } from '../grammar/syntax.js';

export interface BeforeNode {
  readonly kind: 'before';
  readonly condition: Condition;
  readonly before: Condition;
}

export const before: Syntax<BeforeNode> = {
  usage: { all: 'all CONDITION before CONDITION' },
  meanings: {
    all: 'Every car of the one kind comes before every car of the other.',
    before: 'The cars that come later.',
  },
  parse: production('before', (p) => {
    p.take('all');
    const first = condition(p);
    p.take('before', { keywords: ['before', ...JUNCTIONS] });
    return { kind: 'before', condition: first, before: condition(p) };
  }),
};
