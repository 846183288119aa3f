import { mention } from '../../lang/names.js';
import { counted, listed } from '../../lang/words.js';
import type { Model } from '../model.js';
import type { CarInSlot } from './result.js';

/** `a × 2 and b`. */
function tallied(names: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return listed(
    Array.from(counts, ([name, count]) => mention(name) + (count > 1 ? ` × ${count}` : '')),
  );
}

const namesOf = (cars: readonly CarInSlot[]): string[] => cars.map(({ name }) => name);

export function builtNotes(built: readonly CarInSlot[]): string[] {
  if (built.length === 0) return [];
  const cars = counted(built.length, 'built car');
  return [`Kept ${cars} that the orders no longer hold: ${tallied(namesOf(built))}.`];
}

export function unsaidNotes(attributes: readonly string[]): string[] {
  if (attributes.length === 0) return [];
  const columns = listed(attributes.map(mention), 'or');
  return [`The start has no column ${columns}, so the built cars have the empty value there.`];
}

/** The model is the one that the done cars have yet to leave. */
export function doneNotes(done: readonly CarInSlot[], { orders, previous }: Model): string[] {
  if (done.length === 0) return [];
  const cars = new Set(orders.flatMap(({ kind, name }) => (kind === 'car' ? name : [])));
  const again = namesOf(done).filter((name) => cars.has(name));
  const [is, it] =
    done.length === 1 ? ['is', 'it is the previous car'] : ['are', 'they are the previous cars'];
  return [
    ...(previous.length > 0
      ? []
      : [
          `The start's ${counted(done.length, 'car')} from before the first slot ${is} done, so ${it}.`,
        ]),
    ...(again.length > 0
      ? [
          `Left out ${counted(again.length, 'order')} that the start has before the first slot: ${tallied(again)}.`,
        ]
      : []),
  ];
}

export function cancelledNotes(cancelled: readonly CarInSlot[]): string[] {
  if (cancelled.length === 0) return [];
  const cars = counted(cancelled.length, 'car');
  return [
    `Removed from the start ${cars} that the model no longer demands: ${tallied(namesOf(cancelled))}.`,
  ];
}

export function addedNotes(added: readonly CarInSlot[]): string[] {
  if (added.length === 0) return [];
  const places = added.map(({ name, slot }) => `${mention(name)} in slot ${slot}`);
  return [`Added to the start ${counted(added.length, 'car')} that it lacked: ${listed(places)}.`];
}

/** Cancelled cars leave the frozen slots, and the frozen cars behind them move up. */
export function frozenNotes(start: readonly string[], remains: readonly boolean[]): string[] {
  const gone: string[] = [];
  const shifted: string[] = [];
  remains.forEach((isThere, at) => {
    const car = mention(start[at]);
    if (!isThere) gone.push(`${car} in slot ${at + 1}`);
    else if (gone.length > 0) shifted.push(`${car} from ${at + 1} to ${at + 1 - gone.length}`);
  });
  if (gone.length === 0) return [];
  const effect =
    shifted.length === 0
      ? 'No other frozen car changes slot'
      : `${counted(shifted.length, 'frozen car')} ${shifted.length === 1 ? 'changes' : 'change'} slot: ${listed(shifted)}`;
  const [is, it] = gone.length === 1 ? ['is', 'it is'] : ['are', 'they are'];
  return [
    `The frozen ${listed(gone)} ${is} no longer in the orders, and ${is} taken as cancelled. ${effect}. If ${it} built, use --built in place of --freeze.`,
  ];
}
