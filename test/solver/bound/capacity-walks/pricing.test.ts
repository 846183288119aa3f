import { expect, it } from 'vitest';
import { candidatesOf } from '../../../../src/solver/bound/capacity-walks/groups.js';
import { canStretch, Walker } from '../../../../src/solver/bound/capacity-walks/pricing.js';
import { buildProduct } from '../../../../src/solver/bound/capacity-walks/product.js';
import {
  plainKernel,
  simdKernel,
} from '../../../../src/solver/bound/capacity-walks/step-kernel.js';
import { Ledger } from '../../../../src/solver/bound/level-bound.js';
import { rowsOf } from '../../../../src/solver/bound/rows.js';
import { prepare } from '../../../../src/solver/kinds.js';
import { Random } from '../../../../src/solver/random.js';
import { plainCost, randomCsp } from '../../../support/csp.js';
import { finish } from '../support.js';

function* products(count, maxLength) {
  for (let seed = 0; seed < count; seed++) {
    const csp = randomCsp(seed, { maxLength, plain: true });
    const [row] = rowsOf(prepare(csp));
    const { automata } = finish(candidatesOf(row, new Ledger(0, []))).value;
    if (automata.length === 0) continue;
    const product = finish(buildProduct(row, automata, Infinity)).value;
    yield { csp, product, random: new Random(seed) };
  }
}

const pricesFor = ({ product, scale }, random) =>
  Float64Array.from(product.masks, () => random.below(3 * scale) - 2 * scale);

it('finds the same walks with the SIMD kernel as with the plain one', () => {
  for (const { product, random } of products(300, 40)) {
    const elastic = canStretch(product) && random.below(2) === 1;
    const [plain, simd] = [plainKernel, simdKernel].map((k) => new Walker(product, elastic, k));
    const prices = pricesFor(plain, random);
    expect(finish(simd.cheapest(prices)).value).toEqual(finish(plain.cheapest(prices)).value);
  }
});

it('charges a walk what its windows cost', () => {
  let compared = 0;
  for (const { csp, product, random } of products(600, 30)) {
    const walker = new Walker(product, false);
    const [walk] = finish(walker.cheapest(pricesFor(walker, random))).value.walks;
    const lines = product.automata.map(({ line }) => line);
    const values = walk?.signatures.map((signature) => product.signatureOf.indexOf(signature));
    if (!values) continue;
    const constraints = lines.map(({ constraint }) => constraint);
    const forced = lines.reduce((sum, line) => sum + line.forced * line.constraint.weights[0], 0);
    expect([walk.cost + forced]).toEqual(plainCost({ ...csp, constraints }, values));
    compared++;
  }
  expect(compared).toBeGreaterThan(300);
});
