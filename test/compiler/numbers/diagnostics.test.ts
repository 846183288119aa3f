import { describeDiagnostics } from '../../support/diagnostics.js';

const DAY =
  'option abs 1/2\nclass x demand 2 with abs, Cells = 12, Body = van\nclass y demand 2 with Cells = 0.5, Body = bus\n';
const onDay = (cases) => cases.map(([code, ...texts]) => [code, ...texts.map((it) => DAY + it)]);

describeDiagnostics(
  onDay([
    ['syntax', 'takt «58,5»', 'takt 58.5'],
    ['syntax', 'rule r: at most «1,200» of Cells'],
    ['syntax', 'rule r weight «-1»: no abs'],
    ['syntax', 'rule r: at most «1.5» abs'],
    ['syntax', 'rule r: no Cells «=>» 3', 'rule r: no Cells >= 3'],
    ['syntax', 'rule r: no Cells < «many»'],
    ['syntax', 'takt 9\nstation s«:» Cells'],
    ['syntax', 'rule r: supply abs«»'],
    ['syntax', 'amount a { 1 «+» Cells }'],
    ['too-many-decimals', 'takt «58.1234»', 'takt 58.123'],
    ['zero-takt', 'takt «0»'],
    ['missing-takt', 'station «s» length 20: Cells'],
    ['repeated-statement', 'takt 9\n«takt» 8'],
    ['hard-with-cost', 'takt 9\nstation s length 20 «hard» weight 2: Cells'],
    ['bad-percentage', 'rule r: at most «101»% abs'],
    ['unknown-amount', 'rule r: at most 99 of «Cels»', 'rule r: at most 99 of Cells'],
    ['unknown-amount', 'rule r: spread of «abs»'],
    ['unknown-option', 'amount a { 1 }\nrule r: at most 3 «a»'],
    ['duplicate-name', 'amount «abs» { 1 }'],
    ['duplicate-name', 'takt 9\namount a { 1 }\nstation «a» length 9: a'],
    ['circular-definition', 'amount «a» { b }\namount b { 2 * a }'],
    ['circular-definition', 'group «g» when a > 1\namount a { 1 when g }'],
    ['negative-amount', 'amount «a» { Cells, -1 }'],
    ['bad-number', 'car z with Cells = «lots»\nrule r: no Cells > 1'],
    ['bad-number', 'amount a { 1 }\nrule r: no a < «2027-04-05»'],
    ['ambiguous-number', 'car z with Mass = «"1,250"»\nrule r: no Mass > 1'],
    ['bad-date', 'car z with Due = «soon»\nrule r: no Due < 2027-04-05'],
    ['ambiguous-date', 'car z with Due = «"4/5/2027"»\nrule r: no Due < 2027-04-05'],
    ['bad-slot', 'rule r: supply abs { 2 at «noon» }'],
    ['limit-exceeded', 'takt «1000001»'],
    ['limit-exceeded', 'amount «a» { 1000000000 * Cells }'],
    ['objective-too-large', 'rule «r» weight 999999.999: at least 999999.999 of Cells'],
    ['missing-table', 'takt 9\nstations from «"times.csv"» by Body'],
    ['missing-table', 'details from «"models.csv"» by Body\nrule r: no Mass > 1'],
  ]),
  onDay([
    ['overworked-station', 'takt 6\nstation «s» length 20: Cells'],
    ['work-past-length', 'takt 7\nstation «s» length 11.5: Cells'],
    ['empty-number', 'car z\nrule «r»: at most 99 of Cells'],
    ['rounded-number', 'amount «a» { 0.125 * Cells }'],
    ['rounded-number', 'car z with Cells = «0.1234»\nrule r: no Cells > 20'],
    ['comma-in-number', 'amount a { «1,5» }'],
    ['no-stretch', 'rule «r»: at most 1 per Body in each 9'],
  ]),
);
