import { plainSpan, type Diagnostic } from '../diagnostic.js';
import { expectationOf, type Expected } from '../grammar/expected.js';
import { limitExceeded } from '../limits.js';
import type { TokenLine } from '../lines.js';
import { excerpt } from '../names.js';
import { FORM_USAGE, STATEMENT_KEYWORDS, STATEMENT_USAGE } from '../statements/table.js';
import { listed } from '../words.js';
import type { Mistake } from './mistake.js';
import { adviceOn } from './syntax-advice.js';
import * as T from '../tokens.js';

function wanted(expected: Expected): string {
  const { what, keywords = [], optional } = expectationOf(expected);
  const words = keywords.map((word) => `\`${word}\``);
  return what ?? listed(optional ? [...words, 'the end of the line'] : words, 'or');
}

/** How the statement is written or, past a rule's colon, its form. */
function usageOf({ line, index }: Mistake, keyword: string, head: TokenLine): string {
  const colon = head.tokens.findIndex(({ tokenType }) => tokenType === T.Colon);
  const isInForm = keyword === 'rule' && colon >= 0 && (line !== head || colon + 1 < index);
  return (isInForm && FORM_USAGE[head.tokens[colon + 1].image]) || STATEMENT_USAGE[keyword]!;
}

/** Words a syntax error, with a hint and a fix where the intent is plain. */
export function syntaxError(mistake: Mistake, head: TokenLine): Diagnostic {
  const { line, index, expected, keyword } = mistake;
  const { tokens, terminator } = line;
  const isBrace = terminator?.tokenType === T.OpenBrace || terminator?.tokenType === T.CloseBrace;
  const found = tokens[index] ?? (isBrace ? terminator : undefined);
  const before = tokens[index - 1];
  const end = found ? 0 : T.endOf(before);
  if (expected === 'shallower') return limitExceeded('nesting', T.spanOf(before));
  const seen = found ? excerpt(found.image) : 'the end of the line';
  const general: Diagnostic = {
    severity: 'error',
    code: expected === 'statement' ? 'unknown-statement' : 'syntax',
    message: `expected ${wanted(expected)}, found ${seen}`,
    span: found ? T.spanOf(found) : { start: end, end },
    hint: keyword
      ? `the form is \`${usageOf(mistake, keyword, head)}\``
      : `a statement starts with ${listed(STATEMENT_KEYWORDS, 'or', Infinity)}`,
  };
  const advice = adviceOn(mistake);
  return { ...general, ...advice, span: plainSpan(advice?.span ?? general.span) };
}
