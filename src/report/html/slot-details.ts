import { attributesOf } from '../../compiler/attributes.js';
import type { Violation } from '../../compiler/result/result.js';
import { hasProfile } from '../../compiler/score/profiles.js';
import { groupDigits } from '../../lang/limits.js';
import { counted } from '../../lang/words.js';
import { breachRemarks, remarksOn } from '../marks.js';
import { meeting, slotsInWords } from '../stretches.js';
import { isRunningCost } from '../trouble.js';
import { carAt, type Line } from './line.js';
import { profileInWords } from './profile-picture.js';

export interface SlotDetails {
  readonly heading: string;
  readonly equipment: string;
  /** Each lag, load and stock at the slot, unless there are many. */
  readonly numbers: readonly string[];
  /** For each option, the fullest overloaded window that holds the slot; then the breaches. */
  readonly overloads: readonly string[];
}

const MOST_PROFILES_TOLD = 8;

function windowInWords({ from, to }: Violation): string {
  const today = slotsInWords([{ from, to }]);
  return from < 1 ? `${counted(1 - from, 'previous car')} and ${today}` : today;
}

function describeOverloads(windows: readonly Violation[]): string {
  const fullest = windows.reduce((a, b) => (b.load > a.load ? b : a));
  const others = windows.length > 1 ? ` (and ${counted(windows.length - 1, 'more window')})` : '';
  return (
    `${fullest.option} is overloaded: ${counted(fullest.load, 'car')} in ` +
    `${windowInWords(fullest)}, with room for ${fullest.capacity}${others}`
  );
}

/** A breach is told in full at its last slot. Before that, it is enough to know of it. */
function describeBreaches(line: Line, slot: number): string[] {
  const told = new Set(line.breachesEndingAt.get(slot)?.map(({ rule }) => rule));
  const around = line.ruleRows.flatMap(({ rule, broken }) =>
    told.has(rule.name)
      ? []
      : meeting(broken, slot).map(
          (it) =>
            `${rule.name} ${isRunningCost(rule) ? 'has a cost' : 'is broken'} in ${slotsInWords([it])}`,
        ),
  );
  return [...breachRemarks(line, slot), ...around];
}

/** What there is to say about one slot, for a tooltip or a screen reader. */
export function slotDetails(line: Line, slot: number): SlotDetails {
  const car = carAt(line, slot);
  const place = slot > 0 ? `Slot ${groupDigits(slot)}` : `Previous, ${1 - slot} before slot 1`;
  const [shift] = meeting(line.shifts, slot);
  const time = line.slots[slot - 1]?.time;
  const names = [
    ...car.options.map((option) => line.rows[option].option.name),
    ...attributesOf(line.model, car).map(({ name, value }) => `${name} = ${value}`),
  ];
  const overloads = line.rows
    .map(({ overloads }) => meeting(overloads, slot))
    .filter((windows) => windows.length > 0);
  const profiled = line.ruleRows.filter(({ rule }) => hasProfile(rule.form));
  return {
    heading: `${place}${time ? `, ${time.replace('T', ' ')}` : ''}${shift ? `, shift ${shift.name}` : ''}: ${car.kind} ${car.name}`,
    equipment:
      (car.color === undefined ? '' : `color ${car.color}, `) +
      (names.length > 0 ? `with ${names.join(', ')}` : 'no options'),
    numbers:
      slot > 0 && profiled.length <= MOST_PROFILES_TOLD
        ? profiled
            .map(({ rule }) => profileInWords(rule.name, line.profileOf(rule)!, slot))
            .filter(Boolean)
        : [],
    overloads: [...overloads.map(describeOverloads), ...describeBreaches(line, slot)],
  };
}

/** The same in a few words, for a cell of a table. */
export const remarksAt = (line: Line, slot: number): string[] =>
  remarksOn(line, carAt(line, slot), slot);

export const detailsAsText = ({ heading, equipment, numbers, overloads }: SlotDetails): string =>
  [heading, equipment, ...numbers, ...overloads].join('\n');
