import {
  EmbeddedActionsParser,
  EOF,
  LLkLookaheadStrategy,
  type BaseParser,
  type ILookaheadStrategy,
  type IOrAlt,
  type ParserMethod,
  type TokenType,
} from 'chevrotain';
import type { Diagnostic, Span } from '../diagnostic.js';
import { continuesLine } from '../lines.js';
import { countOf, nameOf, numberOf } from '../literals.js';
import { STATEMENTS } from '../statements/table.js';
import {
  AnyName,
  AnyNumber,
  AnyValue,
  Comma,
  Digits,
  isName,
  LineEnd,
  Quoted,
  spanOf,
  symbolOf,
  tokenTypeOf,
  VOCABULARY,
  type Token,
} from '../tokens.js';
import type { Expected } from './expected.js';
import type { Count, Mention, Name, Node } from './nodes.js';
import { PRODUCTIONS, type Alternative, type BlockSyntax, type Parser } from './syntax.js';

/** What the grammar made of a line. */
export interface ParsedLine {
  /** The last may have been cut short by `failure`. */
  readonly nodes: Node[];
  /** Errors that did not stop the parser. */
  readonly diagnostics: Diagnostic[];
  /** The file that the line names. */
  path?: Name;
  /** The entries that may follow in braces, and the list that they go to. */
  braces?: { readonly syntax: BlockSyntax; readonly entries: Node[] };
  /** Where the parser gave up: the index of the token that did not fit, or the line's length. */
  failure?: { readonly expected: Expected; readonly index: number };
}

const noMessage = (): string => '';
/** The indexes below this are the productions' to give, and Chevrotain takes none past the last. */
const [FIRST_FREE_INDEX, LAST_INDEX] = [10, 255];

/** A model uses few of the grammar's choices, and working them all out would slow every start. */
class LookaheadOnDemand extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation: ILookaheadStrategy['buildLookaheadForAlternation'] = (
    options,
  ) => onDemand(() => super.buildLookaheadForAlternation(options));

  override buildLookaheadForOptional: ILookaheadStrategy['buildLookaheadForOptional'] = (options) =>
    onDemand(() => super.buildLookaheadForOptional(options));
}

function onDemand<Args extends unknown[], Value>(
  build: () => (this: BaseParser, ...args: Args) => Value,
): (this: BaseParser, ...args: Args) => Value {
  let built: ReturnType<typeof build> | undefined;
  return function (...args) {
    return (built ??= build()).apply(this, args);
  };
}

/** Chevrotain's parser for one line, with a rule for each production. `parse` joins the lines. */
export class LineParser extends EmbeddedActionsParser implements Parser {
  following: Expected = 'end';
  block: BlockSyntax | undefined;

  private line: ParsedLine = { nodes: [], diagnostics: [] };
  /** What the token `wantedAt` has to be. */
  private wanted: Expected = 'end';
  private wantedAt: Token | undefined;
  private recorded = 0;

  constructor({ validate = false } = {}) {
    super(VOCABULARY, {
      maxLookahead: 1,
      lookaheadStrategy: new LookaheadOnDemand({ maxLookahead: 1 }),
      skipValidations: !validate,
      // An error is worded elsewhere, from what was expected.
      errorMessageProvider: {
        buildMismatchTokenMessage: noMessage,
        buildNotAllInputParsedMessage: noMessage,
        buildEarlyExitMessage: noMessage,
        buildNoViableAltMessage: noMessage,
      },
    });
    for (const [name, read] of PRODUCTIONS) {
      this.RULE(name, (...args: unknown[]) => read(this, ...(args as never[])));
    }
    this.performSelfAnalysis();
  }

  /** Reads a statement or, in a block, entries. */
  readLine(tokens: Token[], block?: BlockSyntax): ParsedLine {
    const line: ParsedLine = { nodes: [], diagnostics: [] };
    this.line = line;
    this.block = block;
    this.following = 'end';
    this.wantedAt = undefined;
    this.input = tokens;
    if (block) this.entries();
    else this.statement();
    const [error] = this.errors;
    if (error) {
      const index = error.token.tokenType === EOF ? tokens.length : tokens.indexOf(error.token);
      const expected = error.token === this.wantedAt ? this.wanted : this.following;
      line.failure = { expected, index };
    }
    return line;
  }

  private readonly statements = STATEMENTS.map(({ parse }) => ({ ALT: () => parse(this) }));

  private readonly statement = this.RULE('statement', () => {
    this.want('statement');
    this.OR(this.statements);
    this.finish();
  });

  private readonly entries = this.RULE('entries', () => {
    this.SUBRULE(this.entry);
    this.MANY({
      GATE: () => this.LA(2).tokenType !== EOF,
      DEF: () => {
        this.CONSUME(Comma);
        this.SUBRULE1(this.entry);
      },
    });
    this.OPTION(() => this.CONSUME1(Comma));
  });

  /** The statement before the braces has chosen the production, so there is nothing to record. */
  private readonly entry = this.RULE('entry', () => {
    if (this.RECORDING_PHASE) return void this.CONSUME(AnyName);
    const { entry, expected } = this.block!;
    this.want(expected);
    entry(this);
    this.finish();
  });

  peek(ahead: number): string {
    return symbolOf(this.LA(ahead));
  }

  text(ahead: number): string {
    return this.LA(ahead).image;
  }

  isName(ahead: number): boolean {
    return isName(this.LA(ahead));
  }

  continuesLine(ahead: number): boolean {
    return continuesLine(this.LA(ahead));
  }

  span(ahead: number): Span {
    return spanOf(this.LA(ahead));
  }

  take(symbol: string, expected?: Expected): Span {
    const type = tokenTypeOf(symbol);
    const isAmiss = this.LA(1).tokenType !== type;
    return spanOf(this.token(type, expected ?? (isAmiss ? { keywords: [symbol] } : undefined)));
  }

  oneOf(...keywords: string[]): Name {
    const words = keywords.map((word) => () => this.nameFrom(tokenTypeOf(word)));
    return this.choose(indexOf(keywords[0]), words, { keywords });
  }

  name(expected: Expected): Name {
    return this.nameFrom(AnyName, expected);
  }

  path(): Name {
    const path = this.nameFrom(Quoted, 'path');
    this.line.path = path;
    return path;
  }

  literal(expected: Expected): Name {
    return this.nameFrom(AnyValue, expected);
  }

  count(expected: Expected): Count {
    return countOf(this.token(Digits, expected));
  }

  number(expected: Expected, sign?: 'signed'): Count {
    return numberOf(this.token(AnyNumber, expected), sign === 'signed', this.line.diagnostics);
  }

  value(): Name {
    return this.note('value', this.nameFrom(AnyValue, 'value'));
  }

  mention(role: Mention['role'], expected: Expected): Name {
    return this.note(role, this.name(expected));
  }

  note(role: Mention['role'], name: Name): Name {
    const node = this.line.nodes.at(-1);
    if (node) (node.mentions ??= []).push({ role, name });
    return name;
  }

  choose<Value>(index: number, alternatives: Alternative<Value>[], expected?: Expected): Value {
    if (expected) this.want(expected);
    const DEF = alternatives.map((ALT): IOrAlt<Value> =>
      typeof ALT === 'function' ? { ALT } : ALT,
    );
    return this.or(index, { DEF, IGNORE_AMBIGUITIES: true });
  }

  optional<Value>(index: number, way: Alternative<Value>): Value | undefined {
    return this.option(index, typeof way === 'function' ? way : { GATE: way.GATE, DEF: way.ALT });
  }

  repeat(index: number, way: Alternative<unknown>): void {
    this.many(index, typeof way === 'function' ? way : { GATE: way.GATE, DEF: way.ALT });
  }

  after<Value>(symbol: string, read: () => Value): Value | undefined {
    return this.option(indexOf(symbol), () => {
      this.token(tokenTypeOf(symbol));
      this.following = 'end';
      return read();
    });
  }

  clauses(expected: Expected, clauses: (() => unknown)[]): void {
    const alternatives: IOrAlt<unknown>[] = clauses.map((ALT) => ({ ALT }));
    alternatives.push({ ALT: () => this.token(Comma) });
    this.many(LAST_INDEX, {
      GATE: this.clauseFollows,
      DEF: () => this.or(LAST_INDEX, alternatives),
    });
    this.following = expected;
  }

  clauseFollows(): boolean {
    if (this.LA(1).tokenType !== Comma) return true;
    return !this.block && this.continuesLine(1) && this.LA(2).tokenType !== EOF;
  }

  clause(keyword: string, earlier: unknown): this {
    const token = this.token(tokenTypeOf(keyword));
    if (earlier !== undefined) this.reportRepeat(keyword, spanOf(token));
    return this;
  }

  reportRepeat(clause: string, { start, end }: Span): void {
    this.line.diagnostics.push({
      severity: 'error',
      code: 'repeated-clause',
      message: `\`${clause}\` is given twice`,
      span: { start, end },
      hint: clause === 'with' ? 'list the options once, with commas between' : undefined,
    });
  }

  refuse(condition: boolean, expected: Expected): void {
    // No line holds a line end, so none fits.
    if (condition && !this.RECORDING_PHASE) this.token(LineEnd, expected);
  }

  keep<Kept extends Node>(node: Kept): Kept {
    if (!this.RECORDING_PHASE) this.line.nodes.push(node);
    return node;
  }

  braces<Entry extends Node>(syntax: BlockSyntax): Entry[] {
    const entries: Entry[] = [];
    this.line.braces = { syntax, entries };
    return entries;
  }

  call(name: string, ARGS: unknown[]): unknown {
    // Chevrotain makes each rule a property of the parser.
    const rules = this as unknown as Record<string, ParserMethod<unknown[], unknown>>;
    return this.subrule(this.occurrence(), rules[name], { ARGS });
  }

  /** Extends the last node over the token just read. */
  private finish(): void {
    const node = this.line.nodes.at(-1);
    if (node) node.end = this.span(0).end;
  }

  private want(expected: Expected): void {
    this.wanted = expected;
    this.wantedAt = this.LA(1);
  }

  private token(type: TokenType, expected?: Expected): Token {
    if (expected) this.want(expected);
    return this.consume(this.occurrence(), type);
  }

  private nameFrom(type: TokenType, expected?: Expected): Name {
    return nameOf(this.token(type, expected), this.line.diagnostics);
  }

  /** The tokens and calls of a rule need numbers of their own, but only while it is recorded. */
  private occurrence(): number {
    return this.RECORDING_PHASE ? this.recorded++ % LAST_INDEX : 0;
  }
}

/** An index for the choice that a symbol starts. */
function indexOf(symbol: string): number {
  return FIRST_FREE_INDEX + VOCABULARY.indexOf(tokenTypeOf(symbol));
}
