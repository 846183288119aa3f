// A manager's questions on real sizes: a trade-off on a Renault day, and `why` on a week.
import fs from 'node:fs';
import path from 'node:path';
import { run } from '../support/cli.js';
import { DATA, renaultDays } from '../support/data.js';
import { table } from '../support/report.js';
import { RESULTS } from '../support/sources.js';

const json = (...args) => {
  const { stdout, seconds } = run([...args, '--format', 'json']);
  return { ...JSON.parse(stdout), seconds };
};

export function tradeOff({ seconds }) {
  const { file } = renaultDays().find(({ name }) => name === '024_38_3_EP_RAF_ENP');
  const folder = path.join(RESULTS, 'trade-off');
  fs.rmSync(folder, { recursive: true, force: true });
  const flags = ['--time-limit', String(seconds), '--plans', folder];
  const { points } = json('trade-off', file, 'paint', 'high', ...flags);
  const rows = points.map(({ costs, proven, file: plan }) => [
    ...costs,
    proven ? 'proven' : 'found',
    json('verify', file, plan).valid ? 'accepted' : 'refused',
  ]);
  return `${points.length} points (target: 8)\n\n${table([['paint', 'high', '', 'verify'], ...rows])}`;
}

export function why() {
  const [model, plan] = [path.join(DATA, 'made/week/plan.carsp'), path.join(RESULTS, 'week.json')];
  run(['solve', model, '--time-limit', '6', '--output', plan]);
  const { sequence, waiting } = JSON.parse(fs.readFileSync(plan, 'utf8'));
  const rows = [sequence[4000], waiting[0]].flatMap(({ car, slot = 'waiting' }) =>
    [[], ['--at', '100']].map((flags) => [
      `${slot} ${flags.join(' ')}`,
      json('why', model, plan, car, ...flags).seconds.toFixed(2),
    ]),
  );
  return table([["the car's slot", 's (target: 2)'], ...rows]);
}
