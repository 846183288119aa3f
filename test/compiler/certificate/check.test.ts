import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { checkCertificate } from '../../../src/compiler/certificate/check.js';
import { lower } from '../../../src/compiler/lower/lower.js';
import { readModel } from '../../../src/formats/read-model.js';
import { capacityBoundTask } from '../../../src/solver/bound/capacity-walks/task.js';
import { Incumbent } from '../../../src/solver/incumbent.js';
import { prepare } from '../../../src/solver/kinds.js';
import { Random } from '../../../src/solver/random.js';
import { carLine, clashingLine, finish } from '../../solver/bound/support.js';
import { exhaustive, MORE_KINDS, randomCsp } from '../../support/csp.js';

describe('a tampered certificate', () => {
  const csp = clashingLine(10);
  const incumbent = new Incumbent(1);
  finish(capacityBoundTask(prepare(csp), incumbent, 0));
  const [proof] = incumbent.proofs;
  const [part] = proof.parts;
  const withPart = (change) => [{ ...proof, parts: [{ ...part, ...change }] }];

  it('was sound before', () => {
    expect(part.kind).toBe('prices');
    expect(checkCertificate(csp, [proof], incumbent.bound)).toEqual({
      bound: incumbent.bound,
      problems: [],
    });
  });

  it.each([
    ['a higher bound', [{ ...proof, bound: proof.bound + 1 }]],
    ['a part twice', [{ ...proof, bound: 2 * proof.bound, parts: [part, part] }]],
    ['no parts', [{ ...proof, parts: [] }]],
    ['its own level as 0', [{ ...proof, zeroLevels: [0] }]],
    ['a factor for its own level', [{ ...proof, factors: [1] }]],
    ['no prices', withPart({ prices: part.prices.map(() => 0) })],
    [
      'prices that let a cycle gain',
      withPart({ prices: part.prices.map((p) => p + 2 ** 30), elastic: true }),
    ],
    ['a price too few', withPart({ prices: part.prices.slice(1) })],
    ['fractions', withPart({ prices: part.prices.map((p) => p + 0.5) })],
    ['inexact prices', withPart({ prices: part.prices.map(() => 2 ** 52) })],
    ['no scale', withPart({ scale: 0 })],
    ['the demands as a capacity', withPart({ constraints: [0] })],
    ['a constraint that does not exist', withPart({ constraints: [1, 99] })],
    ['a constraint twice', withPart({ constraints: [1, 1, 2] })],
    ['an unknown kind', withPart({ kind: 'trust', constraint: 1 })],
    ['a level too many', [proof, null]],
    ['text', 'optimal'],
    ['a number for a proof', [7]],
  ])('fails with %s', (_, certificate) => {
    const { bound, problems } = checkCertificate(csp, certificate, incumbent.bound);
    expect(bound).toEqual([0]);
    expect(problems).toHaveLength(1);
  });

  it('fails for other demands', () => {
    expect(checkCertificate(clashingLine(5), [proof], incumbent.bound).problems).toHaveLength(1);
  });
});

it('refuses a group that is too large to check', () => {
  const csp = carLine([[50, 100]], [[300, 0], [200]]);
  const part = { kind: 'prices', constraints: [1], scale: 1, prices: [0, 0], elastic: false };
  const { problems } = checkCertificate(csp, [{ bound: 1, zeroLevels: [], parts: [part] }], [9]);
  expect(problems).toEqual([expect.stringContaining('too large to check')]);
});

it('confirms no forged bound above the optimum', () => {
  let confirmed = 0;
  for (let seed = 0; seed < 900; seed++) {
    const csp = randomCsp(seed, {
      maxLength: 6,
      kinds: [[], MORE_KINDS, ['changes', 'run-length']][seed % 3],
    });
    const { cost } = exhaustive(csp);
    if (!cost) continue;
    const random = new Random(seed);
    const some = (count, make) => Array.from({ length: count }, make);
    const constraint = () => random.below(csp.constraints.length);
    const forge = () => ({
      kind: ['prices', 'prices', 'count', 'cover', 'runs', 'tally'][random.below(6)],
      constraint: constraint(),
      constraints: some(1 + random.below(2), constraint),
      switches: some(random.below(3), () => random.below(csp.length) - 1),
      scale: 2,
      prices: some(1 + random.below(3), () => random.below(9) - 4),
      elastic: random.below(2) === 1,
    });
    for (let trial = 0; trial < 40; trial++) {
      const level = random.below(csp.levels.length);
      const proof = {
        zeroLevels: [...cost.keys()].filter((at) => at < level && cost[at] === 0),
        factors: some(random.below(level + 1), () => random.below(3)),
        ceilings: random.below(2) ? undefined : cost.map((each) => each + random.below(3) - 1),
        parts: some(1 + random.below(2), forge),
      };
      const check = (bound) =>
        checkCertificate(
          csp,
          cost.map((_, at) => (at === level ? { ...proof, bound } : null)),
          cost,
        );
      // The checker says what the parts do prove.
      const proven = Number(/it proves (\d+)/.exec(check(-1).problems[0])?.[1] ?? 0);
      if (proven === 0) continue;
      const { bound, problems } = check(proven);
      const isHonest = (proof.ceilings ?? cost).every((ceiling, at) => ceiling >= cost[at]);
      if (isHonest || problems.length === 0) {
        expect(proven, `seed ${seed}`).toBeLessThanOrEqual(cost[level]);
      }
      confirmed += Number(bound[level] === proven);
    }
  }
  expect(confirmed).toBeGreaterThan(100);
});

it('confirms the example in the docs, as every later release must', async () => {
  const page = fs.readFileSync('docs/internals/certificates.md', 'utf8');
  const [text, json] = [/```carsp\n([^`]+)```/, /```json\n([^`]+)```/].map(
    (it) => it.exec(page)[1],
  );
  const { csp } = lower((await readModel({ name: 'day.carsp', bytes: Buffer.from(text) })).model);
  expect(exhaustive(csp).cost).toEqual([2]);
  expect(checkCertificate(csp, JSON.parse(json), [2])).toEqual({ bound: [2], problems: [] });
});
