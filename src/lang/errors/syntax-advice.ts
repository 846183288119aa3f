import { expectationOf } from '../grammar/expected.js';
import { continuesLine } from '../lines.js';
import { excerpt, quoteString } from '../names.js';
import { STATEMENT_KEYWORDS } from '../statements/table.js';
import { closest } from '../words.js';
import {
  clumpAt,
  LONGEST_CLUMP,
  replacement,
  suggest,
  type Mistake,
  type MistakeInContext,
  type Rewording,
} from './mistake.js';
import { RULE_ADVISERS } from './rule-advice.js';
import * as T from '../tokens.js';

function trailingComma({ line, index, found, before, expected }: MistakeInContext): Rewording {
  const comma = found ?? before;
  if (index < line.tokens.length - 1 || comma?.tokenType !== T.Comma) return undefined;
  if (found && !expectationOf(expected).optional) return undefined;
  const span = T.spanOf(comma);
  return {
    code: 'trailing-comma',
    message: 'nothing follows this comma',
    span,
    hint: 'a line that ends in a comma goes on in the next',
    fix: { title: 'Remove the comma', span, text: '' },
  };
}

function foreignPunctuation({ found }: MistakeInContext): Rewording {
  if (found?.image !== '#' && found?.image !== '%' && found?.image !== ';') return undefined;
  const span = T.spanOf(found);
  return found.image === ';'
    ? { span, hint: 'a statement ends with its line', fix: { title: 'Remove `;`', span, text: '' } }
    : { span, hint: 'a comment starts with `//`', fix: replacement(span, '//') };
}

function misspeltKeyword({ found, expected }: MistakeInContext): Rewording {
  if (!found || !T.isName(found)) return undefined;
  const keywords = expected === 'statement' ? STATEMENT_KEYWORDS : expectationOf(expected).keywords;
  const word = closest(found.image, keywords ?? []);
  return word === undefined ? undefined : suggest(T.spanOf(found), word);
}

/** `takt 58,5` or `at most 1,200 of Cells`. */
function commaInNumber({ line: { tokens }, index, found }: MistakeInContext): Rewording {
  const comma = found?.tokenType === T.Comma ? index : index - 1;
  const clump = tokens[comma]?.tokenType === T.Comma && clumpAt(tokens, comma, [T.Colon]);
  const [, whole, rest] = (clump && /^(\d+),(\d+)$/.exec(clump.text)) || [];
  if (!clump || !whole) return undefined;
  if (rest.length !== 3) return { ...suggest(clump, `${whole}.${rest}`), span: clump };
  const hint = `write a number without commas: \`${whole}${rest}\`, or with decimals \`${whole}.${rest}\``;
  return { hint, span: clump };
}

function malformedNumber({ expected, clump, found }: MistakeInContext): Rewording {
  const pair = /^(\d+)(?:[:\\–-]|\.+)(\d+)$/.exec(clump.text);
  if (found && pair && expected === 'range') return suggest(clump, `${pair[1]}..${pair[2]}`);
  if (found && pair && expected === 'ratio' && !clump.text.includes('.')) {
    return suggest(clump, `${pair[1]}/${pair[2]}`);
  }
  if (found && expected === 'slot' && pair) return { hint: 'a range is written `in A..B`' };
  if (!found || !/^(-\d|\d+\.\d)/.test(clump.text)) return undefined;
  return { message: `${excerpt(clump.text)} is not a whole number of 0 or more`, span: clump };
}

function unquotedName({ found, before, clump, expected, index }: MistakeInContext): Rewording {
  const splitsName = found && before && T.isName(before) && clump.start === before.startOffset;
  const isPath = expected === 'path' && found && index === 2;
  const isNameError =
    splitsName &&
    before.tokenType !== T.Digits &&
    [T.Stray, T.OpenParen, T.CloseParen].includes(found.tokenType);
  const inOtherQuotes = /^['“‘„](.*)['”’“]$/.exec(clump.text);
  if (!isPath && !isNameError && !inOtherQuotes) return undefined;
  if (/["=:]/.test(clump.text)) return undefined;
  const text = quoteString(inOtherQuotes?.[1] ?? clump.text);
  const hint = `a name that is not one word goes in double quotes: ${excerpt(text)}`;
  return { hint, fix: replacement(clump, text) };
}

function missingWord({
  found,
  before,
  expected,
  line,
  index,
  keyword,
}: MistakeInContext): Rewording {
  if (!found || !before || !T.isName(found)) return undefined;
  const span = { start: found.startOffset, end: found.startOffset };
  const isDigits = found.tokenType === T.Digits;
  const inserted = { classClause: 'demand ', limit: 'limit ', relation: 'at ' }[expected as string];
  if (isDigits && inserted && (expected !== 'classClause' || index === 2)) {
    const fix = { title: `Insert \`${inserted.trim()}\``, span, text: inserted };
    return { hint: `did you mean ${excerpt(inserted + found.image)}?`, fix };
  }
  const opener = line.tokens[index - 2];
  const inList =
    opener?.tokenType === T.Comma ||
    opener?.tokenType === T.KEYWORDS.with ||
    opener?.tokenType === T.Equals;
  if (inList && (expected === 'classClause' || expected === 'carClause')) {
    const end = T.endOf(before);
    const fix = { title: 'Insert a comma', span: { start: end, end }, text: ',' };
    return { hint: 'options are separated by commas', fix };
  }
  if (keyword !== 'model' || line.tokens.length > LONGEST_CLUMP) return undefined;
  const words = line.tokens.slice(1);
  const title = quoteString(words.map(({ image }) => image).join(' '));
  return suggest(T.spanOf(words[0], words.at(-1)), title);
}

function commaBetweenLevels({ found, expected }: MistakeInContext): Rewording {
  if (expected !== 'nextTerm' || found?.tokenType !== T.Comma || continuesLine(found))
    return undefined;
  const fix = { title: 'Change to `then`', span: T.spanOf(found), text: ' then' };
  return { hint: 'levels are separated by `then`', fix };
}

/** In order: the first that recognises the mistake is heard. */
const ADVISERS = [
  trailingComma,
  foreignPunctuation,
  commaInNumber,
  ...RULE_ADVISERS,
  misspeltKeyword,
  malformedNumber,
  unquotedName,
  missingWord,
  commaBetweenLevels,
];

/** What to say of a mistake whose intent is plain. */
export function adviceOn(mistake: Mistake): Rewording {
  const { tokens } = mistake.line;
  const { index } = mistake;
  const clump = clumpAt(tokens, Math.min(index, tokens.length - 1));
  const context = { ...mistake, found: tokens[index], before: tokens[index - 1], clump };
  return ADVISERS.reduce<Rewording>((heard, adviser) => heard ?? adviser(context), undefined);
}
