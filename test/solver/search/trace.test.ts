import { describe, expect, it } from 'vitest';
import { Incumbent } from '../../../src/solver/incumbent.js';
import { prepare } from '../../../src/solver/kinds.js';
import { enumerateTask, searchTask } from '../../../src/solver/search/tasks.js';
import { traceInWords } from '../../../src/solver/search/trace/words.js';
import { exhaustive, MORE_KINDS, randomCsp } from '../../support/csp.js';
import { capacity, fixed, HARD, rowOf } from './instances.js';
import { runsOf } from './rule-day.js';
import { finish } from './run.js';

function listAll(csp, onTrace) {
  const incumbent = new Incumbent(csp.levels.length);
  finish(searchTask(prepare(csp), incumbent, { seed: 0 }));
  finish(enumerateTask(prepare(csp), incumbent, { seed: 0, limit: Infinity, onTrace }, []));
}

function linesOf(csp) {
  const lines = [];
  listAll(
    csp,
    traceInWords(csp, [], (line) => lines.push(line)),
  );
  return lines.join('\n');
}

describe('forward checking', () => {
  it('takes a sold-out value from all later slots, and a full window from those it reaches', () => {
    const lines = linesOf(rowOf([1, 1, 4], [capacity([0, 1], 1, 3, { ...HARD, name: 'roof' })]));
    expect(lines).toContain(`slot 1 = 0
  remove 0 from slots 2..6: none is left (because of slot 1)
  remove 1 from slots 2..3: a window of roof is full (because of slot 1)
`);
  });

  it('finds the wipe-out of a later slot at the assignment', () => {
    // After 0 1, a run of 1 would need slots 3 and 4, but slot 4 is fixed to 2.
    const runs = runsOf([1], [0, 1, 2], { min: 3 });
    const csp = rowOf([3, 3, 1], [{ ...runs, before: 0, lengthBefore: 1 }, fixed(2, 3)]);
    expect(linesOf(csp)).toContain(`slot 2 = 1
  remove 0, 2 from slots 3..4: the run is too short for runs (because of slots 1..2)
  wipe-out of slot 4; conflict set: slots 1..2
`);
  });
});

describe('a trace', () => {
  it('names only conflict sets that no optimal solution extends', () => {
    let checked = 0;
    for (let seed = 0; seed < 200; seed++) {
      const csp = randomCsp(seed, { kinds: MORE_KINDS });
      const { solutions } = exhaustive(csp);
      const assigned = [];
      const at = ({ row, position }) => row * csp.length + position;
      const agreeing = (variables) =>
        solutions.filter((values) =>
          variables.every((each) => values[at(each)] === assigned[at(each)]),
        );
      listAll(csp, (event) => {
        if (event.kind === 'assignment') assigned[at(event.variable)] = event.value;
        if (event.kind === 'wipe-out')
          expect(agreeing(event.conflictSet), `seed ${seed}`).toEqual([]);
        if (event.kind !== 'removal') return;
        const [from, row] = [at(event.variable), event.variable.row];
        const to = at({ row, position: event.last });
        const held = agreeing(event.culprits).flatMap((values) => values.slice(from, to + 1));
        expect(
          held.filter((value) => event.values.includes(value)),
          `seed ${seed}: ${event.why}`,
        ).toEqual([]);
        checked += held.length;
      });
    }
    expect(checked).toBeGreaterThan(1000);
  });

  it('stops by itself when it is too long to read', () => {
    const lines = linesOf(rowOf([3, 3, 3], [])).split('\n');
    expect([lines.length, lines.at(-1)]).toEqual([5001, expect.stringMatching(/^The trace stops/)]);
  });
});
