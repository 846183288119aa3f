import { Incumbent } from './incumbent.js';
import { prepare } from './kinds.js';
import type { Port } from './settings.js';
import { Budget } from './portfolio/budget.js';
import { jobsFor } from './portfolio/jobs.js';
import type { Instruction, Report } from './portfolio/messages.js';
import { interleave } from './interleave.js';
import { drive } from './portfolio/schedule.js';

const REPORT_SECONDS = 0.05;

/** The body of a solver thread: it works on what `solveCsp` sends until it is stopped. */
export function serve(port: Port): void {
  let incumbent: Incumbent | undefined;
  port.onMessage((message) => {
    const instruction = message as Instruction;
    if (instruction.kind === 'news') return void incumbent?.record(instruction.news);

    const { role, seconds, workLimit } = instruction;
    const csp = prepare(instruction.csp, instruction.tuning);
    const report = (news?: Report['news']): void => port.send({ counters: own.counters, news });
    const own: Incumbent = (incumbent = new Incumbent(csp.levels.length, report, csp.limits));
    const budget = new Budget(seconds, workLimit);
    let nextReport = 0;
    const shouldStop = (): boolean => {
      if (budget.elapsed >= nextReport) {
        report();
        nextReport = budget.elapsed + REPORT_SECONDS;
      }
      return own.settled;
    };
    drive(interleave(jobsFor(csp, own, role, budget)), budget, shouldStop).then(
      () => report(),
      // Thrown outside the promise, so that the thread's owner hears of it on every platform.
      (error) =>
        setTimeout(() => {
          throw error;
        }),
    );
  });
}
