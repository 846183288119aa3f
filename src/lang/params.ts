// `$NAME` becomes one token before the grammar sees it, so a value is never more text to parse.
import type { Diagnostic } from './diagnostic.js';
import type { Name } from './grammar/nodes.js';
import { excerpt } from './names.js';
import * as T from './tokens.js';

/** What stands for a value that is not known, as for the formatter. It is a name and a number. */
const PLACEHOLDER = '1';
const BEFORE_A_PATH = ['from', 'include'];

/** Puts the values into the tokens of each line, and notes where it did. */
export class Substitution {
  /** Each `$NAME`, with the name as its text. */
  readonly uses: Name[] = [];

  constructor(private readonly values: ReadonlyMap<string, string> = new Map()) {}

  apply(tokens: T.Token[]): void {
    // A parameter's own name and value are written out.
    if (tokens[0]?.image === 'param' && (tokens.length === 2 || tokens[2]?.image === '=')) return;
    tokens.forEach((token, index) => {
      if (token.tokenType !== T.Parameter) return;
      const name = token.image.slice(1);
      this.uses.push({ text: name, ...T.spanOf(token) });
      const value = this.values.get(name) ?? PLACEHOLDER;
      const type = BEFORE_A_PATH.includes(tokens[index - 1]?.image) ? T.Quoted : typeOf(value);
      token.endOffset = T.endOf(token) - 1;
      token.image = type === T.Quoted ? JSON.stringify(value) : value;
      token.tokenType = type;
      token.tokenTypeIdx = type.tokenTypeIdx!;
    });
  }

  /** A value that does not fit is one mistake, however often it is used. */
  explain(diagnostics: readonly Diagnostic[], told: Set<string>): Diagnostic[] {
    const uses = new Map(this.uses.map(({ start, text }) => [start, text]));
    return diagnostics.flatMap((found) => {
      const name = uses.get(found.span.start);
      if (name === undefined || !this.values.has(name)) return found;
      if (told.has(name)) return [];
      told.add(name);
      return { ...found, fix: undefined, hint: `that is the value of ${excerpt(`$${name}`)}` };
    });
  }
}

function typeOf(value: string): T.Token['tokenType'] {
  if (/^\d+$/.test(value)) return T.Digits;
  return /^-?\d+(?:\.\d+)?$/.test(value) ? T.Decimal : T.Quoted;
}
