import { expect, it } from 'vitest';
import { savingInWords } from '../../src/report/decisions/what-if.js';

it.each([
  [4, 4, 4, '4, proven'],
  [0, 0, 0, 'nothing, proven'],
  [0, 0, 62, 'nothing found'],
  [3, 0, 62, '3, found'],
  [3, 2, null, '3, found; at least 2 proven'],
  [-2, -2, -2, 'costs 2 more, proven'],
  [-2, null, null, 'costs 2 more, found'],
])('tells %j found, and from %j to %j proven, as "%s"', (found, atLeast, atMost, words) => {
  expect(savingInWords(found, { atLeast, atMost })).toBe(words);
});
