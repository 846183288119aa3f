import type { Random } from '../../../random.js';
import type { Task } from '../../../task.js';
import type { BoundTuning } from '../../tuning.js';
import type { BeamGuide } from './guide.js';
import { Shortlist } from './shortlist.js';
import type { TightLayer } from './tight-graph.js';

export interface FoundWalk {
  /** For each slot. */
  readonly signatures: Uint8Array;
  /** In how many slots it has a signature beyond its demand, or other than the fixed one. */
  readonly faults: number;
  readonly loss: number;
}

const SIGNATURE_BITS = 7;
const PRODUCTS_PER_STEP = 12;
const STEPS_PER_YIELD = 20_000;

/**
 * Builds walks from the first slot to the last. A start's score estimates minus the logarithm of
 * the number of ways to finish it with the wanted features: its own chance as a random walk, times
 * the normal density of what the rest would have to add.
 */
export class Beam {
  private starts: PartialWalks;
  private spare: PartialWalks;
  private readonly shortlist: Shortlist;
  private readonly features: number;
  private readonly hashes: Int32Array;
  /** For this slot: what each feature and each axis counts, and what to add to reach 0 there. */
  private readonly charges: Float64Array;
  private readonly stiffness: Float64Array;
  private readonly offsets: Float64Array;
  /** Searches that are alike fail alike, so each draws its own settings. */
  private readonly trust: number;
  private readonly openingNoise: number;

  constructor(
    private readonly guide: BeamGuide,
    private readonly width: number,
    private readonly random: Random,
    private readonly tuning: BoundTuning['beam'],
  ) {
    const features = (this.features = guide.fit.wanted.length);
    [this.starts, this.spare] = [
      new PartialWalks(width, features),
      new PartialWalks(width, features),
    ];
    this.shortlist = new Shortlist(width, features);
    this.hashes = new Int32Array(features).map(() => random.bits());
    [this.charges, this.stiffness, this.offsets] = [0, 0, 0].map(() => new Float64Array(features));
    const { least, most } = tuning.trust;
    this.trust = least + (most - least) * random.fraction();
    this.openingNoise = this.tuning.opening.noise * random.fraction() ** 2;
  }

  /** Undefined if all walks came to dead ends. */
  *search(): Task<FoundWalk | undefined> {
    const { shortlist, features, width } = this;
    const { walks, fit, forecast, fixed } = this.guide;
    const { layers } = walks.graph;
    /** For each slot and start, the start that it extends and its signature. */
    const trail: Int32Array[] = [];
    this.starts.size = 1;
    this.starts.left.set(fit.wanted);
    for (let slot = 0, steps = 0; slot < layers.length; slot++) {
      const only = fixed.get(slot) ?? -1;
      this.prepare(slot, only);
      this.extendAll(layers[slot], walks.onward[slot + 1], forecast.means[slot + 1]);
      if (shortlist.size === 0) return undefined;
      steps += 20 + shortlist.size * (1 + features / PRODUCTS_PER_STEP);
      const wanted = Math.max(
        this.tuning.leastWidth,
        Math.floor((width * this.tuning.endgame) / (layers.length - slot)),
      );
      shortlist.trim(Math.min(width, wanted));
      trail.push(this.advance(layers[slot], only));
      steps += (2 * shortlist.size * features) / PRODUCTS_PER_STEP;
      if (steps < STEPS_PER_YIELD && slot < layers.length - 1) continue;
      yield Math.ceil(steps);
      steps = 0;
    }

    const best = this.starts.best();
    const signatures = new Uint8Array(layers.length);
    for (let slot = layers.length - 1, start = best; slot >= 0; slot--) {
      signatures[slot] = trail[slot][start] & ((1 << SIGNATURE_BITS) - 1);
      start = trail[slot][start] >> SIGNATURE_BITS;
    }
    return { signatures, faults: this.starts.faults[best], loss: this.starts.losses[best] };
  }

  private prepare(slot: number, only: number): void {
    const { charges, stiffness, offsets, features, random, trust } = this;
    const { walks, fit, forecast } = this.guide;
    const { layers, steady } = walks.graph;
    const share = (layers.length - slot - 1) / layers.length;
    const farSlots = Math.max(0, forecast.far - Math.max(steady, slot + 1));
    const noise = this.tuning.noise + Number(slot < this.tuning.opening.slots) * this.openingNoise;
    for (let at = 0; at < features; at++) {
      stiffness[at] = 0.5 / (share * fit.variances[at] + this.tuning.blur);
      offsets[at] = farSlots * forecast.drift[at] - forecast.target[at];
      charges[at] = noise * random.fraction() - trust * fit.tilts[at];
    }
    charges[features - 1] = -trust * fit.tilts[features - 1];
    if (only >= 0) charges[only] -= this.tuning.fault;
  }

  private extendAll(layer: TightLayer, ahead: Float64Array, means: Float32Array): void {
    this.shortlist.clear();
    for (let start = 0; start < this.starts.size; start++) this.extend(start, layer, ahead, means);
  }

  private extend(start: number, layer: TightLayer, ahead: Float64Array, means: Float32Array): void {
    const { starts, shortlist, charges, stiffness, offsets, features } = this;
    const { places } = starts;
    const { shares } = this.guide.fit;
    const own = start * features;
    const ofLoss = (features - 1) * features;
    const node = starts.nodes[start];
    for (let arc = layer.first[node], end = layer.first[node + 1]; arc < end; arc++) {
      const signature = layer.signature[arc];
      const to = layer.to[arc];
      const lost = layer.loss[arc];
      const loss = starts.losses[start] + lost;
      const over =
        (starts.left[own + signature] <= 0 ? 1 : 0) + Math.max(0, loss - this.guide.slack);
      let score = starts.sums[start] + charges[signature] + charges[features - 1] * loss;
      score += this.tuning.fault * over - this.trust * Math.log(ahead[to]);
      const { cutoff } = shortlist;
      for (let axis = 0; axis < features && score < cutoff; axis++) {
        const added = shares[signature * features + axis] + lost * shares[ofLoss + axis];
        const off = places[own + axis] + added + means[to * features + axis] + offsets[axis];
        score += stiffness[axis] * off * off;
      }
      const key = (starts.hashes[start] + this.hashes[signature] + to) | 0;
      if (score < cutoff) shortlist.add(start, arc, score, key);
    }
  }

  /** Makes the shortlist the new starts, and gives their part of the trail. */
  private advance(layer: TightLayer, only: number): Int32Array {
    const { starts, spare, shortlist } = this;
    const trail = new Int32Array((spare.size = shortlist.size));
    for (let at = 0; at < trail.length; at++) trail[at] = this.take(at, layer, only);
    this.starts = spare;
    this.spare = starts;
    return trail;
  }

  private take(at: number, layer: TightLayer, only: number): number {
    const { starts, spare, features } = this;
    const { shares } = this.guide.fit;
    const start = this.shortlist.starts[at];
    const arc = this.shortlist.arcs[at];
    const signature = layer.signature[arc];
    const lost = layer.loss[arc];
    const ofLoss = (features - 1) * features;
    for (let axis = 0; axis < features; axis++) {
      const added = shares[signature * features + axis] + lost * shares[ofLoss + axis];
      spare.places[at * features + axis] = starts.places[start * features + axis] + added;
      spare.left[at * features + axis] = starts.left[start * features + axis];
    }
    const over = spare.left[at * features + signature]-- <= 0 ? 1 : 0;
    spare.faults[at] = starts.faults[start] + (only >= 0 && signature !== only ? 1 : over);
    spare.sums[at] = starts.sums[start] + this.charges[signature] + this.tuning.fault * over;
    spare.losses[at] = starts.losses[start] + lost;
    spare.hashes[at] = starts.hashes[start] + this.hashes[signature];
    spare.nodes[at] = layer.to[arc];
    return (start << SIGNATURE_BITS) | signature;
  }
}

/** The walks of a beam, up to one slot. Each is called a start. */
class PartialWalks {
  size = 0;
  readonly nodes: Int32Array;
  /** Equal counts have equal hashes. */
  readonly hashes: Int32Array;
  readonly faults: Int32Array;
  readonly losses: Float64Array;
  /** The part of the score that adds up along the start. */
  readonly sums: Float64Array;
  /** At `start * features + at`: its features along the axes, and the cars left of a signature. */
  readonly places: Float64Array;
  readonly left: Int32Array;

  constructor(width: number, features: number) {
    this.nodes = new Int32Array(width);
    this.hashes = new Int32Array(width);
    this.faults = new Int32Array(width);
    this.losses = new Float64Array(width);
    this.sums = new Float64Array(width);
    this.places = new Float64Array(width * features);
    this.left = new Int32Array(width * features);
  }

  /** The one with the fewest faults, and then the least loss. */
  best(): number {
    const { faults, losses } = this;
    let best = 0;
    for (let start = 1; start < this.size; start++) {
      if ((faults[start] - faults[best] || losses[start] - losses[best]) < 0) best = start;
    }
    return best;
  }
}
