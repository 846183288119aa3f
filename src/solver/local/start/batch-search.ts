// The batch start: simulated annealing of families in place of cars.
import type { Task } from '../../task.js';
import type { Allowance, LocalContext } from '../entry.js';
import { uses, type LocalTuning } from '../tuning.js';
import { BatchLine } from './batch-line.js';
import { BatchMoves } from './batch-moves.js';
import { BatchPenalties, between } from './batch-penalties.js';
import type { BatchProblem } from './batch-problem.js';

/** The steps of a draw, and of each batching in it; and the positions that a step scans. */
const [DRAW_STEPS, BATCHING_STEPS, SCANS_PER_STEP] = [2.5, 1.5, 6];
/** The draws from one survey to the next, for each position; and the fewest surveys of a cooling. */
const [DRAWS_PER_SURVEY, FEWEST_SURVEYS] = [4, 30];
const TURN_DRAWS = 4000;

interface Layout {
  readonly values: readonly number[];
  readonly cost: number;
  /** Positions at which a run or a window is broken. */
  readonly breaches: readonly number[];
}

export class BatchSearch {
  private readonly tuning: LocalTuning['batches'];
  private readonly line: BatchLine;
  private readonly moves: BatchMoves;

  /** If `isContent`, it ends at the first layout that breaks nothing. */
  constructor(
    private readonly context: LocalContext,
    private readonly problem: BatchProblem,
    private readonly allowance: Allowance,
    private readonly isContent: boolean,
  ) {
    this.tuning = context.state.tuning.batches;
    this.line = new BatchLine(problem);
    this.moves = new BatchMoves(this.line, this.tuning, context.random);
  }

  /**
   * Takes and gives the values for the problem's positions. If a cooling of the whole line leaves a
   * few breaches, the stretches around them are cooled again, in overtime. A long line that is nearly right
   * has too few steps to melt, so only stretches are cooled, for as long as they gain.
   */
  *improve(values: readonly number[]): Task<readonly number[]> {
    const { random, state } = this.context;
    const { length } = this.line.families;
    const { steps, clock, isCalledOff } = this.allowance;
    const { overtime, fewBreaches, stretch, longest, patience } = this.tuning;
    const begin = clock();
    let best = yield* this.cool(values, 0, 0);
    const isLong = length > longest && best.breaches.length <= fewBreaches;
    if (!isLong) best = yield* this.cool(values, 0, length);
    for (let idle = 0; !isCalledOff() && uses(state.tuning, 'batches by stretches');) {
      const { breaches, cost } = best;
      const isNearly = breaches.length > 0 && breaches.length <= fewBreaches;
      const isGaining = isLong && idle < patience && (breaches.length > 0 || !this.isContent);
      if (clock() - begin >= steps * (isNearly ? 1 + overtime : Number(isGaining))) break;
      const size = Math.min(length, Math.round(stretch * 2 ** (2 * random.fraction() - 1)));
      const centre = breaches[random.below(breaches.length)] ?? random.below(length);
      const first = centre - (size >> 2) - random.below(size >> 1);
      best = yield* this.cool(best.values, Math.max(0, Math.min(length - size, first)), size);
      idle = best.cost < cost ? 0 : idle + 1;
    }
    return best.values;
  }

  /** The best layout that a cooling of `size` positions meets. */
  private *cool(start: readonly number[], from: number, size: number): Task<Layout> {
    const { line, moves, problem, tuning } = this;
    const { families, runs, windows } = line;
    const { clock, isCalledOff } = this.allowance;
    const steps = (this.allowance.steps * size) / families.length;
    const drawSteps = DRAW_STEPS + BATCHING_STEPS * runs.length;
    const usual = Math.max(DRAWS_PER_SURVEY * size, families.length);
    const draws = Math.ceil(Math.min(usual, steps / drawSteps / FEWEST_SURVEYS));
    const hasLeast = problem.batchings.some(({ least }) => least >= tuning.shortest);
    const temperatures = hasLeast ? tuning.temperatures : tuning.mildTemperatures;
    const penalties = new BatchPenalties(problem, line, this.context.state.tuning);
    const begin = clock();
    let best: Layout | undefined;
    line.load(start);

    for (let progress = 0, surveys = 0; ; surveys++) {
      const isOver = isCalledOff() || clock() - begin >= steps;
      const advance = (isOver ? 1 : (clock() - begin) / steps) - progress;
      progress += advance;
      const breaches: number[] = [];
      windows.sort(surveys % 2 === 1);
      const cost = penalties.adapt(progress, advance, breaches);
      if (!best || cost <= best.cost) {
        const values = Array.from(families, (_, at) => windows.valueAt(at));
        best = { values, cost, breaches };
      }
      if (isOver || (this.isContent && best.breaches.length === 0)) return best;
      moves.keepTo(from, size, breaches);
      for (let left = draws; left > 0; left -= TURN_DRAWS) {
        const turn = Math.min(left, TURN_DRAWS);
        this.anneal(turn, between(temperatures, progress));
        const done = Math.ceil(turn * drawSteps + windows.scanned / SCANS_PER_STEP);
        windows.scanned = 0;
        this.context.steps += done;
        yield done;
      }
    }
  }

  private anneal(draws: number, temperature: number): void {
    const { line, moves } = this;
    const { random } = this.context;
    const { move } = moves;
    const mostGain = this.tuning.mostGain * temperature;
    for (let draw = 0; draw < draws; draw++) {
      if (moves.draw() && line.allows(move, temperature * random.exponential(), mostGain))
        line.apply(move);
    }
  }
}
