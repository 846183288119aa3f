import fs from 'node:fs';
import { csplibInstances, renaultDays } from '../support/data.js';
import { median } from '../support/measure.js';
import { table } from '../support/report.js';
import { importSources } from '../support/sources.js';

const STEPS = 2_000_000;
const SINGLE_MOVES = 2_000_000;

export async function moves() {
  const carsp = await importSources(
    'solver/local/anneal/guarded.ts',
    'solver/local/state/move.ts',
    'solver/local/entry.ts',
    'solver/kinds.ts',
    'solver/random.ts',
    'solver/solve.ts',
    'compiler/lower/lower.ts',
    'formats/read-model.ts',
    'node/files.ts',
  );
  const cases = {
    "Gagné's 30": csplibInstances().filter(({ set }) => set === 'gagne'),
    "Renault's 35, last level": renaultDays(),
  };
  const rows = [['million moves a second', 'SIMD', 'typed arrays', 'ratio']];
  for (const [name, instances] of Object.entries(cases)) {
    const starts = [];
    for (const { file } of instances) starts.push(await goodStart(carsp, file));
    for (const [how, rate] of Object.entries({
      'one at a time': singly,
      'whole search': annealing,
    })) {
      const pairs = starts.map((start) =>
        [true, false].map((simd) =>
          rate(
            carsp,
            start,
            carsp.stateOf(carsp.prepare(start.csp), {
              kinds: carsp.ENTRIES.local,
              tuning: { simd },
            }),
          ),
        ),
      );
      const figures = [([simd]) => simd, ([, typed]) => typed, ([simd, typed]) => simd / typed];
      rows.push([
        `${name}, ${how}`,
        ...figures.map((figure) => median(pairs.map(figure)).toFixed(1)),
      ]);
    }
  }
  return table(rows);
}

async function goodStart({ modelFile, filesBeside, readModel, lower, solveCsp }, given) {
  const name = modelFile(given);
  const { model } = await readModel(
    { name, bytes: fs.readFileSync(name) },
    { files: filesBeside(name) },
  );
  const { csp } = lower(model);
  const { best } = await solveCsp(csp, { engine: 'local', workLimit: STEPS });
  return { csp, values: best.values, tier: csp.levels.length };
}

/** Random reversals and swaps, each judged by the last level's windows, and none made. */
function singly({ Move, Random }, { csp, values, tier }, state) {
  state.reset(values, tier);
  const windows = Array.from(
    { length: tier },
    (_, level) => state.tierCost(level + 1).rest,
  ).findLast(Boolean);
  const [move, random] = [new Move(), new Random(0)];
  const started = performance.now();
  let count = 0;
  while (count < SINGLE_MOVES) {
    const [at, other] = [random.below(csp.length), random.below(csp.length)];
    if (!(count % 2 ? move.swap(at, other) : move.reverse(at, other))) continue;
    windows.delta(move, 0);
    count++;
  }
  return count / (performance.now() - started) / 1000;
}

/** Both kernels take the same path, so the ratio of their rates is that of their speeds. */
function annealing({ GuardedAnnealer, Random }, { values, tier }, state) {
  const annealer = new GuardedAnnealer(state, values, tier, new Random(0));
  annealer.cool({ temperature: 0.07 });
  const started = performance.now();
  for (let steps = 0; steps < STEPS;) steps += annealer.run(20_000);
  return annealer.moves / (performance.now() - started) / 1000;
}
