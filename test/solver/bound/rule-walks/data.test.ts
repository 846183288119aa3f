// The limits here are in counted steps, which are the same on every machine.
import fs from 'node:fs';
import { expect, it } from 'vitest';
import { checkCertificate } from '../../../../src/compiler/certificate/check.js';
import { lower } from '../../../../src/compiler/lower/lower.js';
import { readModelFile } from '../../../../src/index.js';
import { quickBoundTask } from '../../../../src/solver/bound/quick.js';
import { RuleBounds } from '../../../../src/solver/bound/rule-walks/task.js';
import { upperBoundsOf } from '../../../../src/solver/certificate.js';
import { Incumbent } from '../../../../src/solver/incumbent.js';
import { prepare } from '../../../../src/solver/kinds.js';
import { Random } from '../../../../src/solver/random.js';
import { whileWithin } from '../../../../src/solver/task.js';
import { dataPath, describeWithData } from '../../../support/data.js';
import { finish } from '../support.js';

const rowsOf = (table) =>
  fs
    .readFileSync(dataPath(table), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));

/** The certified bounds of a day that is known to have a sequence with this cost. */
async function boundsOf(file, cost, steps) {
  const { csp } = lower((await readModelFile(file)).model);
  const incumbent = new Incumbent(cost.length, ({ level, proof }) => {
    if (!proof || upperBoundsOf(proof).some((each) => cost[each.level] > each.atMost)) return;
    expect(proof.bound, file).toBeLessThanOrEqual(cost[level]);
  });
  // Only the cost is known. A random order is dear on every rule, so no group stops early.
  const random = new Random(1);
  const { counts } = csp.constraints.find(({ kind }) => kind === 'cardinality');
  const cars = counts.flatMap((count, value) =>
    Array.from({ length: count }, () => ({ value, rank: random.fraction() })),
  );
  const values = Int32Array.from(
    cars.sort((a, b) => a.rank - b.rank),
    ({ value }) => value,
  );
  incumbent.record({ kind: 'solution', solution: { values, cost } });
  finish(quickBoundTask(prepare(csp), incumbent));
  finish(whileWithin(new RuleBounds(prepare(csp), incumbent).run(), steps));
  expect(checkCertificate(csp, incumbent.proofs, incumbent.best.cost).problems).toEqual([]);
  return incumbent;
}

describeWithData('the rule walks on real days', () => {
  it('pass no known sequence of a Renault day', async () => {
    let walks = 0;
    for (const [name, set, best] of rowsOf('renault-bounds.csv')) {
      const cost = best.split(' ').map(Number);
      const { proofs } = await boundsOf(dataPath('renault', set, name), cost, 2_000_000);
      walks += proofs.filter((proof) => proof?.parts.some(({ kind }) => kind === 'walk')).length;
    }
    expect(walks).toBeGreaterThan(10);
  });

  it("reach the reference bound of each plant's day, and pass no known sequence", async () => {
    for (const [day, , , , best, reference] of rowsOf('plant.csv')) {
      const { bound } = await boundsOf(
        dataPath('plant', `${day}.carsp`),
        [Number(best)],
        15_000_000,
      );
      expect(bound[0], day).toBeGreaterThanOrEqual(Number(reference));
    }
  });
});
