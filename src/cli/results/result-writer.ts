import type { Assessment } from '../../api/assess.js';
import type { Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import { printable } from '../../lang/names.js';
import type { WorkbookOptions } from '../../report/workbook/index.js';
import { causeOf, Failure } from '../failure.js';
import { intake } from '../intake.js';
import { wasInterrupted } from '../interrupt.js';
import { deliver } from '../output.js';
import { ClosedOutput, print, say, tell, textOptionsFor } from '../terminal.js';
import { tellAside } from './aside.js';
import type { Destination } from './destinations.js';
import { loadRenderer, needsSequence, progressEvent } from './formats.js';
import type { Renderer, ResultFormat, Standing } from './formats.js';

/** The day that a result is of, and what else its reports tell. */
export interface SolvedDay extends WorkbookOptions {
  readonly model: Model;
  readonly file: string;
  /** What the formats for people get in place of a result that has no sequence. */
  readonly closest?: Assessment;
}

/** Takes a run's events, and its one result, to each of the files and to standard output. */
export class ResultWriter {
  readonly history: Standing[] = [];
  /** The format of standard output, if the result goes there. */
  private readonly printed: ResultFormat | undefined;
  private streamFailure: unknown;

  constructor(private readonly destinations: readonly Destination[]) {
    this.printed = destinations.find(({ file }) => file === undefined)?.format;
  }

  /** Loads the formats' code, so that the time for it is not needed after the search. */
  async prepare(): Promise<void> {
    for (const { format } of this.destinations) await loadRenderer(format);
  }

  /** Calls `stop` if events are being streamed and can no longer be. */
  record(standing: Standing, stop: () => void): void {
    this.history.push(standing);
    if (this.printed === 'jsonl') this.stream(progressEvent(standing), stop);
  }

  /** A trace goes to standard output, unless a program reads the result there. */
  trace(line: string, stop: () => void): void {
    if ((this.printed ?? 'text') === 'text') this.stream(`${line}\n`, stop);
    else tell(`${line}\n`);
  }

  private stream(text: string, stop: () => void): void {
    if (this.streamFailure) return;
    print(text).catch((error) => {
      this.streamFailure ??= error;
      stop();
    });
  }

  /** One output that fails does not stop the others. False if standard output's reader has left. */
  async write(given: SolvedDay, found: Result): Promise<boolean> {
    const result = { ...found, ...intake.provenance };
    const subject = { time: new Date(), ...given };
    if (wasInterrupted()) say('interrupted');
    const hasPlan = result.sequence || subject.closest?.result;
    const wanted = this.destinations.filter((it) => hasPlan || !needsSequence(it.format));
    const failures: unknown[] = [];
    // Files go first, since a reader of standard output may take its time.
    for (const { format, file } of wanted.toSorted((a, b) => Number(!a.file) - Number(!b.file))) {
      try {
        if (file === undefined) await this.print(format, subject, result);
        else await deliver(file, await this.fileContent(format, subject, result));
      } catch (error) {
        failures.push(error);
      }
    }

    const faults = failures.filter((error) => !(error instanceof ClosedOutput));
    if (faults.length > 0) {
      const isLost = faults.length === wanted.length && wanted.every(({ file }) => file);
      const isSaved = isLost && (await this.printInstead(wanted[0].format, subject, result));
      for (const fault of faults.slice(0, -1)) say(causeOf(fault));
      if (!isSaved) throw faults.at(-1);
      throw new Failure(`${causeOf(faults.at(-1))}; the result is on standard output instead`);
    }
    tellAside(this.destinations, subject, result, wanted);
    for (const closed of failures) say(causeOf(closed));
    return failures.length === 0;
  }

  private async render(
    format: ResultFormat,
    subject: SolvedDay,
    result: Result,
    look = {},
  ): Promise<Awaited<ReturnType<Renderer>>> {
    const render = await loadRenderer(format);
    const { result: shown = result, problems = subject.problems } =
      (format !== 'json' && format !== 'jsonl' && subject.closest) || {};
    return render(subject.model, shown, { ...subject, problems, ...look, history: this.history });
  }

  private async fileContent(
    format: ResultFormat,
    subject: SolvedDay,
    result: Result,
  ): Promise<string | Uint8Array> {
    const content = await this.render(format, subject, result);
    return format === 'jsonl' ? this.history.map(progressEvent).join('') + content : content;
  }

  private async print(format: ResultFormat, subject: SolvedDay, result: Result): Promise<void> {
    if (this.streamFailure) throw this.streamFailure;
    const content = await this.render(format, subject, result, textOptionsFor(process.stdout));
    const isRaw = format !== 'text' && process.stdout.isTTY && typeof content === 'string';
    await print(isRaw ? safe(content) : content);
  }

  /** Saves a result that no file could take. A workbook's rows are printed as CSV. */
  private printInstead(format: ResultFormat, subject: SolvedDay, result: Result): Promise<boolean> {
    return this.print(format === 'xlsx' ? 'csv' : format, subject, result).then(
      () => true,
      () => false,
    );
  }
}

/** A data format keeps names as they are, which a terminal must not be given. */
function safe(text: string): string {
  return text
    .replace(/^\ufeff/, '')
    .split('\n')
    .map(printable)
    .join('\n');
}
