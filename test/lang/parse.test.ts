import fs from 'node:fs';
import { expect, it } from 'vitest';
import { LineParser } from '../../src/lang/grammar/parser.js';
import { parse } from '../../src/lang/parse.js';
import { tokenBatches } from '../../src/lang/tokens.js';

function statementsOf(text) {
  const { tree, diagnostics } = parse(text);
  expect(diagnostics).toEqual([]);
  return tree.statements;
}

it("passes Chevrotain's validation, which is skipped at run time", () => {
  expect(() => new LineParser({ validate: true })).not.toThrow();
});

it.each([
  ['007', '007'],
  ['VF1-0042', 'VF1-0042'],
  ['4x4', '4x4'],
  ['Größe_車', 'Größe_車'],
  ['model', 'model'],
  ['demand', 'demand'],
  ['"a \\"b\\" \\u00e9 // c"', 'a "b" é // c'],
])('reads the name %s', (written, text) => {
  expect(statementsOf(`class ${written} demand 2`)).toMatchObject([
    { name: { text }, demand: { value: 2 } },
  ]);
});

it.each([
  'car x with a, b color red',
  'car x color red with a,b',
  'car x with a,\n  b color red',
  'car x with a, // first\n\n  b,\n  color red',
  '\ufeffcar /* one\n */ x with a, b color red\r\n',
])('reads %j as one car', (text) => {
  expect(statementsOf(text)).toMatchObject([
    { options: [{ text: 'a' }, { text: 'b' }], color: { text: 'red' } },
  ]);
});

it.each(['{ a, b * 2 }', '{\n a\n b * 2\n}', '\n{ a,\n b*2, }'])('reads the entries %j', (body) => {
  expect(statementsOf(`plan p ${body}`)[0].entries).toMatchObject([
    { name: { text: 'a' } },
    { name: { text: 'b' }, count: { value: 2 } },
  ]);
});

it('keeps the whole lines of a file that is cut anywhere', () => {
  const text = fs.readFileSync('examples/fleet.carsp', 'utf8');
  const whole = statementsOf(text);
  for (let cut = 0; cut < text.length; cut++) {
    const kept = whole.filter(({ end }) => text.indexOf('\n', end) < cut);
    expect(parse(text.slice(0, cut)).tree.statements.slice(0, kept.length)).toEqual(kept);
  }
});

it('keeps what came before an error, and goes on at the next line', () => {
  expect(parse('class x demand 3 with\noption a 1/2').tree.statements).toMatchObject([
    { name: { text: 'x' }, demand: { value: 3 }, expected: 'option' },
    { kind: 'option', window: { value: 2 } },
  ]);
});

it('finds the same tokens wherever a batch ends', () => {
  const line = 'place "a b" in 10..20 /* c */ 𝒜x\r\n';
  const images = (text) => [...tokenBatches(text)].flat().map(({ image }) => image);
  for (let shift = 0; shift < line.length; shift++) {
    expect(images(' '.repeat(2 ** 15 - shift) + line)).toEqual(images(line));
  }
});
