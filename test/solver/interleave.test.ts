import { expect, it } from 'vitest';
import { interleave } from '../../src/solver/interleave.js';
import { WAITING } from '../../src/solver/task.js';

it('gives each job its share, and asks those that wait once between the turns of the others', () => {
  const turns = [0, 0, 0, 0];
  const job = (index, steps, share) => ({
    task: (function* () {
      for (; ; yield steps) turns[index]++;
    })(),
    share: () => share,
  });
  const task = interleave([
    job(0, 1000, 3),
    job(1, 1000, 1),
    job(2, WAITING, 1),
    job(3, WAITING, 1),
  ]);
  while (turns[0] + turns[1] < 40) task.next();
  expect(turns.slice(0, 2)).toEqual([30, 10]);
  expect(Math.min(turns[2], turns[3])).toBeGreaterThan(20);
  expect(Math.max(turns[2], turns[3])).toBeLessThanOrEqual(40);
});
