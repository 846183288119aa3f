import type { Diagnostic, Span } from './diagnostic.js';
import { syntaxError } from './errors/syntax-errors.js';
import type { Expected } from './grammar/expected.js';
import { LineParser, type ParsedLine } from './grammar/parser.js';
import { limitExceeded, LIMITS } from './limits.js';
import { continuesLine, linesOf, startsStatement, type TokenLine } from './lines.js';
import { Substitution } from './params.js';
import { STATEMENT_KEYWORDS } from './statements/table.js';
import { Tally } from './tally.js';
import type { Name, Statement, Tree } from './tree.js';
import * as T from './tokens.js';

export interface Parsed {
  readonly text: string;
  readonly tree: Tree;
  readonly diagnostics: readonly Diagnostic[];
}

/** A statement whose entries stand in braces. */
type Braced = NonNullable<ParsedLine['braces']> & {
  readonly statement: Statement;
  readonly line: TokenLine;
};

/** For a file that is one of several, or has parameters. `link` knows these. */
interface ParseOptions {
  /** Is added to every offset. */
  readonly offset?: number;
  readonly values?: ReadonlyMap<string, string>;
  /** The parameters whose value has been reported not to fit. */
  readonly told?: Set<string>;
}

let grammar: LineParser | undefined;

/** Always gives a tree: a line with an error is reported, and keeps what came before the error. */
export function parse(
  text: string,
  { offset = 0, values, told = new Set() }: ParseOptions = {},
): Parsed {
  if (text.length > LIMITS.fileBytes) {
    const diagnostics = [limitExceeded('fileBytes', { start: 0, end: 0 })];
    return { text, tree: { statements: [], paths: [], uses: [], complete: false }, diagnostics };
  }
  const substitution = new Substitution(values);
  const parsed = new TreeBuilder((grammar ??= new LineParser()), substitution).build(text, offset);
  return { ...parsed, diagnostics: substitution.explain(parsed.diagnostics, told) };
}

/** Feeds lines to the grammar, and matches the braces between them. */
class TreeBuilder {
  private readonly statements: Statement[] = [];
  private readonly paths: Name[] = [];
  private readonly diagnostics: Diagnostic[] = [];
  private readonly tally = new Tally();
  /** The block whose `{` has been read. Braces after a faulty line open one that is not kept. */
  private open: { readonly block: Braced | undefined; readonly brace: Span } | undefined;
  /** A block whose `{` has yet to come. A rule may do without. */
  private waiting: Braced | undefined;

  constructor(
    private readonly grammar: LineParser,
    private readonly substitution: Substitution,
  ) {}

  build(text: string, offset: number): Parsed {
    const { statements, paths, diagnostics, tally, substitution } = this;
    const { uses } = substitution;
    for (const line of linesOf(text, offset)) {
      substitution.apply(line.tokens);
      this.addLine(line);
      const refusal = tally.refusal(line, diagnostics.length);
      if (refusal) {
        return {
          text,
          tree: { statements, paths, uses, complete: false },
          diagnostics: [refusal, ...diagnostics],
        };
      }
    }
    this.reportMissingBrace();
    this.reportOpenBlock();
    diagnostics.sort((a, b) => a.span.start - b.span.start);
    return { text, tree: { statements, paths, uses, complete: true }, diagnostics };
  }

  private addLine(line: TokenLine): void {
    const { tokens, terminator } = line;
    const errors = this.diagnostics.length;
    if (tokens.length > 0 && !line.endless) {
      if (this.open && this.leavesBlock(line)) this.reportOpenBlock();
      if (this.open) this.addEntries(line, this.open.block);
      else this.addStatement(line);
    }
    if (!terminator || terminator.tokenType === T.LineEnd) return;
    const span = T.spanOf(terminator);
    if (terminator.tokenType === T.OpenBrace) {
      this.openBlock(span, this.diagnostics.length > errors);
    } else if (terminator.tokenType === T.CloseBrace) {
      this.closeBlock(span, this.diagnostics.length > errors);
    } else {
      const opener = { start: span.start, end: span.start + 2 };
      this.error('unclosed-comment', 'this comment is never closed', opener, 'end it with `*/`');
    }
  }

  private leavesBlock({ tokens: [first, second], terminator }: TokenLine): boolean {
    const syntax = this.open?.block?.syntax;
    const isEntry = syntax ? syntax.isEntry?.(first.image, second?.image) : first.image === 'car';
    return !isEntry && startsStatement(first, second ?? terminator);
  }

  private addStatement(line: TokenLine): void {
    this.reportMissingBrace();
    const span = T.spanOf(line.tokens[0], line.tokens.at(-1));
    const { nodes, diagnostics, failure, braces, path } = this.grammar.readLine(line.tokens);
    const statement = (nodes[0] ?? { kind: 'unreadable', ...span }) as Statement;
    this.statements.push(statement);
    if (path) this.paths.push(path);
    this.tally.addStatement(statement);
    for (const diagnostic of diagnostics) this.diagnostics.push(diagnostic);
    if (failure) {
      statement.end = span.end;
      this.fail(statement, line, failure.index, failure.expected);
    }
    if (braces) this.waiting = { ...braces, statement, line };
  }

  /** After an error, goes on from the next line of a list that commas continue. */
  private addEntries(line: TokenLine, block: Braced | undefined): void {
    for (let { tokens } = line; block && tokens.length > 0 && !this.tally.exhausted;) {
      const { statement, syntax, entries } = block;
      const { nodes, diagnostics, failure } = this.grammar.readLine(tokens, syntax);
      for (const diagnostic of diagnostics) this.diagnostics.push(diagnostic);
      for (const entry of nodes) {
        this.tally.addEntry(syntax, entries.push(entry), entry);
        // Cars and fleets keep their own names. Those in any other entry are the statement's.
        if (!('entries' in statement)) (statement.mentions ??= []).push(...(entry.mentions ?? []));
      }
      statement.end = T.endOf(tokens.at(-1)!);
      if (!failure) return;
      this.fail(statement, { ...line, tokens }, failure.index, failure.expected, block.line);
      const next = tokens.findIndex((token, at) => at >= failure.index && continuesLine(token));
      tokens = next < 0 ? [] : tokens.slice(next + 1);
    }
  }

  /** `head` is the line that starts the statement. */
  private fail(
    statement: Statement,
    line: TokenLine,
    index: number,
    expected: Expected,
    head = line,
  ): void {
    statement.expected = expected;
    this.tally.addSkipped(line.tokens.length);
    // A string that is not closed has taken the rest of the line, and has been reported.
    if (this.diagnostics.at(-1)?.span.end === T.endOf(line.tokens.at(-1)!)) return;
    const keyword = STATEMENT_KEYWORDS.find((word) => word === statement.kind.split(' ')[0]);
    this.diagnostics.push(syntaxError({ line, index, expected, keyword }, head));
  }

  private openBlock(brace: Span, isReported: boolean): void {
    if (!this.waiting && !isReported) {
      this.error('syntax', 'unexpected `{`', brace, 'this statement takes no braces');
    }
    if (this.waiting) this.waiting.statement.end = brace.end;
    this.open = { block: this.waiting ?? this.open?.block, brace };
    this.waiting = undefined;
  }

  private closeBlock(brace: Span, isReported: boolean): void {
    if (this.open?.block) this.open.block.statement.end = brace.end;
    const isOwed = this.waiting?.syntax.brace;
    this.reportMissingBrace();
    if (!isOwed && !this.open && !isReported)
      this.error('syntax', 'this `}` closes nothing', brace);
    this.open = undefined;
  }

  private reportMissingBrace(): void {
    if (!this.waiting) return;
    const { statement, syntax, line } = this.waiting;
    if (!statement.expected && syntax.brace) {
      this.fail(statement, line, line.tokens.length, syntax.brace);
    }
    this.waiting = undefined;
  }

  private reportOpenBlock(): void {
    if (!this.open) return;
    const { block, brace } = this.open;
    this.open = undefined;
    if (!block) return;
    block.statement.expected ??= 'nextEntry';
    const span = { start: block.statement.end, end: block.statement.end };
    this.diagnostics.push({
      severity: 'error',
      code: 'unclosed-block',
      message: 'this `{` is never closed',
      span: brace,
      hint: 'add `}` after the last entry',
      fix: { title: 'Add `}`', span, text: ' }' },
    });
  }

  private error(code: string, message: string, span: Span, hint?: string): void {
    this.diagnostics.push({ severity: 'error', code, message, span, hint });
  }
}
