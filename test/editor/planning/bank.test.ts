import { expect, it } from 'vitest';
import { parse, verify } from '../../../src/api/library.js';
import { solveModel } from '../../../src/api/solve.js';
import { Workspace } from '../../../src/editor/files/workspace.js';
import {
  planFromFile,
  planFromRun,
  startOf,
  withPins,
} from '../../../src/editor/planning/arrivals.js';
import { Desk } from '../../../src/editor/planning/desk.js';
import {
  frozenUpTo,
  moved,
  withBuilt,
  withPinToggled,
} from '../../../src/editor/planning/edits.js';
import { changesInWords } from '../../../src/editor/planning/order-changes.js';
import { insertedAt, standInFor, swappedIn } from '../../../src/editor/planning/waiting.js';
import { namesIn } from '../../support/days.js';

/** Two days of three slots. A car in capitals has a roof. */
const bankOf = (letters, first = 5) =>
  parse(`takt 3600
calendar 2027-04-0${first}..2027-04-0${first + 1} { early 06:00..09:00 }
option roof 1/2
${[...letters].map((it) => `car ${it}${it < 'a' ? ' with roof' : ''}`).join('\n')}`).model;

/** A desk with the plan AbCdEf, of which X, y and z wait. */
function planner() {
  const desk = new Desk(new Workspace());
  const model = bankOf('AbCdEfXyz');
  desk.follow({ model, tables: [] });
  desk.put(planFromFile(model, { rows: [[...'AbCdfE'].map((name) => ({ name }))] }).plan);
  const edit = (change, ...rest) => desk.put(change(desk.fitted.value, ...rest));
  edit(moved, 6, 5);
  return {
    desk,
    edit,
    line: () => namesIn(desk.shown.value.result.sequence).replaceAll(' ', ''),
    follow: (...bank) => desk.follow({ model: bankOf(...bank), tables: [] }),
    async replan(maxMoves) {
      const shown = desk.fitted.value;
      const result = await solveModel(withPins(shown), { ...startOf(shown), maxMoves });
      desk.put(planFromRun(shown.ordered, result, 'replan', shown));
    },
  };
}

it('brings a waiting car in around the pins, and gives a slot to the car most like its own', () => {
  const { desk, edit, line } = planner();
  edit(withPinToggled, 4);
  edit(insertedAt, 7, 2);
  expect(line()).toBe('AybdCE');
  edit(swappedIn, standInFor(desk.fitted.value, 1), 1);
  expect(line()).toBe('XybdCE');
  expect(desk.difference.value.moves.filter(({ waits }) => waits)).toMatchObject([
    { name: 'A' },
    { name: 'f' },
  ]);
  expect(() => edit(swappedIn, 7, 3)).toThrow('has a slot already');
  expect(() => edit(swappedIn, 8, 4)).toThrow('is pinned');
});

it('keeps the others in their slots when a car is cancelled or built', async () => {
  const { desk, edit, line, follow, replan } = planner();
  edit(frozenUpTo, 1);
  follow('bdEfXyz');
  edit(withBuilt, [1]);
  expect(line()).toMatch(/^Ab[yz]dEf$/);
  await replan(0);
  expect(line()).toMatch(/^Ab.dEf$/);
  expect(verify(bankOf('bdEfXyz'), desk.toWrite.result)).toMatchObject({
    valid: true,
    objective: [0],
  });
});

it('rolls on with the calendar, and remembers the cars that are done', async () => {
  const { desk, edit, line, follow, replan } = planner();
  edit(withPinToggled, 5);
  edit(moved, 4, 6);
  follow('bdEfXyzuv', 6);
  expect(changesInWords(desk.fitted.value)).toEqual([
    'The calendar has moved on: 3 cars from before its first slot are done.',
    'For now, waiting cars fill 3 empty slots. Replan chooses better ones.',
  ]);
  await replan(0);
  expect(line()).toMatch(/^fEd[^b]{3}$/);
  expect(desk.fitted.value).toMatchObject({ pins: [2], passed: 0 });
  const { model, result } = desk.toWrite;
  expect(result.done.map(({ name }) => name)).toEqual(['A', 'b', 'C']);
  expect(verify(model, result).valid).toBe(true);
  // C, which is done, has a roof too.
  edit(withPinToggled, 2);
  edit(moved, 2, 1);
  expect(desk.shown.value.result.violations[0]).toMatchObject({ from: 0, to: 1 });
});
