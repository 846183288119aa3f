import { expect, it } from 'vitest';
import {
  plainSweepKernel,
  simdSweepKernel,
} from '../../../../../src/solver/bound/rule-walks/pricing/sweep-kernel.js';
import { relax } from '../../../../../src/solver/bound/rule-walks/relaxation/relaxation.js';
import { Random } from '../../../../../src/solver/random.js';
import { LIMITS, randomRelaxations, run } from '../support.js';

it('sweeps in WebAssembly just as the plain kernel does', () => {
  const changes = new Set();
  for (const { seed, setting, solved } of randomRelaxations(100)) {
    const { graph } = run(relax(setting, solved.selection, LIMITS));
    const random = new Random(seed);
    const weights = graph.labels.map(() => (random.below(20) ? random.below(99) - 9 : Infinity));
    const [plain, simd] = [plainSweepKernel(graph), simdSweepKernel(graph)].map((kernel) => {
      kernel.weights.set(weights);
      kernel.values.fill(Infinity, 1);
      const changed = [1, 2, 3, 4].map(() => kernel.sweep(1, graph.nodes));
      return { changed, values: [...kernel.values] };
    });
    expect(simd, `seed ${seed}`).toEqual(plain);
    changes.add(plain.changed.at(-1));
  }
  expect(changes.size).toBe(2);
});
