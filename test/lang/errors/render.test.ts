import { expect, it } from 'vitest';
import { checkText } from '../../../src/compiler/check/check.js';
import { renderDiagnostics } from '../../../src/lang/errors/render.js';

const render = (text) => renderDiagnostics(checkText(text).diagnostics, { name: 'day', text });

it('shows the line, a caret under the span, and the hint', () => {
  expect(render('option sunroof 1/2\r\n\tcar 車 with sunrof // x\r\n').split('\n')).toEqual([
    'day:2:13: error[unknown-option]: there is no option named `sunrof`',
    ' 2 |     car 車 with sunrof // x',
    '   |                 ^^^^^^',
    '   = hint: did you mean `sunroof`?',
    '',
  ]);
});

it('counts what it does not show, and leaves out warnings first', () => {
  const shown = render(
    'option a 1/1\n' + Array.from({ length: 60 }, (_, line) => `x${line}\n`).join(''),
  );
  expect(shown.match(/error\[/g)).toHaveLength(50);
  expect(shown).toMatch(/… and 10 more errors and 1 more warning\n$/);
});

it('cuts a long line and a long name', () => {
  expect(render(`/*${'-'.repeat(9000)}*/ ${'x'.repeat(9000)}`).length).toBeLessThan(800);
});

it('writes control characters as escapes', () => {
  const shown = render('car x with "\\u001b[2J" // \u001b[2J\u202e');
  expect(shown).toContain('named `"\\u001b[2J"`');
  expect(shown).toContain('// \\u001b[2J\\u202e');
});
