import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { parse, readSequence, solve, verify } from '../../src/api/index.js';
import { xlsxReport } from '../../src/report/workbook/index.js';
import { itWith } from '../formats/exports/support.js';
import { build } from '../support/build.js';
import { scratch } from '../support/command.js';
import { FLEETS } from '../support/days.js';
import { planned, RULED } from './plans.js';

const NAMES = [
  '007',
  '1E5',
  '=1+1',
  "'x",
  '2026-03-02',
  'TRUE',
  '<b>&',
  'é 車',
  'constructor',
  '__proto__',
  '_x0041_',
  '12345678901234567890',
];
const oddDay = (names) => names.map((name) => `car ${JSON.stringify(name)}`).join('\n');

/** Each sheet of each workbook as LibreOffice shows it, by `FILE-SHEET`. */
function openInLibreOffice(workbooks) {
  const folder = scratch(workbooks);
  const profile = `-env:UserInstallation=${pathToFileURL(folder.path('profile'))}`;
  const asShown = 'csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,true,false,false,-1';
  const args = [profile, '--headless', '--convert-to', asShown, ...Object.keys(workbooks)];
  execFileSync('soffice', args, { cwd: folder.folder, stdio: 'ignore' });
  return (sheet) => Papa.parse(folder.read(`${sheet}.csv`).trimEnd(), { delimiter: ',' }).data;
}

itWith('soffice', 'LibreOffice opens the workbook with the same cells', async () => {
  const odd = planned(oddDay(NAMES), NAMES);
  const day = planned(RULED, 'A B C D E F', { start: 'B C D A X E' });
  const cellsOf = openInLibreOffice({
    'odd.xlsx': await xlsxReport(odd.model, odd.result),
    'day.xlsx': await xlsxReport(day.model, day.result, { time: new Date(2026, 2, 2, 6, 15) }),
  });

  expect(cellsOf('odd-Sequence').map(([, car]) => car)).toEqual(['car', ...NAMES]);
  expect(cellsOf('day-Sequence').map((cells) => cells.join('|'))).toEqual([
    'slot|car|class|color|roof|Body|in shift|remarks',
    '1|A||red|1|van|early|roof overloaded; moved from slot 4',
    '2|B||red|1|van|early|roof overloaded',
    '3|C||blue|1|coupe|early|roof overloaded; quota is broken in slots 1–3: 1 car too many',
    '4|D||blue||coupe|late|',
    expect.stringMatching(/^5\|E\|\|red\|\|van\|late\|bleed is broken/),
    '6|F||red||coupe|late|new',
  ]);
  const summary = cellsOf('day-Summary').map((cells) => cells.filter(Boolean).join('|'));
  expect(summary.slice(0, 2)).toEqual(['Line 2', 'Planned 2026-03-02 06:15']);
  expect(summary).toContain('quota|3|3|slots 1–3|at most 1 Body = van in early');
  expect(cellsOf('day-Moves')[2][1]).toBe('Move A from old slot 4 to new slot 1, at the front.');
});

it.each([
  oddDay([...NAMES, 'bell\u0007', '_x0042\u0007', 'two\nlines', ' padded ']),
  FLEETS,
  RULED,
])('is read back as the same sequence: %#', async (text) => {
  const { model } = parse(text);
  const result = await solve(model);
  const bytes = await xlsxReport(model, result);
  const { sequence, diagnostics } = await readSequence({ name: 'plan.xlsx', bytes }, model);
  expect(diagnostics).toEqual([]);
  expect(verify(model, sequence)).toMatchObject({ problems: [], objective: result.objective });
});

itWith('xmllint', 'is well-formed XML, whatever the title', async () => {
  const { model, result } = planned('model "a]]> <&$& \\uffff\\ufffe"\ncar k', 'k');
  for (const input of Object.values(unzipSync(await xlsxReport(model, result)))) {
    expect(() => execFileSync('xmllint', ['--noout', '-'], { input })).not.toThrow();
  }
});

it('is written by the package in its own thread, however large', () => {
  build('library');
  const script = `
    import { assess, xlsxReport } from './dist/index.js';
    process.on('worker', () => console.log('a worker'));
    const day = 'class cab demand 3000';
    const bytes = await xlsxReport(day, assess(day, Array(3000).fill('cab')).result);
    console.log(bytes.length > 0);`;
  const printed = execFileSync(process.execPath, ['--input-type=module'], { input: script });
  expect(String(printed)).toBe('true\n');
});

it('freezes its header, fits its columns, and fills just the cells that are in trouble', async () => {
  const { model, result } = planned(RULED, 'A B C D E F');
  const parts = unzipSync(await xlsxReport(model, result));
  const [sheet, styles] = ['worksheets/sheet1', 'styles'].map((it) =>
    strFromU8(parts[`xl/${it}.xml`]),
  );
  expect(sheet).toMatch(/<pane [^>]*ySplit="1"[^>]*state="frozen"/);
  const widths = [...sheet.matchAll(/<col [^>]*width="(\d+)"/g)].map(([, width]) => Number(width));
  expect(widths.at(-1)).toBeGreaterThan(5 * widths[0]);

  const fills = styles
    .split('<cellXfs')[1]
    .match(/<xf[ />][^>]*/g)
    .map((it) => it.includes('applyFill'));
  const filled = [...sheet.matchAll(/<c r="([A-Z][2-7])" s="(\d+)"/g)].filter(
    ([, , style]) => fills[style],
  );
  expect(filled.map(([, address]) => address).join(' ')).toBe('E2 H2 E3 H3 E4 H4 H6');
});
