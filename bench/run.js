// `npm run bench [SUITE…]`: measures the built command, and prints the tables of docs/internals/benchmarks.md.
import fs from 'node:fs';
import os from 'node:os';
import { parseArgs } from 'node:util';
import { bank } from './suites/bank.js';
import { besideProofs, besideRenault, besideSearch } from './suites/beside.js';
import * as csplib from './suites/csplib.js';
import { tradeOff, why } from './suites/decisions.js';
import { moves } from './suites/moves.js';
import { example, plant, plantPeers, plantScale } from './suites/plant.js';
import { planted, planting } from './suites/planted.js';
import { renault } from './suites/renault.js';
import { replan, replanLimits, shortages, whatIf } from './suites/replan.js';
import { scale } from './suites/scale.js';
import { stations, stationsPeer } from './suites/stations.js';
import { workbook } from './suites/workbook.js';
import { RESULTS } from './support/sources.js';

const QUICK = { ...csplib, moves, scale, workbook, example, replan, 'what-if': whatIf };
const SUITES = {
  ...QUICK,
  planted,
  planting,
  'replan-limits': replanLimits,
  shortages,
  bank,
  'trade-off': tradeOff,
  why,
  renault,
  stations,
  'stations-peer': stationsPeer,
  plant,
  'plant-scale': plantScale,
  'plant-peers': plantPeers,
  'beside-proofs': besideProofs,
  'beside-search': besideSearch,
  'beside-renault': besideRenault,
};

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: 'string', default: '60' },
    seeds: { type: 'string', default: '1' },
    only: { type: 'string', default: '' },
    beside: { type: 'string' },
  },
});
const names = positionals.length > 0 ? positionals : Object.keys(QUICK);
const unknown = names.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) {
  console.error(`There is no suite ${unknown}. Choose from: ${Object.keys(SUITES).join(', ')}.`);
  process.exit(2);
}

const settings = {
  seconds: Number(values.seconds),
  seeds: Number(values.seeds),
  only: new RegExp(values.only),
  beside: values.beside,
};
fs.mkdirSync(RESULTS, { recursive: true });
console.log(`${os.availableParallelism()} × ${os.cpus()[0].model}, Node ${process.versions.node}`);
for (const name of names) {
  console.log(`\n## ${name}\n`);
  console.log(await SUITES[name](settings));
}
