import * as T from './tokens.js';
import { ORDER_CLAUSES } from './statements/orders.js';
import { STATEMENT_KEYWORDS } from './statements/table.js';
import type { Token } from './tokens.js';

/** The tokens of a statement or of some entries, without comments, and what ended them. */
export interface TokenLine {
  readonly tokens: Token[];
  /** A line end, `{`, `}` or a comment that is never closed; absent at the end of the text. */
  readonly terminator?: Token;
  /** The line was cut off because no valid one is this long. */
  readonly endless?: boolean;
}

/** Enough for 100,000 entries of the form `NAME * N,` on one line. */
const LONGEST_LINE = 500_000;

const TERMINATORS = new Set([T.LineEnd, T.OpenBrace, T.CloseBrace, T.Comment]);
const STARTERS = new Set(STATEMENT_KEYWORDS.map((word) => T.KEYWORDS[word]));

export const isClauseKeyword = (token: Token): boolean => ORDER_CLAUSES.includes(token.image);

/** Whether two tokens can only be the start of a statement, and not names in a list. */
export function startsStatement(first: Token, second: Token | undefined): boolean {
  if (!STARTERS.has(first.tokenType) || second === undefined) return false;
  return second.tokenType === T.OpenBrace || (T.isName(second) && !isClauseKeyword(second));
}

/** Whether this is a comma at the end of its line. */
export const continuesLine = (token: Token): boolean => token.payload === true;

export const isUnclosedComment = (image: string): boolean =>
  image.startsWith('/*') && (image.length < 4 || !image.endsWith('*/'));

/**
 * Splits a text at braces, and at line ends that follow no comma. The parser takes one line at a
 * time, so an error never spreads past its line.
 */
export function* linesOf(text: string, offset = 0): Generator<TokenLine> {
  let tokens: Token[] = [];
  for (const batch of T.tokenBatches(text)) {
    for (const token of batch) {
      const type = token.tokenType;
      token.startOffset += offset;
      if (type === T.Comment && !isUnclosedComment(token.image)) continue;
      const last = tokens.length - 1;
      // A comma left at the end of a list must not swallow the next statement.
      if (last > 0 && continuesLine(tokens[last - 1]) && startsStatement(tokens[last], token)) {
        const next = tokens.splice(last);
        yield { tokens };
        tokens = next;
      }
      if (!TERMINATORS.has(type)) {
        tokens.push(token);
      } else if (type === T.LineEnd && tokens.at(-1)?.tokenType === T.Comma) {
        tokens[last].payload = true;
      } else if (type !== T.LineEnd || tokens.length > 0) {
        yield { tokens, terminator: token };
        tokens = [];
      }
    }
    if (tokens.length > LONGEST_LINE) return yield { tokens, endless: true };
  }
  if (tokens.length > 0) yield { tokens };
}
