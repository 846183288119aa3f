// The service on attributes, conditions, shifts and rules.
import { describe, expect, it } from 'vitest';
import { loadTables } from '../../src/formats/tables.js';
import { analyze } from '../../src/service/analysis.js';
import { complete } from '../../src/service/completion/complete.js';
import { markers } from '../../src/service/diagnostics.js';
import { highlight } from '../../src/service/highlight.js';
import { hover } from '../../src/service/hover/hover.js';
import { plainText } from '../../src/service/markdown.js';
import { definition, references } from '../../src/service/navigation.js';
import { outline } from '../../src/service/outline.js';
import { rename } from '../../src/service/rename.js';
import { applyEdits, cursorIn, mark, unmarked } from '../support/marks.js';

const FILES = {
  'o.csv': `id,color,Body,Gear box,Kits,Due
A1,red,van,manual,K1 K2,early
A2,red,coupe,auto,K2,
A3,blue,VAN,auto,,late
A4,blue,pick up,auto,K3,
`,
  'old.csv': 'id,color,Body,Kits\nZ1,red,van,K1\nZ1,red,van,K1,too,many\n',
  'costs.csv': ',van,coupe\nvan,0,3\ncoupe,some,0\n',
};

const DAY = `cars from "o.csv"
shift early 1..2
shift late 3..
group big when Body in (van, "pick up")
option hitch 1/2 when Kits has K2
rule apart priority shop: at most 1 big in early
`;

async function at(marked, feature) {
  const [text, offset] = cursorIn(marked);
  const files = { read: async (name) => FILES[name] && new TextEncoder().encode(FILES[name]) };
  return feature(analyze(text, await loadTables(text, files)), offset);
}

const ATTRIBUTES = 'id,color,Body,Kits,"Gear box",Due';

it.each([
  ['rule r |', 'hard,priority,weight'],
  ['rule r priority shop |', 'weight'],
  ['rule r priority |', 'shop'],
  ['rule r: |', 'at,exactly,no,runs,changes,never,all,spread,due,ready,near,build,supply'],
  ['rule r: no |', `hitch,big,${ATTRIBUTES},not`],
  ['group g when big and (not |', `hitch,big,${ATTRIBUTES},not`],
  ['cars from "o.csv" where |', `${ATTRIBUTES},not`],
  ['cars from "o.csv" id id |', 'color,demand,sheet,where'],
  ['rule r: runs by |', ATTRIBUTES],
  ['rule r: no body |', 'has,in'],
  ['rule r: no big |', 'in,and,or'],
  ['rule r: no body = |', 'van,coupe,"pick up"'],
  ['rule r: no gear_box in (auto, m|', 'manual,auto'],
  ['rule r: no Kits has |', 'K1,K2,K3'],
  ['rule r: never color = |', 'red,blue'],
  ['rule r: no big in |', 'early,late,any,each,last'],
  ['rule r: changes by Body {\n  van to |\n}', 'van,coupe,"pick up"'],
  ['rule r: changes by Body {\n  van to coupe 2\n  |\n}', 'van,coupe,"pick up"'],
  ['place A1 in |', 'early,late,last'],
  ['car x with trim = gold\ncar y with trim = |', 'gold'],
  ['car x with trim = gold\ncar y with |', 'trim'],
])('after %j offers %j', async (line, offered) => {
  expect(String((await at(DAY + line, complete)).items.map(({ text }) => text))).toBe(offered);
});

describe('hover', () => {
  const said = async (marked) => plainText((await at(marked, hover)).markdown);

  it.each([
    [
      'rule ap|art',
      /^rule apart: at most 1 car .*early[^]*3 of 4 cars match big[^]*Priority shop/i,
    ],
    ['at mo|st', /^rule apart[^]*No more than/],
    ['1 bi|g', /^group big: .*van[^]*3 of 4 cars match/],
    ['in ear|ly', /^shift early: slots 1 to 2, 2 cars$/],
    ['Bo|dy', /3 values today\n\nvan \(2\), coupe \(1\) and pick up \(1\)$/],
    ['(v|an', /^2 of 4 cars match Body = van/],
    ['K|2', /^2 of 4 cars match Kits has K2/],
    ['sh|op', /the cost of apart/],
  ])('at %s', async (marked, words) => {
    expect(await said(DAY.replace(marked.replace('|', ''), marked))).toMatch(words);
  });

  it("shows a user's words as they are", async () => {
    const { markdown } = await at(`${DAY}rule |r: no Body = "[a](b) <i>"`, hover);
    expect(markdown).not.toMatch(/(?<!\\)[[<]/);
  });
});

it.each([
  'group «g» when k = 1\nrule r: no «g» and not «g|»\ncar c with k = 1',
  'shift «s» 1..\ngroup s when id = c\nrule r: no s in «s|»\ncar c\nplace c in «s»',
  'rule «r|»: spread by id\ncar r',
  'car c with «Gear_Box» = a\nrule r: runs by «gear|box» at most 1',
  'car c color «red»\nrule r: changes by color { «r|ed» to blue 2 }\ncar d color blue',
  'option «o» 1/2 when Body = van\ncars from "o.csv"\nrule r: spread «o|»',
])('finds and renames each use in %j', async (marked) => {
  const [text, spans] = [unmarked(marked), marked.replace('|', '')];
  const plain = unmarked(spans);
  expect(mark(plain, await at(text, references))).toBe(spans);
  expect((await at(text, definition)).span.start).toBe(marked.indexOf('«'));
  const { edits } = await at(text, (analysis, offset) => rename(analysis, offset, 'last'));
  expect(applyEdits(plain, edits)).toBe(spans.replace(/«.*?»/g, '"last"'));
});

it.each([
  ['rule r: no Bo|dy = van', 'x', 'also names `Body`'],
  ['rule r: no Body = v|an', 'x', 'a value'],
  ['rule r: runs by col|or at most 2', 'x', 'Every car has'],
  ['rule r: due by Due\nplace A1 in ea|rly', 'x', 'no longer name the shift'],
  ['rule |r: no big', 'hitch', 'in use'],
  ['car x with tr|im = a', 'gear-box', 'in use'],
])('refuses to rename in %j', async (line, name, reason) => {
  const { error } = await at(DAY + line, (analysis, offset) => rename(analysis, offset, name));
  expect(error).toContain(reason);
});

it('outlines and highlights', async () => {
  const items = await at(`${DAY}previous from "old.csv"`, outline);
  expect(String(items.map(({ kind, name }) => `${kind} ${name}`))).toBe(
    'statement cars,shift early,shift late,group big,option hitch,rule apart,statement previous',
  );
  const kinds = highlight('rule no: no all = last in any').map(({ kind }) => kind);
  expect(kinds.join(' ')).toBe(
    'keyword rule operator keyword attribute operator value keyword keyword',
  );
});

it('shows an error in any table at the path that names it', async () => {
  const text = `${DAY}previous from "old.csv"\nrule r: changes by Body from "costs.csv"`;
  const errors = (await at(text, markers)).filter(({ inTable }) => inTable);
  expect(new Set(errors.map(({ span }) => text.slice(span.start, span.end)))).toEqual(
    new Set(['"old.csv"', '"costs.csv"']),
  );
});
