import { quoteName } from '../../../lang/names.js';
import { weightOn, type NormalCsp } from '../../../solver/csp.js';
import { entryOf, titlesOf } from '../kinds.js';
import { label, type Names } from '../text.js';
import { minizincWaiting, waitingCosts } from '../waiting.js';
import type { WeightedSum } from '../weighted-sum.js';
import { list } from './syntax.js';

/** A MiniZinc model with its data. Its plans, slots and classes count from 1. */
export function minizinc(csp: NormalCsp, sum: WeightedSum, names: Names): string {
  const definitions = csp.constraints.flatMap(
    ({ kind }) => entryOf(kind).minizinc.definitions ?? [],
  );
  return [
    '% A car sequencing problem, written by carsp. x[plan, slot] is the class in a slot.',
    'include "global_cardinality.mzn";',
    '',
    `set of int: PLAN = 1..${csp.rows};`,
    `set of int: SLOT = 1..${csp.length};`,
    `set of int: CLASS = 1..${csp.values.length};`,
    'array[PLAN, SLOT] of var CLASS: x;',
    '',
    ...[...new Set(definitions)].map((definition) => `${definition}\n`),
    ...csp.constraints.flatMap((each, index) => [
      ...titlesOf(each, csp).map((title) => `% ${title}`),
      entryOf(each.kind).minizinc.write(each, index, csp),
      ...minizincWaiting(each, index, csp),
    ]),
    '',
    ...objective(csp, sum),
    '',
    ...output(csp, names),
    '',
  ].join('\n');
}

function objective(csp: NormalCsp, { factors }: WeightedSum): string[] {
  const levels = csp.levels.map((name, level) => {
    const terms = csp.constraints.flatMap((constraint, index) => {
      const weight = weightOn(constraint, level);
      if (weight === 0) return [];
      const waits = waitingCosts(constraint, csp).length > 0;
      return scaled(weight, waits ? `(cost${index} + waiting${index})` : `cost${index}`);
    });
    return `var int: level${level + 1} = ${terms.join(' + ') || 0}; % ${label(name)}`;
  });
  const terms = factors.flatMap((factor, at) => (factor ? scaled(factor, `level${at + 1}`) : []));
  return [
    ...levels,
    ...(csp.limits ?? []).map((most, level) => `constraint level${level + 1} <= ${most};`),
    ...(terms.length > 1 ? ['% Each level outweighs all that the later ones can cost.'] : []),
    `var int: objective = ${terms.join(' + ')};`,
    '',
    'solve :: int_search(array1d(x), input_order, indomain_min) minimize objective;',
  ];
}

/** A line of names for each plan, which `carsp verify` reads, under comments that give the cost. */
function output(csp: NormalCsp, names: Names): string[] {
  let next = 1;
  const firsts = [1, ...names.map(({ length }) => (next += length))];
  const levels = csp.levels.map((_, level) => `level${level + 1}`).slice(csp.limits?.length);
  return [
    '% The names of class c start at first_name[c]. A class of identical cars has one for each.',
    `array[int] of string: names = ${list(names.flat().map(nameLiteral))};`,
    `array[int] of int: first_name = ${list(firsts)};`,
    'function string: name_at(array[int] of int: line, int: s) =',
    '  let { int: c = line[s]; bool: is_cars = first_name[c + 1] > first_name[c] + 1 } in',
    '  names[first_name[c] + if is_cars then sum(t in 1..s - 1)(bool2int(line[t] = c)) else 0 endif];',
    '',
    `output ["% objective = \\(objective)\\n% levels = \\(${list(levels)})\\n"] ++ [`,
    '  let { array[int] of int: line = [fix(x[plan, s]) | s in SLOT] } in',
    '  join(" ", [name_at(line, s) | s in SLOT]) ++ "\\n" | plan in PLAN',
    '];',
  ];
}

function scaled(factor: number, variable: string): string {
  return factor === 1 ? variable : `${factor} * ${variable}`;
}

/** A MiniZinc string that prints the name as the language writes it. */
function nameLiteral(name: string): string {
  return `"${quoteName(name).replace(/["\\]/g, '\\$&')}"`;
}
