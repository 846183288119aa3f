// Advice on the mistakes that people make in conditions and rules.
import { expectationOf } from '../grammar/expected.js';
import { excerpt, quoteString } from '../names.js';
import { FORM_USAGE } from '../statements/table.js';
import { clumpAt, replacement, suggest, type MistakeInContext, type Rewording } from './mistake.js';
import * as T from '../tokens.js';

const { KEYWORDS: K } = T;
const SEPARATORS = [T.Comma, T.Equals, T.NotEquals, T.OpenParen, T.CloseParen];
const OPERATORS: Partial<Record<string, string>> = {
  '==': '=',
  '<>': '!=',
  '≠': '!=',
  '=<': '<=',
  '≤': '<=',
  '=>': '>=',
  '≥': '>=',
  '&&': 'and',
  '&': 'and',
  '||': 'or',
  '|': 'or',
  '!': 'not',
};

/** Whether the parser gave up in a condition, or just after one. */
function isNearCondition({ expected }: MistakeInContext): boolean {
  const { keywords = [] } = expectationOf(expected);
  return (
    expected === 'value' ||
    expected === 'compared' ||
    expected === 'runLimit' ||
    keywords.includes('and') ||
    keywords.includes('not')
  );
}

function foreignOperator(context: MistakeInContext): Rewording {
  const { found, before, line, index } = context;
  if (!found || !before || T.isName(found) || !isNearCondition(context)) return undefined;
  const next = line.tokens[index + 1];
  const spellings = [[before, found], ...(next ? [[found, next]] : []), [found]];
  for (const tokens of spellings) {
    const meant = OPERATORS[tokens.map(({ image }) => image).join('')];
    if (meant === undefined) continue;
    const span = T.spanOf(tokens[0], tokens.at(-1));
    const lead = before !== tokens[0] && T.endOf(before) === span.start ? ' ' : '';
    const trail = line.tokens.some(({ startOffset }) => startOffset === span.end) ? ' ' : '';
    const fix = { ...replacement(span, meant), text: lead + meant + trail };
    return { ...suggest(span, meant), span, fix };
  }
  return undefined;
}

/** `Code = A/2`. */
function unquotedValue({ found, line: { tokens }, index, expected }: MistakeInContext): Rewording {
  if (!found || SEPARATORS.includes(found.tokenType)) return undefined;
  const clump = clumpAt(tokens, index, SEPARATORS);
  const first = tokens.findIndex(({ startOffset }) => startOffset === clump.start);
  const opensValue = (at: number): boolean =>
    [T.Equals, T.NotEquals, K.has].includes(tokens[at]?.tokenType);
  const isValue =
    opensValue(first - 1) || expected === 'value' || (expected === 'nextValue' && first < index);
  if (!isValue || clump.text.includes('"')) return undefined;
  const text = quoteString(/^['“‘„](.*)['”’“]$/.exec(clump.text)?.[1] ?? clump.text);
  const hint = `a value that is not one word goes in double quotes: ${excerpt(text)}`;
  return { hint, fix: replacement(clump, text) };
}

function missingColon({ found, before, expected }: MistakeInContext): Rewording {
  if (expected !== 'ruleClause' || !before || !found) return undefined;
  if (!FORM_USAGE[found.image]) return undefined;
  const span = { start: T.endOf(before), end: T.endOf(before) };
  return {
    hint: 'a colon comes before what the rule says',
    fix: { title: 'Insert `:`', span, text: ':' },
  };
}

function clauseOutOfPlace({
  found,
  line: { tokens },
  index,
  keyword,
}: MistakeInContext): Rewording {
  const earlier = (type: T.Token['tokenType']): boolean =>
    tokens.slice(2, index).some(({ tokenType }) => tokenType === type);
  const isOneOf = (...words: string[]): boolean =>
    words.some((word) => found?.tokenType === K[word]);
  if (isOneOf('hard', 'priority', 'weight')) {
    if (keyword === 'rule' && earlier(T.Colon))
      return { hint: `\`${found!.image}\` goes before the colon` };
    if (keyword === 'option' && earlier(K.when)) return { hint: '`when` is the last clause' };
  }
  const isLate = isOneOf('id', 'color', 'demand', 'sheet') && earlier(K.where);
  return isLate ? { hint: '`where` is the last clause' } : undefined;
}

/** In `at most 2 in any 5`, the parser has taken `in` for an option. */
function missingCondition({ before, expected }: MistakeInContext): Rewording {
  if (expected !== 'afterCounted' || before?.tokenType !== K.in) return undefined;
  const message = 'expected a condition before `in`';
  return {
    message,
    span: T.spanOf(before),
    hint: 'say which cars count, as in `at most 2 sunroof in any 5`',
  };
}

/** `Paint type = metallic`. */
function unquotedAttribute(context: MistakeInContext): Rewording {
  const { line, index, found, before } = context;
  if (!isNearCondition(context) || found?.tokenType !== T.Word || before?.tokenType !== T.Word)
    return undefined;
  if ([T.Equals, T.NotEquals, K.has].includes(line.tokens[index - 2]?.tokenType)) return undefined;
  if (![T.Equals, T.NotEquals].includes(line.tokens[index + 1]?.tokenType)) return undefined;
  return suggest(T.spanOf(before, found), quoteString(`${before.image} ${found.image}`));
}

/** `at most 3 of Body = van`, or `at most 28% of sunroof`. */
function ofBeforeCondition({ line: { tokens }, index, found }: MistakeInContext): Rewording {
  const isTest = ['=', '!=', 'has', '<', '<=', '>', '>=', 'and', 'or'].includes(found?.image ?? '');
  const at = tokens[index - 2]?.image === '%' ? index - 1 : isTest ? index - 2 : -1;
  if (tokens[at]?.tokenType !== K.of || !tokens[at + 1]) return undefined;
  const span = { start: tokens[at].startOffset, end: tokens[at + 1].startOffset };
  return {
    hint: '`of` adds up an amount; cars are counted without it',
    fix: { title: 'Remove `of`', span, text: '' },
  };
}

/** `takt 1:05`. */
function minutesForSeconds({ found, before }: MistakeInContext): Rewording {
  const [, minutes, seconds] = /^(\d+):(\d\d)$/.exec(found?.image ?? '') ?? [];
  if (!minutes || (before?.tokenType !== K.takt && before?.tokenType !== K.length))
    return undefined;
  return suggest(T.spanOf(found!), String(60 * Number(minutes) + Number(seconds)));
}

function arithmeticInAmount({ found, keyword, expected }: MistakeInContext): Rewording {
  if (keyword !== 'amount' || !expectationOf(expected).keywords?.includes('when')) return undefined;
  if (found?.image === '+') return { hint: 'the terms are added up: put a comma between them' };
  const isProduct = found?.image === '*' || found?.image === '/';
  return isProduct ? { hint: 'a factor comes first, as in `0.5 * Mass`' } : undefined;
}

export const RULE_ADVISERS = [
  ofBeforeCondition,
  minutesForSeconds,
  arithmeticInAmount,
  foreignOperator,
  unquotedValue,
  missingColon,
  clauseOutOfPlace,
  missingCondition,
  unquotedAttribute,
];
