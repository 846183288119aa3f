// The shipped schema, against results of every kind. If this fails for a new field, run `npm run schema`.
import fs from 'node:fs';
import Ajv from 'ajv';
import { expect, it } from 'vitest';
import { assess, solve } from '../../src/api/index.js';
import { withColumns } from '../../src/report/slot-columns.js';
import { read } from '../formats/support.js';
import { FLEETS, TIGHT } from '../support/days.js';
import { randomModel } from '../support/models.js';

const TEXT = fs.readFileSync('schema/result.schema.json', 'utf8');
/** The schema lets later releases add fields. This release must write none that it leaves out. */
const closed = (_, part) =>
  part?.type === 'object' && part.properties ? { ...part, additionalProperties: false } : part;
const validate = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(TEXT, closed));

function errorsIn(result) {
  validate(JSON.parse(JSON.stringify(result)));
  return validate.errors ?? [];
}

const CARS = 'option hitch 1/2\ncar k1 with hitch\ncar k2 with hitch\ncar k3\n';
const BANK = `takt 3600
calendar 2027-03-01..2027-03-02 { day 06:00..08:00 }
class van demand 3 color moss with Work = 3000.5, Due = 2027-03-01
class bus demand 2 color sand with Work = 4000, Due = 2027-03-02
station cab length 3700 weight 0.5: Work
rule promised priority late: due by Due in days
limit paint at most 2
minimize late then violations + 2 * paint`;

it.each([
  ['overloads', TIGHT, {}, 'explanations'],
  ['plans', FLEETS, { maxSolutions: 2 }, 'solutionPlans'],
  ['a bank with a station', BANK, {}, 'waiting'],
  ['a replan', CARS, { start: ['k1', 'k2', 'k9', 'k3'], freeze: 1, maxMoves: 1 }, 'cancelled'],
  ['no sequence', CARS.replace('1/2', '1/3 hard'), { closest: true }, 'explanation'],
  [
    'a broken rule that is built',
    CARS.replace('1/2', '1/2 hard'),
    { start: ['k1', 'k2', 'k3'], built: 2 },
    'alreadyBroken',
  ],
])('holds for %s', async (_, day, options, field) => {
  const result = await solve(day, { workLimit: 1_000_000, ...options });
  expect(result).toHaveProperty(field);
  expect(errorsIn(result)).toEqual([]);
});

it('holds for a model from files, and for a sequence that was given', async () => {
  const text = 'param jobs = "jobs"\noption hitch 1/2 when Kit has H7\ncars from $jobs';
  const found = await read(text, { jobs: 'id,Kit,Dealer\nk1,H1,Oslo' }, { withColumns: true });
  const result = withColumns(found.model, assess(found, ['k1']).result, found.columns);
  expect([result.inputs.length, result.diagnostics.length, errorsIn(result)]).toEqual([2, 1, []]);
});

it('holds for random models', async () => {
  for (let seed = 0; seed < 15; seed++) {
    const result = await solve(randomModel(seed, { cars: 5, rules: 3 }).model, {
      workLimit: 100_000,
    });
    expect(errorsIn(result), `seed ${seed}`).toEqual([]);
  }
});

it.each([
  { status: 'fine' },
  { objective: ['1'] },
  { sequence: [{ slot: 1.5 }] },
  { bound: undefined },
])('refuses %j', async (change) =>
  expect(errorsIn({ ...(await solve(CARS)), ...change })).not.toEqual([]),
);
