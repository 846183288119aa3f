import { describe, expect, it } from 'vitest';
import { compile, parse } from '../../../src/api/library.js';
import { checkStructure } from '../../../src/compiler/check/structure.js';
import { seeds } from '../../support/fuzz.js';
import { randomModel } from '../../support/models.js';

const DAY = `
  option roof 1/2
  option siren 1/3
  class cabrio demand 2 with roof, siren
  car demo
  fleet patrol with siren
  plan usual { patrol }
  previous { cabrio }
  place demo at 1
  car van with Body = van
  option tall 1/2 when Body = van
  group big when tall or not roof
  shift early 1..2
  rule few: at most 1 big in early
`;

describe('a model built in code', () => {
  it('is sound if it came from text', () => {
    for (const seed of seeds(300)) {
      expect(checkStructure(parse(randomModel(seed).text).model), `seed ${seed}`).toEqual([]);
    }
  });

  it.each([
    [
      (m) => m.orders[0].options.push(3),
      'model.orders[0].options must be indexes into `options`, ascending',
    ],
    [(m) => m.orders[0].options.reverse(), 'model.orders[0].options must be indexes'],
    [(m) => (m.orders[0].demand = -1), 'model.orders[0].demand must be a whole number'],
    [(m) => (m.orders[1].demand = 2), 'model.orders[1].demand must be 1 for a car'],
    [(m) => (m.options[1].weight = 0.0005), 'model.options[1].weight must be a number from 0'],
    [(m) => (m.measure = 'Excess'), 'model.measure must be "windows" or "excess"'],
    [(m) => delete m.previous, 'model.previous must be an array'],
    [(m) => (m.placements[0].order = 2), 'order must be the index in `orders` of a class or car'],
    [(m) => (m.placements[0].to = 2), 'model.placements[0].to must equal `from`'],
    [(m) => m.plans[0].fleets.push({ order: 2, demand: 0 }), 'must list no fleet twice'],
    [(m) => (m.attributes = ['Body', 'body']), 'model.attributes must differ'],
    [(m) => (m.orders[3].attributes = [7]), 'model.orders[3].attributes[0] must be a string'],
    [
      (m) => (m.orders[3].options = []),
      'model.orders[3].options must list just those options with `when`',
    ],
    [
      (m) => (m.options[2].when.attribute = 'Trim'),
      'model.options[2].when.attribute must be "id", "color" or one of',
    ],
    [
      (m) => (m.options[2].when = { kind: 'group', name: 'big' }),
      'must not define "tall" in a circle',
    ],
    [
      (m) => (m.groups[0].when.operands[1].operand = m.groups[0].when),
      'must nest at most 100 deep',
    ],
    [(m) => (m.shifts = []), 'model.rules[0].form.part.name must be the name of one of `shifts`'],
    [(m) => (m.rules[0].form.kind = 'quota'), 'model.rules[0].form.kind must be "count" or'],
    [(m) => (m.rules[0].form.count = -1), 'model.rules[0].form.count must be a whole number'],
    [(m) => (m.levels = []), 'model.levels must not be empty'],
  ])('is refused with the path of a bad field: %#', (spoil, message) => {
    const model = JSON.parse(JSON.stringify(parse(DAY).model));
    expect(compile(model).length).toBe(5);
    spoil(model);
    expect(() => compile(model)).toThrow(message);
  });
});
