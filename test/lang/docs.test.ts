// The examples, and the pages on the language, against the product.
import fs from 'node:fs';
import { expect, it } from 'vitest';
import { parse, readModelFile, solve, verify } from '../../src/index.js';
import { FORM_USAGE, STATEMENT_USAGE } from '../../src/lang/statements/table.js';
import { format } from '../../src/lang/format/format.js';
import { blocksOf } from '../support/docs.js';

const REFERENCE = fs.readFileSync('docs/language.md', 'utf8');
const EXAMPLES = fs.readdirSync('examples').filter((name) => name.endsWith('.carsp'));

it.each(EXAMPLES)('examples/%s is tidy, has no diagnostics, and solves', async (name) => {
  const { model, diagnostics, source } = await readModelFile(`examples/${name}`);
  expect(diagnostics).toEqual([]);
  expect(format(source.text).text).toBe(source.text);
  const result = await solve(model, { threads: 1, workLimit: 100_000 });
  expect(verify(model, result)).toMatchObject({ valid: true, objective: result.objective });
});

const MODELS = ['docs/language.md', 'docs/rules.md', 'docs/numbers.md'].flatMap((page) =>
  blocksOf(page, 'carsp'),
);

it.each(MODELS)('the reference: model %#', async (text) => {
  expect([parse(text).diagnostics, format(text).text]).toEqual([[], text]);
  expect((await solve(text, { threads: 1 })).status).toBe('optimal');
});

it('docs/language.md: the table of costs is right', () => {
  const rows = [...REFERENCE.matchAll(/^\| `(horizon \w+)` +\| (\d+) +\| (\d+) +\|$/gm)];
  expect(rows).toHaveLength(2);
  for (const [, horizon, ...costs] of rows) {
    const text = `${horizon}\noption o 1/3\nclass x demand 3 with o\nclass y demand 1`;
    const costOf = (measure) => String(verify(text, ['y', 'x', 'x', 'x'], { measure }).objective);
    expect(['windows', 'excess'].map(costOf)).toEqual(costs);
  }
});

it('the manual has every statement and every code', () => {
  const forms = [...Object.values(STATEMENT_USAGE), ...Object.values(FORM_USAGE)].flatMap((form) =>
    form.split(' | '),
  );
  const sources = ['src/lang', 'src/compiler'].flatMap((folder) =>
    fs
      .readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => fs.readFileSync(`${folder}/${name}`, 'utf8')),
  );
  const codes = sources.join('').match(/(?<=(?:code: |error\(|warn(?:ing)?\()\s*')[a-z-]+(?=')/g);
  expect(codes.length).toBeGreaterThan(30);
  const page = fs
    .readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => fs.readFileSync(`docs/${name}`, 'utf8'))
    .join('')
    .replaceAll('\\|', '|');
  expect([...forms, ...codes].filter((it) => !page.includes(`\`${it}\``))).toEqual([]);
});

it('docs/rules.md: the worked costs are right', () => {
  const page = fs.readFileSync('docs/rules.md', 'utf8');
  const rows = [...page.matchAll(/^\| `([^`]*\bBody\b[^`]*)` +\| (\d+) +\|/gm)];
  expect(rows.length).toBeGreaterThan(8);
  const classes = Object.entries({ van: 3, coupe: 3, estate: 1 });
  const day = classes
    .map(([body, cars]) => `class ${body} demand ${cars} with Body = ${body}`)
    .join('\n');
  const today = /today's are `([a-z ]+)`/.exec(page)[1].split(' ');
  for (const [, form, cost] of rows) {
    expect(verify(`${day}\nprevious { van }\nrule r: ${form}`, today).objective, form).toEqual([
      Number(cost),
    ]);
  }
});

it('docs/numbers.md: the worked costs are right', () => {
  const page = fs.readFileSync('docs/numbers.md', 'utf8');
  const [w, k] = ['w', 'k'].map((name) =>
    new RegExp(`^\\| \`${name}\` (.*)`, 'm').exec(page)[1].match(/\w+/g),
  );
  const [before, ...today] = w.map((_, at) => `car c${at} with w = ${w[at]}, k = ${k[at]}`);
  const rows = [...page.matchAll(/^\| `((?:station s|rule r)\b[^`]*)` +\| (\d+) +\|/gm)];
  expect(rows).toHaveLength(6);
  for (const [, statement, cost] of rows) {
    const text = ['takt 10', `previous { ${before} }`, ...today, statement].join('\n');
    expect(verify(text, ['c1', 'c2', 'c3', 'c4', 'c5']).objective, statement).toEqual([
      Number(cost),
    ]);
  }
});
