import { expect, it } from 'vitest';
import { analyze } from '../../src/service/analysis.js';
import { complete } from '../../src/service/completion/complete.js';
import { hover } from '../../src/service/hover/hover.js';
import { plainText } from '../../src/service/markdown.js';
import { rename } from '../../src/service/rename.js';
import { applyEdits } from '../support/marks.js';

const WEEK = `takt 3600
calendar 2027-05-06..2027-05-07 {
  early 06:00..10:00 on (thu)
  early 06:00..08:00 on (fri)
  late  14:00..15:00 on (thu)
}
class a demand 9 with Due = "2027-05-06 late"
rule d: due by Due
`;

/** Asks at the `|` of a text. */
const at = (marked, ask, ...rest) =>
  ask(analyze(marked.replace('|', '')), marked.indexOf('|'), ...rest);

it.each([
  [`${WEEK}rule r: no id = a in |`, 'early,late,2027-05-06,2027-05-07,any,each,last'],
  [`${WEEK}rule r: no id = a in each |`, 'shift,day'],
  [`${WEEK}rule r: due by Due in |`, 'days'],
  ['calendar 2027-05-06 {\n  early 06:00..10:00 slots 3 |', 'break,on'],
  ['calendar 2027-05-06 {\n  early 06:00..10:00 on (|', 'mon,tue,wed,thu,fri,sat,sun'],
])('completes %j', (text, offered) => {
  expect(String(at(text, complete).items.map((item) => item.text))).toBe(offered);
});

it.each([
  [WEEK.replace('calendar', 'cal|endar'), '7 slots on 2 days. 2 of the 9 cars will wait.'],
  [`${WEEK}rule r: no id = a in ear|ly`, 'shift early: 6 slots on 2 days'],
  [`${WEEK}rule r: no id = a in 2027-05|-06`, '2027-05-06: 5 slots'],
  [`${WEEK}rule r: bu|ild id = a`, '9 of 9 cars match'],
])('explains %#', (text, said) => expect(plainText(at(text, hover).markdown)).toContain(said));

it('renames a shift on each of its lines, but neither a date nor a shift that cars name', () => {
  const text = `${WEEK}rule r: no id = a in 2027-05-07 early`;
  const { edits } = at(text.replace('early', 'ear|ly'), rename, 'first');
  expect(applyEdits(text, edits)).toBe(text.replaceAll('early', 'first'));
  for (const marked of [WEEK.replace('late', 'la|te'), `${WEEK}place a in 2027-05|-06`])
    expect(at(marked, rename, 'x')).toHaveProperty('error');
});
