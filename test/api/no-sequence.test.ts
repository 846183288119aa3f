// What a planner is told when no sequence keeps the hard rules.
import { expect, it } from 'vitest';
import { solve } from '../../src/api/index.js';

const INNOCENT = [2, 3, 4, 5, 6].map(
  (most) => `rule free${most} hard: at most ${most} id = c in any 8`,
);
const CONFLICTING = `
  class a demand 13
  class b demand 13
  class c demand 2
  ${INNOCENT.join('\n')}
  rule first hard: never id = a after id != a
  rule second hard: never id = b after id != b`;

it('blames only the rules that play a part, however little time there is', async () => {
  const unfinished = new Set();
  for (let workLimit = 4000; workLimit < 2e6; workLimit *= 2) {
    const { status, explanation } = await solve(CONFLICTING, { workLimit });
    if (status !== 'infeasible') continue;
    unfinished.add(explanation.unfinished);
    const cited = explanation.rules.map(({ text }) => text);
    expect(['first', 'second']).toEqual(expect.arrayContaining(cited));
    if (explanation.unfinished) expect(explanation.message).toContain('could not be narrowed down');
    else expect(cited).toEqual(['first', 'second']);
  }
  expect(unfinished).toEqual(new Set([true, undefined]));
});
