import { WHOLE_FILE, type Reporter } from '../reporter.js';
import { inRankOrder } from '../table/line-order.js';
import { wholeNumber } from '../text/numbers.js';
import { linesMeetingDemands, wordCount } from './demands.js';
import { linesWithFlags, refuseOtherFlags } from './flagged-lines.js';
import type { NameLine } from './name-lines.js';
import type { Expected, NamedSlot } from './reading.js';
import { Remarks, warnOfRemarks } from './remarks.js';
import { solutionLines } from './solver-output.js';

/** Names between white space, commas or semicolons, or a line for each slot, as solvers print them. */
export function readNames(reporter: Reporter, expected: Expected): NamedSlot[] {
  const lines = solutionLines(reporter, expected);
  const remarks = new Remarks(expected);
  const flagged = linesWithFlags(lines, expected);
  const ranked = flagged ? undefined : rankedLines(lines, remarks, expected);
  const body = flagged ?? ranked ?? remarks.leaveOut(lines);
  warnOfRemarks(lines, body, reporter);
  if (!flagged && !ranked) refuseOtherFlags(body, expected, reporter);

  const column = flagged ? 0 : ranked ? 1 : columnOfNames(body, expected, reporter);
  let names = body.flatMap(({ names }) => (column === undefined ? names : names[column]));
  if (ranked || (column && isCounting(body))) {
    const rows = body.map(({ names: [rank], span }, index) => ({
      rank: wholeNumber(rank)!,
      item: names[index],
      span,
    }));
    names = inRankOrder(rows, reporter);
  }
  return countedFromZero(names, expected, reporter).map((name) => ({ name }));
}

/** The lines under any title, if each is a rank and a name. */
function rankedLines(
  lines: readonly NameLine[],
  remarks: Remarks,
  expected: Expected,
): NameLine[] | undefined {
  const isRanked = ({ names, isLabelled }: NameLine): boolean =>
    names.length === 2 && !isLabelled && wholeNumber(names[0]) !== undefined;
  const body = lines.slice(lines.findLastIndex((line) => !isRanked(line)) + 1);
  const title = lines.slice(0, lines.length - body.length);
  if (body.length === 0 || !title.every((line) => remarks.isTitle(line))) return undefined;

  // Classes are often numbers, so two to a line may also be just names.
  const isEveryName = body.every(({ names }) => expected.names.has(names[0]));
  if (isEveryName && body.length * 2 === expected.slots) return undefined;
  return isCounting(body) || body.every(({ isNumbered }) => isNumbered) ? body : undefined;
}

/** Whether the first words of the lines number them, in any order. */
function isCounting(lines: readonly NameLine[]): boolean {
  const ranks = lines
    .map(({ names }) => wholeNumber(names[0]) ?? NaN)
    .sort((one, other) => one - other);
  return ranks.every((rank, index) => rank === ranks[0] + index) && ranks[0] <= 1;
}

/** In a table with no header, the one column that holds the model's names. */
function columnOfNames(
  lines: readonly NameLine[],
  expected: Expected,
  reporter: Reporter,
): number | undefined {
  const width = lines[0]?.names.length ?? 0;
  if (width < 2 || lines.length < 2 || wordCount(lines) === expected.slots) return undefined;
  if (lines.some(({ names }) => names.length !== width)) return undefined;
  const cars = lines[0].names.map(
    (_, column) => lines.filter(({ names }) => expected.names.has(names[column])).length,
  );
  const [column, second] = [...cars.keys()].filter((column) => cars[column] * 2 > lines.length);
  if (column === undefined || second !== undefined) return undefined;
  const message = `only word ${column + 1} of each line is read as a car`;
  reporter.warn('column-of-names', message, lines[0].span);
  return column;
}

/** A MiniZinc model numbers its classes from 1, and the benchmarks' files from 0. */
function countedFromZero(names: string[], expected: Expected, reporter: Reporter): string[] {
  if (names.length !== expected.slots || names.every((name) => expected.names.has(name)))
    return names;
  const lowered = names.map((name) => String(Number(name) - 1));
  if (!expected.names.has('0') || !linesMeetingDemands([{ names: lowered }], expected))
    return names;
  const message =
    'the classes are numbered from 1 here, and from 0 in the model: `1` is read as `0`, and so on';
  reporter.warn('renumbered-classes', message, WHOLE_FILE);
  return lowered;
}
