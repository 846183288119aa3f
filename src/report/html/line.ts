import type { Equipment, Model, Rule } from '../../compiler/model.js';
import type { Result, Slot } from '../../compiler/result/result.js';
import { ScoredLine } from '../../compiler/score/line.js';
import { hasProfile, profileOf, type Profile } from '../../compiler/score/profiles.js';
import { modelOf, sequencesOf } from '../line.js';
import { marksOf, type Marks } from '../marks.js';
import type { Stretch } from '../stretches.js';
import { swatchesOf, type Swatch } from './paint.js';

export interface LineCar extends Equipment {
  readonly kind: 'class' | 'car' | 'fleet';
  readonly name: string;
}

/** One plan's sequence, ready to draw. It stretches from the first previous car that is shown. */
export interface Line extends Stretch, Marks {
  readonly model: Model;
  readonly plan?: string;
  readonly cars: readonly LineCar[];
  readonly slots: readonly Slot[];
  /** The index into `Model.orders` in each of today's slots. */
  readonly arrangement: readonly number[];
  /** Empty if cars have no colors. */
  readonly swatches: ReadonlyMap<string, Swatch>;
  /** A station's lag, a sum's load or a supply's stock. It is worked out when it is first asked for. */
  profileOf(rule: Rule): Profile | undefined;
}

/** Previous cars beyond every window's reach change nothing, but a few give context. */
const PREVIOUS_FOR_CONTEXT = 12;

export const carAt = (line: Line, slot: number): LineCar => line.cars[slot - line.from];

export const titled = (title: string, { plan }: Line): string =>
  plan === undefined ? title : `${title}, plan ${plan}`;

/** A line for each plan, or none if the result has no sequence. */
export function linesToDraw(written: Model, result: Result): Line[] {
  const model = modelOf(written, result);
  const reach = Math.max(PREVIOUS_FOR_CONTEXT, ...model.options.map(({ window }) => window - 1));
  const previous = model.previous.slice(-reach);
  const swatches = swatchesOf(model);
  return sequencesOf(model, result).map(({ plan, slots, orders, arrangement }) => ({
    ...marksOf(model, result, plan),
    model,
    plan,
    from: 1 - previous.length,
    to: orders.length,
    cars: [...previous, ...orders],
    slots,
    arrangement,
    swatches,
    profileOf: profilesOn(model, arrangement),
  }));
}

function profilesOn(model: Model, arrangement: readonly number[]): Line['profileOf'] {
  const known = new Map<Rule, Profile | undefined>();
  let scored: ScoredLine | undefined;
  return (rule) => {
    if (hasProfile(rule.form) && !known.has(rule))
      known.set(rule, profileOf(rule.form, (scored ??= new ScoredLine(model, arrangement))));
    return known.get(rule);
  };
}

/** The runs of one color within a stretch. Today's first car always starts a run. */
export function paintRuns(line: Line, { from, to }: Stretch): (Stretch & { color: string })[] {
  const runs: { from: number; to: number; color: string }[] = [];
  for (let slot = from; slot <= to; slot++) {
    const { color } = carAt(line, slot);
    const last = runs.at(-1);
    if (color === undefined) continue;
    if (last?.color === color && slot !== 1) last.to = slot;
    else runs.push({ from: slot, to: slot, color });
  }
  return runs;
}
