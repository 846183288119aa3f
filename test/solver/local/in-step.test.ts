import { expect, it } from 'vitest';
import { tradeAtBorders, WHOLE_BLOCKS } from '../../../src/solver/local/neighbourhoods/in-step.js';
import { Picker } from '../../../src/solver/local/neighbourhoods/picker.js';
import { Move } from '../../../src/solver/local/state/move.js';
import { Random } from '../../../src/solver/random.js';
import { stateFor } from './support.js';

const [LENGTH, COLORS, RUN] = [240, 5, 6];
const BLOCKS = { from: 3, length: 7, step: 7, times: 33, min: 1, max: 7 };
const colors = Array.from({ length: COLORS }, (_, color) => color);
const LINE = Int32Array.from({ length: LENGTH }, (_, at) => Math.floor(at / RUN) % COLORS);

/** The moves within the line that a neighbourhood draws, each with the line that it would make. */
function drawn(propose) {
  const state = stateFor({
    ...{ rows: 1, length: LENGTH, values: colors.map(String), levels: ['paint'] },
    constraints: [
      { kind: 'cardinality', row: 0, counts: colors.map(() => LENGTH / COLORS) },
      { kind: 'changes', row: 0, groups: colors, before: -1, weights: [1] },
      { kind: 'count', row: 0, members: [0], stretches: [BLOCKS], hard: true, weights: [0] },
    ],
  });
  state.reset(LINE);
  const picker = new Picker(state, 1, [], new Random(1));
  picker.survey();
  const moves = Array.from({ length: 2000 }, () => new Move())
    .filter((move) => propose(move, picker.any(), picker) && move.start >= 0 && move.end <= LENGTH)
    .map((move) => ({ move, line: LINE.map((_, at) => LINE[move.source(at)]) }));
  expect(moves.length).toBeGreaterThan(200);
  return moves;
}

const changes = (line) => line.filter((color, at) => at > 0 && color !== line[at - 1]).length;

it('trades cars at borders without shifting any other or adding a run', () => {
  for (const { move, line } of drawn(tradeAtBorders)) {
    expect(move.gapStart - move.start).toBe(move.end - move.gapEnd);
    expect(line.join()).not.toBe(LINE.join());
    expect(changes(line)).toBeLessThanOrEqual(changes(LINE));
  }
});

it.each(['reverse', 'shift'])('takes each block onto another in a %s by blocks', (name) => {
  const blockOf = (at) => Math.floor((at - BLOCKS.from) / BLOCKS.length);
  for (const { move, line } of drawn(WHOLE_BLOCKS[name])) {
    expect(changes(line)).toBeLessThanOrEqual(changes(LINE));
    const parted = [...LINE.keys()].filter((at) => {
      const [here, next] = [move.source(at), move.source(at + 1)];
      const stayTogether = Math.abs(here - next) === 1;
      return (
        stayTogether && (blockOf(here) === blockOf(next)) !== (blockOf(at) === blockOf(at + 1))
      );
    });
    expect(parted).toEqual([]);
  }
});
