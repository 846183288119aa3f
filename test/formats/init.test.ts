import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { init, solve, verify } from '../../src/api/index.js';
import { format } from '../../src/lang/format/format.js';
import { input, read, rowSavings, said, workbook } from './support.js';

const JOBS = `Line,Job no,Paint,Hitch,Kit,Cab,Mass,Promised,Remark
1,J1,moss,x,H1 R2,crew,1400.5,2027-03-01,soon
1,J2,sand,,R2,single,1350,2027-03-02,
2,J3,moss,,,single,1500,2027-03-02,call first
2,J4,moss,x,R2 W3,single,1500,2027-03-04,
1,J5,sand,,,single,1200,2027-03-01,
`;
const textFor = async (jobs) => (await init(input('jobs', jobs))).text;
const offersIn = (text) =>
  [...text.matchAll(/^\/\/ ((?:option|rule) .*?) +\/\/ (.*)$/gm)].map(([, it, remark]) => [
    it,
    remark,
  ]);
const switchedOn = (text) => text.replace(/^\/\/ (?=option |rule |paint )/gm, '');

describe('a first model', () => {
  it('names the columns, and offers options and rules', async () => {
    const text = await textFor(JOBS);
    expect(text).toContain('\ncars from "jobs" id "Job no" color Paint\n');
    expect(text).toMatch(/\nminimize violations then paint\n$/);
    expect(offersIn(text)).toEqual([
      ['option Hitch 2/5', '40% of the cars'],
      ['option R2 3/5 when Kit has R2', '60% of the cars'],
      ['option H1 1/5 when Kit has H1', '20% of the cars'],
      ['option W3 1/5 when Kit has W3', '20% of the cars'],
      ['option single 4/5 when Cab = single', '80% of the cars'],
      ['option crew 1/5 when Cab = crew', '20% of the cars'],
      ['rule Line-even: spread of Line within 2', expect.anything()],
      ['rule Mass-even: spread of Mass within 1500', expect.anything()],
      [
        'rule Promised-first: all Promised <= 2027-03-01 before Promised > 2027-03-01',
        expect.stringContaining('due by Promised'),
      ],
    ]);
  });

  it.each(
    Object.entries({
      ...rowSavings(','),
      'short rows': (text) => text.replace(/,$/gm, ''),
      'a total': (text) => `${text},Total,,,,,,,\n`,
      'a workbook': (text) =>
        workbook({
          Day: [
            ['Orders of Monday'],
            ...text
              .trim()
              .split('\n')
              .map((row) => row.split(',')),
          ],
        }),
    }),
  )('is the same with %s', async (_, save) => {
    expect(await textFor(save(JOBS))).toBe(await textFor(JOBS));
  });

  it('counts the cars of a class, on the sheet that has the orders', async () => {
    const rows = [
      ['Typ', 'Farbe', 'Menge', 'AHK'],
      ['van', 'rot', 9, 'nein'],
      ['bus', 'blau', 3, 'ja'],
    ];
    const text = await textFor(
      workbook({
        Notes: [
          ['Printed', 'by'],
          ['today', 'Ann'],
        ],
        Day: rows,
      }),
    );
    expect(text).toContain('id Typ color Farbe demand Menge sheet Day');
    expect(offersIn(text)).toEqual([['option AHK 1/4', '25% of the cars']]);
  });

  it.each([
    ...fs
      .readdirSync('examples')
      .filter((name) => /(?:orders|previous)\.csv$/.test(name))
      .map((name) => fs.readFileSync(`examples/${name}`)),
    JOBS,
    'slot,car,class,color,Hitch\n1,k2,,moss,1\n2,k3,,moss,1\n3,k1,,sand,0',
    'VIN\nk1\nk2',
    'id,not,"a ""b""\n c",when,Due,Seat,Seat\nk1,by,x,*/,1/2/2027,a,b\nk2,by,,"*/",2/1/2027,a,b\nk3,if,,-3,2/1/2027,c,c',
  ])('is tidy, checks and solves, also with every offer switched on (%#)', async (jobs) => {
    const first = await textFor(jobs);
    expect(format(first).text).toBe(first);
    for (const text of [first, switchedOn(first)]) {
      const found = await read(text, { jobs });
      expect(said(found).filter((it) => text === first || / error /.test(it))).toEqual([]);
      expect(verify(found, await solve(found, { workLimit: 200_000 })).valid).toBe(true);
    }
  });

  it.each([
    ['', /no header/],
    ['id,color\nk1,#N/A', /jobs:2:4 error bad-cell/],
    ['<html><table>', /HTML/],
  ])('is not written for a table with errors (%#)', async (jobs, message) => {
    const first = await init(input('jobs', jobs));
    expect([first.text, ...said(first)]).toEqual([undefined, expect.stringMatching(message)]);
  });
});
