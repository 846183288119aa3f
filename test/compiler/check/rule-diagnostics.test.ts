import { expect, it } from 'vitest';
import { checkText } from '../../../src/compiler/check/check.js';
import { describeDiagnostics } from '../../support/diagnostics.js';

const DAY = `option abs 1/2
class x demand 3 with abs, Body = van, Size = "1/6", "Seat type" = low
class y demand 3 with Body = coupe, Codes = "A1 B2"
`;

/** The cases, each after `DAY`. */
const onDay = (cases) =>
  cases.map(([code, ...texts]) => [code, ...texts.map((text) => DAY + text)]);

describeDiagnostics(
  onDay([
    ['syntax', 'rule r hard «at» most 4 abs', 'rule r hard: at most 4 abs'],
    ['syntax', 'rule r: «spraed» abs', 'rule r: spread abs'],
    ['syntax', 'rule r: at «msot» 4 abs', 'rule r: at most 4 abs'],
    ['syntax', 'rule r: no Body «==» van', 'rule r: no Body = van'],
    ['syntax', 'rule r: no Body «<>» van', 'rule r: no Body != van'],
    ['syntax', 'rule r: no abs«&&»abs', 'rule r: no abs and abs'],
    ['syntax', 'rule r: no «!»abs', 'rule r: no not abs'],
    ['syntax', 'rule r: no Size = 1«/»6', 'rule r: no Size = "1/6"'],
    ['syntax', 'rule r: no Size in (1«/»6)', 'rule r: no Size in ("1/6")'],
    ['syntax', 'car z with Size = 2«/»0', 'car z with Size = "2/0"'],
    ['syntax', "rule r: no Body = «'»van'", 'rule r: no Body = "van"'],
    ['syntax', 'rule r: no Seat «type» = low', 'rule r: no "Seat type" = low'],
    ['syntax', 'rule r: at most 1 «in» any 3'],
    ['syntax', 'rule r: no abs «hard»'],
    ['syntax', 'rule r: no (abs or abs«»'],
    ['syntax', 'rule r: no abs in «1-3»', 'rule r: no abs in 1..3'],
    ['syntax', 'rule r: no abs in «3»', 'rule r: no abs in 3..3'],
    ['syntax', 'rule r: no abs in last«»'],
    ['syntax', 'rule r: runs by Body«»'],
    ['syntax', 'rule r: near Size«»'],
    ['syntax', 'rule r: changes by Body {\n  van «coupe» 2\n  coupe to van 3\n}'],
    ['syntax', 'rule r: spread abs «{»\n  van to coupe 2\n}'],
    ['syntax', 'option o 1/2 when abs «hard»'],
    ['syntax', 'group g «abs»\nrule r: no g'],
    [
      'syntax',
      'shift s «1-3»\nrule r: no abs in s\nplace x in s',
      'shift s 1..3\nrule r: no abs in s\nplace x in s',
    ],
    ['unclosed-block', 'rule r: changes by Body «{»\n  van to coupe 2\nrule s: no abs'],
    ['repeated-clause', 'rule r: runs of abs at most 1 at most «2»'],
    ['repeated-clause', 'car z with Body = van, «body» = coupe'],
    ['repeated-statement', 'previous { x }\n«previous» from "monday.csv"'],
    ['repeated-change', 'rule r: changes by Body { van to coupe 2, «VAN to coupe 3» }'],
    ['duplicate-name', 'group «abs» when Body = van'],
    ['duplicate-name', 'group g when abs\nrule «g»: no abs'],
    ['duplicate-name', 'shift early 1..2\nshift «Early» 3..'],
    ['hard-with-cost', 'rule r «hard» weight 2: at most 4 abs'],
    ['reserved-priority', 'rule r priority «paint»: no abs'],
    ['unknown-attribute', 'rule r: no «Bdoy» = van', 'rule r: no Body = van'],
    ['unknown-attribute', 'rule r priority p: spread by «Trim»\nminimize p then violations'],
    [
      'unknown-option',
      'group vans when Body = van\nrule r: no «vnas»',
      'group vans when Body = van\nrule r: no vans',
    ],
    ['unknown-option', 'rule r: no «Body»'],
    ['unknown-option', 'rule r: no abs\nrule s: no «r»'],
    [
      'unknown-shift',
      'shift early 1..3\nrule r: no abs in «erly»',
      'shift early 1..3\nrule r: no abs in early',
    ],
    ['unknown-shift', 'place x in «late»'],
    ['circular-definition', 'group «g» when not g'],
    ['circular-definition', 'option «o» 1/2 when g\ngroup g when h\ngroup h when o or abs'],
    ['derived-option', 'option o 1/2 when Body = van\ncar z with «o»'],
    ['built-in-attribute', 'car z with «Color» = red'],
    ['built-in-attribute', 'car z with «id» = other'],
    ['overlapping-shifts', 'shift early 1..3\nshift «late» 3..'],
    ['overlapping-shifts', 'shift early 1..\nshift «late» 5..99'],
    ['empty-range', 'shift s «4..2»', 'shift s 2..4'],
    ['empty-range', 'place x in «last 0»'],
    ['empty-window', 'rule r: no abs in any «0»'],
    ['slot-out-of-range', '«place x in 7..»'],
    ['slot-out-of-range', '«place x in 2..7»'],
    ['bad-slot', 'car z with Due = «0»\nrule r: due by Due'],
    [
      'bad-slot',
      'shift early 1..\ncar z with Due = «erly»\ncar w with Due = late\nrule r: ready by Due',
    ],
    ['objective-too-large', 'rule «r» weight 1000000000: at least 1000000000 abs'],
    ['where-needs-column', 'cars from "day.csv" where «abs»'],
    ['missing-table', 'rule r: changes by Body from «"costs.csv"»'],
    ['missing-table', 'cars from «"day.csv"»\nrule r: no Trim = high'],
  ]),
  onDay([
    ['unknown-value', 'rule r: no Body = «vna»', 'rule r: no Body = van'],
    ['unknown-value', 'rule r: no Codes has «A»'],
    ['unknown-value', 'rule r: no id in (x, «X»)', 'rule r: no id in (x, x)'],
    ['unknown-value', 'rule r: changes by Body { van to «estate» 2 }'],
    ['no-change', 'rule r: changes by Body { «van to Van 2» }'],
    ['no-stretch', 'shift «night» 7..\nrule r: at least 1 abs in night'],
    ['no-stretch', 'rule «r»: at least 1 abs in 7..9'],
    ['no-stretch', 'rule «r»: at least 1 abs in each 7'],
    ['no-stretch', 'rule «r»: at least 1 abs in each shift'],
    ['no-stretch', 'rule «r»: never abs after abs within 0'],
    ['no-colors', 'rule «r»: runs by color at most 2'],
    ['crossed-limits', 'rule «r»: runs of abs at least 3 at most 2'],
    ['clause-as-name', 'rule «hard»: no abs'],
    ['uncounted-rule', 'rule «r» priority low: no abs\nminimize violations'],
    ['conflicting-rules', 'rule «r» hard: at most 1 abs in each 3'],
  ]),
);

const messagesOf = (text) => checkText(text).diagnostics.map(({ message }) => message);

it.each([
  [
    'rule a hard: at most 1 Body = van in any 4',
    'hard rule `a` cannot be kept: the day has 3 cars whose Body is van, but there is room for at most 2',
  ],
  [
    'rule a hard: at least 2 abs in each 3',
    'hard rule `a` cannot be kept: the day has 3 cars with abs, but at least 4 would be needed',
  ],
  [
    'rule a hard: no abs in 1..2\nrule idle hard: at most 2 abs in any 3\nrule b hard: no Body != coupe in last 2',
    'hard rule `a` and hard rule `b` cannot be kept together: the day has 3 cars with abs, but there is room for at most 2',
  ],
  [
    'rule a hard: at least 2 abs in 1..3\nrule b hard: at least 2 Body = coupe in 1..3',
    'hard rule `a` and hard rule `b` cannot be kept together',
  ],
  [
    'rule a hard: no abs in 2..2\nplace x at 2',
    'hard rule `a` and `place x at 2` cannot be kept together',
  ],
  [
    'rule a hard: runs of abs at least 2 at most 2',
    'hard rule `a` cannot be kept: the 3 cars with abs cannot be split into runs of the lengths that it allows',
  ],
  [
    'class z demand 3 with Due = 2\nrule a hard: due by Due',
    'hard rule `a` cannot be kept: 3 cars must be in slots 1 to 2',
  ],
  [
    'rule a hard: changes by Body',
    'hard rule `a` cannot be kept: the cars have 2 values of `Body`, and it allows no change',
  ],
])('counts its way to the conflict in %j', (rules, message) => {
  expect(messagesOf(DAY + rules)).toEqual([message]);
});

it.each([
  [
    (i) => `car V${i} with sunrof`,
    'there is no option named `sunrof` (and likewise in 59 more places)',
  ],
  [
    (i) => `car V${i};`,
    'expected `with`, `color` or the end of the line, found `;` (and likewise in 59 more places)',
  ],
  [(i) => `car V${i}`, 'car `V0` has no color (and likewise in 59 more places)'],
])('reports once a mistake that is made in 60 lines: %#', (write, message) => {
  const lines = Array.from(
    { length: 60 },
    (_, i) => `${write(i)}${message.includes('no color') ? '' : ' color red'}`,
  );
  expect(messagesOf(`car first color red\n${lines.join('\n')}`)).toEqual([message]);
});

it('takes the default levels from soft options and rules in the order of the file', () => {
  const text = `rule a priority late: no abs\nrule h hard: at most 3 abs\n${DAY}rule b priority last: no abs`;
  expect(checkText(text).model.levels.map(({ name }) => name)).toEqual([
    'late',
    'violations',
    'last',
  ]);
});

it('reserves none of the words of rules', () => {
  const words =
    'rule group shift when where id sheet not and or has last any each of by no all to'.split(' ');
  const lines = words.map(
    (word) =>
      `option ${word} 1/2 priority ${word}\nclass ${word} demand 1 color ${word} with ${word}`,
  );
  const text = `${lines.join('\n')}\nprevious {\n${words.join('\n')}\n${words.join(',\n')} }\nminimize ${words.join(' then ')}`;
  const { model, diagnostics } = checkText(text);
  expect([diagnostics, model.previous.length]).toEqual([[], 2 * words.length]);
});

it('tells the next entry from the next item after an attribute', () => {
  const { previous } = checkText(
    `${DAY}previous { car z with Body = van, abs, y, car w with Body = van, x }`,
  ).model;
  expect(previous.map(({ name, options }) => `${name}${options.length}`)).toEqual([
    'z1',
    'y0',
    'w0',
    'x1',
  ]);
});
