import type { languages } from 'monaco-editor';
import { highlightLine } from '../../service/highlight.js';

export const LANGUAGE_ID = 'carsp';

export const CONFIGURATION: languages.LanguageConfiguration = {
  comments: { lineComment: '//', blockComment: ['/*', '*/'] },
  brackets: [
    ['{', '}'],
    ['(', ')'],
  ],
  colorizedBracketPairs: [],
  autoClosingPairs: [
    { open: '{', close: '}', notIn: ['string', 'comment'] },
    { open: '(', close: ')', notIn: ['string', 'comment'] },
    { open: '"', close: '"', notIn: ['string', 'comment'] },
  ],
  // Names may hold a hyphen, which would otherwise end a word.
  wordPattern: /[^\s,/*+.{}":=!()<>%]+/g,
};

/** The scopes that Monaco's own themes tell apart, where a kind is not one already. */
const SCOPES: Partial<Record<string, string>> = {
  ratio: 'number.hex',
  operator: 'delimiter',
  option: 'type',
  class: 'identifier',
  car: 'identifier',
  fleet: 'identifier',
  plan: 'identifier',
  color: 'string',
  priority: 'identifier',
  group: 'type',
  rule: 'type',
  amount: 'attribute.name',
  station: 'type',
  shift: 'identifier',
  attribute: 'attribute.name',
  value: 'string',
  param: 'variable',
};

class LineState implements languages.IState {
  constructor(readonly inComment: boolean) {}
  clone(): LineState {
    return this;
  }
  equals(other: LineState): boolean {
    return other.inComment === this.inComment;
  }
}

/** Highlights with the parser's own lexer, so the two cannot disagree. */
export const TOKENS: languages.TokensProvider = {
  getInitialState: () => new LineState(false),
  tokenize(line, state: LineState) {
    const { tokens: found, inComment } = highlightLine(line, state.inComment);
    const tokens: languages.IToken[] = [];
    let covered = 0;
    for (const { start, end, kind } of found) {
      if (start > covered) tokens.push({ startIndex: covered, scopes: '' });
      tokens.push({ startIndex: start, scopes: SCOPES[kind] ?? kind });
      covered = end;
    }
    if (covered < line.length) tokens.push({ startIndex: covered, scopes: '' });
    return { tokens, endState: new LineState(inComment) };
  },
};
