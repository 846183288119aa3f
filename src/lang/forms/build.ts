import { worth } from '../grammar/conditions.js';
import type { Worth } from '../grammar/nodes.js';
import { production, type Syntax } from '../grammar/syntax.js';

export const build: Syntax<{ readonly kind: 'build'; readonly subject: Worth }> = {
  usage: { build: 'build CONDITION|of AMOUNT' },
  meanings: {
    build: "Costs each matching car that gets no slot and so waits, or each waiting car's amount.",
  },
  parse: production('build', (p) => (p.take('build'), { kind: 'build', subject: worth(p) })),
};
