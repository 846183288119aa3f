import path from 'node:path';
import { solve } from './cli.js';
import { loadScorer } from './data.js';

const nodeFlags = ['--require', path.join(import.meta.dirname, 'peak-memory.cjs')];

/** Solves on two threads. Adds the peak `megabytes`, and the seconds to the `first` sequence. */
export async function measure(file, flags, cli) {
  const run = await solve(file, ['--threads', '2', ...flags], { nodeFlags, cli });
  const megabytes = Math.round(Number(/peak kilobytes (\d+)/.exec(run.stderr)[1]) / 1024);
  return { ...run, megabytes, first: run.events.find(({ best }) => best)?.at ?? run.seconds };
}

/** Measures each public instance in turn, and throws if the independent scorer disagrees. */
export async function measureAll(instances, flagsFor) {
  const { scoreResult } = await loadScorer();
  const runs = [];
  for (const instance of instances) {
    const run = await measure(instance.file, flagsFor(instance));
    const { objective, bound, measure: scoredBy } = run.result;
    scoreResult(instance.file, run.result, scoredBy);
    console.error(`${instance.name}: ${objective}, bound ${bound}, ${run.seconds.toFixed(2)} s`);
    runs.push({ instance, ...run });
  }
  return runs;
}

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const most = (runs, field) => Math.max(...runs.map((run) => run[field]));

/** Such as `28 of 30`. */
export const tally = (runs, test) => `${runs.filter(test).length} of ${runs.length}`;

/** Whether there is a cost, and it is at most another, level by level. */
export const isNoWorse = (cost, other) =>
  !!cost && (cost.map((value, level) => value - other[level]).find(Boolean) ?? 0) <= 0;
