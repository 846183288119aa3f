// Real days with many hard rules, and generated ones like them.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { cpSat } from '../peers/cp-sat.js';
import { scip } from '../peers/scip.js';
import { Trial } from '../peers/trial.js';
import { loadLibrary, verifySeconds } from '../support/cli.js';
import { plantDays } from '../support/data.js';
import { plantDay } from '../support/plant-day.js';
import { measure, most } from '../support/measure.js';
import { gapOf, table } from '../support/report.js';
import { RESULTS } from '../support/sources.js';

const costOf = ({ result }) => result.objective?.[0] ?? 'none';

export async function plant({ seconds, seeds, only }) {
  const rows = [
    ['day', 'cars', "Gurobi's best", "Gurobi's bound", `best at ${seconds} s`, 'bound'],
  ];
  rows[0].push('first sequence s', 'longest run s', 'verify s', 'peak MB');
  for (const day of plantDays().filter(({ name }) => only.test(name))) {
    const runs = [];
    for (let seed = 0; seed < seeds; seed++) {
      const run = await measure(day.file, ['--time-limit', seconds, '--seed', seed]);
      console.error(`${day.name}: ${costOf(run)}, bound ${run.result.bound}`);
      runs.push({ ...run, verify: verifySeconds(day.file, run.result) });
    }
    rows.push([
      ...[day.name, day.cars, day.gurobiBest, day.gurobiBound],
      runs.map(costOf).join(', '),
      runs.map(({ result }) => result.bound[0]).join(', '),
      ...['first', 'seconds', 'verify'].map((field) => most(runs, field).toFixed(1)),
      most(runs, 'megabytes'),
    ]);
  }
  return table(rows);
}

export async function plantScale() {
  const rows = [['cars', 'first sequence s, by seed', 'peak MB', 'color changes at 10 s']];
  for (const cars of [1_200, 12_000]) {
    const runs = [];
    for (const seed of [0, 1, 2]) {
      const file = path.join(RESULTS, `plant-${cars}-${seed}.carsp`);
      fs.writeFileSync(file, plantDay(cars, seed));
      runs.push(await measure(file, ['--time-limit', '10']));
    }
    const firsts = runs.map(({ first }) => first.toFixed(2)).join(', ');
    rows.push([
      cars.toLocaleString('en'),
      firsts,
      most(runs, 'megabytes'),
      runs.map(costOf).join(', '),
    ]);
  }
  return table(rows);
}

/** A day as the peers take it. Their hint is the first sequence of carsp's that keeps every rule. */
export async function forPeers(day) {
  const { compile, readModelFile, solve, verify } = await loadLibrary();
  const { model } = await readModelFile(day.file);
  const target = [Number.MAX_SAFE_INTEGER];
  const first = await solve(model, { engine: 'local', threads: 1, target });
  const csp = compile(model);
  const hint = first.sequence.map((slot) => csp.values.indexOf(slot.class));
  function score(values) {
    const { problems, objective } = verify(
      model,
      values.map((value) => csp.values[value]),
    );
    if (problems.length > 0) throw new Error(problems[0]);
    return objective[0];
  }
  return { ...day, csp, hint, score };
}

/** What a peer reaches on two threads. */
export async function runPeer(peer, instance, seconds) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'carsp-trial-'));
  const trial = new Trial(instance, seconds);
  try {
    await peer.solve(trial, { threads: 2, folder });
  } finally {
    await trial.close();
    fs.rmSync(folder, { recursive: true });
  }
  return trial.result;
}

export async function plantPeers({ seconds, only }) {
  const peers = [cpSat, scip];
  const versions = peers.map((peer) => `${peer.title}: ${peer.prepare()}`);
  const rows = [
    [
      `best ≥ bound at ${seconds} s`,
      'carsp',
      'its peak MB',
      'the hint',
      ...peers.map(({ title }) => title),
    ],
  ];
  for (const day of plantDays().filter(({ name }) => only.test(name))) {
    const instance = await forPeers(day);
    const own = await measure(day.file, ['--time-limit', seconds]);
    const row = [
      day.name,
      `${costOf(own)} ≥ ${own.result.bound[0]}`,
      own.megabytes,
      instance.score(instance.hint),
    ];
    for (const peer of peers) {
      const { best, bound } = await runPeer(peer, instance, seconds);
      row.push(`${best ?? 'none'} ≥ ${bound}`);
    }
    console.error(row.join(' | '));
    rows.push(row);
  }
  return `${versions.join('; ')}.\n\n${table(rows)}`;
}

export async function example() {
  const file = path.join(import.meta.dirname, '../../examples/plant-day.carsp');
  const { result } = await measure(file, ['--time-limit', '15']);
  return table([
    ['level', 'best', 'bound', 'gap'],
    ...result.levels.map((name, level) => {
      const [cost, bound] = [result.objective[level], result.bound[level]];
      return [name, cost, bound, `${(100 * gapOf(cost, bound)).toFixed(1)}%`];
    }),
  ]);
}
