import type { Cardinality } from '../../../solver/constraints/cardinality/definition.js';
import { isBank } from '../../../solver/csp-index.js';
import type { LpEntry, MiniZincEntry, Xcsp3Entry } from '../entries.js';
import { each } from '../lp/model.js';
import { list } from '../minizinc/syntax.js';
import { largest } from '../row-facts.js';
import type { Xcsp3File } from '../xcsp3/file.js';

export { NO_COST as cost } from '../entries.js';

export const minizinc: MiniZincEntry<Cardinality> = {
  write({ row, counts }, _index, csp) {
    const occurs = (times: string): string =>
      `constraint global_cardinality(row(x, ${row + 1}), [c | c in CLASS], ${times});`;
    if (!isBank(csp)) return occurs(list(counts));
    return [
      '% There are more cars than slots. waits[class] is how many get none.',
      `array[CLASS] of int: ordered = ${list(counts)};`,
      'array[CLASS] of var 0..max(ordered): waits;',
      occurs('[ordered[c] - waits[c] | c in CLASS]'),
    ].join('\n');
  },
};

export const xcsp3: Xcsp3Entry<Cardinality> = {
  write({ row, counts }, _index, { file, rows, csp }) {
    if (isBank(csp)) return countWaiting(file, counts, `${rows[row]}[]`, csp.length);
    // The format's lists have two variables or more.
    if (csp.length === 1) return file.intension(`eq(${rows[row]}[0],${counts.indexOf(1)})`);
    const values = [...counts.keys()].join(' ');
    file.add('cardinality', { list: `${rows[row]}[]`, values, occurs: counts.join(' ') });
  },
  size: ({ counts }) => counts.length,
};

function countWaiting(
  file: Xcsp3File,
  counts: readonly number[],
  list: string,
  length: number,
): void {
  file.comment('There are more cars than slots. waits[class] is how many get none.');
  const [built, waits] = ['built', 'waits'].map((id) =>
    file.array(id, [counts.length], largest(counts)),
  );
  if (length === 1) {
    const first = list.replace('[]', '[0]');
    file.intensions(
      'eq(%0,eq(%1,%2))',
      built.map((name, value) => `${name} ${first} ${value}`),
    );
  } else {
    file.add('cardinality', {
      list,
      values: [...counts.keys()].join(' '),
      occurs: built.join(' '),
    });
  }
  file.intensions(
    'eq(add(%0,%1),%2)',
    counts.map((count, value) => `${built[value]} ${waits[value]} ${count}`),
  );
}

export const lp: LpEntry<Cardinality> = {
  write({ row, counts }, _index, model) {
    const { file, slots, values, csp } = model;
    if (isBank(csp)) file.comments.push('waits_CLASS is how many cars of a class get no slot.');
    for (const slot of slots) {
      const choices = values.map((value) => model.x(value, slot, row));
      for (const choice of choices) file.binaries.push(choice);
      file.add(`slot_${slot + 1}${model.plan(row)}`, each(choices), '=', 1);
    }
    counts.forEach((count, value) => {
      const places = slots.map((slot) => model.x(value, slot, row));
      if (isBank(csp)) places.push(`waits_${value}`);
      file.add(`demand_${value}${model.plan(row)}`, each(places), '=', count);
    });
  },
  size: ({ counts }, { length }) => 3 * counts.length * length,
};
