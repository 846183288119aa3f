import { condition, within } from '../grammar/conditions.js';
import { JUNCTIONS } from '../grammar/expected.js';
import type { Condition, Count } from '../grammar/nodes.js';
import { production, type Syntax } from '../grammar/syntax.js';

export interface NeverNode {
  readonly kind: 'never';
  readonly condition: Condition;
  readonly after: Condition;
  readonly within?: Count;
}

export const never: Syntax<NeverNode> = {
  usage: { never: 'never CONDITION after CONDITION [within N]' },
  meanings: {
    never: 'No car of the one kind closely follows a car of the other.',
    after: 'The cars that may not come just before.',
  },
  parse: production('never', (p) => {
    p.take('never');
    const barred = condition(p);
    p.take('after', { keywords: ['after', ...JUNCTIONS] });
    return {
      kind: 'never',
      condition: barred,
      after: condition(p),
      within: within(p, 'afterTested'),
    };
  }),
};
