import { expect, it } from 'vitest';
import { compile, init, parse, printModel, readSequence, verify } from '../../src/api/index.js';
import { hasErrors } from '../../src/compiler/check/findings.js';
import { kindOfFile } from '../../src/formats/kind-of-file.js';
import { renderDiagnostics } from '../../src/lang/errors/render.js';
import { dice, fuzz, seeds } from '../support/fuzz.js';
import * as samples from './samples.js';
import {
  input,
  read,
  relationships,
  sheetXml,
  workbook,
  workbookParts,
  zipped,
} from './support.js';

const { CSPLIB, DAY, ORDERS, ORDERS_MODEL } = samples;
const words = ['#', '%', '[', ']', '{', '}', '|', '=', '/', 'null', 'true', '10001', 'id', 'slot'];

/** There is a value or an error, and every diagnostic can be shown. */
function expectAnswer(value, { diagnostics, source }) {
  expect(value === undefined).toBe(hasErrors(diagnostics));
  for (const { span, source: file = source } of diagnostics) {
    expect(0 <= span.start && span.start <= span.end && span.end <= file.text.length).toBe(true);
  }
  expect(renderDiagnostics(diagnostics, source)).not.toMatch(/[^\P{Cc}\n\t]/u);
}

async function check(...args) {
  const result = await read(...args);
  expectAnswer(result.model, result);
  // With no car to have its attributes, a model is printed with a class that is not demanded.
  if (!result.model || (result.model.attributes && result.model.orders.length === 0)) return;
  const { constraints } = compile(parse(printModel(result.model)));
  expect(constraints).toEqual(compile(result.model).constraints);
}

it.each([
  ['csplib', [CSPLIB, `# Problem a\n${CSPLIB}`]],
  ['hexaly', [samples.HEXALY]],
  ['mix', [samples.MIX]],
  ['dzn', [samples.CARS_DZN, samples.CARSEQ_DZN]],
  ['pycsp3', [samples.PYCSP3]],
])('gives a model or a diagnostic for a damaged %s file', (from, samples) =>
  fuzz({ samples, count: 300, words }, async (text) => {
    await check(text);
    await check(text, {}, { from });
  }),
);

it('survives a damaged collection', () =>
  fuzz({ samples: [`# Problem a\n${CSPLIB}# Problem b\n${CSPLIB}`], count: 200, words }, (text) =>
    check(text, {}, { instance: 'b', ratios: '1/2,2/3' }),
  ));

it.each(Object.keys(DAY))('survives a damaged %s', (name) =>
  fuzz({ samples: [DAY[name]], count: 150, words }, (text) =>
    check(text, { ...DAY, [name]: text }, { from: 'roadef' }),
  ),
);

it('survives a damaged table', () =>
  fuzz(
    { samples: [ORDERS, 'class;count;sunroof;towbar\n"a";2;x;\n'], count: 500, words },
    (orders) => check(ORDERS_MODEL, { orders }),
  ));

const PLANT = `option hitch 1/2
option axle 1/2 when Drive = 4x4
shift "2026-04-01" 1..
cars from "jobs" id Job where Hall != 1
previous from "monday"
rule wash: changes by color from "costs"
rule due: due by Due`;
const TABLES = {
  jobs: 'Job, Farbe, Hall, Drive, hitch, Due, qty\nk1, moss, 2, "4x4", x, 1.4.2026, 2\nk2,sand,2,,,3,1\nSumme,,,,1,,3\n',
  monday: 'plan,slot,car,class,color,hitch,Drive\np,2,m1,,sand,1,\np,1,,c,moss,0,4x4\n',
  costs: 'Washing\n;moss;sand\nmoss;-;4\nsand;2;0\n',
};

it.each(Object.keys(TABLES))('survives damaged %s', async (name) => {
  expect((await read(PLANT, TABLES)).model).toBeDefined();
  await fuzz({ samples: [TABLES[name]], count: 150, words }, (text) =>
    check(PLANT, { ...TABLES, [name]: text }),
  );
});

const SHARED = {
  day: 'param jobs = "jobs"\ninclude "sub/line"\ninclude "sub/base"\ncars from $jobs\nmeasure excess\n',
  'sub/line':
    'include "base"\nparam n = 3\nrule r weight $n: at most 1 hitch in any $n\nhorizon open\n',
  'sub/base':
    'param n = 2\nparam code = H1\noption hitch 1/$n when Kit has $code\nminimize violations\n',
  jobs: 'id,Kit\nk1,"{H1,R2}"\nk2,R2\n',
};

it.each(['day', 'sub/line', 'sub/base'])(
  'survives damage to the shared rules of %s',
  async (name) => {
    expect((await read(SHARED.day, SHARED)).model).toBeDefined();
    const words = ['$', '$n', 'param ', 'include ', '"../day"', '"line"', '=', '/*', '{'];
    await fuzz({ samples: [SHARED[name]], count: 100, words }, (text) => {
      const files = { ...SHARED, [name]: text };
      return check(files.day, files, { from: 'carsp', params: { code: text.slice(0, 9) } });
    });
  },
);

const GROUPED =
  'Job,Cab,Paint,qty,Kit,Due\nNO,CAB,PNT,QTY,,\nCrew (2),,,3,,\nk1,Crew,red,1,A B,1.4.2026\nk2,Crew,tan,2,B,2.4.2026\n*,,,3,,\n';

it('writes a first model that checks, or none', () =>
  fuzz(
    { samples: [GROUPED, TABLES.jobs, TABLES.monday, ORDERS], count: 200, words },
    async (jobs) => {
      const first = await init(input('jobs', jobs));
      expectAnswer(first.text, first);
      if (!first.text) return;
      const { diagnostics } = await read(first.text.replace(/^\/\/ (?=option |rule )/gm, ''), {
        jobs,
      });
      expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    },
  ));

it('survives a damaged list of change costs', () =>
  fuzz(
    { samples: ['A,B,Litres\nmoss,sand,4\n*,*,2\n', '1,2,3\n2,1,4\n'], count: 100, words },
    (costs) => check(PLANT, { ...TABLES, costs }),
  ));

const SHEET = sheetXml([
  ['id', 'sunroof', 'towbar'],
  [{ xml: 's="1"><v>7</v>' }, true, { xml: '><f>B2</f><v>1</v>' }],
]);

it('survives a damaged sheet', () =>
  fuzz({ samples: [SHEET], count: 200, words: ['<c>', '</c>', '<row>', ' t="d"', 'ZZ'] }, (sheet) =>
    check(ORDERS_MODEL, { orders: workbook({ sheet }) }),
  ));

const PARTS = {
  ...workbookParts(
    { Day: SHEET.replace('</worksheet>', '<mergeCell ref="B2:C3"/>$&') },
    { formats: ['"J"00;[Red]d-mmm;;@'], settings: '<calcPr fullCalcOnLoad="1"/>' },
  ),
  '_rels/.rels': relationships(['officeDocument', 'xl/workbook.xml']),
  'xl/worksheets/_rels/0.xml.rels': relationships(['table', '../table.xml']),
  'xl/table.xml': '<table ref="A1:C3" totalsRowCount="1"/>',
};

it.each(Object.keys(PARTS))('survives a damaged %s', (path) =>
  fuzz({ samples: [PARTS[path]], count: 40, words: ['<!--', '&#0;', '..', '99999'] }, (xml) =>
    check(ORDERS_MODEL, { orders: zipped({ ...PARTS, [path]: xml }) }),
  ),
);

it('survives damaged bytes', async () => {
  const files = [workbook({ SHEET }), Buffer.from(`\ufeff${ORDERS}`, 'utf16le')];
  for (const seed of seeds(300)) {
    const { between, pick } = dice(seed);
    const orders = Uint8Array.from(pick(files));
    for (let edits = between(1, 3); edits > 0; edits--) {
      orders[between(0, orders.length - 1)] = pick([0, 255, between(0, 255)]);
    }
    await expect(check(ORDERS_MODEL, { orders }), `seed ${seed}`).resolves.toBeUndefined();
  }
});

it('survives a damaged sequence', () => {
  const { model } = parse('option o 1/2\ncar a with o\ncar a\nclass 01 demand 1');
  const slots = '[{"slot": 1, "car": "a", "namesake": 2}, {"car": "a"}, {"class": "01"}]';
  const samples = [
    'a "a", 01',
    '1;a\n2;01\n3;a\n',
    "cost: 1\nx = ['a', 'a', '01'];\n----------\n0 2\na 01 a\n----------\n",
    'a 1\n01 0\na 0\n',
    'Job,Seq no,step\na,2,1\n01,1,3\na,3,2\n',
    'plan,slot,car,class,color,o\np,1,a,,,0\np,2,a,,,1\np,3,,01,,0\n',
    `{"status": "optimal", "objective": [0], "bound": [0], "sequence": ${slots}}`,
    `{"plans": {"p": ${slots}}}`,
  ];
  return fuzz({ samples, count: 800, words }, async (text) => {
    expect(await kindOfFile(input('sequence', text), model)).toMatch(/model|table|plan/);
    const result = await readSequence(input('sequence', text), model);
    expectAnswer(result.sequence, result);
    if (!result.sequence) return;
    const { valid, problems } = verify(model, result.sequence);
    expect(valid).toBe(problems.length === 0);
  });
});
