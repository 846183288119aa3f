import { describe, expect, it } from 'vitest';
import { checkText } from '../../../src/compiler/check/check.js';
import { lower } from '../../../src/compiler/lower/lower.js';
import { printModel } from '../../../src/compiler/print/model.js';
import { score } from '../../../src/compiler/score/score.js';
import { equipmentOf } from '../../../src/formats/sequences/equipment.js';
import { tablesOf } from '../../../src/formats/tables.js';

async function check(text, files) {
  const inputs = Object.entries(files).map(([name, it]) => ({
    name,
    bytes: typeof it === 'string' ? new TextEncoder().encode(it) : it,
  }));
  const { model, diagnostics } = checkText(text, await tablesOf(inputs));
  const said = diagnostics.map(({ code, message }) => `${code}: ${message}`);
  // What `convert` writes needs no other file, and is the same problem.
  if (model) expect(lower(checkText(printModel(model)).model).csp).toEqual(lower(model).csp);
  return { model, said };
}

const valuesOf = (model, attribute, cars = model.orders) =>
  cars.map(({ attributes }) => attributes[model.attributes.indexOf(attribute)]);
const costsOf = (model) =>
  Object.fromEntries(
    score(model, [[...model.orders.keys()]]).ruleCosts.map(({ rule, cost }) => [rule, cost]),
  );

describe('a column of numbers', () => {
  const read = (cells, where = '') =>
    check(`cars from "day.csv" ${where}\nrule r: at most 9 of Mass`, {
      'day.csv': `id;Mass\n${cells.map((cell, at) => `V${at};${cell}\n`).join('')}`,
    });

  it.each([
    [
      ['1.234,5', '2.000', '7'],
      ['1234.5', '2000', '7'],
    ],
    [
      ['1,234.5', '2,000', '.5'],
      ['1234.5', '2000', '0.5'],
    ],
    [
      ['1 234,5', '1\u202f200', "1'200", '2,125'],
      ['1234.5', '1200', '1200', '2.125'],
    ],
    [
      ['0.125', '1.250'],
      ['0.125', '1.25'],
    ],
    [
      ['1,234,567', '1,250', '1,23,456'],
      ['1234567', '1250', '123456'],
    ],
    [
      ['1:30', '0:01:30', '0:07,5', '１２'],
      ['90', '90', '7.5', '12'],
    ],
  ])('reads %j', async (cells, values) => {
    const { model, said } = await read(cells);
    expect([valuesOf(model, 'Mass'), said]).toEqual([values, []]);
  });

  it.each([
    [['1.234', '12'], 'ambiguous-number: row 2, column `Mass`: `1.234` may mean 1.234 or 1234'],
    [
      ['1.5', '2.5', '3,5'],
      'bad-number: row 4, column `Mass`: `3,5` does not fit its column, whose other numbers have a decimal point',
    ],
    [
      ['12 kg', '1.2E+03', '5'],
      'bad-number: row 2, column `Mass`: `12 kg` is not a number (and likewise for 1 more cell)',
    ],
    [
      ['1.23456', '2.00049'],
      'rounded-number: row 2, column `Mass`: `1.23456` has more than three decimals, and is read as 1.235 (and likewise for 1 more cell)',
    ],
    [
      ['', '3', ''],
      'empty-number: `V0` has no `Mass`, so it counts as 0 (and likewise for 1 more order)',
    ],
  ])('says what is wrong with %j', async (cells, message) => {
    expect((await read(cells)).said).toEqual([message]);
  });

  it('is settled by the rows that `where` leaves out, too', async () => {
    const { model } = await read(['1.200', '0,5', '', '900'], 'where Mass >= 900');
    expect(valuesOf(model, 'Mass')).toEqual(['1200', '900']);
  });

  it('gives the costs of changes decimals', async () => {
    const files = { 'costs.csv': ';a;b\na;-;0,25\nb;1.000;-\n' };
    const { model } = await check(
      'car x with k = a\ncar y with k = b\ncar z with k = a\nrule r: changes by k from "costs.csv"',
      files,
    );
    expect(costsOf(model)).toEqual({ r: 1000.25 });
  });
});

describe('details', () => {
  const files = {
    'day.csv': 'id,Model,Note\nV1,m1,a\nV2,M2,b\n',
    'before.csv': 'id,Model,Mass\nP1,m1,\nP2,m1,7\nP3,old,8\n',
    'models.csv':
      'Our models\n\nModel;Mass;Note;Plant\nm1;1.200,5;x;a\nm2;1.300;y;b\nm3;900,25;z;a\nm4;n/a;z;a\n',
  };
  const DAY =
    'cars from "day.csv"\ndetails from "models.csv" by Model\nrule r: at most 9 of Mass in any 2\n';

  it('give each car its row, and previous and built cars what they lack', async () => {
    const { model, said } = await check(`${DAY}previous from "before.csv"`, files);
    expect([said, valuesOf(model, 'Mass'), valuesOf(model, 'Mass', model.previous)]).toEqual([
      [],
      ['1200.5', '1300'],
      ['1200.5', '7', '8'],
    ]);
    const built = [{ Model: 'M3' }, { Model: 'm3', Mass: '5' }].map(
      (cells) => equipmentOf(model, 'B', cells).equipment,
    );
    expect(valuesOf(model, 'Mass', built)).toEqual(['900.25', '5']);
  });

  it("may hold an option's flags, which previous cars look up unless they have their own", async () => {
    const text =
      'option roof 1/2\noption tall 1/3\ncars from "a.csv"\ndetails from "b.csv" by Model';
    const tables = {
      'a.csv': 'id,Model,roof\nA,van,1\nB,city,1',
      'b.csv': 'Model,Tall\nvan,x\ncity,',
    };
    const read = (previous, changed = {}) =>
      check(`${text}\nprevious from "c.csv"`, { ...tables, 'c.csv': previous, ...changed });
    const optionsOf = (cars) => cars.map(({ options }) => options);

    const { model } = await read('id,Model,roof\nP,van,0');
    expect([model.orders, model.previous].map(optionsOf)).toEqual([[[0, 1], [0]], [[1]]]);
    const own = await read('id,Model,roof,tall\nP,van,0,0\nQ,bus,0,1');
    expect(optionsOf(own.model.previous)).toEqual([[], [1]]);

    const faults = await Promise.all([
      read('id,roof\nP,0'),
      read('id,Model,roof\nP,van,0', { 'a.csv': 'id,Model,roof,tall\nA,van,1,0' }),
      read('id,Model,roof\nP,van,0', { 'b.csv': 'Model,Tall\nvan,1.9 m\ncity,' }),
    ]);
    expect(faults.map(({ said }) => said.map((it) => it.split(':')[0]))).toEqual([
      ['missing-column'],
      ['repeated-column'],
      ['bad-flag'],
    ]);
  });

  it('may be looked up by another detail', async () => {
    const text = `${DAY}details from "plants.csv" by Plant\nrule far: no Miles > 50`;
    const { model } = await check(text, { ...files, 'plants.csv': 'Plant,Miles\na,10\nb,99\n' });
    expect(costsOf(model).far).toBe(1);
  });

  it.each([
    [
      'car V3 with Model = m9',
      {},
      'missing-row: `models.csv` has no row for the `Model` of `V3`, which is `m9`',
    ],
    ['car V3 with Model = m4', {}, 'bad-number: row 7, column `Mass`: `n/a` is not a number'],
    ['rule n: no Note = a', {}, 'repeated-column: the orders have `Note` as well'],
    [
      '',
      { 'models.csv': 'Model,Mass\nm1,1\nm2,2\nM1,3\n' },
      'repeated-row: two rows have `M1` as their `Model`',
    ],
    [
      '',
      { 'models.csv': 'Type,Mass\nm1,1\n' },
      'missing-column: the table `models.csv` has no column `Model`',
    ],
  ])('refuse %j %j', async (more, changed, message) => {
    expect((await check(DAY + more, { ...files, ...changed })).said).toEqual([message]);
  });
});

describe('a table of stations', () => {
  const DAY = `takt 50
    car a with Body = "Long van", Codes = "SR1 TB2"
    car b with Body = TB2, Codes = tb2
    car c with Body = cab
    stations from "times.csv" by Body, Codes weight 0.5`;
  const workOf = (model) =>
    lower(model).csp.constraints.flatMap(({ work, weights }) => (work ? [[work, ...weights]] : []));

  it('adds each column that fits a car once, and multiplies the weights', async () => {
    const times =
      'Station;Length;Base;Weight;long van;SR1;TB2;CAB\nroof;1:30;30;;5;20;;-2\naxle;70;;3;;;12,5;10\nTotal;;;;;;;\n';
    const { model, said } = await check(DAY, { 'times.csv': times });
    expect(said).toEqual(['total-row: row 4 is left out, as a total']);
    expect(workOf(model)).toEqual([
      [[55, 30, 28], 50],
      [[125, 125, 100], 15],
    ]);
  });

  it.each([
    [
      'station,length,SR2,remark\ns,60,4,slow\n',
      'unknown-value: no car has `SR2` or `remark` in its `Body` or `Codes`, so these columns add no work',
    ],
    ['station,base\ns,4\n', 'missing-column: the table `times.csv` has no column `length`'],
    [
      'station,length\ns,\n',
      'bad-number: row 2, column `length`: expected a length in seconds, found nothing',
    ],
    ['station,length,SR1\ns,60,x\n', 'bad-number: row 2, column `SR1`: `x` is not a number'],
    ['station,length,SR1,sr1\ns,60,1,2\n', 'duplicate-column: two columns are headed `sr1`'],
    ['station,length\ns,60\ns,70\n', 'duplicate-name: station `s` is declared twice'],
    [
      `station,length\n${Array.from({ length: 1001 }, (_, at) => `s${at},60\n`).join('')}`,
      'limit-exceeded: the model is past the limit of 1,000 stations',
    ],
  ])('says what is wrong with table %#', async (times, message) => {
    expect((await check(DAY, { 'times.csv': times })).said).toEqual([message]);
  });
});

describe('a table of deliveries', () => {
  const DAY =
    'takt 3600\ncalendar 2027-04-05 { early 06:00..10:00 }\nclass x demand 4\nrule r: supply id = x from "trucks.csv"';
  const deliveriesOf = async (trucks, more = '') => {
    const { model, said } = await check(DAY + more, { 'trucks.csv': trucks });
    return model ? score(model, [[0, 0, 0, 0]]).breaches.map(({ to, cost }) => [to, cost]) : said;
  };

  it.each([
    ['at,quantity\n1,1\n4,2\n', ''],
    ['Qty;Arrival;Truck\n1;05.04.2027 05:00;A\n2;05.04.2027 08:30;B\n', ''],
    ['date,time,pieces\n2027-04-05,06:00,1\n2027-04-05,09:00,2\n', ''],
    ['Lkw,Kommt,Teile\nA,06:00,1\nB,08:01,1\nC,08:59,1\n', ''],
    ['part,slot,units\ntb,1,1\nsr,2,9\ntb,4,2\n', ' where part = tb'],
  ])('reads %j', async (trucks, more) => {
    expect(await deliveriesOf(trucks, more)).toEqual([
      [3, 2],
      [4, 1],
    ]);
  });

  it.each([
    [
      'a,b\n1,2\n',
      'missing-column: it is not clear which column of `trucks.csv` holds the quantities',
    ],
    ['at,quantity\nsoon,1\n', 'bad-slot: row 2, column `at`: `soon` is no moment of this model'],
    [
      'at,quantity\n1,-4\n',
      'bad-number: row 2, column `quantity`: expected a quantity, 0 or more, found `-4`',
    ],
  ])('refuses %j', async (trucks, message) => {
    expect(await deliveriesOf(trucks)).toEqual([message]);
  });
});
