import type { Diagnostic, Span } from './diagnostic.js';
import type { BlockSyntax } from './grammar/syntax.js';
import { limitExceeded, LIMITS, type Limit } from './limits.js';
import type { TokenLine } from './lines.js';
import { STATEMENTS } from './statements/table.js';
import { spanOf } from './tokens.js';
import type { Statement } from './tree.js';

/** Past these, a file is not a model with mistakes in it, and more errors would help nobody. */
const MOST_ERRORS = 1_000;
const MOST_SKIPPED_TOKENS = 500_000;

const LIMIT_OF = new Map(STATEMENTS.map(({ usage, limit }) => [Object.keys(usage)[0], limit]));

/** Counts what the parser has read, so that it stops as soon as the text cannot be a model. */
export class Tally {
  private readonly counts = new Map<Limit, number>();
  /** Statements with no limit of their own: a model has a handful. */
  private others = 0;
  private skippedTokens = 0;
  private exceeded: Diagnostic | undefined;

  get exhausted(): boolean {
    return this.skippedTokens > MOST_SKIPPED_TOKENS;
  }

  addStatement(statement: Statement): void {
    const limit = LIMIT_OF.get(statement.kind);
    if (limit) this.add(limit, statement);
    else this.others++;
    if (statement.kind === 'minimize') {
      this.check('terms', statement.levels.flat().length, statement);
    }
    if ('options' in statement) {
      this.check('options', statement.options!.length, statement);
      this.check('attributes', statement.attributes?.length ?? 0, statement);
    }
  }

  /** `count` is how many entries the block then has. */
  addEntry({ limit, isLimitedAlone }: BlockSyntax, count: number, entry: Span): void {
    if (isLimitedAlone) this.check(limit, count, entry);
    else this.add(limit, entry);
  }

  addSkipped(tokens: number): void {
    this.skippedTokens += tokens;
  }

  /** Why reading must stop after this line, if it must. */
  refusal({ tokens, terminator, endless }: TokenLine, errors: number): Diagnostic | undefined {
    if (this.exceeded) return this.exceeded;
    if (!endless && errors < MOST_ERRORS && this.others <= MOST_ERRORS && !this.exhausted) {
      return undefined;
    }
    const cause = endless
      ? 'this line is longer than any statement can be'
      : errors < MOST_ERRORS && !this.exhausted
        ? 'there are too many repeated statements'
        : 'there are too many errors';
    return {
      severity: 'error',
      code: 'reading-stopped',
      message: `${cause}, so the rest of the file was not read`,
      span: spanOf(tokens[0] ?? terminator),
    };
  }

  private add(limit: Limit, span: Span): void {
    const count = (this.counts.get(limit) ?? 0) + 1;
    this.counts.set(limit, count);
    this.check(limit, count, span);
  }

  private check(limit: Limit, count: number, span: Span): void {
    if (count > LIMITS[limit]) this.exceeded ??= limitExceeded(limit, span);
  }
}
