import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse, solve, verify } from '../../../src/api/library.js';
import { solveModel } from '../../../src/api/solve.js';
import { Workspace } from '../../../src/editor/files/workspace.js';
import {
  planFromFile,
  planFromRun,
  startOf,
  withPins,
} from '../../../src/editor/planning/arrivals.js';
import { differenceOf } from '../../../src/editor/planning/comparison.js';
import { Desk } from '../../../src/editor/planning/desk.js';
import {
  frozenUpTo,
  landing,
  moved,
  whyHeld,
  withBuilt,
  withPinToggled,
} from '../../../src/editor/planning/edits.js';
import { findCars } from '../../../src/editor/planning/find-cars.js';
import { fit } from '../../../src/editor/planning/fit.js';
import { changesInWords } from '../../../src/editor/planning/order-changes.js';
import { linesToDraw } from '../../../src/report/html/line.js';
import { FLEETS, namesIn, TIGHT } from '../../support/days.js';

/** A car for each letter. Those in capitals have a roof. */
const dayOf = (letters, more = '') =>
  parse(
    `option roof 1/2\n${[...letters].map((it) => `car ${it}${it < 'a' ? ' with roof' : ''}\n`).join('')}${more}`,
  ).model;

const classes = (open, plain) =>
  parse(`option roof 1/2\nclass O demand ${open} with roof\nclass p demand ${plain}`).model;

const opened = (model, letters) =>
  fit(model, planFromFile(model, { rows: [[...letters].map((name) => ({ name }))] }).plan);
const shown = ({ result }) => namesIn(result.sequence).replaceAll(' ', '');
const edit = (fitted, change, ...slots) =>
  fit(fitted.ordered, change(fitted, ...slots), fitted.departed);

/** A plan on a model, and then on each later one. */
function after(morning, held, ...models) {
  const desk = new Desk(new Workspace());
  desk.follow({ model: morning.ordered, tables: [] });
  desk.put({ ...morning.plan, ...held }, morning.departed);
  for (const model of models) desk.follow({ model, tables: [] });
  return desk.fitted.value;
}

async function replanned(fitted, maxMoves) {
  const result = await solveModel(withPins(fitted), { ...startOf(fitted), maxMoves });
  return fit(
    fitted.ordered,
    planFromRun(fitted.ordered, result, 'replan', fitted),
    fitted.departed,
  );
}

it('moves a car around the pinned and the frozen ones, in one move that costs what verify says', () => {
  const model = dayOf('ABCdefgh');
  const slot = fc.integer({ min: 1, max: 8 });
  const cases = fc.tuple(fc.uniqueArray(slot), fc.nat(4), slot, fc.integer({ min: -2, max: 11 }));
  for (const [pins, frozen, from, wanted] of fc.sample(cases, { seed: 1, numRuns: 300 })) {
    const before = fit(model, { ...opened(model, 'ABCdefgh').plan, pins, frozen });
    const isHeld = (at) => at <= frozen || pins.includes(at);
    expect(whyHeld(before, from) !== undefined).toBe(isHeld(from));
    if (isHeld(from)) continue;
    const to = landing(before, from, wanted);
    if (wanted >= 1 && wanted <= 8 && !isHeld(wanted)) expect(to).toBe(wanted);
    const after = edit(before, moved, from, to);
    const [old, now] = [[...shown(before)], [...shown(after)]];
    expect(now[to - 1]).toBe(old[from - 1]);
    expect(now.filter((_, at) => isHeld(at + 1))).toEqual(old.filter((_, at) => isHeld(at + 1)));
    const rest = (cars) => cars.filter((car, at) => !isHeld(at + 1) && car !== old[from - 1]);
    expect(rest(now)).toEqual(rest(old));
    expect(after.result.objective).toEqual(verify(model, now).objective);
    expect(differenceOf(after)?.moves.length).toBe(to === from ? undefined : 1);
  }
});

it('counts a move in a model with plans once', async () => {
  const { model } = parse(FLEETS);
  const solved = fit(model, planFromRun(model, await solve(model), 'solve'));
  const difference = differenceOf(edit(solved, moved, 1, 4));
  expect([difference.moves.length, difference.exact.moves.length]).toEqual([1, 3]);
});

it('compares several moves with the plan before them all, under the rules as they stand', () => {
  const once = edit(opened(dayOf('ABCdef'), 'ABCdef'), moved, 1, 6);
  const twice = edit(once, moved, 2, 3);
  expect(shown(twice)).toBe('BdCefA');
  expect(differenceOf(twice)).toMatchObject({
    moves: { length: 2 },
    levels: [{ name: 'violations', before: 2, now: 0 }],
  });
  const stricter = dayOf('ABCde', 'rule r weight 10: no roof in 2..2');
  expect(differenceOf(fit(stricter, twice.plan)).levels).toMatchObject([{ before: 12, now: 0 }]);
});

describe('when the orders change', () => {
  const morning = opened(dayOf('AbCdEfgh'), 'AbCdEfgh');

  it('leaves new cars for a replan to place', async () => {
    const noon = after(morning, {}, dayOf('AbCdEghXY'));
    expect([shown(noon), noon.added, noon.cancelled]).toEqual(['AbCdEghXY', 2, 1]);
    expect(() => withPinToggled(noon, 8)).toThrow('is new');
    expect(edit(noon, moved, 9, 5)).toMatchObject({ added: 1, cancelled: 0 });
    const { result } = await replanned(noon, 1);
    expect(result).toMatchObject({ objective: [0], cancelled: [{ name: 'f' }] });
    expect(after(morning, {}, dayOf('Apqrst'))).toBeUndefined();
  });

  it('keeps pins in their slots, and says which it cannot', async () => {
    const noon = after(morning, { pins: [4, 5, 8] }, dayOf('ACEfgh'));
    expect([shown(noon), noon.pins]).toEqual(['ACfgEh', [5, 6]]);
    expect(changesInWords(noon).slice(1)).toEqual([
      'The pinned car d is cancelled, so slot 4 is free.',
      'The pinned car h moves up from slot 8 to slot 6, as the line is shorter.',
      'The other pinned car keeps its slot.',
    ]);
    expect(shown(edit(noon, withPinToggled, 3))).toBe('ACfgEh');
    expect(shown(await replanned(noon, 0))).toBe('ACfgEh');
  });

  it('asks which of the frozen cars that have left are built', async () => {
    const noon = after(morning, { frozen: 4, pins: [6] }, dayOf('dEfgh'));
    expect([shown(noon), noon.undecided]).toEqual(['dEghf', [1, 2, 3]]);
    expect(whyHeld(noon, 3)).toMatch('built or cancelled');
    const kept = edit(noon, withBuilt, [1, 3]);
    expect([shown(kept), kept.result.objective, kept.frozen]).toEqual(['ACdEgfh', [1], 3]);
    expect(differenceOf(kept)).toMatchObject({ moves: [], cancelled: [{ name: 'b' }] });
    expect(() => frozenUpTo(kept, 1)).toThrow('is built');
    for (const { result } of [kept, await replanned(kept, 2)]) {
      expect(verify(noon.ordered, result)).toMatchObject({ valid: true, objective: [1] });
    }
    expect(edit(noon, withBuilt, [])).toMatchObject({ undecided: [], built: [], frozen: 1 });

    const evening = after(kept, {}, dayOf('Efgh', 'option tow 1/2'));
    expect([evening.built, evening.undecided]).toEqual([[1, 2], [3]]);
    expect(after(kept, {}, morning.ordered)).toMatchObject({ built: [], added: 1 });
  });

  it('keeps the first cars of a class as built, and takes a cancelled one from its end', () => {
    const counted = opened(classes(4, 4), 'OpOOppOp');
    const noon = after(counted, { frozen: 5 }, classes(1, 2));
    expect([shown(noon), noon.undecided.length]).toEqual(['pOp', 5]);
    const kept = edit(noon, withBuilt, noon.undecided);
    expect([shown(kept), kept.result.built.length]).toEqual(['OpOOppOp', 5]);
    const smaller = after(counted, { frozen: 5 }, classes(3, 4));
    expect(shown(edit(smaller, withBuilt, []))).toBe('OpOOppp');
  });

  it('shows the plan when most of its cars have left', () => {
    const evening = after(morning, {}, dayOf('hXYZ'));
    expect(shown(edit(evening, withBuilt, evening.undecided))).toBe('AbCdEfghXYZ');
  });
});

it('keeps a proof only while it is true', async () => {
  const { model } = parse(TIGHT);
  const solved = fit(model, planFromRun(model, await solve(model), 'solve'));
  const claims = ({ result: { status, objective, bound } }) => [status, ...objective, ...bound];
  expect(claims(solved)).toEqual(['optimal', 3, 3]);
  expect(claims(fit(parse(TIGHT.replace(' 1/3', '   1/3')).model, solved.plan))).toEqual([
    'optimal',
    3,
    3,
  ]);
  expect(fit(parse(TIGHT.replace('1/3', '2/3')).model, solved.plan).result.bound).toEqual([0]);

  const rows = ['open plain open open open plain open'.split(' ').map((name) => ({ name }))];
  const spoilt = edit(fit(model, { ...moved(solved, 1, 2), rows }), withPinToggled, 2);
  expect(claims(spoilt)).toEqual(['feasible', 5, 3]);
});

it('does not call a plan optimal that is only the best with its pins', async () => {
  const model = dayOf('ABcd');
  const pinned = edit(edit(opened(model, 'ABcd'), withPinToggled, 1), withPinToggled, 2);
  const { result, proven } = await replanned(pinned);
  expect([result.status, proven.bestWithPins]).toEqual(['feasible', [1, 2]]);
  expect(verify(model, result)).toMatchObject({ valid: true, objective: [1] });
});

it('finds cars by name, color, option or attribute, and a car of that name first', () => {
  const { model } = parse(`option roof 1/2
car V1 color red with trim = Gold, roof
car V10 color gold with trim = V2
car V2 color red with trim = "gold plus"
rule r: spread by trim`);
  const [line] = linesToDraw(model, opened(model, ['V1', 'V10', 'V2']).result);
  const found = (query) => String(findCars(line, query));
  expect(['v1', 'v', 'GOLD', 'Trim = gol', 'roof', 'x', ' ', 'v2'].map(found)).toEqual([
    '1',
    '1,2,3',
    '1,2',
    '1,3',
    '1',
    '',
    '',
    '3,2',
  ]);
});
