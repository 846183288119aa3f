import type { Random } from '../../random.js';
import type { State } from '../state/state.js';
import type { Blocks } from '../incremental-cost.js';
import type { Choices } from './choices.js';
import type { Picker } from './picker.js';
import type { Propose } from './proposals.js';

/** Choices lie within 4, 8, 16 … positions of the first one: this many radii, each as likely. */
const RADII = 6;
/** How far to look for a partner. */
const LOOK = 12;

/**
 * A picker's choices, kept close to a move's first position. A long shift puts every block, range
 * and deadline in between out of step, so under such rules most good moves are short.
 */
export class NearbyChoices implements Choices {
  readonly state: State;
  readonly random: Random;
  private anchor = 0;

  constructor(private readonly picker: Picker) {
    this.state = picker.state;
    this.random = picker.random;
  }

  confine(propose: Propose): Propose {
    return (move, at) => propose(move, (this.anchor = at), this);
  }

  blocks(): Blocks {
    return this.picker.blocks();
  }

  groupAt(position: number): number {
    return this.picker.groupAt(position);
  }

  any(): number {
    const { from, to } = this.picker;
    const radius = 4 << this.random.below(RADII);
    const position = this.anchor - radius + this.random.below(2 * radius + 1);
    return Math.max(from, Math.min(to - 1, position));
  }

  edge(): number {
    return this.random.bits() & 1 ? this.runStart(this.any()) : this.runEnd(this.any());
  }

  sameEdge(cut: number): number {
    return this.picker.sameEdge(cut);
  }

  runStart(position: number): number {
    return this.picker.runStart(position);
  }

  runEnd(position: number): number {
    return this.picker.runEnd(position);
  }

  sameGroup(position: number): number {
    return this.partner(position, this.picker.grouping.groups);
  }

  sameGuarded(position: number): number {
    return this.partner(position, this.picker.byGuarded.keys);
  }

  sameBoth(position: number): number {
    return this.partner(position, this.picker.grouping.byBoth.keys);
  }

  freePosition(): number {
    return this.picker.freePosition();
  }

  holds(position: number): boolean {
    return this.picker.holds(position);
  }

  /** The first position with the same key, going away from a place close by; or the last one tried. */
  private partner(position: number, keys: Int32Array): number {
    const { items } = this.state.permutation;
    const { from, to } = this.picker;
    const key = keys[items[position + 1]];
    let at = this.any();
    const step = at < position ? -1 : 1;
    const last = Math.max(from, Math.min(to - 1, at + step * LOOK));
    while (at !== last && keys[items[at + 1]] !== key) at += step;
    this.picker.scanned += LOOK;
    return at;
  }
}
