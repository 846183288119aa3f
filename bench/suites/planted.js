// Days that were built around a known sequence, the witness. A run stops once it is as good.
import fs from 'node:fs';
import path from 'node:path';
import { loadLibrary } from '../support/cli.js';
import { plantedDays } from '../support/data.js';
import { isNoWorse, measure, median, tally } from '../support/measure.js';
import { plantedDay } from '../support/planting.js';
import { table } from '../support/report.js';
import { RESULTS } from '../support/sources.js';

const SECONDS = 10;
const SEEDS = [0, 1, 2];
const DAYS = 100;

async function towards(witness, file, flags = []) {
  const run = await measure(file, [...flags, '--time-limit', SECONDS, '--target', witness.join()]);
  const { objective } = run.result;
  return { ...run, cost: objective?.join(' ') ?? 'none', isMet: isNoWorse(objective, witness) };
}

export async function planted({ only }) {
  const rows = [
    ['day', 'witness', 'costs', 'no worse (target: all)', 's to a first (target: 2)', 's in all'],
  ];
  for (const { name, file, flags, witness } of plantedDays().filter(({ name }) =>
    only.test(name),
  )) {
    const runs = [];
    for (const seed of SEEDS) runs.push(await towards(witness, file, [...flags, '--seed', seed]));
    const each = (field) => runs.map((run) => run[field].toFixed(1)).join(', ');
    const costs = runs.map(({ cost }) => cost).join(', ');
    rows.push([
      name,
      witness.join(' '),
      costs,
      tally(runs, ({ isMet }) => isMet),
      each('first'),
      each('seconds'),
    ]);
  }
  return table(rows);
}

/** `--only` picks days by their number and shapes. */
export async function planting({ only }) {
  const { verify } = await loadLibrary();
  const file = path.join(RESULTS, 'planted.carsp');
  const runs = [];
  const misses = [['day', 'cars', 'shapes', 'witness', 'cost']];
  for (let seed = 0; seed < DAYS; seed++) {
    const { text, witness, shapes } = plantedDay(seed);
    if (!only.test(`${seed} ${shapes.join(' ')}`)) continue;
    const { valid, objective } = verify(text, witness);
    if (!valid) throw new Error(`The witness of day ${seed} breaks a hard rule.`);
    fs.writeFileSync(file, text);
    const run = await towards(objective, file);
    runs.push(run);
    if (!run.isMet)
      misses.push([seed, witness.length, shapes.join(', '), objective.join(' '), run.cost]);
  }
  const summary = [
    ['', 'measured', 'target'],
    ['a valid sequence', tally(runs, ({ result }) => result.objective), 'all'],
    ['no worse than the witness', tally(runs, ({ isMet }) => isMet), `95 of ${DAYS}`],
    ['median seconds', median(runs.map(({ seconds }) => seconds)).toFixed(1), ''],
  ];
  return [table(summary), ...(misses.length > 1 ? [table(misses)] : [])].join('\n\n');
}
