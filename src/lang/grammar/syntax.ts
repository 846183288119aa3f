// What the module of a statement or of a form is written against.
import type { Span } from '../diagnostic.js';
import type { Limit } from '../limits.js';
import type { Expected } from './expected.js';
import type { Count, Mention, Name, Node } from './nodes.js';

/** All that the language knows of a statement, or of a form of rule. */
export interface Syntax<Result> {
  /** How it is written, by each word that it may start with. */
  readonly usage: Readonly<Record<string, string>>;
  /** The keywords that it brings, each explained in a line for hover and completion. */
  readonly meanings: Readonly<Record<string, string>>;
  /** The limit that each such statement counts towards. */
  readonly limit?: Limit;
  readonly parse: Production<Result>;
}

/** The entries that a statement takes in braces. */
export interface BlockSyntax {
  /** Reads one entry, and keeps its node. */
  readonly entry: Production<unknown>;
  readonly expected: Expected;
  /** What is expected where the `{` is missing. Without this, the braces may be left out. */
  readonly brace?: Expected;
  readonly limit: Limit;
  /** The limit is on each block, and not on all of them together. */
  readonly isLimitedAlone?: true;
  /** Whether a line that starts like a statement, with these two words, is an entry. */
  isEntry?(first: string, second: string | undefined): boolean;
}

/** A way to go on. It is taken if its first token fits and its `GATE`, if any, agrees. */
export type Alternative<Value> = (() => Value) | { GATE(): boolean; ALT(): Value };

/**
 * Reads the tokens of one line. A `symbol` is a keyword or a punctuation mark as it is written, or
 * one of `WORD`, `DIGITS`, `DECIMAL`, `STRING` and `END`.
 *
 * Chevrotain runs each production once without input, to record it. So a production decides only
 * through `choose`, `optional`, `repeat` and `after`; and each of the first three needs an `index`
 * from 0 to 9 that no other call of that method in the production has.
 */
export interface Parser {
  /** What could have come if tokens are left over. */
  following: Expected;
  /** The block whose entries are being read. */
  readonly block: BlockSyntax | undefined;

  /** The symbol so many tokens ahead; 1 is the next. */
  peek(ahead: number): string;
  /** That token as it is written. */
  text(ahead: number): string;
  /** Whether that token can be a name. */
  isName(ahead: number): boolean;
  /** Whether that token is a comma at the end of its line. */
  continuesLine(ahead: number): boolean;
  /** Where the token so many ahead is written; 0 is the one just read. */
  span(ahead: number): Span;

  take(symbol: string, expected?: Expected): Span;
  /** Reads one of these keywords. */
  oneOf(...words: string[]): Name;
  name(expected: Expected): Name;
  /** A file's name, in quotes. */
  path(): Name;
  /** A name or a number, as it is written. */
  literal(expected: Expected): Name;
  /** A whole number, 0 or more. */
  count(expected: Expected): Count;
  /** A number with up to three decimals. It is 0 or more, unless it may have a sign. */
  number(expected: Expected, sign?: 'signed'): Count;
  /** Reads a name or a number as an attribute's value, and notes it on the node. */
  value(): Name;
  /** Reads a name, and notes its role on the node. */
  mention(role: Mention['role'], expected: Expected): Name;
  note(role: Mention['role'], name: Name): Name;

  /** The first alternative that fits. */
  choose<Value>(index: number, alternatives: Alternative<Value>[], expected?: Expected): Value;
  optional<Value>(index: number, alternative: Alternative<Value>): Value | undefined;
  repeat(index: number, alternative: Alternative<unknown>): void;
  /** What `read` gives after a symbol, if that comes next. */
  after<Value>(symbol: string, read: () => Value): Value | undefined;
  /** Clauses come in any order. In a statement, a comma at the end of a line may part them. */
  clauses(expected: Expected, clauses: (() => unknown)[]): void;
  clauseFollows(): boolean;
  /** Reads a clause's keyword. `earlier` is what the same clause gave before, if it has come. */
  clause(keyword: string, earlier: unknown): Parser;
  reportRepeat(clause: string, span: Span): void;
  /** Gives up here, if the condition holds. */
  refuse(condition: boolean, expected: Expected): void;

  /** Keeps a node before its parts are read, so that an error leaves what came before it. */
  keep<Kept extends Node>(node: Kept): Kept;
  /** Says that braces may follow this line. Their entries will be added to the list that it gives. */
  braces<Entry extends Node>(block: BlockSyntax): Entry[];
  /** For `production` alone. */
  call(name: string, args: unknown[]): unknown;
}

export type Production<Result, Args extends unknown[] = []> = (p: Parser, ...args: Args) => Result;

/** Every production, by its name. The parser makes a rule of each. */
export const PRODUCTIONS = new Map<string, Production<unknown, never[]>>();

/** A rule of the grammar. While it is recorded, it gets no arguments and its calls give no results. */
export function production<Result, Args extends unknown[] = []>(
  title: string,
  read: Production<Result, Args>,
): Production<Result, Args> {
  const name = `${title} rule`;
  PRODUCTIONS.set(name, read as Production<unknown, unknown[]>);
  return (p, ...args) => p.call(name, args) as Result;
}

/** The production of a statement that starts with its kind. `read` fills its node in. */
export const statement = <Kept extends Node>(
  kind: Kept['kind'],
  read: (p: Parser, node: Kept) => void,
): Production<Kept> =>
  production(`${kind} statement`, (p) => {
    const { start, end } = p.take(kind);
    const node = p.keep({ kind, start, end } as Kept);
    read(p, node);
    return node;
  });
