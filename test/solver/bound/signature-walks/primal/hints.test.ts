import fs from 'node:fs';
import { expect, it } from 'vitest';
import { checkCertificate } from '../../../../../src/compiler/certificate/check.js';
import { lower } from '../../../../../src/compiler/lower/lower.js';
import { readModel } from '../../../../../src/formats/read-model.js';
import { capacityBoundTask } from '../../../../../src/solver/bound/capacity-walks/task.js';
import { Incumbent } from '../../../../../src/solver/incumbent.js';
import { prepare } from '../../../../../src/solver/kinds.js';
import { Random } from '../../../../../src/solver/random.js';
import { whileWithin } from '../../../../../src/solver/task.js';
import { plainCost } from '../../../../support/csp.js';
import { dataPath, describeWithData } from '../../../../support/data.js';
import { carLine, clashingLine, finish } from '../../support.js';

/** No local search runs here. */
function expectClosed(csp, seed, steps) {
  const incumbent = new Incumbent(1);
  finish(whileWithin(capacityBoundTask(prepare(csp), incumbent, seed), steps));
  const { best, bound, proofs } = incumbent;
  expect(plainCost(csp, best.values)).toEqual(bound);
  expect(checkCertificate(csp, proofs, bound)).toEqual({ bound, problems: [] });
  return bound[0];
}

it('comes within a few joints of the bound in a long row', () => {
  const csp = clashingLine(1000);
  const incumbent = new Incumbent(1);
  finish(whileWithin(capacityBoundTask(prepare(csp), incumbent, 0), 1_000_000));
  expect(incumbent.bound[0]).toBeGreaterThan(1000);
  expect(plainCost(csp, incumbent.best.values)[0]).toBeLessThan(incumbent.bound[0] + 20);
});

/** Ten options and a few classes, whose demands are those of a row without overloads. */
function plantedLine(random, length) {
  const ratios = Array.from({ length: 10 }, () => [1 + random.below(2), 3 + random.below(2)]);
  const options = () => [...ratios.keys()].filter(() => random.below(3) === 0);
  const classes = [[], ...Array.from({ length: 15 }, options)];
  const row = [];
  const hasRoom = (option) => {
    const [capacity, window] = ratios[option];
    return row.slice(1 - window).filter((car) => car.includes(option)).length < capacity;
  };
  while (row.length < length) {
    const fitting = classes.slice(1).filter((car) => car.every(hasRoom));
    row.push(fitting[random.below(fitting.length)] ?? classes[0]);
  }
  const counted = classes.map((car) => [row.filter((it) => it === car).length, ...car]);
  return carLine(ratios, counted);
}

it.each([0, 1, 2])('finds a row as good as a planted one, with ten options: seed %i', (seed) => {
  expect(expectClosed(plantedLine(new Random(seed), 1200), seed, 30_000_000)).toBe(0);
});

describeWithData('the hardest public instances', () => {
  it.each([
    ['csplib', 'pb_300_05', 26],
    ['wide', 'Ranyu10_500_10_25_00', 84],
  ])(
    'are closed: %s/%s',
    async (folder, name, optimum) => {
      const bytes = fs.readFileSync(dataPath(folder, `${name}.txt`));
      const { csp } = lower((await readModel({ name, bytes })).model);
      expect(expectClosed(csp, 0, 100_000_000)).toBe(optimum);
    },
    60_000,
  );
});
