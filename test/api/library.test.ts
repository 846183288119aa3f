import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import * as library from '../../src/index.js';
import { build } from '../support/build.js';
import { EASY, ENDLESS, FLEETS, namesIn, TIGHT } from '../support/days.js';

const { compile, ModelError, parse, solve, verify } = library;

// The threads run the built worker script.
beforeAll(() => build('cli'));

/** The threads that start during this test, each with a promise of its end. */
function watchThreads(onMessage = () => {}) {
  const ends = [];
  const watch = (worker) => {
    worker.on('message', onMessage);
    ends.push(new Promise((resolve) => worker.on('exit', resolve)));
  };
  process.on('worker', watch);
  onTestFinished(() => void process.off('worker', watch));
  return ends;
}

describe('the library', () => {
  it('exports these and no more, as each must keep working', () => {
    expect(Object.keys(library).sort().join(' ')).toBe(
      'ModelError assess closestPlan compare comparisonReport compile csvReport daysOf ' +
        'diagnosticRecords exportModel findAssignments findBestAssignment ' +
        'htmlReport init moveSteps parse printCsp printModel readModel readModelFile readSequence ' +
        'renderDiagnostics roadefReport solve textReport tradeOff tradeOffReport verdictOf verify ' +
        'waitingReasons whatIf whatIfReport why whyReport xlsxReport',
    );
  });

  it('takes a model as text, as parsed, or as data', async () => {
    const parsed = parse(TIGHT);
    for (const model of [TIGHT, parsed, structuredClone(parsed.model)]) {
      expect(compile(model).length).toBe(7);
      expect((await solve(model)).objective).toEqual([3]);
    }
  });

  it('takes a sequence in each form that a caller has at hand', async () => {
    const day = 'option roof 1/2\nclass 0 demand 2 with roof\nclass 1 demand 1';
    const result = await solve(day);
    const read = await library.readSequence({
      name: 'plan',
      bytes: new TextEncoder().encode('0 1 0'),
    });
    for (const sequence of [result.sequence, [0, 1, 0], [['0', '1', '0']], read, read.sequence]) {
      expect(verify(day, sequence)).toMatchObject({ valid: true, objective: [0] });
      expect((await solve(day, { start: sequence })).moves).toEqual([]);
    }
  });

  it('writes a model given as text, as parsed, or as data', async () => {
    const [parsed, result] = [parse(TIGHT), await solve(TIGHT)];
    const { csvReport, exportModel, htmlReport, printModel, textReport } = library;
    const writers = [printModel, (model) => exportModel('lp', model).text].concat(
      [csvReport, htmlReport, textReport].map((write) => (model) => write(model, result).length),
    );
    for (const write of writers) {
      for (const model of [TIGHT, parsed]) expect(write(model)).toBe(write(parsed.model));
    }
  });

  it('names the cause of the mistakes that people make first', async () => {
    await expect(solve('day.carsp')).rejects.toThrow('use readModelFile');
    expect(() => verify(EASY, solve(EASY))).toThrow('await it first');
    expect(() => compile(library.readModelFile('examples/fleet.carsp'))).toThrow('await it first');
    expect(() => library.exportModel(parse(EASY), 'lp')).toThrow('must be one of');
    expect((await solve(EASY, { timelimit: 1, unused: undefined })).notes).toEqual([
      'There is no option `timelimit`, so it was ignored; did you mean `timeLimit`?',
    ]);
  });

  it('throws the diagnostics of a bad model', async () => {
    const error = await solve('class a demand 1 with roof').catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ModelError);
    expect(error.message).toContain('model:1:23');
    expect(error.diagnostics[0].code).toBe('unknown-option');
  });

  it('checks a model that was built in code', () => {
    const { model } = parse(EASY);
    const withOrder = (change) => ({ ...model, orders: [{ ...model.orders[0], ...change }] });
    expect(() => compile(withOrder({ demand: 1e9 }))).toThrow(/100,000 cars/);
    expect(() => compile(undefined)).toThrow(/must be its text/);
    expect(() => verify(model, 'open plain')).toThrow(/list of names/);
  });

  it.each([
    { timeLimit: '5s' },
    { timeLimit: NaN },
    { threads: 0 },
    { seed: 0.5 },
    { engine: 'psychic' },
    { maxSolutions: 0 },
    { target: [] },
    { freeze: 1 },
    { maxMoves: 1 },
    { built: 1 },
    { maxMoves: -1, start: ['open'] },
    { built: 2, start: ['open'] },
    { freeze: 2, start: ['open'] },
    { freeze: 1, start: ['unknown'] },
    { freeze: 6, start: ['open'] },
  ])('rejects the options %j', async (options) => {
    await expect(solve(EASY, options)).rejects.toThrow(RangeError);
  });

  it('starts from an earlier result, matching plans by name', async () => {
    const earlier = await solve(FLEETS);
    const again = await solve(FLEETS, { start: earlier, freeze: 4 });
    expect(Object.entries(again.plans)).toEqual(Object.entries(earlier.plans));
    expect(again.notes).toBeUndefined();
  });

  it('reports progress that only improves, with results that verify', async () => {
    const events = [];
    const result = await solve(TIGHT, { onProgress: (progress) => events.push(progress) });
    const gaps = events.filter(({ gap }) => gap).map(({ gap }) => gap[0]);
    expect(gaps).toEqual(gaps.toSorted((a, b) => b - a));
    const last = events.findLast(({ kind }) => kind === 'solution');
    expect(namesIn(last.result().sequence)).toBe(namesIn(result.sequence));
    expect(verify(TIGHT, last.result()).problems).toEqual([]);
  });

  it('rejects with what onProgress throws', async () => {
    const onProgress = () => expect.unreachable('from the callback');
    await expect(solve(ENDLESS, { onProgress, timeLimit: 3600 })).rejects.toThrow(
      'from the callback',
    );
  });

  it('stops every thread on abort, and keeps the best sequence', async () => {
    const controller = new AbortController();
    const ends = watchThreads(() => ends.length === 2 && controller.abort());
    const result = await solve(ENDLESS, { threads: 3, timeLimit: 3600, signal: controller.signal });
    expect(verify(ENDLESS, result)).toMatchObject({ valid: true });
    expect(result.notes).toBeUndefined();
    expect(await Promise.all(ends)).toHaveLength(2);
  });

  it('starts nothing if it is aborted already', async () => {
    const ends = watchThreads();
    expect((await solve(ENDLESS, { signal: AbortSignal.abort() })).status).toBe('unknown');
    expect(ends).toEqual([]);
  });

  it('runs two solves at once as it runs each alone', async () => {
    const run = async (seed) =>
      (await solve(ENDLESS, { seed, threads: 1, workLimit: 1_000_000 })).sequence;
    expect(await Promise.all([run(1), run(2)])).toEqual([await run(1), await run(2)]);
  });
});
