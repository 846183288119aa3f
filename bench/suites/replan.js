// A planner's questions: a new plan with few moves, and what each option costs.
import fs from 'node:fs';
import path from 'node:path';
import { loadLibrary, run } from '../support/cli.js';
import { csplibInstances, renaultDays } from '../support/data.js';
import { isNoWorse, measure, tally } from '../support/measure.js';
import { table } from '../support/report.js';
import { importSources, RESULTS } from '../support/sources.js';

const FROZEN = 40;
const RATIOS = {
  sunroof: [1, 3],
  towbar: [1, 4],
  leather: [2, 5],
  battery: [1, 2],
  camera: [2, 3],
};

/** 300 cars in eight colors, with five options at about 85% of their capacity. */
function smallDay(random) {
  const options = Object.entries(RATIOS);
  const cars = Array.from({ length: 300 }, (_, car) => {
    const needs = options.filter(([, [q, p]]) => random.fraction() < (0.85 * q) / p);
    const list = needs.length > 0 ? `with ${needs.map(([name]) => name).join(', ')}` : '';
    return `car V${car} color c${Math.floor(8 * random.fraction() ** 2)} ${list}`;
  });
  const rules = options.map(([name, ratio]) => `option ${name} ${ratio.join('/')}`);
  return ['measure excess', 'paint limit 12', ...rules, ...cars].join('\n');
}

/** Plans the morning, cancels some cars, adds some like others of the day, and plans again. */
async function throughRushOrder(name, model, seconds, limits, random, [lost, added] = [1, 3]) {
  const { printModel } = await loadLibrary();
  const [morning, noon, plan] = ['morning.carsp', 'noon.carsp', 'plan.json'].map((file) =>
    path.join(RESULTS, file),
  );
  fs.writeFileSync(morning, printModel(model));
  const { result } = await measure(morning, ['--time-limit', seconds]);
  fs.writeFileSync(plan, JSON.stringify(result));

  const open = result.sequence.slice(FROZEN).map(({ car }) => car);
  const cancelled = Array.from(
    { length: lost },
    () => open.splice(random.below(open.length), 1)[0],
  );
  const rush = Array.from({ length: added }, (_, index) => ({
    ...model.orders[random.below(model.orders.length)],
    name: `RUSH-${index + 1}`,
  }));
  const orders = [...model.orders.filter((order) => !cancelled.includes(order.name)), ...rush];
  fs.writeFileSync(noon, printModel({ ...model, orders }));

  const rows = [[name, 'the morning', '', result.objective.join(' ')]];
  for (const limit of limits) {
    const flags = ['--start', plan, '--freeze', FROZEN, '--time-limit', seconds];
    if (limit !== undefined) flags.push('--max-moves', limit);
    const { moves, objective, status } = (await measure(noon, flags)).result;
    rows.push(['', limit ?? 'none', moves?.length ?? '', objective?.join(' ') ?? status]);
  }
  return rows;
}

export async function replan() {
  const { Random } = await importSources('solver/random.ts');
  const { parse, readModelFile } = await loadLibrary();
  const rows = [['day', 'limit on moves', 'moves', 'cost']];
  for (const seed of [0, 1, 2]) {
    const random = new Random(seed);
    const { model } = parse(smallDay(random));
    rows.push(
      ...(await throughRushOrder(`300 cars, day ${seed + 1}`, model, 3, [10, undefined], random)),
    );
  }
  const day = renaultDays().find(({ name }) => name === '024_38_5_EP_RAF_ENP');
  const { model } = await readModelFile(day.file);
  rows.push(
    ...(await throughRushOrder(day.name, model, 10, [0, 10, 50, undefined], new Random(0))),
  );
  return table(rows);
}

const REAL_DAYS = ['024_38_3_EP_RAF_ENP', '039_38_4_RAF_EP_ch1', '064_38_2_EP_RAF_ENP_ch1'];
const realDays = () => renaultDays().filter(({ name }) => REAL_DAYS.includes(name));

export async function replanLimits() {
  const { Random } = await importSources('solver/random.ts');
  const { readModelFile } = await loadLibrary();
  const limits = [5, 10, 20, 50];
  const rows = [['day', ...limits.map((limit) => `${limit} moves`), 'never rises (target: yes)']];
  for (const { name, file } of realDays()) {
    const { model } = await readModelFile(file);
    const [, ...replans] = await throughRushOrder(name, model, 4, limits, new Random(0), [20, 20]);
    const costs = replans.map((row) => row.at(-1).split(' ').map(Number));
    const neverRises = costs.every((cost, at) => at === 0 || isNoWorse(cost, costs[at - 1]));
    rows.push([name, ...replans.map((row) => row.at(-1)), neverRises ? 'yes' : 'no']);
  }
  return table(rows);
}

/** A part that a fifth of the cars need runs out, and only the cars in the way may be moved. */
export async function shortages() {
  const { printModel, readModelFile } = await loadLibrary();
  const [frozen, slots] = [400, 150];
  const [noon, plan] = ['noon.carsp', 'plan.json'].map((file) => path.join(RESULTS, file));
  const rows = [['day', 'moves allowed', 'status (target: feasible)', 's to a first', 'cost']];
  for (const { name, file } of realDays()) {
    const { model } = await readModelFile(file);
    const { result } = await measure(file, ['--time-limit', 2]);
    fs.writeFileSync(plan, JSON.stringify(result));
    const needing = model.options.map(
      (_, option) =>
        new Set(
          model.orders.flatMap((order) => (order.options.includes(option) ? order.name : [])),
        ),
    );
    const offFifth = (cars) => Math.abs(cars.size - model.orders.length / 5);
    const part = needing.reduce((best, cars) => (offFifth(cars) < offFifth(best) ? cars : best));
    const later = result.sequence.slice(frozen).map(({ car }) => car);
    const lastPulledIn = later.filter((car) => !part.has(car))[slots - 1];
    const moves = later.indexOf(lastPulledIn) + 1 - slots;
    const option = JSON.stringify(model.options[needing.indexOf(part)].name);
    const rule = `rule short hard: no ${option} in ${frozen + 1}..${frozen + slots}`;
    fs.writeFileSync(noon, `${printModel(model)}\n${rule}\n`);
    const run = await measure(noon, [
      '--start',
      plan,
      '--freeze',
      frozen,
      '--max-moves',
      moves,
      '--time-limit',
      4,
    ]);
    rows.push([
      name,
      moves,
      run.result.status,
      run.first.toFixed(1),
      run.result.objective?.join(' ') ?? '',
    ]);
  }
  return table(rows);
}

export function whatIf() {
  const rows = [['instance', 'exact, dropping an option', 'exact, loosening one', 's']];
  for (const { name, file } of csplibInstances().filter(({ set }) => set === 'regin')) {
    const { stdout, seconds } = run(['what-if', file, '--time-limit', '10', '--format', 'json']);
    const exact = (wanted) =>
      tally(
        JSON.parse(stdout).variants.filter(({ change }) => change === wanted),
        ({ savings: [{ atLeast, atMost }] }) => atLeast === atMost,
      );
    rows.push([name, exact('drop'), exact('loosen'), seconds.toFixed(1)]);
  }
  return table(rows);
}
