// Tells the lines that hold cars from a title above them, a cost, or a solver's last words.
import { carCount, wordsOf, type NameLine } from './name-lines.js';
import { runsMeetingDemands, type Expected } from './reading.js';

/** A cost for each level, and a time. */
const MOST_FIGURES = 4;
const NUMBER = /^[-+]?\d+(?:\.\d+)?$/;

/** `A17` is like `A5`, and one long serial number is like another. */
function shapeOf(word: string): string {
  return word.length > 8 ? `${word.length}` : word.replace(/\d+/g, '#').replace(/\p{L}/gu, 'a');
}

export class Remarks {
  private readonly shapes: ReadonlySet<string>;

  constructor(private readonly expected: Expected) {
    this.shapes = new Set(
      [...expected.names.keys()].filter((name) => /\d/.test(name)).map(shapeOf),
    );
  }

  /** The lines that are left without the remarks before and after them. */
  leaveOut(lines: readonly NameLine[]): readonly NameLine[] {
    const { expected } = this;
    if (expected.slots === undefined || lines.length < 2) return lines;
    const [run] = runsMeetingDemands(lines, expected);
    if (run && lines.slice(run.end).every((line) => this.isProse(line))) {
      const before = lines.slice(0, run.start);
      const [earlierSolution] = runsMeetingDemands(before, expected);
      if (
        earlierSolution ||
        before.every((it) => this.isTitle(it) || this.isProse(it) || this.mayBeCost(it))
      )
        return lines.slice(run.start, run.end);
    }
    if (wordsOf(lines).length === expected.slots && !lines.some((it) => it.isLabelled))
      return lines;

    // The orders have changed, or the sequence is wrong, so only what cannot be cars is left out.
    const start = lines.findIndex(
      (line, index) => !this.isProse(line) && !isShortLead(line, lines[index + 1]),
    );
    const body = lines.slice(start, lines.findLastIndex((line) => !this.isProse(line)) + 1);
    return carCount(body, expected) > 0 ? this.withoutTitle(body) : lines;
  }

  isTitle({ names, isLabelled }: NameLine): boolean {
    const known = names.filter((name) => this.expected.names.has(name));
    const isLikeNoCar = !/^\d+$/.test(names[0]) && !this.isLikeCar(names[0]);
    return isLabelled
      ? names.length <= MOST_FIGURES
      : isLikeNoCar && known.length * 2 <= names.length;
  }

  /** First lines that may be cancelled cars are a title only if all of the cars come after them. */
  private withoutTitle(lines: readonly NameLine[]): readonly NameLine[] {
    let count = wordsOf(lines).length;
    let length = 0;
    while (count > this.expected.slots! && this.isTitle(lines[length])) {
      count -= lines[length++].names.length;
    }
    return count === this.expected.slots ? lines.slice(length) : lines;
  }

  private isLikeCar(word: string): boolean {
    return this.expected.names.has(word) || (/\d/.test(word) && this.shapes.has(shapeOf(word)));
  }

  /** `cost: 3`, or `solved in 2 s`. */
  private isProse({ names, isLabelled }: NameLine): boolean {
    const hasCar = names.some((name) => !NUMBER.test(name) && this.isLikeCar(name));
    if (hasCar) return false;
    const numbers = names.filter((name) => NUMBER.test(name)).length;
    if (isLabelled) return numbers <= MOST_FIGURES;
    return names.length > 1 && !NUMBER.test(names[0]) && numbers <= MOST_FIGURES;
  }

  /** Numbers that are cars' own names are not taken for a cost, but those of classes may be. */
  private mayBeCost({ names }: NameLine): boolean {
    const areClasses = this.expected.model!.orders.every(({ kind }) => kind !== 'car');
    const isFigure = (name: string): boolean =>
      NUMBER.test(name) && (areClasses || !this.isLikeCar(name));
    return names.length <= MOST_FIGURES && names.every(isFigure);
  }
}

/** No program breaks a sequence into lines of which the first is much the shorter. */
function isShortLead({ names }: NameLine, next: NameLine | undefined): boolean {
  const isShort = names.length <= MOST_FIGURES && names.length * 2 < (next?.names.length ?? 0);
  return isShort && names.every((name) => NUMBER.test(name));
}
