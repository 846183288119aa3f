// What a change of the orders has done to the plan, in words.
import { hasWaitingCars } from '../../compiler/demand.js';
import { quoteName } from '../../lang/names.js';
import { counted, listed } from '../../lang/words.js';
import { merged, slotsInWords } from '../../report/stretches.js';
import type { FittedPlan } from './fit.js';

const MOST_PINS_TOLD = 5;

export function changesInWords(fitted: FittedPlan): string[] {
  const { added, cancelled, undecided, passed, model } = fitted;
  const isBank = hasWaitingCars(model);
  const news = [
    cancelled > 0 &&
      `${counted(cancelled, 'car')} of the plan ${cancelled > 1 ? 'are' : 'is'} cancelled`,
    added > 0 &&
      !isBank &&
      `${counted(added, 'new car')} ${added > 1 ? 'stand' : 'stands'} at the end of the line`,
  ].filter((it) => it !== false);
  return [
    passed > 0 &&
      `The calendar has moved on: ${counted(passed, 'car')} from before its first slot ${passed > 1 ? 'are' : 'is'} done.`,
    news.length > 0 && `The orders have changed: ${listed(news)}.`,
    added > 0 &&
      undecided.length === 0 &&
      (isBank
        ? `For now, waiting cars fill ${counted(added, 'empty slot')}. Replan chooses better ones.`
        : `Replan fits ${added > 1 ? 'the new cars' : 'the new car'} in.`),
    ...(undecided.length > 0 ? [question(fitted)] : heldCarsInWords(fitted)),
  ].filter((it) => it !== false);
}

function question({ undecided, plan }: FittedPlan): string {
  const places = slotsInWords(
    merged(
      undecided.map((slot) => ({ from: slot, to: slot })),
      1,
    ),
  );
  const noun = undecided.at(-1)! <= plan.frozen ? 'frozen car' : 'car';
  const cars = `The ${undecided.length > 1 ? counted(undecided.length, noun) : noun} in ${places}`;
  return undecided.length > 1
    ? `${cars} have left the orders. Are they built? Until you say so, the plan leaves them out.`
    : `${cars} has left the orders. Is it built? Until you say so, the plan leaves it out.`;
}

function heldCarsInWords({ plan, origins, pins, cancelled }: FittedPlan): string[] {
  if (cancelled === 0) return [];
  const slotNow = new Map(pins.map((slot) => [origins[slot - 1], slot]));
  const changed = plan.pins.filter((slot) => slotNow.get(slot) !== slot).sort((a, b) => a - b);
  const told = changed.slice(0, MOST_PINS_TOLD).map((slot) => {
    const [name, now] = [quoteName(plan.rows[0][slot - 1].name), slotNow.get(slot)];
    if (now === undefined) return `The pinned car ${name} is cancelled, so slot ${slot} is free.`;
    const why = slot <= plan.frozen ? 'with the other frozen cars' : 'as the line is shorter';
    return `The pinned car ${name} moves up from slot ${slot} to slot ${now}, ${why}.`;
  });
  if (changed.length > told.length) {
    told.push(`The same has happened to ${counted(changed.length - told.length, 'more pin')}.`);
  }
  const still = plan.pins.length - changed.length;
  const others = changed.length > 0 ? 'other ' : '';
  if (still === 1) told.push(`The ${others}pinned car keeps its slot.`);
  if (still > 1) told.push(`The ${others}pinned cars keep their slots.`);
  return told;
}
