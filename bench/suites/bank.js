// The order bank: a made week and month, a generated bank of 75,000 orders, and the next morning.
import fs from 'node:fs';
import path from 'node:path';
import { verifySeconds } from '../support/cli.js';
import { DATA } from '../support/data.js';
import { measure } from '../support/measure.js';
import { nextMorning, orderBank } from '../support/order-bank.js';
import { table } from '../support/report.js';
import { importSources, RESULTS } from '../support/sources.js';

const made = (name, file = 'plan.carsp') => path.join(DATA, 'made', name, file);
/** A target that any valid plan meets. */
const ANY = ['--target', 1e9];
const MOVES = 50;

const costs = ({ objective, bound, status }) =>
  objective ? `${objective.join(', ')} ≥ ${bound.join(', ')}` : status;

function write(folder, files) {
  fs.mkdirSync(path.join(RESULTS, folder), { recursive: true });
  const paths = Object.keys(files).map((name) => path.join(RESULTS, folder, name));
  Object.values(files).forEach((text, at) => fs.writeFileSync(paths[at], text));
  return paths;
}

/** Solves, and has `verify` check the result, its certificate included. */
async function verified(file, flags) {
  const run = await measure(file, flags);
  verifySeconds(file, run.result);
  console.error(`${file} ${flags.join(' ')}: ${costs(run.result)}, ${run.seconds.toFixed(1)} s`);
  return run;
}

export async function bank({ only }) {
  const { Random } = await importSources('solver/random.ts');
  const rows = [['case', 'carsp', 'target']];
  const first = await measure(made('week'), ANY);
  rows.push(
    ["the week's first plan, s", first.first.toFixed(2), 3],
    ['its peak MB', first.megabytes, 500],
  );
  if (only.test('week') || only.test('replan')) {
    const short = await verified(made('week'), ['--time-limit', 12]);
    rows.push(['the week at 12 s', costs(short.result), '0, 0, 500']);
    if (only.test('replan')) rows.push(...(await replans(short.result, new Random(0))));
  }
  if (only.test('week')) {
    const { result, megabytes } = await verified(made('week'), ['--time-limit', 60]);
    rows.push(['the week at 60 s', costs(result), '0, 0, 370'], ['its peak MB', megabytes, 500]);
  }
  if (only.test('month')) {
    const run = await verified(made('month'), ['--time-limit', 120]);
    rows.push(
      ['the month at 120 s', costs(run.result), '14634, 102, 1788 ≥ 14624'],
      ['its first plan, s', run.first.toFixed(2), ''],
    );
  }
  if (only.test('large')) {
    const shape = { days: 50, shiftSlots: 600, duePerSlot: 1 };
    const { model, orders } = orderBank(shape, new Random(0));
    const [file] = write('large-bank', { 'plan.carsp': model, 'bank.csv': orders });
    const large = await measure(file, ['--time-limit', 120, ...ANY]);
    rows.push(
      ['75,000 orders: first plan, s', large.first.toFixed(2), (10 * first.first).toFixed(2)],
      ['its peak MB', large.megabytes, 10 * first.megabytes],
    );
  }
  return table(rows);
}

/** Monday is built, and 100 orders have changed. */
async function replans(result, random) {
  const [model, table] = ['plan.carsp', 'bank.csv'].map((file) =>
    fs.readFileSync(made('week', file), 'utf8'),
  );
  const [start] = write('next-morning', {
    'start.json': JSON.stringify(result),
    'bank.csv': nextMorning(table, result.sequence, 100, random),
  });
  const built = ['--built', '2027-04-06'];
  const haveOne = new Set(table.match(/^\w+(?=,.*\bTB2\b)/gm));
  const towbars = result.sequence.filter(({ car }) => haveOne.has(car)).length;
  const cases = [
    ['the next morning', model, built],
    [
      'the same, with a day added',
      model.replace('2027-04-05..2027-04-09', '2027-04-06..2027-04-12'),
      [],
    ],
    [
      'the same, 20 towbars short',
      `${model}\nrule bars hard: supply towbar { ${towbars - 20} at 1 }`,
      built,
    ],
  ];
  const rows = [];
  for (const [name, text, flags] of cases) {
    const [file] = write('next-morning', { 'plan.carsp': text });
    const run = await measure(file, [
      '--start',
      start,
      '--max-moves',
      MOVES,
      '--time-limit',
      10,
      ...flags,
    ]);
    const found = `${run.first.toFixed(2)} s, ${run.result.moves?.length} moves, ${costs(run.result)}`;
    rows.push([name, found, `10 s, ${MOVES} moves`]);
  }
  return rows;
}
