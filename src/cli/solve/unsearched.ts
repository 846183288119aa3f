import type { Measure, Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import { jsonReport } from '../../report/json.js';
import { intake } from '../intake.js';
import { deliver } from '../output.js';
import type { Destination } from '../results/destinations.js';
import { resultEvent } from '../results/formats.js';
import { say } from '../terminal.js';
import { now } from './timetable.js';

/** With no search there is little to report, but a script still expects its JSON. */
export async function writeUnsearched(
  destinations: readonly Destination[],
  model?: Model,
  measure: Measure = model?.measure ?? 'windows',
): Promise<void> {
  const note = model
    ? 'The time limit is too short for a model of this size.'
    : 'The time limit came before the input had been read.';
  const levels = model?.levels.map(({ name }) => name) ?? [];
  say(note);
  const seconds = Number(now().toFixed(3));
  const result: Result = {
    ...{ format: 1, status: 'unknown', measure, levels },
    ...{ objective: null, bound: levels.map(() => 0), sequence: null, violations: [] },
    notes: [note],
    statistics: { seconds, secondsToBest: 0, nodes: 0, backjumps: 0, moves: 0 },
    ...intake.provenance,
  };
  for (const { format, file } of destinations) {
    if (format === 'json') await deliver(file, jsonReport(result));
    if (format === 'jsonl') await deliver(file, resultEvent(result));
  }
}
