import { expect, it } from 'vitest';
import { candidatesOf } from '../../../../src/solver/bound/capacity-walks/groups.js';
import { buildProduct } from '../../../../src/solver/bound/capacity-walks/product.js';
import { LevelBound } from '../../../../src/solver/bound/level-bound.js';
import { rowsOf } from '../../../../src/solver/bound/rows.js';
import {
  canStretch,
  SignaturePricing,
} from '../../../../src/solver/bound/signature-walks/pricing.js';
import {
  plainKernel,
  simdKernel,
} from '../../../../src/solver/bound/signature-walks/step-kernel.js';
import { prepare } from '../../../../src/solver/kinds.js';
import { Random } from '../../../../src/solver/random.js';
import { plainCost, randomCsp } from '../../../support/csp.js';
import { finish } from '../support.js';

function* products(count, maxLength) {
  for (let seed = 0; seed < count; seed++) {
    const csp = randomCsp(seed, { maxLength, plain: true });
    const [row] = rowsOf(prepare(csp));
    const { automata } = finish(candidatesOf(row, new LevelBound(0, []), 24)).value;
    if (automata.length === 0) continue;
    const product = finish(buildProduct(row, automata, Infinity)).value;
    yield { csp, product, random: new Random(seed) };
  }
}

const dualsFor = ({ automaton: product, scale }, random) =>
  Float64Array.from(product.masks, () => random.below(3 * scale) - 2 * scale);

it('finds the same walks with the SIMD kernel as with the plain one', () => {
  for (const { product, random } of products(300, 40)) {
    const elastic = canStretch(product) && random.below(2) === 1;
    const [plain, simd] = [plainKernel, simdKernel].map(
      (k) => new SignaturePricing(product, elastic, k),
    );
    const duals = dualsFor(plain, random);
    expect(finish(simd.cheapest(duals)).value).toEqual(finish(plain.cheapest(duals)).value);
  }
});

it('charges a walk what its windows cost', () => {
  let compared = 0;
  for (const { csp, product, random } of products(600, 30)) {
    const pricing = new SignaturePricing(product, false);
    const [walk] = finish(pricing.cheapest(dualsFor(pricing, random))).value.walks;
    const lines = product.automata.map(({ line }) => line);
    const values = walk?.signatures.map((signature) => product.signatureOf.indexOf(signature));
    if (!values) continue;
    const counts = csp.values.map((_, value) => values.filter((it) => it === value).length);
    const constraints = [{ ...csp.constraints[0], counts }, ...lines.map((it) => it.constraint)];
    const forced = lines.reduce((sum, line) => sum + line.forced * line.constraint.weights[0], 0);
    expect([walk.cost + forced]).toEqual(plainCost({ ...csp, constraints }, values));
    compared++;
  }
  expect(compared).toBeGreaterThan(300);
});
