// Sequences as other solvers print them, and as planners edit them.
import { describe, expect, it } from 'vitest';
import { parse, readSequence } from '../../src/api/index.js';
import { equipmentOf } from '../../src/formats/sequences/equipment.js';
import { CSPLIB } from './samples.js';
import { input, modelOf, said, workbook } from './support.js';

async function readBack(content, model) {
  const result = await readSequence(input('plan', content), model);
  const names = result.sequence?.rows.flat().map(({ name }) => name);
  return [names?.join(' '), ...said(result)];
}
const remark = (pattern) => (pattern ? [expect.stringMatching(pattern)] : []);

describe('numbered classes', async () => {
  const model = await modelOf(CSPLIB);
  const FLAGGED = '1 0 1\n0 1 0\n1 0 1\n2 1 1\n1 0 1\n0 1 0\n';

  it.each([
    ['[1,0,1,2,1,0]'],
    ['[1 0 1\n 2 1 0]'],
    ['slot = array1d(1..6, [1, 0, 1, 2, 1, 0]);'],
    ['Sequence: 1 -> 0 -> 1 -> 2 -> 1 -> 0'],
    ['(1, 0, 1, 2, 1, 0)'],
    ['v <list> c[] </list> <values> 1 0 1 2 1 0 </values>'],
    ['cost = 2;\nx = [1, 0, 1, 2, 1, 0];\n----------\n=========='],
    ['x[0] = 1\nx[1] = 0\nx[2] = 1\nx[3] = 2\nx[4] = 1\nx[5] = 0'],
    [FLAGGED],
    [`Class Options\n${FLAGGED}`, /title-line/],
    ['2 0\n1 0 1 2 1 0', /`2 0` is passed over/],
    ['2\n1\n0\n1\n2\n1\n0', /`2` is passed over/],
    ['objective: 1\n1 0 1\n2 1 0\nsolved in 2 s', /title-line: .*1 more line/],
    ['0 0 1 1 1 2\n1 0 1 2 1 0', /title-line/],
    ['0 0 1 1 1 2\n----------\n1 0 1 2 1 0\n----------\n% done', /several-solutions/],
    ['x = [1, 0, 1, 2, 1, 0];\nused = [1, 1, 0];', /several-solutions/],
    ['[2, 1, 2, 3, 2, 1]', /renumbered-classes/],
  ])('are read from %j', async (text, warning) => {
    expect(await readBack(text, model)).toEqual(['1 0 1 2 1 0', ...remark(warning)]);
  });

  it.each([
    ['x = [1, 0, 1, 2];', '1 0 1 2'],
    ['1 0 1\n0 1 0\n2 1 1', '1 0 2'],
    ['1 0 1\n2 1 0\n2', '1 0 1 2 1 0 2'],
    ['0 0.25\n1 0 1 2 1', '1 0 1 2 1', /title-line/],
  ])('are kept as they stand in %j, which is for other demands', async (text, names, warning) => {
    expect(await readBack(text, model)).toEqual([names, ...remark(warning)]);
  });

  it.each([
    [FLAGGED.replace('2 1 1', '2 1 0'), /^plan:4:1 error .*no class `2` with these/],
    ['old = [0, 0, 1, 1, 1, 2];\nnew = [1, 0, 1, 2, 1, 0];', /ambiguous-sequence: .*`new`.*`old`/],
    ['=====UNSATISFIABLE=====\n', /no-sequence/],
  ])('are not read from %j', async (text, message) => {
    expect(await readBack(text, model)).toEqual([undefined, ...remark(message)]);
  });
});

describe('named cars', () => {
  const { model } = parse('car k1\ncar k2\ncar k3');

  it.each([
    ["['k2', 'k3', 'k1']"],
    ['Slot 1: k2\nSlot 2: k3\nSlot 3: k1'],
    ['Plan [draft]\nk2 k3 k1', /title-line/],
    ['2,k3,moss\n1,k2,moss\n3,k1,sand', /column-of-names/, /slots-out-of-order/],
    ['Job,Shade\nk2,moss\nk3,moss\nk1,sand'],
    ['Job,Name\nk2,Ann\nk3,Bo\nk1,Cy'],
    ['vin,seq\nk2,1\nk3,2\nk1,3\nTotal,', /total-row/],
    ['vin,Seq. No.\nk1,3\nk2,1\nk3,2', /order of the numbers under `Seq. No.`/],
    ['BuildSequence;id\n30;k1\n10;k2\n20;k3', /slots-out-of-order/],
    ['vin,step\nk2,3\nk3,1\nk1,2', /ignored-order: .*as they stand.*`step`/],
    ['vin,sequence\nk2,2\nk3,1\nk1,1', /ignored-order/],
    ['slot,vin,old sequence\n1,k2,3\n2,k3,1\n3,k1,2', /ignored-order: .*by `slot`/],
    ['vin,price\nk2,30\nk3,10\nk1,20'],
    ['slot,car,class,color,sequence,id,id\n1,k2,k2,,3,,\n2,k3,,,1,,\n3,k1,,,2,,'],
    ['car,class,color,sequence\nk2,,,3\nk3,,,1\nk1,,,2'],
    ['slot,car,class,color\n,k2,,\n,k3,,\n,k1,,'],
    [
      workbook({
        Summary: [
          ['car', 'slot'],
          ['k1', 3],
        ],
        Sequence: [
          ['slot', 'car', 'class', 'color'],
          [1, 'k2'],
          [2, 'k3'],
          [3, 'k1'],
        ],
      }),
    ],
  ])('are read in their order (%#)', async (content, ...warnings) => {
    expect(await readBack(content, model)).toEqual(['k2 k3 k1', ...warnings.flatMap(remark)]);
  });

  it.each(['k9\nk2\nk3\nk1', 'k2\nk3\nk1\nk1', 'k8 k9\nk2 k3\nk1'])(
    'are not taken for a title in %j',
    async (text) => expect(await readBack(text, model)).toEqual([text.replaceAll('\n', ' ')]),
  );

  it.each([
    ['k1,k2\nk2,k3\nk3,k1', /word 1 of each line, and word 2/],
    ['Was,Now\nk1,k2\nk2,k3\nk3,k1', /column `Was`, and column `Now`/],
    [
      workbook({ Mon: [['id'], ['k1'], ['k2'], ['k3']], Tue: [['id'], ['k3'], ['k2'], ['k1']] }),
      /sheet `Mon`.*sheet `Tue`/,
    ],
  ])('are not guessed where two readings fit (%#)', async (content, message) => {
    expect(await readBack(content, model)).toEqual([undefined, ...remark(message)]);
  });

  it('say how to get the other order of rows that were moved', async () => {
    const text = 'slot,car,class,color\n2,k2,,\n1,k1,,\n3,k3,,';
    const [{ message, hint }] = (await readSequence(input('plan', text), model)).diagnostics;
    expect(`${message}: ${hint}`).toMatch(
      /under `slot`, not as they stand: .*renumber them or delete/,
    );
  });
});

describe('batches', () => {
  const { model } = parse('class cab demand 3\nclass bus demand 2');

  it.each([
    ['class,Quantity\ncab,2\nbus,2\ncab,1', 'cab cab bus bus cab'],
    ['slot,Typ,Anzahl\n1,bus,2\n3,cab,3', 'bus bus cab cab cab'],
    ['bus * 2\ncab * 3', 'bus bus cab cab cab'],
    ['class,qty\ncab,4\nbus,2', 'cab cab cab cab bus bus'],
  ])('are so many cars each (%#)', async (text, names) => {
    expect(await readBack(text, model)).toEqual([names]);
  });

  it.each([
    ['slot,car,class,color,qty\n1,,cab,,3\n2,,bus,,2', 'cab bus'],
    ['class,qty\ncab,3\nbus,2\ncab,3\nbus,2\ncab,3', 'cab bus cab bus cab'],
    ['class,qty\ncab,3\ncab,3\nbus,2', 'cab cab bus'],
  ])('are not a demand that a result has carried (%#)', async (text, names) => {
    expect(await readBack(text, model)).toEqual([names]);
  });
});

describe('a car that has left the orders', () => {
  const { model } = parse(
    'option hitch 1/2\noption axle 1/2 when Drive = 4x4\ncar k1 color moss with Drive = front',
  );
  async function equipmentIn(text) {
    const [[{ name, cells }]] = (await readSequence(input('plan', text), model)).sequence.rows;
    const { equipment, problems } = equipmentOf(model, name, cells);
    return { equipment, problems };
  }

  it('has what its row gives it', async () => {
    expect(await equipmentIn('slot,vin,Paint,HITCH,drive\n1,k0,sand,x,4X4')).toEqual({
      equipment: { color: 'sand', options: [0, 1], attributes: ['4X4'] },
      problems: [],
    });
  });

  it('has nothing if its row lacks a column', async () => {
    expect(await equipmentIn('slot,vin\n1,k0')).toEqual({
      problems: [expect.stringMatching(/hitch.*Drive.*color/)],
    });
  });
});
