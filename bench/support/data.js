import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import Papa from 'papaparse';

/** The folder of public instances, which is not part of the repository. */
export const DATA = path.resolve(
  process.env.CARSP_DATA ?? path.join(import.meta.dirname, '../../../shared/data'),
);

function existing(...parts) {
  const file = path.join(DATA, ...parts);
  if (!fs.existsSync(file)) throw new Error(`There is no ${file}: set CARSP_DATA.`);
  return file;
}

const rowsOf = (name) =>
  Papa.parse(fs.readFileSync(existing(name), 'utf8').trim(), { header: true }).data;

/** The independent scorer that lies beside the data. */
export const loadScorer = () => import(pathToFileURL(existing('../tools/score.mjs')));

/** The CSPLib instances, each with its best known cost and bound under `measure windows`. */
export const csplibInstances = () =>
  rowsOf('csplib.csv').map(({ instance, set, cars, best, bound }) => ({
    name: instance,
    set,
    file: path.join(DATA, 'csplib', `${instance}.txt`),
    cars: Number(cars),
    reference: Number(best),
    bound: Number(bound),
  }));

/** True for Régin and Puget's nine and Gagné's 30. */
export const isHard = ({ set }) => set === 'regin' || set === 'gagne';

/** The Renault days, each with a reference cost for each level. */
export const renaultDays = () =>
  rowsOf('renault.csv').map(({ instance, set, cars, objective }) => ({
    name: instance,
    set,
    file: path.join(DATA, 'renault', set, instance),
    cars: Number(cars),
    reference: objective.split(' ').map(Number),
  }));

/** The three days with a plant's own rules, each with the figures that Gurobi's logs hold. */
export const plantDays = () =>
  rowsOf('plant.csv').map((row) => ({
    name: row.day,
    file: path.join(DATA, 'plant', `${row.day}.carsp`),
    cars: Number(row.cars),
    gurobiBest: Number(row.gurobi_best),
    gurobiBound: Number(row.gurobi_bound),
    reference: Number(row.prototype_best),
  }));

/** The mixed-model lines, each with a native annealer's seconds of overload and a bound. */
export const stationLines = () =>
  rowsOf('stations.csv').map((row) => ({
    name: row.instance,
    set: row.set,
    file: path.join(DATA, 'stations', `${row.instance}.mix`),
    reference: Number(row.prototype_best),
    bound: Number(row.bound),
  }));

/** The days that were built around a known sequence, each with that witness's costs and its flags. */
export const plantedDays = () =>
  rowsOf('planted.csv').map(({ day, witness }) => {
    const beside = (name) => path.join(DATA, 'planted', day, name);
    const text = fs.existsSync(beside('flags.txt'))
      ? fs.readFileSync(beside('flags.txt'), 'utf8')
      : '';
    const flags = (text.match(/\S+/g) ?? []).map((word) =>
      word.endsWith('.txt') ? beside(word) : word,
    );
    return { name: day, file: beside('day.carsp'), flags, witness: witness.split(' ').map(Number) };
  });
