import type { Span } from '../lang/diagnostic.js';
import { isUnclosedComment } from '../lang/lines.js';
import { parse } from '../lang/parse.js';
import { statementsOf, type Tree } from '../lang/tree.js';
import { occurrencesOf, type SymbolKind } from './symbols.js';
import * as T from '../lang/tokens.js';

export type TokenKind =
  SymbolKind | 'keyword' | 'comment' | 'number' | 'ratio' | 'string' | 'operator';

export interface Highlight extends Span {
  readonly kind: TokenKind;
}

const OPERATORS = [T.Comma, T.Slash, T.Star, T.Plus, T.Dots, T.OpenBrace, T.CloseBrace];
OPERATORS.push(T.Colon, T.Equals, T.NotEquals, T.OpenParen, T.CloseParen, ...T.COMPARISONS);

/** What a token is where the tree says nothing of it. */
const LEXICAL_KINDS = new Map<T.Token['tokenType'], TokenKind>([
  [T.Comment, 'comment'],
  [T.Digits, 'number'],
  [T.Decimal, 'number'],
  [T.Time, 'number'],
  [T.Percent, 'number'],
  [T.Quoted, 'string'],
  ...OPERATORS.map((type) => [type, 'operator'] as const),
  ...Object.values(T.KEYWORDS).map((type) => [type, 'keyword'] as const),
]);

/** The parser's own tokens, each with its part in the tree. None crosses a line end. */
export function highlight(text: string): Highlight[] {
  const { tree } = parse(text);
  const roles = rolesOf(tree);
  const found: Highlight[] = [];
  // What the parser refused to read is not worth the time either.
  const read = tree.complete ? text : text.slice(0, tree.statements.at(-1)?.end ?? 0);
  for (const batch of T.tokenBatches(read)) {
    for (const { tokenType, startOffset, image } of batch) {
      const kind = roles.get(startOffset) ?? LEXICAL_KINDS.get(tokenType);
      if (!kind) continue;
      for (const { index, 0: piece } of image.matchAll(/[^\r\n]+/g)) {
        found.push({ start: startOffset + index, end: startOffset + index + piece.length, kind });
      }
    }
  }
  return found;
}

/** For editors that color a line at a time. `inComment` is the state between two lines. */
export function highlightLine(
  line: string,
  inComment: boolean,
): { tokens: Highlight[]; inComment: boolean } {
  const opener = inComment ? '/* ' : '';
  const text = opener + line;
  const all = highlight(text);
  const last = all.at(-1);
  const shift = (offset: number): number => Math.max(0, offset - opener.length);
  return {
    tokens: all
      .map(({ start, end, kind }) => ({ start: shift(start), end: shift(end), kind }))
      .filter(({ start, end }) => start < end),
    inComment: last?.kind === 'comment' && isUnclosedComment(text.slice(last.start)),
  };
}

/** By offset, the tokens whose kind only the grammar knows. */
function rolesOf(tree: Tree): Map<number, TokenKind> {
  const roles = new Map<number, TokenKind>();
  for (const { name } of statementsOf(tree, 'model')) if (name) roles.set(name.start, 'string');
  for (const { levels } of statementsOf(tree, 'minimize', 'limit')) {
    for (const { name } of levels.flat()) roles.set(name.start, 'keyword');
  }
  for (const { capacity, window } of statementsOf(tree, 'option')) {
    if (!capacity || !window) continue;
    roles.set(capacity.start, 'ratio').set(window.start, 'ratio');
    if (window.start === capacity.end + 1) roles.set(capacity.end, 'ratio');
  }
  for (const { role, name } of tree.statements.flatMap(({ mentions }) => mentions ?? [])) {
    if (role === 'sheet') roles.set(name.start, 'string');
  }
  for (const { span, kind } of occurrencesOf(tree)) roles.set(span.start, kind);
  for (const { first, last } of statementsOf(tree, 'calendar')) {
    for (const date of [first, last]) if (date) roles.set(date.start, 'number');
  }
  return roles;
}
