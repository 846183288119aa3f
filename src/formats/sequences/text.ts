// A sequence in plain text, as people type it and solvers print it.
import type { Span } from '../../lang/diagnostic.js';
import { excerpt } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import { WHOLE_FILE, type Reporter } from '../reporter.js';
import { inRankOrder } from '../table/line-order.js';
import { wholeNumber } from '../text/numbers.js';
import { blankOut } from '../text/replace.js';
import { carCount, nameLines, wordsOf, type NameLine } from './name-lines.js';
import { meetsDemands, runsMeetingDemands, type Candidate, type Expected } from './reading.js';
import { Remarks } from './remarks.js';

/** MiniZinc ends each solution with such a line. */
const END_OF_SOLUTION = /(?<![^\r\n])[ \t]*-{10}[ \t]*(?![^\r\n])/g;
const COMMENT_LINE = /(?<![^\r\n])[ \t]*[#%][^\r\n]*/g;
const LIST = /\[[^[\]]*\]|<values>[^<]*</g;
const MOST_PIECES = 100_000;
/** Of each kind of reading. */
const MOST_RIVALS = 10;

interface TextReading {
  readonly source: string;
  /** The lines that it reads, if the others get a warning. */
  readonly body?: readonly NameLine[];
  names(reporter: Reporter): string[];
}

/** The ways to read the text's last solution, in the order in which they are preferred. */
export function textCandidates(reporter: Reporter, expected: Expected): Candidate[] {
  const { lines, lists } = lastSolution(reporter, expected);
  const remarks = new Remarks(expected);
  const plain = remarks.leaveOut(lines);
  const ranked = asRanks(lines, remarks);
  const flagged = asFlags(ranked.length > 0 ? [] : plain, lines, expected);
  const shaped = [...flagged, ...ranked];
  // What looks like flags or slots may be more names.
  const words = shaped[0]?.body ?? plain;
  const inBrackets = asLists(lists, lines, expected);
  const readings =
    inBrackets.length > 0
      ? inBrackets
      : [
          ...shaped,
          ...(flagged.length > 0 || ranked[0]?.body?.[0].isNumbered
            ? []
            : asColumns(plain, expected)),
          { source: 'all its names', body: words, names: () => wordsOf(words) },
        ];
  return readings.map(({ source, body = lines, names }) => ({
    source,
    read(parent) {
      const own = parent.beside(reporter.source);
      warnOfRemarks(lines, body, own);
      const slots = countedFromZero(names(own), expected, own).map((name) => ({ name }));
      // The sequences of all plans may follow one another.
      const plans = slots.length === expected.slots ? expected.model!.plans.length || 1 : 1;
      const length = slots.length / plans;
      const rowOf = (_: unknown, plan: number): typeof slots =>
        slots.slice(plan * length, (plan + 1) * length);
      return { sequence: Array.from({ length: plans }, rowOf) };
    },
  }));
}

/** A list in brackets, with what stands before it on its line. */
type List = NameLine & { readonly label: string };

/** The lines and the lists of the last solution, or of all the text if it is not so divided. */
function lastSolution(
  reporter: Reporter,
  expected: Expected,
): { lines: NameLine[]; lists: List[] } {
  const { text } = reporter.source;
  const pieces: Span[] = [{ start: 0, end: text.length }];
  for (const { index, 0: rule } of text.matchAll(END_OF_SOLUTION)) {
    pieces.push({ ...pieces.pop()!, end: index }, { start: index + rule.length, end: text.length });
    if (pieces.length > MOST_PIECES) break;
  }
  // From the last, and no more than can be parts of one sequence.
  const found: { lines: NameLine[]; lists: List[] }[] = [];
  let cars = 0;
  for (const piece of pieces.toReversed()) {
    const lines = nameLines(reporter, expected.names, piece);
    const lists = listsIn(piece, reporter, expected);
    const held = carCount(lists, expected) || carCount(lines, expected);
    if (pieces.length > 1 && held === 0) continue;
    found.unshift({ lines, lists });
    if ((cars += held) > (expected.slots ?? 0) && found.length > 1) break;
  }
  if (found.length < 2 || cars === expected.slots)
    return {
      lines: found.flatMap(({ lines }) => lines),
      lists: found.flatMap(({ lists }) => lists),
    };
  const last = found.at(-1)!;
  const message = 'this file holds several solutions; the last is read';
  reporter.warn('several-solutions', message, last.lines[0]?.span ?? WHOLE_FILE);
  return last;
}

function listsIn(piece: Span, reporter: Reporter, { names }: Expected): List[] {
  const text = reporter.source.text.slice(piece.start, piece.end);
  if (!/\[|<values>/.test(text) || [...names.keys()].some((name) => /[[\]]/.test(name))) return [];
  const lists: List[] = [];
  for (const { index, 0: list } of blankOut(text, COMMENT_LINE).matchAll(LIST)) {
    const start = piece.start + index;
    const span = {
      start: start + (list[0] === '[' ? 1 : '<values>'.length),
      end: start + list.length - 1,
    };
    const label = /(\w+) ?=[^=\n]*$/.exec(text.slice(Math.max(0, index - 40), index))?.[1] ?? '';
    const words = wordsOf(nameLines(reporter, names, span));
    if (lists.push({ names: words, span, label }) > MOST_PIECES) break;
  }
  return lists;
}

/** `x = [2, 1, 0];`: under each label the last list that meets the demands, or else the largest. */
function asLists(
  lists: readonly List[],
  lines: readonly NameLine[],
  expected: Expected,
): TextReading[] {
  // In `x[1] = A7`, the brackets hold a slot.
  const numbered = lines.filter(({ isNumbered, names }) => isNumbered && names.length === 2);
  if (lists.length === 0 || (numbered.length > 1 && numbered.length * 2 > lines.length)) return [];
  const size = (some: readonly NameLine[]): number => carCount(some, expected);
  const chosen = new Map<string, readonly List[]>();
  for (const { start, end } of runsMeetingDemands(lists, expected)) {
    const { label } = lists[start];
    if (end - start > 1 && chosen.size > 0) break;
    if (!chosen.has(label) && chosen.size < MOST_RIVALS) chosen.set(label, lists.slice(start, end));
  }
  if (chosen.size === 0) {
    const sizes = lists.map((list) => size([list]));
    const most = sizes.reduce((most, each) => Math.max(most, each));
    // A title may have brackets too.
    if (most === 0 || most * 2 < size(lines) - size(lists)) return [];
    chosen.set('', [lists[sizes.lastIndexOf(most)]]);
  }
  return Array.from(chosen, ([label, read]) => ({
    source: label ? `the list ${excerpt(label)}` : 'a list in brackets',
    names(reporter) {
      if (size(lists) - size(read) > 1)
        reporter.warn(
          'several-solutions',
          'this file holds several lists; this one is read',
          read[0].span,
        );
      return wordsOf(read);
    },
  }));
}

/** A class and its flags on each line, as CSPLib prints a solution. */
function asFlags(
  body: readonly NameLine[],
  lines: readonly NameLine[],
  { model, slots }: Expected,
): TextReading[] {
  if (!model?.options.length) return [];
  const flagsOf = new Map(model.orders.map(({ name, options }) => [name, options]));
  const shaped = lines.filter(({ names }) => names.length === 1 + model.options.length);
  const isRight = ({ names: [name, ...flags] }: NameLine): boolean =>
    flagsOf.has(name) &&
    flags.every((flag, it) => flag === `${Number(flagsOf.get(name)!.includes(it))}`);
  const right = shaped.filter(isRight);
  const source = 'a class and its flags on each line';

  const isUnbroken = lines.indexOf(right.at(-1)!) - lines.indexOf(right[0]) + 1 === right.length;
  // A start may be for other demands. Then no other line may have the length of these.
  const isMost =
    right.length === shaped.length && wordsOf(right).length * 2 > wordsOf(lines).length;
  if (isUnbroken && (right.length === slots || isMost))
    return [{ source, body: right, names: () => right.map(({ names }) => names[0]) }];

  // Flags that are not the model's would otherwise be read as cars.
  const hasFlags = ({ names }: NameLine): boolean =>
    names.length === 1 + model.options.length &&
    names.slice(1).every((it) => it === '0' || it === '1');
  const wrong = body.length === slots && body.every(hasFlags) && body.find((it) => !isRight(it));
  if (!wrong) return [];
  const message = `each line is a class and its flags, but the model has no class ${excerpt(wrong.names[0])} with these`;
  const hint = 'is this a solution of another problem?';
  return [
    { source, names: (reporter) => reporter.refuse('bad-sequence', message, wrong.span, hint) },
  ];
}

/** A slot's number and a name on each line, under any title. */
function asRanks(lines: readonly NameLine[], remarks: Remarks): TextReading[] {
  const isRanked = ({ names, isLabelled }: NameLine): boolean =>
    names.length === 2 && !isLabelled && wholeNumber(names[0]) !== undefined;
  const first = lines.findLastIndex((line) => !isRanked(line)) + 1;
  const body = lines.slice(first);
  if (body.length === 0 || !lines.slice(0, first).every((line) => remarks.isTitle(line))) return [];
  if (!isCounting(body) && !body.every(({ isNumbered }) => isNumbered)) return [];
  return [
    {
      source: 'a slot and a name on each line',
      body,
      names: (reporter) => byRank(body, 1, reporter),
    },
  ];
}

/** A table with no header: a column of the model's names, perhaps with counts after it. */
function asColumns(body: readonly NameLine[], expected: Expected): TextReading[] {
  const width = body[0]?.names.length ?? 0;
  if (width < 2 || body.length < 2 || body.some(({ names }) => names.length !== width)) return [];
  const wordsIn = (column: number): string[] => body.map(({ names }) => names[column]);
  const areNames = (column: number): boolean =>
    wordsIn(column).filter((word) => expected.names.has(word)).length * 2 > body.length;
  const isSlots = (column: number): boolean =>
    wordsIn(column).every((word, it) => word === `${it + 1}`);
  const columns = [...body[0].names.keys()].filter(areNames);
  const mayBeNames = columns.length > 1 || width * body.length === expected.slots;
  if (mayBeNames && body.length !== expected.slots) return [];
  const readings = columns
    .filter((column) => columns.length === 1 || !isSlots(column))
    .slice(0, MOST_RIVALS)
    .map((column) => ({
      source: `word ${column + 1} of each line`,
      body,
      names(reporter: Reporter) {
        reporter.warn(
          'column-of-names',
          `only word ${column + 1} of each line is read as a car`,
          body[0].span,
        );
        return column > 0 && isCounting(body) ? byRank(body, column, reporter) : wordsIn(column);
      },
    }));
  const counts = wordsIn(1).map((word) => wholeNumber(word) ?? NaN);
  if (`${columns}` !== '0' || counts.reduce((sum, it) => sum + it) !== expected.slots)
    return readings;
  const names = (): string[] => wordsIn(0).flatMap((name, line) => Array(counts[line]).fill(name));
  return [{ source: 'a class and a count on each line', body, names }, ...readings];
}

/** Whether the first words of the lines number them, in any order. */
function isCounting(lines: readonly NameLine[]): boolean {
  const ranks = lines
    .map(({ names }) => wholeNumber(names[0]) ?? NaN)
    .sort((one, other) => one - other);
  return ranks.every((rank, index) => rank === ranks[0] + index) && ranks[0] <= 1;
}

function byRank(lines: readonly NameLine[], column: number, reporter: Reporter): string[] {
  const rows = lines.map(({ names, span }) => ({
    rank: wholeNumber(names[0])!,
    item: names[column],
    span,
  }));
  return inRankOrder(rows, reporter);
}

/** A MiniZinc model numbers its classes from 1, and the benchmarks' files from 0. */
function countedFromZero(names: string[], expected: Expected, reporter: Reporter): string[] {
  if (!expected.names.has('0') || names.every((name) => expected.names.has(name))) return names;
  const lowered = names.map((name) => String(Number(name) - 1));
  if (!meetsDemands(lowered, expected)) return names;
  const message =
    'the classes are numbered from 1 here, and from 0 in the model: `1` is read as `0`, and so on';
  reporter.warn('renumbered-classes', message, WHOLE_FILE);
  return lowered;
}

function warnOfRemarks(
  lines: readonly NameLine[],
  body: readonly NameLine[],
  reporter: Reporter,
): void {
  const kept = new Set(body);
  const [first, ...others] = lines.filter((line) => !kept.has(line));
  if (!first) return;
  const text = excerpt(reporter.source.text.slice(first.span.start, first.span.end));
  const more = others.length > 0 ? ` (and ${counted(others.length, 'more line')})` : '';
  reporter.warn(
    'title-line',
    `${text} is passed over${more}: the other lines hold the sequence`,
    first.span,
  );
}
