import fs from 'node:fs';
import { expect, it } from 'vitest';
import { checkText } from '../../src/compiler/check/check.js';
import { lower } from '../../src/compiler/lower/lower.js';
import { printCsp } from '../../src/compiler/print/csp.js';
import { printModel } from '../../src/compiler/print/model.js';
import { format } from '../../src/lang/format/format.js';
import { parse } from '../../src/lang/parse.js';
import { renderDiagnostics } from '../../src/lang/errors/render.js';
import { KEYWORDS, tokenBatches } from '../../src/lang/tokens.js';
import { analyze } from '../../src/service/analysis.js';
import { complete } from '../../src/service/completion/complete.js';
import { markers } from '../../src/service/diagnostics.js';
import { highlight } from '../../src/service/highlight.js';
import { hover } from '../../src/service/hover/hover.js';
import { definition } from '../../src/service/navigation.js';
import { outline } from '../../src/service/outline.js';
import { rename } from '../../src/service/rename.js';
import { dice, fuzz } from '../support/fuzz.js';
import { applyEdits } from '../support/marks.js';
import { randomModel, withoutSpans } from '../support/models.js';

const samples = [
  ...['ten-cars', 'fleet', 'orders'].map((it) => fs.readFileSync(`examples/${it}.carsp`, 'utf8')),
  ...Array.from({ length: 60 }, (_, seed) => randomModel(seed).text),
  ...Array.from({ length: 60 }, (_, seed) => randomModel(seed, { cars: 4, rules: 4 }).text),
  ...Array(8).fill(
    'param n = 2\nparam cab = "crew"\noption o 1/$n when Cab = $cab\nclass a demand $n with Cab = $cab\nrule r weight $n: at most 1 o in 1..$n\n',
  ),
];
const words = [
  ...Object.keys(KEYWORDS).map((word) => ` ${word} `),
  ...'$ $n { } ( ) : = != * + / .. // /* */ /**/ ,\n'.split(' '),
];

const RAW_CONTROL = /(?!\n)[\p{Cc}\p{Cs}\u202e\u2028]/u;

const isWithin = (text, { start, end }) => 0 <= start && start <= end && end <= text.length;

it('gives a model or an error, and prints neither with a control character', () =>
  fuzz({ samples, words, count: 2000 }, (text) => {
    const { model, diagnostics } = checkText(text);
    expect(!model).toBe(diagnostics.some(({ severity }) => severity === 'error'));
    const spans = diagnostics.flatMap(({ span, fix }) => (fix ? [span, fix.span] : span));
    expect(spans.filter((span) => !isWithin(text, span))).toEqual([]);
    expect(renderDiagnostics(diagnostics, { name: 'day', text })).not.toMatch(RAW_CONTROL);
    if (!model) return;
    const printed = printModel(model);
    expect(printed + printCsp(lower(model).csp)).not.toMatch(RAW_CONTROL);
    // A day with attributes and no orders is printed with an empty class.
    if (model.orders.length === 0 && model.attributes) return;
    expect(lower(checkText(printed).model).csp).toEqual(lower(model).csp);
  }));

it('formats once and for all, and changes neither a token nor the model', () => {
  const tokensOf = (text) =>
    [...tokenBatches(text)]
      .flat()
      .flatMap(({ image }) => image.replace(/\r\n?/g, '\n').trim() || []);
  const modelOf = (text) => withoutSpans(analyze(text).draft ?? null);
  return fuzz({ samples, words, count: 2500 }, (text) => {
    const tidy = format(text);
    if (tidy.diagnostics.length > 0) return expect(tidy.text).toBe(text);
    expect(parse(tidy.text).diagnostics).toEqual([]);
    expect(format(tidy.text).text).toBe(tidy.text);
    expect(tokensOf(tidy.text)).toEqual(tokensOf(text));
    expect(modelOf(tidy.text)).toEqual(modelOf(text));
  });
});

it('serves an editor anywhere in any text', () =>
  fuzz({ samples, words, count: 500 }, (text) => {
    const analysis = analyze(text);
    const found = [...markers(analysis), ...outline(analysis), ...highlight(text)];
    const { between } = dice(text.length);
    for (const offset of Array.from({ length: 4 }, () => between(0, text.length))) {
      found.push(complete(analysis, offset), hover(analysis, offset), definition(analysis, offset));
      const { edits } = rename(analysis, offset, 'new name');
      if (!edits || !analysis.model) continue;
      expect(analyze(applyEdits(text, edits)).model).toBeDefined();
    }
    expect(found.filter((item) => item && !isWithin(text, item.span ?? item))).toEqual([]);
  }));
