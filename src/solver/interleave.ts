import { WAITING, type Task } from './task.js';

/** A task, and its claim on the thread given the steps it has had. */
export interface Job {
  readonly task: Task;
  readonly share: (steps: number) => number;
  /** True while it is to have the thread to itself, at no cost to its share. */
  readonly leads?: (steps: number) => boolean;
}

/** Runs jobs by turns, each in proportion to its share, until all have ended. */
export function* interleave(jobs: readonly Job[]): Task {
  let running = jobs.map((job) => ({ ...job, steps: 0, due: 0, isWaiting: false }));
  while (running.length > 0) {
    const leader = running.find(({ leads, steps }) => leads?.(steps));
    const job = leader ?? running.reduce((first, other) => (other.due < first.due ? other : first));
    const turn = job.task.next();
    if (turn.done) {
      running = running.filter((other) => other !== job);
      continue;
    }
    job.steps += turn.value;
    if (!leader) job.due += (turn.value + 1) / job.share(job.steps);
    job.isWaiting = turn.value === WAITING;
    if (job.isWaiting) {
      // It goes behind a job that has work. Behind one that waits too, the two would spin.
      const dues = running.filter(({ isWaiting }) => !isWaiting).map(({ due }) => due);
      if (dues.length > 0) job.due = Math.min(...dues) + 1;
    }
    yield turn.value;
  }
}
