import { createToken, Lexer, type IToken, type TokenType } from 'chevrotain';
import type { Span } from './diagnostic.js';
import { endOfWord } from './names.js';
import { MEANINGS } from './statements/table.js';

export type Token = IToken;

/** The category of every token that can be an attribute's value: a name or a number. */
export const AnyValue = createToken({ name: 'AnyValue', pattern: Lexer.NA });
/** The category of every token that can be a name: words, keywords, digits and strings. */
export const AnyName = createToken({ name: 'AnyName', pattern: Lexer.NA, categories: AnyValue });
export const AnyNumber = createToken({ name: 'AnyNumber', pattern: Lexer.NA });

const nameToken = (name: string, label: string): TokenType =>
  createToken({ name, label, pattern: Lexer.NA, categories: AnyName });

const token = (name: string, pattern: string | RegExp): TokenType =>
  createToken({ name, pattern, label: typeof pattern === 'string' ? pattern : name });

/** A token that a function recognises, by giving its end. */
function scannedToken(
  name: string,
  label: string,
  endOf: (text: string, start: number) => number,
): TokenType {
  function pattern(text: string, start: number): [string] | null {
    const end = endOf(text, start);
    return end > start ? [text.slice(start, end)] : null;
  }
  return createToken({ name, label, pattern, line_breaks: false, categories: AnyName });
}

/** A string that is not closed runs to the end of its line. */
function endOfString(text: string, start: number): number {
  if (text[start] !== '"') return start;
  let escaped = false;
  for (let end = start + 1; end < text.length; end++) {
    const character = text[end];
    if (character === '\n' || character === '\r') return end;
    if (character === '"' && !escaped) return end + 1;
    escaped = character === '\\' && !escaped;
  }
  return text.length;
}

export const Word = scannedToken('Word', 'WORD', endOfWord);
export const Quoted = scannedToken('Quoted', 'STRING', endOfString);
export const Digits = createToken({
  name: 'Digits',
  label: 'DIGITS',
  pattern: Lexer.NA,
  categories: [AnyName, AnyNumber],
});
/** A number with a point or a minus sign. */
export const Decimal = createToken({
  name: 'Decimal',
  label: 'DECIMAL',
  pattern: /(?:-?\d+\.\d+|-\d+)(?![\w-]|\.\d)/,
  categories: [AnyValue, AnyNumber],
});
/** A time of day. No form of rule starts with a digit, so its colon is never a rule's. */
export const Time = createToken({
  name: 'Time',
  label: 'TIME',
  pattern: /\d\d?(?::\d\d){1,2}(?![\w-])/,
  categories: AnyValue,
});
/** `$NAME`. The grammar never sees one: see `Substitution`. */
export const Parameter = createToken({
  name: 'Parameter',
  line_breaks: false,
  pattern: (text: string, start: number): [string] | null => {
    const end = text[start] === '$' ? endOfWord(text, start + 1) : start;
    return end > start + 1 ? [text.slice(start, end)] : null;
  },
});
/** A line end, with the blank lines and the indentation after it. */
export const LineEnd = token('LineEnd', /[\r\n]\s*/);
/** A block comment that is not closed runs to the end of the text. */
export const Comment = token('Comment', /\/\/[^\r\n]*|\/\*[^]*?\*\/|\/\*[^]*/);
export const Comma = token('Comma', ',');
export const Slash = token('Slash', '/');
export const Star = token('Star', '*');
export const Plus = token('Plus', '+');
export const Dots = token('Dots', '..');
export const Colon = token('Colon', ':');
export const Equals = token('Equals', '=');
export const NotEquals = token('NotEquals', '!=');
export const Percent = token('Percent', '%');
export const COMPARISONS = ['<=', '>=', '<', '>'].map((sign, index) =>
  token(`Compare${index}`, sign),
);
export const OpenParen = token('OpenParen', '(');
export const CloseParen = token('CloseParen', ')');
export const OpenBrace = token('OpenBrace', '{');
export const CloseBrace = token('CloseBrace', '}');
/** Any other character, so that lexing never fails and the parser can say what it expected. */
export const Stray = token('Stray', /[\ud800-\udbff][\udc00-\udfff]|[^]/);
const Space = createToken({ name: 'Space', pattern: /[^\S\r\n]+/, group: Lexer.SKIPPED });

const keywordTypes = new Map<string, TokenType>(
  Object.keys(MEANINGS).map((word) => [word, nameToken(word.toUpperCase(), word)]),
);

/** Each keyword is also a name; the grammar decides which it is in each place. */
export const KEYWORDS = Object.fromEntries(keywordTypes);

const LEXED = [
  Time,
  Decimal,
  Word,
  Comma,
  Space,
  LineEnd,
  Quoted,
  Comment,
  Slash,
  Star,
  Plus,
  Dots,
];
LEXED.push(OpenBrace, CloseBrace, Equals, Colon, OpenParen, CloseParen, NotEquals);
LEXED.push(Percent, ...COMPARISONS, Parameter, Stray);

export const VOCABULARY = [
  ...LEXED,
  AnyValue,
  AnyName,
  AnyNumber,
  Digits,
  ...keywordTypes.values(),
];

const TYPES = new Map(VOCABULARY.map((type) => [type.LABEL, type]));

/** A token as productions name it: see `Parser`. */
export const symbolOf = ({ tokenType }: Token): string => tokenType.LABEL ?? 'END';

export function tokenTypeOf(symbol: string): TokenType {
  const type = TYPES.get(symbol);
  if (!type) throw new Error(`\`${symbol}\` is no token: give it a line in some \`meanings\``);
  return type;
}

// Safe mode skips an analysis of the patterns that costs more at start-up than it ever saves.
const lexer = new Lexer(VOCABULARY, {
  positionTracking: 'onlyOffset',
  safeMode: true,
  skipValidations: true,
});

/** One look-up for each word is much faster than trying a pattern for each keyword. */
function classifyWord(word: Token, known: Map<string, Token>): void {
  const earlier = known.get(word.image);
  if (earlier) {
    // A name that a model repeats a million times is then held once.
    word.image = earlier.image;
    word.tokenType = earlier.tokenType;
  } else {
    word.tokenType = keywordTypes.get(word.image) ?? (/^\d+$/.test(word.image) ? Digits : Word);
    known.set(word.image, word);
  }
  word.tokenTypeIdx = word.tokenType.tokenTypeIdx!;
}

const BATCH_LENGTH = 1 << 15;

/**
 * The tokens of a text, comments included, a batch at a time: a reader that gives up early never
 * pays for the rest, and one that goes on need not hold them all.
 */
export function* tokenBatches(text: string): Generator<Token[]> {
  for (let start = 0, length = BATCH_LENGTH; start < text.length;) {
    const { tokens } = lexer.tokenize(text.slice(start, start + length));
    let taken = length;
    if (start + length < text.length && tokens.length > 0) {
      // The cut may have split a token, and what is left of a time is as many as three.
      taken = tokens.splice(-3)[0].startOffset;
    }
    const known = new Map<string, Token>();
    for (const found of tokens) {
      found.startOffset += start;
      if (found.tokenType === Word) classifyWord(found, known);
    }
    yield tokens;
    start += taken;
    length = taken === 0 ? length * 4 : BATCH_LENGTH;
  }
}

/** Only a parameter's value has an `endOffset`, as its text is not what is written there. */
export function endOf({ startOffset, endOffset, image }: Token): number {
  return endOffset ? endOffset + 1 : startOffset + image.length;
}

export function spanOf(first: Token, last = first): Span {
  return { start: first.startOffset, end: endOf(last) };
}

export function isName(found: Token | undefined): boolean {
  return found?.tokenType.CATEGORIES?.[0] === AnyName;
}
