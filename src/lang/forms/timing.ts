import { byAttribute } from '../grammar/conditions.js';
import type { Count, Name } from '../grammar/nodes.js';
import { production, type Syntax } from '../grammar/syntax.js';

export interface TimingNode {
  readonly kind: 'timing';
  readonly relation: 'due' | 'ready' | 'near';
  readonly attribute: Name;
  readonly within?: Count;
}

export const timing: Syntax<TimingNode> = {
  usage: { due: 'due by ATTRIBUTE', ready: 'ready by ATTRIBUTE', near: 'near ATTRIBUTE within N' },
  meanings: {
    due: 'Costs the slots by which a car is later than the slot or the shift in its attribute.',
    ready: 'Costs the slots by which a car is earlier than the slot or the shift in its attribute.',
    near: 'Keeps each car close to the slot in its attribute.',
  },
  parse: production('timing', (p) => {
    const dueOrReady = (): TimingNode => {
      const relation = p.oneOf('due', 'ready').text as 'due' | 'ready';
      return { kind: 'timing', relation, attribute: byAttribute(p).by };
    };
    const near = (): TimingNode => {
      p.take('near');
      const attribute = p.mention('attribute', 'attribute');
      p.take('within');
      return { kind: 'timing', relation: 'near', attribute, within: p.count('slots') };
    };
    p.following = 'end';
    return p.choose(0, [dueOrReady, near]);
  }),
};
