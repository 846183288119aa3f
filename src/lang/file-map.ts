// The files of one model share one range of offsets. The model's own come first, so they stay as they are.
import type { Diagnostic, Source, Span } from './diagnostic.js';
import { LineIndex, type Position } from './position.js';

/** `path`, as seen from where `folder` is named. A folder is empty, or ends in a slash. */
export function pathFrom(folder: string, path: string): string {
  if (folder === '' || /^(?:[/\\]|[A-Za-z]:)/.test(path)) return path;
  const steps: string[] = [];
  for (const step of (folder + path).split('/')) {
    if (step === '..' && ![undefined, '', '..'].includes(steps.at(-1))) steps.pop();
    else if (step !== '.') steps.push(step);
  }
  return steps.join('/');
}

/** Says which file an offset is in. */
export class FileMap {
  readonly included: {
    readonly source: Source;
    readonly start: number;
    readonly namedAt: number;
    readonly lines: LineIndex;
  }[] = [];
  private readonly lines: LineIndex;
  private end: number;

  constructor(private readonly text: string) {
    this.lines = new LineIndex(text);
    this.end = text.length + 1;
  }

  /** Gives the offset at which the file starts. */
  add(source: Source, namedAt: number): number {
    const start = this.end;
    this.included.push({ source, start, namedAt, lines: new LineIndex(source.text) });
    this.end += source.text.length + 1;
    return start;
  }

  /** All the texts, each at its offset. */
  joined(): string {
    return [this.text, ...this.included.map(({ source }) => source.text)].join('\n');
  }

  positionAt(offset: number): Position {
    const { start = 0, lines = this.lines } = this.fileAt(offset) ?? {};
    return lines.positionAt(offset - start);
  }

  /** The offset itself, or that of the `include` in the model's own text that leads to it. */
  outermost(offset: number): number {
    const file = this.fileAt(offset);
    return file ? this.outermost(file.namedAt) : offset;
  }

  /** Compares two offsets in the order of reading, in which a file stands where it is included. */
  compare(one: number, other: number): number {
    const [first, second] = [this.fileAt(one), this.fileAt(other)];
    if (first === second) return one - other;
    return one > other
      ? this.compare(first!.namedAt, other) || 1
      : this.compare(one, second!.namedAt) || -1;
  }

  /** The same thing, with its span in its own file, and that file as its `source`. */
  placed<Item extends { readonly span?: Span; readonly source?: Source }>(
    item: Item,
  ): Item & { source?: Source } {
    const file = item.span && !item.source && this.fileAt(item.span.start);
    if (!file) return item;
    const shifted = ({ start, end }: Span): Span => ({
      start: start - file.start,
      end: end - file.start,
    });
    const { fix } = item as Partial<Diagnostic>;
    return {
      ...item,
      span: shifted(item.span!),
      source: file.source,
      ...(fix && { fix: { ...fix, span: shifted(fix.span) } }),
    };
  }

  private fileAt(offset: number): FileMap['included'][number] | undefined {
    return this.included.findLast(({ start }) => start <= offset);
  }
}
