import fs from 'node:fs';
import { afterAll, describe, expect, it } from 'vitest';
import { assess, parse, printModel, solve } from '../../../src/api/index.js';
import { momentsOf } from '../../../src/compiler/calendar/moments.js';
import { ScoredCalendar } from '../../../src/compiler/score/calendar.js';
import { format } from '../../../src/lang/format/format.js';
import { blocksOf } from '../../support/docs.js';
import { withoutSpans } from '../../support/models.js';

const WORKED = `takt 1800
calendar 2027-04-09..2027-04-12 {
  early 06:00..08:30 break 07:00..07:30 on (mon, fri)
  night 23:00..01:00                    on (fri)
}
`;

const zone = process.env.TZ;
afterAll(() => (zone === undefined ? delete process.env.TZ : (process.env.TZ = zone)));

function modelOf(text) {
  const { model, diagnostics } = parse(text);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return model;
}

/** The slots in which a value is due and ready, on which lowering and the scorer must agree. */
function slotsOf(head, value, slots = 12) {
  const model = modelOf(
    `${head}\nclass a demand ${slots} with Due = "${value}"\nrule r: due by Due`,
  );
  const [text] = model.orders[0].attributes;
  const { due, ready } = momentsOf(model, slots)(text);
  expect(new ScoredCalendar(model, slots).moment(text)).toEqual({ due, ready });
  return [due, ready];
}

const codesOf = (text) => parse(text).diagnostics.map(({ code }) => code);

describe.each(['UTC', 'America/Los_Angeles', 'Pacific/Kiritimati', 'Australia/Lord_Howe'])(
  'the worked calendar, in the time zone %s',
  (zone) => {
    it('has twelve slots, each with its day, shift and time', () => {
      process.env.TZ = zone;
      const { sequence, waiting } = assess(
        `${WORKED}class a demand 14`,
        Array(12).fill('a'),
      ).result;
      expect(sequence.map(({ time }) => time.slice(8, 16)).join(' ')).toBe(
        '09T06:00 09T06:30 09T07:30 09T08:00 09T23:00 09T23:30 10T00:00 10T00:30 12T06:00 12T06:30 12T07:30 12T08:00',
      );
      expect(sequence[7]).toMatchObject({
        day: '2027-04-09',
        shift: 'night',
        time: '2027-04-10T00:30:00',
      });
      expect(waiting).toEqual([{ class: 'a', count: 2 }]);
    });

    it('gives each value its slots', () => {
      process.env.TZ = zone;
      const values = {
        '2027-04-09': [8, 1],
        '2027-04-09 07:15': [2, 3],
        '2027-04-09 07:30': [3, 3],
        '2027-04-09 night': [8, 5],
        '2027-04-10': [8, 9],
        '2027-04-01': [8, 1],
        '2027-04-20': [Infinity, 13],
      };
      for (const [value, slots] of Object.entries(values))
        expect(slotsOf(WORKED, value), value).toEqual(slots);
    });

    it('knows no summer time', () => {
      process.env.TZ = zone;
      for (const date of ['2027-03-14', '2027-04-04', '2027-11-07']) {
        const head = `takt 3600\ncalendar ${date} { night 00:00..06:00 }`;
        expect(slotsOf(head, `${date} 02:30`, 6)).toEqual([3, 4]);
      }
    });
  },
);

describe('a moment', () => {
  it.each([
    ['2027-04-09T23:30:00', [6, 6]],
    ['9.4.2027 23:30', [6, 6]],
    ['Fri, 9 Apr 2027 11:15 PM', [5, 6]],
    ['4/9/2027 6 am', [1, 1]],
    ['12/4/2027', [12, 9]],
    ['09-Apr-27 NIGHT', [8, 5]],
    ['2027-04-10 00:30', [8, 8]],
    ['2027-04-12 00:00:00', [12, 9]],
    ['2027-04-09 05:00', [8, 1]],
    ['2027-04-12 08:30', [12, 13]],
    ['2027-04-12 08:31', [Infinity, 13]],
    ['2027-04-12 night', [Infinity, 13]],
    ['20270409', [8, 1]],
    ['46486.3125', [3, 3]],
    ['7', [7, 7]],
  ])('may be written %s', (value, slots) => expect(slotsOf(WORKED, value)).toEqual(slots));

  it('may be a time or a shift alone, on a calendar of one date', () => {
    const friday = WORKED.replace('..2027-04-12', '');
    expect(['07:15', '12:30 AM', 'night'].map((value) => slotsOf(friday, value, 8))).toEqual([
      [2, 3],
      [8, 8],
      [8, 5],
    ]);
    expect(codesOf(`${WORKED}car A with Due = "07:15"\nrule r: due by Due`)).toEqual(['bad-slot']);
  });

  it('is overdue, due never or between two days also where shifts are named like dates', () => {
    const head = 'shift "2027-04-09" 1..2\nshift "2027-04-12" 3..';
    expect(
      ['1.4.2027', '2027-04-10', '2027-04-13'].map((value) => slotsOf(head, value, 4)),
    ).toEqual([
      [2, 1],
      [2, 3],
      [Infinity, 5],
    ]);
  });

  it('takes the order of day and month from its whole column', () => {
    const text = `${WORKED}car A with Due = "4/9/2027"\ncar B with Due = "5/6/2027"\nrule r: due by Due`;
    expect(modelOf(text).orders.map(({ attributes }) => attributes[0])).toEqual([
      '2027-04-09',
      '2027-05-06',
    ]);
  });
});

describe('the checks', () => {
  const due = (...values) =>
    values.map((value, at) => `car C${at} with Due = "${value}"\n`).join('') + 'rule r: due by Due';
  const day = (shifts) => `takt 60\ncalendar 2027-04-09 { ${shifts} }\ncar A`;
  it.each([
    ['missing-takt', 'calendar 2027-04-09 { a 06:00..14:00 }'],
    ['bad-date', 'takt 60\ncalendar 2027-02-30 { a 06:00..14:00 }\ncar A\nrule r: no id = A in a'],
    ['bad-date', day('a 06:00..14:00 on (fry)')],
    ['bad-time', day('a 06:00..25:00')],
    ['bad-break', day('a 06:00..14:00 break 13:45..14:15')],
    ['bad-break', day('a 22:00..06:00 break 23:30..00:30 break 00:00..01:00')],
    [
      'overlapping-shifts',
      'takt 60\ncalendar 2027-04-09..2027-04-20 { a 06:00..14:00, b 22:00..06:01 }',
    ],
    ['duplicate-name', day('a 06:00..07:00, A 08:00..09:00')],
    ['no-slots', day('a 06:00..14:00 on (sun)')],
    ['similar-shifts', day('early 06:00..07:00, "early." 08:00..09:00')],
    ['no-slots', 'slots 0'],
    ['too-many-slots', day('a 06:00..07:00 slots 61')],
    ['empty-range', 'takt 60\ncalendar 2027-04-09..2027-04-08 { a 06:00..14:00 }'],
    ['limit-exceeded', 'takt 60\ncalendar 2027-01-01..2028-01-02 { a 06:00..14:00 }'],
    ['limit-exceeded', 'takt 0.001\ncalendar 2027-01-01 { a 06:00..14:00 }'],
    ['calendar-and-slots', `${day('a 06:00..14:00')}\nslots 3`],
    ['calendar-and-slots', `${day('a 06:00..14:00')}\nshift b 1..`],
    ['unknown-shift', `${day('a 06:00..14:00')}\nrule r: no id = A in 2027-04-09 b`],
    ['no-stretch', `${day('a 06:00..14:00')}\nrule r: no id = A in 2027-04-10`],
    ['no-calendar', 'car A\nrule r: no id = A in each day'],
    ['no-calendar', 'car A\nrule r: no id = A in 12:00..14:00'],
    ['no-calendar', `${due('1')} in days`],
    ['too-few-slots', 'slots 1\nfleet f\nplan p { f * 2 }'],
    ['overdue', `${WORKED + due('2027-04-01', '2027-04-08')}\nrule n: near Due within 1`],
    [
      'ambiguous-date',
      `takt 60\ncalendar 2027-04-05..2027-05-04 { a 06:00..07:00 }\n${due('4/5/2027')}`,
    ],
    ['bad-slot', WORKED + due('2027-04-31')],
    ['ignored-time', WORKED + due('2027-04-09T07:00:00Z')],
    ['ignored-time', `shift "2027-04-09" 1..\n${due('2027-04-09 00:00', '2027-04-09 16:00')}`],
    ['previous-again', 'previous { car A, car B }\ncar B'],
    ['slots-in-no-shift', 'class a demand 6\nshift s 1..4\nrule r: no id = a in each shift'],
  ])('give just one %s', (code, text) => expect(codesOf(text)).toEqual([code]));

  it.each([
    `shift "2027-04-09" 1..\n${due('2027-04-09 00:00')}`,
    'class a demand 1\nprevious { a }',
    'slots 2\noption o 1/2 hard\nclass a demand 3 with o\ncar B\nrule r hard: at most 1 o',
  ])('are silent on %s', (text) => expect(codesOf(text)).toEqual([]));
});

it('prints a calendar as tidy text that reads back the same', () => {
  const model = modelOf(`takt 57.5
    calendar 2027-04-05..2027-04-18 {
      early 6:00..14:00 slots 400 break 9:00..9:15 break 11:00..11:30 on (Mon, tuesday, 2027-04-07)
      early 6:00..12:00 on (fri), "last" 22:00..5:59:30
    }
    class a demand 9000 with Due = "2027-04-06 early"
    car B
    place B in early
    rule r1: at most 1 id = a in any 5 of 2027-04-06 "last"
    rule r2: at most 1 id = a in 2027-04-06 22:00..2:00
    rule r3: at most 1 id = a in each 3 of each day
    rule r4: due by Due in days
    rule r5: build id = B`);
  const printed = printModel(model);
  expect(
    withoutSpans(modelOf(printed)).calendar.shifts.map(({ date, name }) => date + name),
  ).toHaveLength(21);
  expect(printModel(modelOf(printed))).toBe(printed);
  expect(printed).toContain('on (mon, tue, 2027-04-07) slots 400');
  expect(format(printed).text).toBe(printed);
  expect(format(WORKED.replace(/ +/g, ' ')).text).toBe(WORKED);
});

it("docs/calendar.md: the first model solves, and the moments' table is right", async () => {
  const [text] = blocksOf('docs/calendar.md', 'carsp');
  expect([parse(text).diagnostics, format(text).text]).toEqual([[], text]);
  expect(await solve(text)).toMatchObject({ status: 'optimal', objective: [0, 1] });
  const rows = [
    ...fs
      .readFileSync('docs/calendar.md', 'utf8')
      .matchAll(/^\| `"?(2027.*?)"?` +\| (\w+) +\| (\d+) /gm),
  ];
  expect(rows).toHaveLength(7);
  for (const [, value, due, ready] of rows)
    expect(slotsOf(WORKED, value)).toEqual([
      due === 'never' ? Infinity : Number(due),
      Number(ready),
    ]);
});

it('takes dates and times from parameters', () => {
  const text = `param day = 2027-04-05
param opens = "6:00 AM"
takt 3600
calendar $day..$day { a $opens..09:00 }
class x demand 3
rule r: no id = x in $day a
rule q: no id = x in $day $opens..07:00
rule p: no id = x in $opens..07:00
rule s: supply id = x { 1 at $day a, 1 at $day 07:00 }
`;
  expect(format(text).diagnostics).toEqual([]);
  expect(printModel(modelOf(text))).toMatch(
    /a 06:00..09:00[^]*in 2027-04-05 a\n.*in 2027-04-05 06:00..07:00\n.*in 06:00..07:00\n[^]*2027-04-05 07:00/,
  );
});
