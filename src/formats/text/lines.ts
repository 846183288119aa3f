import type { Span } from '../../lang/diagnostic.js';
import { excerpt } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import type { Reporter } from '../reporter.js';
import { wholeNumber } from './numbers.js';

/** A line of a file of numbers, without its comment. */
export interface NumberLine {
  readonly fields: readonly string[];
  readonly span: Span;
}

// Quotes separate too, as spreadsheets put them around numbers.
const FIELD = /[^\s,;"|]+/g;

/** No line of a problem within the limits has this many; splitting stops there. */
const MAX_FIELDS = 200_000;

/** The lines of `text`, or of a part of it, that hold anything but separators and comments. */
export function* linesOf(
  text: string,
  part: Span = { start: 0, end: text.length },
): Generator<NumberLine> {
  const content = /[#%][^\r\n]*|([^\s,;"|#%][^\r\n#%]*)/g;
  content.lastIndex = part.start;
  for (let match; (match = content.exec(text)) && match.index < part.end;) {
    if (match[1] === undefined) continue;
    const fields: string[] = [];
    FIELD.lastIndex = 0;
    for (let field; fields.length < MAX_FIELDS && (field = FIELD.exec(match[1]));) {
      fields.push(field[0]);
    }
    const span = { start: match.index, end: match.index + match[1].trimEnd().length };
    if (fields.length > 0) yield { fields, span };
  }
}

/** Whether a line is data, perhaps mistyped, rather than a title or prose. */
export function isNumeric({ fields }: NumberLine): boolean {
  const isNumber = (field: string): boolean => /^[-+]?\d+(?:\.\d+)?$/.test(field);
  return isNumber(fields[0]) && fields.filter(isNumber).length * 2 > fields.length;
}

/** Reads lines of numbers in order, and refuses any that has the wrong shape. */
export class NumberLines {
  private readonly lines: Iterator<NumberLine, undefined>;
  private upcoming: NumberLine | undefined;
  private lastSpan: Span;

  constructor(
    readonly reporter: Reporter,
    part: Span = { start: 0, end: reporter.source.text.length },
  ) {
    this.lines = linesOf(reporter.source.text, part);
    this.upcoming = this.lines.next().value;
    this.lastSpan = { start: part.start, end: part.start };
  }

  peek(): NumberLine | undefined {
    return this.upcoming;
  }

  /** Passes any title or prose, and gives the line of data after it. */
  skipProse(): NumberLine | undefined {
    while (this.upcoming && !isNumeric(this.upcoming)) this.skip();
    return this.upcoming;
  }

  skip(): void {
    this.upcoming = this.lines.next().value;
  }

  /** The first line of data. It starts with the numbers of cars, options and classes. */
  header(length: number, what: string): NumberLine & { numbers: number[] } {
    this.skipProse();
    const header = this.take(length, what);
    (['cars', 'options', 'classes'] as const).forEach((limit, index) =>
      this.reporter.refuseOverLimit(limit, header.numbers[index], this.spanOf(header, index)),
    );
    return header;
  }

  /** The next line, which must hold `length` numbers. `what` says what they are. */
  take(
    length: number | undefined,
    what: string,
    hasDecimals = false,
  ): NumberLine & { numbers: number[] } {
    const line = this.upcoming;
    if (!line) this.reporter.refuse('missing-line', `the data ends before ${what}`, this.lastSpan);
    if (length !== undefined && line.fields.length !== length) {
      const message = `expected ${counted(length, 'number')} (${what}), found ${line.fields.length}`;
      this.reporter.refuse('wrong-field-count', message, line.span);
    }
    this.lastSpan = line.span;
    this.skip();
    return {
      ...line,
      numbers: line.fields.map((_, index) => this.numberAt(line, index, hasDecimals)),
    };
  }

  /** The indexes of the flags that are set, among the numbers from `first` on. */
  flags(line: NumberLine & { numbers: number[] }, first: number): number[] {
    const set: number[] = [];
    for (let index = first; index < line.numbers.length; index++) {
      if (line.numbers[index] > 1) {
        const message = `a flag is 0 or 1, not ${line.fields[index]}`;
        this.reporter.error('bad-flag', message, this.spanOf(line, index));
      }
      if (line.numbers[index] === 1) set.push(index - first);
    }
    return set;
  }

  spanOf({ span }: NumberLine, index: number): Span {
    let remaining = index;
    FIELD.lastIndex = 0;
    for (const match of this.reporter.source.text.slice(span.start, span.end).matchAll(FIELD)) {
      const start = span.start + match.index;
      if (remaining-- === 0) return { start, end: start + match[0].length };
    }
    return span;
  }

  private numberAt(line: NumberLine, index: number, hasDecimals: boolean): number {
    const field = line.fields[index];
    if (hasDecimals && /^\d+\.\d{1,3}0*$/.test(field)) return Number(field);
    return (
      wholeNumber(field) ??
      this.reporter.refuse(
        'bad-number',
        `expected ${hasDecimals ? 'a number with at most 3 decimals' : 'a whole number'}, found ${excerpt(field)}`,
        this.spanOf(line, index),
      )
    );
  }
}
