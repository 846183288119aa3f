// The repetition is bounded so that a word of megabytes cannot exhaust the regular expression stack.
const WORD_START = /[\p{L}\p{Nd}_]/uy;
const WORD_REST = /[\p{L}\p{M}\p{Nd}_-]{1,1000}/uy;

const HYPHEN = 45;

function isAsciiWordCharacter(code: number): boolean {
  const lower = code | 32;
  return (lower >= 97 && lower <= 122) || (code >= 48 && code <= 57) || code === 95;
}

/** Where the word that starts at `start` ends; `start` itself if none does. */
export function endOfWord(text: string, start: number): number {
  let end = start;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code > 127) break;
    if (!isAsciiWordCharacter(code) && (code !== HYPHEN || end === start)) return end;
  }
  if (end === start) {
    WORD_START.lastIndex = start;
    if (!WORD_START.test(text)) return start;
  }
  while (end < text.length) {
    WORD_REST.lastIndex = end;
    if (!WORD_REST.test(text)) break;
    end = WORD_REST.lastIndex;
  }
  return end;
}

// Controls, line and paragraph separators, the marks that reorder text, and lone surrogates.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/gu;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** The text with everything that could steer a terminal written as a JSON escape. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (found) => SHORT_ESCAPES[found] ?? `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The text as a double-quoted string of the language. */
export function quoteString(text: string): string {
  return printable(JSON.stringify(text));
}

/** A name as it must be written in a model: bare if it is a word, and else in quotes. */
export function quoteName(name: string): string {
  return name !== '' && endOfWord(name, 0) === name.length ? name : quoteString(name);
}

const LONGEST_MENTION = 60;

/** Source text as a message shows it: in backticks, safe to print, and cut if it is long. */
export function excerpt(text: string): string {
  const cut = text.length > LONGEST_MENTION ? `${text.slice(0, LONGEST_MENTION)}…` : text;
  return `\`${printable(cut)}\``;
}

/** A name as a message shows it. */
export function mention(name: string): string {
  return excerpt(quoteName(name.slice(0, LONGEST_MENTION + 1)));
}

/** The words that go on with a rule after an option's name, so that none is a name after `of` or `per`. */
export const AFTER_CONDITION = ['in', 'and', 'or', 'has', 'within', 'from'];
