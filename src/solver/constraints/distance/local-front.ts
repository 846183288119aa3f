import { compareCosts } from '../../outcome.js';

/** A valid assignment, with its cost on each level and its moves from the start. */
export interface Replanned {
  readonly values: Int32Array;
  readonly cost: Float64Array;
  readonly moves: number;
}

/** The Pareto front of moves and cost. */
export class Front {
  /** By rising moves, and so by falling cost. */
  points: Replanned[] = [];

  /** The best with at most this many moves. */
  within(moves: number): Replanned | undefined {
    return this.points.findLast((point) => point.moves <= moves);
  }

  admits(moves: number, cost: Float64Array): boolean {
    const rival = this.within(moves);
    return !rival || compareCosts(cost, rival.cost) < 0;
  }

  /** For a point that it admits. */
  add(point: Replanned): void {
    const { moves, cost } = point;
    this.points = [
      ...this.points.filter((other) => other.moves < moves),
      point,
      ...this.points.filter((other) => other.moves > moves && compareCosts(other.cost, cost) < 0),
    ];
  }
}
