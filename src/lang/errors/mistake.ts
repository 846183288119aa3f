import type { Diagnostic, Fix, Span } from '../diagnostic.js';
import type { Expected } from '../grammar/expected.js';
import type { TokenLine } from '../lines.js';
import { excerpt } from '../names.js';
import type { Token } from '../tokens.js';
import * as T from '../tokens.js';

/** The place where the parser gave up. */
export interface Mistake {
  readonly line: TokenLine;
  readonly index: number;
  readonly expected: Expected;
  /** The statement that was being read. */
  readonly keyword?: string;
}

export interface MistakeInContext extends Mistake {
  readonly found: Token | undefined;
  readonly before: Token | undefined;
  /** The tokens around `found` that no space parts from it, as one piece of text. */
  readonly clump: Span & { readonly text: string };
}

export type Rewording =
  Partial<Pick<Diagnostic, 'code' | 'message' | 'span' | 'hint' | 'fix'>> | undefined;

export const LONGEST_CLUMP = 20;

/** The tokens around one that no space parts from it, nor any of `separators`. */
export function clumpAt(
  tokens: readonly Token[],
  index: number,
  separators = [T.Comma],
): MistakeInContext['clump'] {
  const touches = (at: number): boolean =>
    Math.abs(at - index) < LONGEST_CLUMP &&
    at > 0 &&
    at < tokens.length &&
    tokens[at].startOffset === T.endOf(tokens[at - 1]) &&
    ![tokens[at - 1], tokens[at]].some(({ tokenType }) => separators.includes(tokenType));
  let [first, last] = [index, index];
  while (touches(first)) first--;
  while (touches(last + 1)) last++;
  const clump = tokens.slice(first, last + 1);
  const text = clump.map(({ image }) => image).join('');
  return { ...T.spanOf(clump[0], clump.at(-1)), text };
}

export const replacement = (span: Span, text: string): Fix => ({
  title: `Change to ${excerpt(text)}`,
  span: { start: span.start, end: span.end },
  text,
});

export function suggest(span: Span, text: string): Rewording {
  return { hint: `did you mean ${excerpt(text)}?`, fix: replacement(span, text) };
}
