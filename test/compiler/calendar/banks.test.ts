import { expect, it } from 'vitest';
import { parse, printModel, solve, verify } from '../../../src/api/index.js';
import { lower } from '../../../src/compiler/lower/lower.js';
import { score } from '../../../src/compiler/score/score.js';
import { costOf } from '../../../src/solver/cost.js';
import { randomBank } from '../../support/banks.js';
import { movesBetween } from '../../support/constraints.js';
import { dice, seeds } from '../../support/fuzz.js';

function modelOf(text) {
  const { model, diagnostics } = parse(text);
  expect(
    diagnostics.filter(({ severity }) => severity === 'error'),
    text,
  ).toEqual([]);
  return model;
}

const best = (objectives) =>
  objectives.filter(Boolean).sort((a, b) => a[0] - b[0] || a[1] - b[1])[0] ?? null;
const namesOf = ({ sequence }) => sequence.map((slot) => slot.car ?? slot.class);

it('gives a sequence of a bank its cost, by the plain scorer and in the Csp, also once printed', () => {
  for (const seed of seeds(126)) {
    const { text, objectiveOf, sequences } = randomBank(seed);
    const model = modelOf(seed % 2 ? text : printModel(modelOf(text)));
    for (const names of dice(seed).shuffled(sequences).slice(0, 6)) {
      const start = [names.map((name) => Number(name.slice(1)))];
      const [wanted, label] = [objectiveOf(names), `${names}\n${text}`];
      const { objective, problems } = score(model, start);
      expect(problems.length > 0 ? undefined : objective, label).toEqual(wanted);
      // The Csp counts a level in its own unit.
      const { csp, start: values } = lower(model, { start });
      const powers = costOf(csp, values)?.map((cost, level) =>
        cost === wanted?.[level] ? 1 : cost / wanted?.[level],
      );
      expect(
        powers?.every((power) => [1, 10].includes(power)),
        label,
      ).toBe(wanted && true);
    }
  }
});

it('finds the optimum of exhaustive search, and verifies it', async () => {
  let solved = 0;
  for (const seed of seeds(54)) {
    const { text, objectiveOf, sequences } = randomBank(seed);
    const objective = best(sequences.map(objectiveOf));
    const result = await solve(text, { engine: seed % 3 ? 'auto' : 'fc-gbj' });
    expect(result, text).toMatchObject({ status: objective ? 'optimal' : 'infeasible', objective });
    if (!objective) continue;
    expect(objectiveOf(namesOf(result)), text).toEqual(objective);
    expect(verify(text, result).problems, text).toEqual([]);
    solved++;
  }
  expect(solved).toBeGreaterThan(25);
});

it('counts a car that is sent to wait as a move, and one that is brought in as none', async () => {
  let binding = 0;
  for (const seed of seeds(36)) {
    const { text, objectiveOf, sequences } = randomBank(seed);
    const start = dice(seed).pick(sequences).slice(0, 5);
    const movesTo = (names) => {
      const left = [...names];
      const waiting = start.filter(
        (name) => !left.includes(name) || !left.splice(left.indexOf(name), 1),
      );
      return movesBetween(start, names) + waiting.length;
    };
    const allowed = sequences.filter((names) => names[0] === start[0] && movesTo(names) <= 1);
    const objective = best(allowed.map(objectiveOf));
    binding += Number(String(objective) !== String(best(sequences.map(objectiveOf))));
    const result = await solve(text, { start, freeze: 1, maxMoves: 1 });
    expect(result.objective, `${start}\n${text}`).toEqual(objective);
    if (!objective) continue;
    expect(result.moves).toHaveLength(movesTo(namesOf(result)));
    expect(verify(text, result).problems, text).toEqual([]);
  }
  expect(binding).toBeGreaterThan(10);
});

it('excuses built cars alike in the plain scorer and in the Csp', () => {
  let excusing = 0;
  for (const seed of seeds(85)) {
    const { text, sequences } = randomBank(seed);
    const model = {
      ...modelOf(text.replace(/^rule r0.*?:/m, 'rule r0 hard:')),
      builtSlots: 1 + (seed % 4),
    };
    const head = (names) => String(names.slice(0, model.builtSlots));
    const built = head(dice(seed).pick(sequences));
    for (const names of sequences.filter((it) => head(it) === built).slice(0, 12)) {
      const start = [names.map((name) => Number(name.slice(1)))];
      const { problems, alreadyBroken } = score(model, start);
      if (alreadyBroken.length === 0) break;
      const { csp, start: values } = lower(model, { start, freeze: model.builtSlots });
      expect(!costOf(csp, values), `${names} after ${built}: ${problems}\n${text}`).toBe(
        problems.length > 0,
      );
      excusing += Number(problems.length === 0);
    }
  }
  expect(excusing).toBeGreaterThan(20);
});
