import { condition } from '../grammar/conditions.js';
import type { Condition } from '../grammar/nodes.js';
import { production, type Syntax } from '../grammar/syntax.js';

export interface BuildNode {
  readonly kind: 'build';
  readonly condition: Condition;
}

export const build: Syntax<BuildNode> = {
  usage: { build: 'build CONDITION' },
  meanings: { build: 'Costs each matching car that gets no slot, and so waits.' },
  parse: production('build', (p) => {
    p.take('build');
    return { kind: 'build', condition: condition(p) };
  }),
};
