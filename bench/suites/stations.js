// Lines with work times: the public mixed-model lines, a made day, and a generated long one.
import fs from 'node:fs';
import path from 'node:path';
import { cpSat } from '../peers/cp-sat.js';
import { verifySeconds } from '../support/cli.js';
import { DATA, stationLines } from '../support/data.js';
import { measure, most, tally } from '../support/measure.js';
import { table } from '../support/report.js';
import { importSources, RESULTS } from '../support/sources.js';
import { forPeers, runPeer } from './plant.js';

const SECONDS = 10;
const LIMIT = ['--time-limit', SECONDS];
const MADE_TARGET = 640;

const total = (runs, field) => runs.reduce((sum, run) => sum + run[field], 0);
const ofSet = (runs, set) => runs.filter((run) => run.set === set);

export async function stations({ only }) {
  const runs = [];
  for (const line of stationLines().filter(({ name }) => only.test(name))) {
    const { result, seconds } = await measure(line.file, LIMIT);
    verifySeconds(line.file, result);
    const [[best], [proven]] = [result.objective, result.bound];
    if (proven > line.reference || best < line.bound)
      throw new Error(`${line.name}: a false result`);
    console.error(`${line.name}: ${best} ≥ ${proven}, ${seconds.toFixed(2)} s`);
    runs.push({ ...line, best, proven, seconds });
  }
  const [small, large] = ['small', 'large'].map((set) => ofSet(runs, set));
  const rows = [
    ['case', `carsp at ${SECONDS} s`, 'target'],
    ['small lines proven optimal', tally(small, (run) => run.best === run.proven), 'all'],
    ['the slowest of them, s', Math.max(0, most(small, 'seconds')).toFixed(2), SECONDS],
    ['large lines, seconds of overload', total(large, 'best'), total(large, 'reference')],
    ['their bounds, in all', total(large, 'proven'), total(large, 'bound')],
    [
      'their bounds at the reference or above',
      tally(large, (run) => run.proven >= run.bound),
      'all',
    ],
  ];
  if (only.test('made')) {
    const file = path.join(DATA, 'made/stations/day.carsp');
    const { result, first, megabytes, events } = await measure(file, LIMIT);
    const reached = events.find(({ best }) => best?.[0] <= MADE_TARGET)?.at.toFixed(2) ?? 'never';
    rows.push(
      ['the made day, cost ≥ bound', `${result.objective} ≥ ${result.bound}`, MADE_TARGET],
      ['its target reached, s', reached, SECONDS],
      ['its first sequence, s', first.toFixed(2), 1],
      ['its peak MB', megabytes, 400],
    );
  }
  if (only.test('long')) {
    const { first, megabytes } = await measure(await writeLongDay(12_000, 100), LIMIT);
    rows.push(
      ['12,000 cars and 100 stations: first sequence, s', first.toFixed(2), SECONDS],
      ['its peak MB', megabytes, 'in proportion'],
    );
  }
  return table(rows);
}

/** CP-SAT on the public lines, from the first sequence that carsp builds. */
export async function stationsPeer({ only }) {
  const version = cpSat.prepare();
  const runs = [];
  for (const line of stationLines().filter(({ name }) => only.test(name))) {
    const instance = await forPeers(line);
    const hinted = instance.score(instance.hint);
    const { best, bound } = await runPeer(cpSat, instance, SECONDS);
    console.error(`${line.name}: ${best ?? 'none'} ≥ ${bound}, from ${hinted}`);
    runs.push({ ...line, hinted, best: Math.min(hinted, best ?? hinted), proven: bound });
  }
  const rows = ['small', 'large'].map((set) => {
    const own = ofSet(runs, set);
    const proven = tally(own, (run) => run.best === run.proven);
    return [set, proven, ...['hinted', 'best', 'proven'].map((field) => total(own, field))];
  });
  const header = [`CP-SAT at ${SECONDS} s`, 'proven optimal', 'its hints', 'overload', 'bounds'];
  return `${version}.\n\n${table([header, ...rows])}`;
}

/** Each car has its own mix of 24 codes, and each station works on three of them, at 93% load. */
async function writeLongDay(cars, stationCount) {
  const { Random } = await importSources('solver/random.ts');
  const random = new Random(0);
  const codes = Array.from({ length: 24 }, (_, code) => ({
    name: `K${code}`,
    share: 0.1 + 0.3 * random.fraction(),
  }));
  const orders = Array.from({ length: cars }, (_, car) => {
    const own = codes.filter(({ share }) => random.fraction() < share).map(({ name }) => name);
    return `V${car},c${random.below(12)},${own.join(' ')}`;
  });
  const times = Array.from({ length: stationCount }, (_, station) => {
    const extras = codes.map(() => 0);
    for (let count = 0; count < 3; count++)
      extras[random.below(codes.length)] = 6 + random.below(15);
    const mean = extras.reduce((sum, extra, code) => sum + extra * codes[code].share, 0);
    return [`S${station}`, 105 + random.below(15), Math.round(56 - mean), ...extras].join();
  });
  const files = {
    'long-orders.csv': ['Order,Color,Codes', ...orders],
    'long-times.csv': [['station,length,base', ...codes.map(({ name }) => name)].join(), ...times],
    'long.carsp': [
      'cars from "long-orders.csv" id Order color Color',
      'takt 60',
      'stations from "long-times.csv" by Codes',
      'paint limit 20',
      'minimize violations + 10 * paint',
    ],
  };
  for (const [name, lines] of Object.entries(files)) {
    fs.writeFileSync(path.join(RESULTS, name), lines.join('\n'));
  }
  return path.join(RESULTS, 'long.carsp');
}
