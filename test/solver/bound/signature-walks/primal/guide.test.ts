import { expect, it } from 'vitest';
import { Stages } from '../../../../../src/solver/bound/capacity-walks/stages.js';
import { forecastOf } from '../../../../../src/solver/bound/signature-walks/primal/guide.js';
import { principalAxes } from '../../../../../src/solver/bound/signature-walks/primal/principal-axes.js';
import { RandomWalks } from '../../../../../src/solver/bound/signature-walks/primal/random-walks.js';
import { tightGraph } from '../../../../../src/solver/bound/signature-walks/primal/tight-graph.js';
import { Incumbent } from '../../../../../src/solver/incumbent.js';
import { prepare } from '../../../../../src/solver/kinds.js';
import { Random } from '../../../../../src/solver/random.js';
import { whileWithin } from '../../../../../src/solver/task.js';
import { exhaustive, randomCsp } from '../../../../support/csp.js';
import { finish } from '../../support.js';

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** Small Csps with one level, and the tight graph for the optimum of each. */
function* graphs(count) {
  for (let seed = 0; seed < count; seed++) {
    const csp = randomCsp(seed, { maxLength: 6, maxWindow: 3, plain: true });
    const optimum = exhaustive(csp);
    if (!optimum.cost || csp.rows > 1 || csp.levels.length > 1) continue;
    const stages = new Stages(prepare(csp), new Incumbent(1), 0);
    finish(whileWithin(stages.run(), Infinity, () => !stages.table));
    if (!stages.table) continue;
    const { lp, rest } = stages.table;
    const slack = (optimum.cost[0] - rest - lp.lower) / lp.pricing.unit;
    const graph = finish(tightGraph(lp, slack + 1e-4)).value;
    yield { seed, optimum, product: lp.pricing.automaton, slack, graph };
  }
}

function allWalks({ layers }) {
  let walks = [{ node: 0, signatures: [], loss: 0 }];
  for (const { first, signature, to, loss } of layers) {
    walks = walks.flatMap((walk) =>
      Array.from({ length: first[walk.node + 1] - first[walk.node] }, (_, index) => {
        const arc = first[walk.node] + index;
        const signatures = [...walk.signatures, signature[arc]];
        return { node: to[arc], signatures, loss: walk.loss + loss[arc] };
      }),
    );
  }
  return walks;
}

it('keeps the walk of an optimal sequence, which loses just the slack', () => {
  let compared = 0;
  for (const { seed, optimum, product, slack, graph } of graphs(400)) {
    const values = [...optimum.solutions[0]].slice(product.row.prefix.length);
    const wanted = values.map((value) => product.signatureOf[value]).join();
    const walk = allWalks(graph).find(({ signatures }) => signatures.join() === wanted);
    expect(walk?.loss, `seed ${seed}`).toBeCloseTo(slack, 3);
    compared++;
  }
  expect(compared).toBeGreaterThan(50);
});

it('weighs and forecasts the walks as listing them all does', () => {
  for (const { seed, product, graph } of graphs(400)) {
    const random = new Random(seed);
    const size = product.masks.length + 1;
    const tilts = new Float64Array(size).map(() => random.fraction() - 0.5);
    const listed = allWalks(graph).map(({ signatures, loss }) => {
      const counts = product.masks.map((_, at) => signatures.filter((it) => it === at).length);
      const features = [...counts, loss];
      return { features, weight: Math.exp(sum(features.map((value, at) => value * tilts[at]))) };
    });
    const total = sum(listed.map(({ weight }) => weight));

    const walks = new RandomWalks(graph);
    finish(walks.tilt(tilts));
    expect(walks.logTotal, `seed ${seed}`).toBeCloseTo(Math.log(total), 6);
    const shares = new Float64Array(size * size).map((_, at) => Number(at % (size + 1) === 0));
    const { means } = finish(forecastOf(walks, { shares, wanted: tilts })).value;
    tilts.forEach((_, at) => {
      const mean = sum(listed.map(({ features, weight }) => features[at] * weight)) / total;
      expect(means[0][at], `seed ${seed}`).toBeCloseTo(mean, 1);
    });
  }
});

it('finds axes and variances that give the covariance back', () => {
  const random = new Random(1);
  const size = 12;
  const draws = Array.from({ length: 9 }, () =>
    Array.from({ length: size }, () => random.fraction()),
  );
  const covariance = new Float64Array(size * size).map((_, at) =>
    sum(draws.map((draw) => draw[at % size] * draw[Math.floor(at / size)])),
  );
  const { shares, variances } = principalAxes(covariance.slice(), size);
  covariance.forEach((value, at) => {
    const [row, column] = [at - (at % size), (at % size) * size];
    const again = sum(variances.map((it, axis) => it * shares[row + axis] * shares[column + axis]));
    expect(Math.abs(again - value)).toBeLessThan(0.05);
  });
});
