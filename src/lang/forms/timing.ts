import type { Span } from '../diagnostic.js';
import { byAttribute } from '../grammar/conditions.js';
import type { Count, Name } from '../grammar/nodes.js';
import { production, type Syntax } from '../grammar/syntax.js';

export interface TimingNode {
  readonly kind: 'timing';
  readonly relation: 'due' | 'ready' | 'near';
  readonly attribute: Name;
  readonly within?: Count;
  readonly inDays?: Span;
}

export const timing: Syntax<TimingNode> = {
  usage: {
    due: 'due by ATTRIBUTE [in days]',
    ready: 'ready by ATTRIBUTE [in days]',
    near: 'near ATTRIBUTE within N',
  },
  meanings: {
    due: 'Costs the slots by which a car is later than the slot, shift, date or time in its attribute.',
    ready:
      'Costs the slots by which a car is earlier than the slot, shift, date or time in its attribute.',
    days: 'Counts the days of the calendar that have slots, in place of the slots.',
    near: 'Keeps each car close to the slot in its attribute.',
  },
  parse: production('timing', (p) => {
    const dueOrReady = (): TimingNode => {
      const relation = p.oneOf('due', 'ready').text as 'due' | 'ready';
      const attribute = byAttribute(p).by;
      p.following = { what: '`in days` or the end of the line', keywords: ['in'], optional: true };
      return { kind: 'timing', relation, attribute, inDays: p.after('in', () => p.take('days')) };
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
