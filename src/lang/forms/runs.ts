import { byAttribute, condition, limitWords } from '../grammar/conditions.js';
import type { Count, Selector } from '../grammar/nodes.js';
import { production, type Syntax } from '../grammar/syntax.js';

export interface RunsNode {
  readonly kind: 'runs';
  readonly subject: Selector;
  readonly atLeast?: Count;
  readonly atMost?: Count;
}

export const runs: Syntax<RunsNode> = {
  usage: { runs: 'runs of CONDITION|by ATTRIBUTE [at least M] [at most N]' },
  meanings: {
    runs: 'Limits the length of each stretch of like cars in a row.',
  },
  parse: production('runs', (p) => {
    p.take('runs');
    const of = (): Selector => (p.take('of'), { of: condition(p) });
    const subject = p.choose(0, [of, () => byAttribute(p)], { keywords: ['of', 'by'] });
    const limits: { atLeast?: Count; atMost?: Count } = {};
    const add = (): void => {
      const { relation, count } = runLimit(p);
      const key = relation === 'at most' ? 'atMost' : 'atLeast';
      if (limits[key]) p.reportRepeat(relation, count);
      limits[key] = count;
    };
    add();
    p.repeat(0, add);
    p.following = limits.atLeast && limits.atMost ? 'end' : { keywords: ['at'], optional: true };
    return { kind: 'runs', subject, ...limits };
  }),
};

const runLimit = production('run limit', (p) => ({
  relation: limitWords(p),
  count: p.count('demand'),
}));
