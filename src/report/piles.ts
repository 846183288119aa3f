import { slotCount } from '../compiler/demand.js';
import type { Model } from '../compiler/model.js';
import type { Result } from '../compiler/result/result.js';
import { utilisation } from '../compiler/utilisation.js';
import { quoteName } from '../lang/names.js';
import { listed } from '../lang/words.js';
import { withoutWaiting } from './line.js';
import { overloadsByOption, placesInWords } from './trouble.js';

/** How a note starts that calls for the planner's attention. */
export const WARNING = 'Warning: ';

const MOST_OPTIONS_NAMED = 3;

const REMEDIES = {
  windows:
    '`measure windows` counts an overloaded window once, however full it is, and so rewards a ' +
    'pile. Write `measure excess` in the model to count every car too many.',
  excess:
    'Under `measure excess` a pile may cost as much as a spread. To rule it out, add a hard ' +
    'rule that caps the load, of the form `at most N OPTION in any P`.',
};

/**
 * A warning, if an option's cars are heaped in one place. A window is part of a pile if it is at
 * least two cars over, where the measures part, and fuller than the day's mean.
 */
export function pileNotes(
  model: Model,
  { measure, violations, waiting }: Pick<Result, 'measure' | 'violations' | 'waiting'>,
): string[] {
  if (violations.length === 0) return [];
  const stations = utilisation(withoutWaiting(model, { waiting }));
  const slots = slotCount(model);
  const piles = overloadsByOption(model, { violations }).flatMap((windows, index) => {
    const { name, capacity, window, hard } = model.options[index];
    const mean = (stations[index].demand * Math.min(window, slots)) / slots;
    const piled = windows.filter(
      ({ from, load }) => from > 0 && load > capacity + 1 && load > mean,
    );
    const peak = piled.reduce((most, { load }) => Math.max(most, load), 0);
    // An even spread, too, has some windows at the mean rounded up, but not many in a row. Where
    // every car too many is paid for, only a long pile is news.
    const isPile =
      measure === 'windows'
        ? peak > Math.ceil(mean) || hasRun(piled, window)
        : hasRun(piled, 2 * window);
    if (hard || !isPile) return [];
    const load = `up to ${peak} in a window of ${window}, which has room for ${capacity}`;
    return `${quoteName(name)} in ${placesInWords(piled)} (${load})`;
  });
  if (piles.length === 0) return [];
  const named = listed(piles, 'and', MOST_OPTIONS_NAMED);
  return [`${WARNING}the overloads are piled up: ${named}. ${REMEDIES[measure]}`];
}

/** Whether `length` of the windows start in neighbouring slots. */
function hasRun(windows: readonly { from: number }[], length: number): boolean {
  return windows.some(({ from }, index) => windows[index + length - 1]?.from === from + length - 1);
}
