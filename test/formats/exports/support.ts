import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { exportModel, parse, solve } from '../../../src/api/index.js';
import { weightedSum } from '../../../src/formats/exports/costs.js';
import { lp } from '../../../src/formats/exports/lp/write.js';
import { minizinc } from '../../../src/formats/exports/minizinc/write.js';
import { xcsp3 } from '../../../src/formats/exports/xcsp3/write.js';
import { normalised } from '../../../src/solver/definitions.js';
import { exhaustive, MORE_KINDS, randomBank, randomCsp } from '../../support/csp.js';
import { seeds } from '../../support/fuzz.js';
import { randomModel } from '../../support/models.js';

/** A test that needs a program. Without it the test is skipped and says why; in CI it fails. */
export function itWith(program, name, test) {
  if (process.env.CI || !spawnSync(program, ['--version']).error) return it(name, test);
  it.skip(`${name}: skipped, as ${program} is not installed`);
}

// Names that would end a comment, a string or a tag in one of the targets.
const [A, B, C] = [
  '*/ "\\(1)" \\ %\nEnd\n--> <b> & --',
  'constraint',
  `é\u0000${'x'.repeat(300)}`,
].map((name) => JSON.stringify(name));

/** What random models seldom have: hostile names, a single slot, no options, and limits. */
const CORNERS = [
  `model ${A}
   option ${A} 1/3 priority ${A}
   option ${B} 0/2 priority ${C}
   class ${A} demand 2 with ${A} color ${A}
   car ${B} with ${A}, ${B} color ${B}
   car ${C} with ${A}, ${B} color ${B}`,
  'horizon open\noption o 0/2\nprevious { car p with o color x }\ncar a with o color y\npaint limit 1',
  'class a demand 2',
  ...['paint at most 2', '0.5 * paint + violations at most 2', 'paint at most 0'].map(
    (limit) => `option o 1/2\nclass a demand 3 with o color x\nclass b demand 3 color y
      limit ${limit}\nminimize violations`,
  ),
  'option o 1/2 hard\nclass a demand 2 with o',
];

/** Small models, each with its export and carsp's optimum, which is null if it is infeasible. */
export async function* exportsOf(target, count, cars) {
  const texts = [
    ...CORNERS,
    ...seeds(count).map((seed) => randomModel(seed, { cars, rules: seed % 2 ? 4 : 0 }).text),
  ];
  for (const source of texts) {
    const { model } = parse(source);
    const { status, objective, sequence } = await solve(model, { engine: 'fc-gbj' });
    if (sequence?.length === 0) continue;
    expect(['optimal', 'infeasible']).toContain(status);
    yield { source, model, objective, text: exportModel(target, model).text };
  }
}

const WRITERS = { minizinc, xcsp3, lp };
const EXPORTED_KINDS = MORE_KINDS.filter((kind) => kind !== 'distance');

/** Small Csps and banks with every kind of constraint in turn, each with its export and its optimum. */
export function* cspExportsOf(target, count, maxLength) {
  for (const seed of seeds(count)) {
    const kinds = seed % 2 ? EXPORTED_KINDS : [EXPORTED_KINDS[(seed >> 1) % EXPORTED_KINDS.length]];
    const csp = (seed % 5 < 2 ? randomBank : randomCsp)(seed, { maxLength, kinds });
    const text = WRITERS[target](
      normalised(csp),
      weightedSum(normalised(csp)),
      csp.values.map((name) => [name]),
    );
    yield { seed: `seed ${seed}`, csp, text, optimum: exhaustive(csp).cost };
  }
}

/** The levels' costs in one number, by the factors that an export's comments state. */
export function weighedAsStated(text, objective) {
  const factors = text.match(/\d+(?= times in the cost( -->)?$)/gm);
  return objective.reduce((sum, cost, level) => sum + cost * factors[level], 0);
}
