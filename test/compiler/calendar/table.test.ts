import { describe, expect, it } from 'vitest';
import writeXlsxFile from 'write-excel-file/universal';
import { printModel, readModel } from '../../../src/api/index.js';

const encoded = (text) => (typeof text === 'string' ? new TextEncoder().encode(text) : text);

function read(text, tables) {
  const files = {
    read: async (name) => tables[name] && encoded(tables[name]),
    list: async () => [],
  };
  return readModel({ name: 'week.carsp', bytes: encoded(text) }, { files });
}

async function workbook(rows) {
  const cell = (value) => (typeof value === 'string' ? { value } : { type: Number, ...value });
  const blob = await writeXlsxFile(rows.map((row) => row.map(cell))).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

const FROM = 'takt 600\ncalendar from "days"\n';
const PRINTED = `takt 600

calendar 2027-04-05..2027-04-06 {
  early 06:00..14:00 break 09:00..09:15 break 12:00..12:30 on (mon)
  night 22:00..06:00                                       on (tue) slots 40
}
`;

describe('a calendar in a table', () => {
  it.each([
    'date,shift,start,end,breaks,slots\n2027-04-05,early,06:00,14:00,09:00..09:15 12:00..12:30,\n2027-04-06,night,22:00,06:00,,40',
    'Plant 2\n\nSlots;Shift;Date;Start;End;Breaks;Crew\n40,0;night;06.04.2027;22:00:00;6:00:00;;B\n;early;05.04.2027;0,25;14:00;"9:00-9:15; 12:00 – 12:30";A\n;;07.04.2027;;;;',
    'date,shift,start,end,break,slots\n4/5/2027,early,6:00 AM,2:00 PM,"9:00 AM to 9:15 AM, 12:00 PM to 12:30 PM",\n4/6/2027,night,10 pm,6 am,-,40',
  ])('is read from %j', async (days) => {
    const { model, diagnostics } = await read(FROM, { days });
    expect([diagnostics, printModel(model)]).toEqual([[], PRINTED]);
  });

  it("is read from a workbook's dates and times, as are the orders' hidden times", async () => {
    const [date, time] = ['d mmm', 'h:mm'].map((format) => (value) => ({ value, format }));
    const days = await workbook([
      ['date', 'shift', 'start', 'end', 'breaks', 'slots'],
      [date(46482), 'early', time(0.25), time(14 / 24), '9:00..9:15, 12:00..12:30', ''],
      [date(46483), 'night', time(22 / 24), time(0.25), '', { value: 40 }],
    ]);
    const orders = await workbook([
      ['id', 'Due'],
      ['A', date(46482.375)],
      ['B', date(46483)],
    ]);
    const { model } = await read(`${FROM}cars from "orders"\nrule r: due by Due`, { days, orders });
    expect(printModel(model)).toContain(PRINTED);
    expect(model.orders.map(({ attributes }) => attributes[0])).toEqual([
      '2027-04-05 09:00',
      '2027-04-06',
    ]);
  });

  it.each([
    ['bad-date', 'soon,early,06:00,14:00,,'],
    ['ambiguous-date', '4/5/2027,early,06:00,14:00,,'],
    ['bad-time', '2027-04-05,early,06:00,,,'],
    ['bad-break', '2027-04-05,early,06:00,14:00,30,'],
    ['bad-number', '2027-04-05,early,06:00,14:00,,1.5'],
    ['empty-name', '2027-04-05,,06:00,14:00,,'],
    ['overlapping-shifts', '2027-04-05,a,06:00,14:00,,\n2027-04-05,b,13:00,15:00,,'],
  ])('has one %s, at its cell', async (code, rows) => {
    const { diagnostics } = await read(FROM, {
      days: `date,shift,start,end,breaks,slots\n${rows}`,
    });
    expect(diagnostics).toMatchObject([{ code, source: { name: 'days' } }]);
  });
});
