import type { Random } from '../../random.js';
import type { State } from '../state/state.js';
import type { Blocks } from '../incremental-cost.js';

/** The positions that moves are made of. */
export interface Choices {
  readonly state: State;
  readonly random: Random;
  /** The blocks of one of the constraints that count in blocks. */
  blocks(): Blocks;
  groupAt(position: number): number;
  any(): number;
  /** A cut between two runs, or at an end of the line. */
  edge(): number;
  /** A cut at which the same two groups meet, in either order. */
  sameEdge(cut: number): number;
  runStart(position: number): number;
  runEnd(position: number): number;
  sameGroup(position: number): number;
  /** A position whose value is the same to the constraints of the earlier tiers. */
  sameGuarded(position: number): number;
  sameBoth(position: number): number;
  /** A position that holds free values. */
  freePosition(): number;
  /** Whether a position may be given to the other choices. */
  holds(position: number): boolean;
}
