import { once } from 'node:events';
import type { Sequence } from '../../api/sequence.js';
import type { Model } from '../../compiler/model.js';
import { isZip } from '../../formats/open.js';
import { filesBeside, modelFile } from '../../node/files.js';
import { startWorker } from '../../node/threads.js';
import type { CarriedColumns } from '../../report/slot-columns.js';
import { accept, noteStart, readInput, readOptionsOf, type InputFlags } from '../input.js';
import { read, type SolveInput, type ReadingJob } from './reading.js';
import { now } from './timetable.js';

export interface ReadDay {
  readonly model: Model;
  readonly file: string;
  readonly paths: readonly string[];
  readonly start?: Sequence;
  /** The orders table's own, if they were asked for. */
  readonly columns?: CarriedColumns;
}

/** Slower than any reader, on a slow machine. */
const BYTES_PER_SECOND = 1_000_000;
const ZIP_EXPANSION = 15;
/** Reading may pass the limit by this much, so that a small model is always read. */
const GRACE_SECONDS = 0.1;
/** Taking the largest model over from a thread, which nothing can cut short. */
const HANDOVER_SECONDS = 0.3;

/** Reads the model and the start. Gives undefined if the time limit comes first. */
export async function readInTime(
  file: string,
  { start, columns, ...flags }: InputFlags & { start?: string; columns?: string },
  limit: number,
): Promise<ReadDay | undefined> {
  const end = Math.max(limit, now()) + GRACE_SECONDS;
  const open = async (): Promise<Omit<ReadingJob, 'flags'>> => ({
    model: await readInput(file, modelFile),
    start: start === undefined ? undefined : await readInput(start),
  });
  const inputs = await before(end, open());
  if (!inputs) return undefined;
  const job = {
    ...inputs,
    flags: readOptionsOf({ ...flags, withColumns: columns !== undefined }, inputs.model.name),
  };

  // Only a thread can be given up on in the middle of a parse, but it costs time of its own.
  const reading: SolveInput | undefined =
    (await readIfQuick(job, Math.max(end - now(), GRACE_SECONDS))) ??
    (
      await before(end - HANDOVER_SECONDS, once(startWorker('#reader-worker', job), 'message'))
    )?.[0];
  if (!reading) return undefined;
  const model = accept(reading.model.model, reading.model);
  if (job.start) await noteStart(job.start);
  return {
    model,
    file: reading.model.source.name,
    paths: reading.paths,
    columns: reading.model.columns,
    start: reading.start && accept(reading.start.sequence, reading.start),
  };
}

/** Gives undefined as soon as the files, those beside the model included, might take too long. */
async function readIfQuick(job: ReadingJob, seconds: number): Promise<SolveInput | undefined> {
  let bytesLeft = seconds * BYTES_PER_SECOND;
  function fits(bytes: Uint8Array = new Uint8Array()): boolean {
    bytesLeft -= bytes.length * (isZip(bytes) ? ZIP_EXPANSION : 1);
    return bytesLeft >= 0;
  }

  if (!fits(job.model.bytes) || !fits(job.start?.bytes)) return undefined;
  const beside = filesBeside(job.model.name);
  const reading = await read(job, {
    ...beside,
    read: (name) => beside.read(name).then((bytes) => (fits(bytes) ? bytes : undefined)),
  });
  return bytesLeft >= 0 ? reading : undefined;
}

function before<Value>(end: number, work: Promise<Value>): Promise<Value | undefined> {
  const milliseconds = 1000 * (end - now());
  if (milliseconds >= 2 ** 31) return work;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), milliseconds);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
