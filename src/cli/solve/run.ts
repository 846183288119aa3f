import type { SolveOptions } from '../../api/options.js';
import { solveModel, timeLimitOf } from '../../api/solve.js';
import type { Result } from '../../compiler/result/result.js';
import { defaultThreads, startThread } from '../../node/threads.js';
import { EXIT, Failure, type ExitCode } from '../failure.js';
import { refuseTwoStandardInputs, type InputFlags } from '../input.js';
import { wasInterrupted, windDownOnSignal } from '../interrupt.js';
import { describeStanding, showProgress } from '../progress-line.js';
import { requireStart, withFlagErrors } from '../replanning.js';
import { chooseColumns } from '../results/columns.js';
import { checkDestinations, destinationsOf, type OutputFlags } from '../results/destinations.js';
import { holdsList } from '../results/formats.js';
import { ResultWriter } from '../results/result-writer.js';
import { readInTime, type ReadDay } from './read-in-time.js';
import { Timetable } from './timetable.js';
import { writeUnsearched } from './unsearched.js';

interface SolveFlags
  extends InputFlags, OutputFlags, Omit<SolveOptions, 'start' | 'signal' | 'onProgress'> {
  readonly all?: boolean;
  readonly trace?: boolean;
  readonly start?: string;
  readonly quiet?: boolean;
}

const EXIT_CODES = {
  optimal: EXIT.done,
  feasible: EXIT.done,
  infeasible: EXIT.infeasible,
  unknown: EXIT.noSequence,
} as const;

export async function run(file: string, flags: SolveFlags): Promise<ExitCode> {
  requireStart(flags);
  refuseTwoStandardInputs(file, flags.start);
  const destinations = destinationsOf(flags);
  const formats = destinations.map(({ format }) => format);
  if ((flags.all || flags.maxSolutions) && !formats.some(holdsList)) {
    throw new Failure(`${formats[0]} holds one sequence; list them as text or json`, EXIT.badUsage);
  }

  const limit = timeLimitOf(flags);
  const writer = new ResultWriter(destinations);
  await writer.prepare();
  const day = await readInTime(file, flags, limit);
  checkDestinations(destinations, day?.paths ?? [file], day?.model);
  const columns = day && chooseColumns(flags.columns, day.columns);
  const timetable = day && new Timetable(day.model, formats, limit, columns?.headings.length);
  if (!day || !timetable?.allowsSearch()) {
    await writeUnsearched(destinations, day?.model, flags.measure);
    return EXIT.noSequence;
  }

  const result = await withFlagErrors(() => search(day, flags, timetable, writer));
  const closest =
    flags.closest && result.closest
      ? (await import('../../api/assess.js')).assessClosest(day.model, result)
      : undefined;
  const written = await writer.write(
    { model: day.model, file: day.file, columns, closest },
    result,
  );
  if (wasInterrupted()) return EXIT.interrupted;
  // A reader that left may have stopped the search itself.
  return !written && result.status === 'unknown' ? EXIT.done : EXIT_CODES[result.status];
}

async function search(
  { model, start }: ReadDay,
  flags: SolveFlags,
  timetable: Timetable,
  writer: ResultWriter,
): Promise<Result> {
  const { engine, workLimit, target, seed, backjump, measure, freeze, built, maxMoves } = flags;
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  windDownOnSignal(stop);
  const hideProgress =
    flags.quiet || flags.trace
      ? undefined
      : showProgress(timetable.limit, () => describeStanding(writer.history.at(-1)));

  const wanted = flags.maxSolutions ?? (flags.all ? Infinity : undefined);
  const maxSolutions = wanted && timetable.allowListing(wanted);
  timetable.stopInTime(null, stop);
  try {
    const result = await solveModel(model, {
      ...{ engine, workLimit, target, seed, backjump, measure, maxSolutions },
      ...{ start, freeze, built, maxMoves, closest: flags.closest },
      since: 0,
      timeLimit: timetable.searchLimit(),
      threads: flags.threads ?? defaultThreads(),
      startThread,
      signal: controller.signal,
      onTrace: flags.trace ? (line) => writer.trace(line, stop) : undefined,
      onProgress: ({ kind, seconds, objective, bound, gap }) => {
        writer.record({ kind, seconds, objective, bound, gap }, stop);
        if (kind === 'solution') timetable.stopInTime(objective, stop);
      },
    });
    const cut = maxSolutions !== wanted && result.solutions?.length === maxSolutions;
    return cut && !result.complete ? withListingNote(result) : result;
  } finally {
    hideProgress?.();
  }
}

function withListingNote(result: Result): Result {
  const note = 'The list stops at what can be printed within the time limit.';
  return { ...result, notes: [...(result.notes ?? []), note] };
}
