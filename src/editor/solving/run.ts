import { batch, signal } from '@preact/signals-core';
import type { Standing } from '../../report/html/progress-picture.js';
import { startSolveWorker } from '../workers.js';
import type { Answers, Job, Request, Update } from './messages.js';

/** How long a worker is given to answer Stop, before the last sequence it sent has to do. */
const MILLISECONDS_TO_STOP = 1500;

/** The clock and the charts move on even while the solver has no news. */
const MILLISECONDS_BETWEEN_TICKS = 500;

/** One job, in workers of its own. All that it tells of itself is held in signals. */
export class Run<Kind extends keyof Answers = keyof Answers> {
  readonly history: Standing[] = [];
  /** Settles when the run ends, and never rejects. */
  readonly ended: Promise<void>;
  failure?: string;

  private readonly began = performance.now();
  private readonly best = signal<Answers[Kind] | undefined>();
  private readonly isOver = signal(false);
  private readonly clock = signal(0);
  private readonly ticker = setInterval(() => this.tick(), MILLISECONDS_BETWEEN_TICKS);
  private worker?: Worker;
  private resolveEnded = (): void => {};

  constructor(
    readonly job: Job<Kind>,
    private readonly onEnd?: (result: Answers[Kind] | undefined) => void,
  ) {
    this.ended = new Promise((resolve) => (this.resolveEnded = resolve));
    startSolveWorker()
      .then((worker) => this.start(worker))
      .catch((error: Error) => this.end(error.message));
  }

  /** The best so far, and in the end the answer. */
  get result(): Answers[Kind] | undefined {
    return this.best.value;
  }

  get running(): boolean {
    return !this.isOver.value;
  }

  get seconds(): number {
    return this.clock.value;
  }

  /** Ends the search and keeps the best sequence. */
  stop(): void {
    if (!this.worker) return this.end();
    this.send({ kind: 'stop' });
    setTimeout(() => this.end(), MILLISECONDS_TO_STOP);
  }

  /** Ends the run at once, with every worker that it started. */
  end(failure?: string): void {
    if (!this.running) return;
    this.failure = failure;
    this.worker?.terminate();
    clearInterval(this.ticker);
    batch(() => {
      this.isOver.value = true;
      this.onEnd?.(this.result);
    });
    this.resolveEnded();
  }

  private tick(): void {
    this.clock.value = (performance.now() - this.began) / 1000;
  }

  private start(worker: Worker): void {
    if (!this.running) return worker.terminate();
    this.worker = worker;
    worker.onmessage = ({ data }) => this.receive(data);
    worker.onerror = (event) => this.end(event.message || 'its worker could not start');
    this.send(this.job);
  }

  private send(request: Request): void {
    this.worker?.postMessage(request);
  }

  private receive(update: Update<Answers[Kind]>): void {
    if (!this.running) return;
    if (update.kind === 'failed') return this.end(update.reason);
    for (const standing of update.standings) this.history.push(standing);
    batch(() => {
      this.tick();
      this.best.value = update.result;
      if (update.kind === 'done') this.end();
    });
  }
}
