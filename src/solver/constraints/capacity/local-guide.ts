import { indexOf } from '../../csp-index.js';
import type { Csp } from '../../csp.js';
import { importance, type Guide } from '../../local/start/guide.js';
import type { IncrementalCost } from '../../local/incremental-cost.js';
import type { Loads } from './local-loads.js';

/** Likes the value that overloads least and, of those, uses the scarcest capacity. */
export class CapacityGuide implements Guide {
  readonly effort: number;
  private readonly states;
  private readonly statesOf;
  private readonly placed: number[] = [];

  constructor(
    private readonly csp: Csp,
    loads: Loads,
    costs: readonly IncrementalCost[],
  ) {
    const [counts] = indexOf(csp).demands;
    this.effort = loads.constraints.length;
    this.states = loads.constraints
      .map((constraint, index) => ({
        constraint,
        isMember: loads.members[index],
        weight: importance(costs[index].weights),
        /** The members among the last window − 1 positions, and those still to come. */
        load: constraint.history.reduce((sum, flag) => sum + flag, 0),
        left: constraint.members.reduce((sum, value) => sum + counts[value], 0),
        score: 0,
      }))
      .filter(({ constraint }) => constraint.row === 0);
    this.statesOf = csp.values.map((_, value) =>
      this.states.filter(({ isMember }) => isMember[value]),
    );
  }

  prepare(position: number): void {
    for (const state of this.states) {
      const { capacity, window } = state.constraint;
      const demand =
        (state.left * window) / (Math.max(capacity, 0.5) * (this.csp.length - position));
      const overload = state.load >= capacity ? 2 + state.load - capacity : 0;
      state.score = state.weight * (overload - Math.min(demand * demand, 2.5) / 2);
    }
  }

  score(value: number): number {
    let total = 0;
    for (const state of this.statesOf[value]) total += state.score;
    return total;
  }

  append(position: number, value: number): void {
    this.placed.push(value);
    for (const state of this.states) {
      const leaving = position + 1 - state.constraint.window;
      const gone =
        leaving < 0 ? state.constraint.history.at(leaving) : state.isMember[this.placed[leaving]];
      state.load += state.isMember[value] - (gone ?? 0);
      state.left -= state.isMember[value];
    }
  }
}
