import type { Model } from '../../compiler/model.js';
import type { Span } from '../../lang/diagnostic.js';
import { excerpt } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import { excerpts, WHOLE_FILE, type Reporter } from '../reporter.js';
import { NumberLines } from '../text/lines.js';
import { ratio, withoutDecimals } from '../text/numbers.js';
import { checkRatio, checkTotal, classicModel, type Class, type Ratio } from './benchmark.js';

export interface CsplibOptions {
  /** Which problem of a collection to read. */
  readonly instance?: string;
  /** The ratios of a problem that lacks its own, written `1/2,2/3,1/3`. */
  readonly ratios?: string;
}

/** The ratios of the problems that CSPLib publishes without them. */
const USUAL_RATIOS = '1/2,2/3,1/3,2/5,1/5';

/** CSPLib problem 001: a header, each option's q, each option's p, then a line for each class. */
export function readCsplib(reporter: Reporter, { instance, ratios }: CsplibOptions): Model {
  const problem = pickProblem(reporter, instance);
  const lines = new NumberLines(reporter, problem.span);
  const header = lines.header(3, 'the numbers of cars, options and classes');
  const [cars, optionCount, classCount] = header.numbers;

  const written = readRatios(lines, optionCount, reporter);
  const options = chooseRatios(written, ratios, optionCount, header.span, reporter);
  const classes = readClasses(lines, optionCount, classCount);
  const rows = countRows(lines, classes.length);
  if (rows !== classCount) {
    const message = `the header declares ${counted(classCount, 'class')}, but ${rows} are listed`;
    reporter.refuse('class-count-mismatch', message, lines.spanOf(header, 2));
  }
  checkTotal(classes, cars, lines.spanOf(header, 0), reporter);
  return { ...(problem.name && { title: problem.name }), ...classicModel(options, classes) };
}

/** Undefined if the classes follow the header at once. */
function readRatios(lines: NumberLines, count: number, reporter: Reporter): Ratio[] | undefined {
  if (count === 0) return [];
  if (lines.peek()?.fields.length === count + 2) return undefined;
  const capacities = lines.take(count, 'how many cars may have each option');
  const windows = lines.take(count, "the length of each option's window");
  return capacities.numbers.map((capacity, index) => {
    const span = lines.spanOf(windows, index);
    return checkRatio({ capacity, window: windows.numbers[index], span }, reporter);
  });
}

function chooseRatios(
  written: Ratio[] | undefined,
  given: string | undefined,
  count: number,
  span: Span,
  reporter: Reporter,
): Ratio[] {
  if (given === undefined) {
    if (written) return written;
    const hint =
      count === 5
        ? `give them with --ratios; CSPLib's own problems use --ratios ${USUAL_RATIOS}`
        : 'give them with --ratios, a q/p for each option, such as --ratios 1/2,2/3';
    reporter.refuse('missing-ratios', 'this problem lacks its two lines of ratios', span, hint);
  }
  const ratios = given.split(',').map((text) => {
    const parsed = ratio(text.trim());
    if (parsed) return checkRatio({ ...parsed, span }, reporter);
    return reporter.refuse('bad-ratio', `${excerpt(text)} in --ratios is not a ratio q/p`, span);
  });
  if (ratios.length !== count) {
    const message = `--ratios gives ${counted(ratios.length, 'ratio')} for ${counted(count, 'option')}`;
    reporter.refuse('ratio-count-mismatch', message, span);
  }
  if (written && printRatios(written) !== printRatios(ratios)) {
    const message = `--ratios differs from the problem's own ratios, ${printRatios(written)}`;
    reporter.refuse('conflicting-ratios', message, span, 'leave out --ratios');
  }
  return written ?? ratios;
}

function printRatios(ratios: readonly Ratio[]): string {
  return ratios.map(({ capacity, window }) => `${capacity}/${window}`).join(',');
}

function readClasses(lines: NumberLines, optionCount: number, classCount: number): Class[] {
  const classes: Class[] = [];
  const what = `a class's index, its demand and ${counted(optionCount, 'flag')}`;
  while (classes.length < classCount && lines.peek()) {
    const line = lines.take(optionCount + 2, what);
    const name = withoutDecimals(line.fields[0]);
    classes.push({ name, demand: line.numbers[1], options: lines.flags(line, 2), span: line.span });
  }
  return classes;
}

/** The `taken` rows of classes, and any that follow them. */
function countRows(lines: NumberLines, taken: number): number {
  let count = taken;
  for (let line; (line = lines.skipProse()); lines.skip()) {
    lines.reporter.refuseOverLimit('classes', ++count, line.span);
  }
  return count;
}

interface Problem {
  readonly name?: string;
  readonly span: Span;
}

const HEADING = /^[ \t"]*[#%]+[ \t]*problem[ \t:]+([^\s,;"]+)/gim;
const MAX_NAMES = 200;

/** The part of a CSPLib file to read: the only problem in it, or the one under a given heading. */
function pickProblem(reporter: Reporter, instance: string | undefined): Problem {
  const problems = problemsOf(reporter);
  const names = excerpts(
    problems.map(({ name }) => name),
    'and',
    MAX_NAMES,
  );
  if (instance === undefined) {
    if (problems.length < 2) {
      return { name: problems[0]?.name, span: { start: 0, end: reporter.source.text.length } };
    }
    const message = `this file holds ${problems.length} problems: ${names}`;
    const hint = `pick one with --instance NAME`;
    reporter.refuse('instance-needed', message, problems[0].heading, hint);
  }

  const exact = problems.filter(({ name }) => name === instance);
  const matches = exact.length > 0 ? exact : problems.filter(({ name }) => alike(name, instance));
  if (matches.length === 0) {
    const hint = names ? `the problems are ${names}` : 'this file has no `# Problem NAME` headings';
    reporter.refuse(
      'unknown-instance',
      `there is no problem ${excerpt(instance)}`,
      WHOLE_FILE,
      hint,
    );
  }
  if (matches.length > 1) {
    const message = `${matches.length} problems are named ${excerpt(instance)}`;
    reporter.refuse('duplicate-instance', message, matches[1].heading);
  }
  return matches[0];
}

/** A comment that only looks like a heading has no data under it. */
function problemsOf(reporter: Reporter): (Required<Problem> & { heading: Span })[] {
  const { text } = reporter.source;
  const headings = Array.from(text.matchAll(HEADING), (match) => ({
    name: match[1],
    heading: { start: match.index, end: match.index + match[0].length },
  }));
  return headings
    .map(({ name, heading }, index) => {
      const end = headings[index + 1]?.heading.start ?? text.length;
      return { name, heading, span: { start: heading.start, end } };
    })
    .filter(({ span }) => new NumberLines(reporter, span).skipProse());
}

/** Problem 4/72 is often saved as the file 4-72. */
function alike(one: string, other: string): boolean {
  const plain = (name: string): string => name.toLowerCase().replace(/[/_]/g, '-');
  return plain(one) === plain(other);
}
