import type { Diagnostic } from './diagnostic.js';
import { DECIMALS } from './limits.js';
import { excerpt } from './names.js';
import { endOf, Quoted, spanOf, type Token } from './tokens.js';
import type { Count, Name } from './tree.js';

export function countOf(token: Token): Count {
  return { value: Number(token.image), start: token.startOffset, end: endOf(token) };
}

/** The number that a token spells. One that may not stand there is reported, and read as one that may. */
export function numberOf(token: Token, isSigned: boolean, diagnostics: Diagnostic[]): Count {
  const { value, ...span } = countOf(token);
  const report = (message: string, more?: Partial<Diagnostic>): unknown =>
    diagnostics.push({
      severity: 'error',
      code: 'syntax',
      message: `${excerpt(token.image)} ${message}`,
      span,
      ...more,
    });
  const rounded = Number(value.toFixed(DECIMALS));
  if (value < 0 && !isSigned) {
    report('is not a number of 0 or more');
  } else if (/\.\d{3}0*[1-9]/.test(token.image)) {
    const text = String(rounded);
    report('has more than three decimals', {
      code: 'too-many-decimals',
      fix: { title: `Round to \`${text}\``, span, text },
    });
  }
  // Adding 0 turns -0 into 0.
  return { value: (isSigned ? rounded : Math.abs(rounded)) + 0, ...span };
}

/** The name that a token spells. A malformed string is reported, and read as well as it can be. */
export function nameOf(token: Token, diagnostics: Diagnostic[]): Name {
  let text = token.image;
  if (token.tokenType === Quoted) {
    try {
      text = JSON.parse(text) as string;
    } catch {
      diagnostics.push(stringError(token));
      text = text.replace(/^"|"$/g, '');
    }
  }
  // Chevrotain stores offsets as floats, which would double the size of a name.
  return { text, start: token.startOffset | 0, end: endOf(token) | 0 };
}

function stringError(token: Token): Diagnostic {
  const { image, startOffset } = token;
  for (const found of image
    .slice(1)
    .matchAll(/\\(?:["\\/bfnrt]|u[\da-fA-F]{4})|(\\.?|[^ -\uffff])/g)) {
    if (found[1] === undefined) continue;
    const start = startOffset + 1 + found.index;
    const span = { start, end: start + found[1].length };
    const text = JSON.stringify(found[1]).slice(1, -1);
    const isEscape = found[1].startsWith('\\');
    return {
      severity: 'error',
      code: 'invalid-escape',
      message: isEscape
        ? `${excerpt(found[1])} is not an escape`
        : 'a string cannot hold a control character',
      span,
      hint: isEscape ? 'write a backslash as `\\\\`' : `write it as \`${text}\``,
      fix: { title: `Write \`${text}\``, span, text },
    };
  }
  const end = startOffset + image.trimEnd().length;
  return {
    severity: 'error',
    code: 'unclosed-string',
    message: 'this string is never closed',
    span: spanOf(token),
    hint: 'a string ends with `"` on the same line',
    fix: { title: 'Add the closing quote', span: { start: end, end }, text: '"' },
  };
}
