// How a sequence differs from the one it started from, in words that a planner can carry out.
import type { ReplanFields } from '../compiler/replan/result.js';
import type { Result } from '../compiler/result/result.js';
import { groupDigits } from '../lang/limits.js';
import { quoteName } from '../lang/names.js';
import { counted, listed } from '../lang/words.js';
import { nameOf } from './line.js';

/** More than a planner would carry out by hand. */
const MANY_MOVES = 10;

const isOrAre = (count: number): string => (count === 1 ? 'is' : 'are');

/** Such as "3 cars are moved, 2 are new and 1 is cancelled." Empty without a start. */
export function movesSummary({
  moves,
  added = [],
  cancelled = [],
  waiting,
}: ReplanFields & Pick<Result, 'waiting'>): string {
  if (!moves) return '';
  const moved = moves.length > 0 ? counted(moves.length, 'car') : 'No car';
  const others = Object.entries({
    [waiting?.length ? 'brought in' : 'new']: added.length,
    cancelled: cancelled.length,
  })
    .filter(([, count]) => count > 0)
    .map(([what, count]) => `${groupDigits(count)} ${isOrAre(count)} ${what}`);
  const rest = others.length > 0 ? `; ${listed(others)}` : '';
  const postponed = moves.filter(({ waits }) => waits).length;
  const toWait =
    postponed === 0
      ? ''
      : postponed === moves.length
        ? ', to wait'
        : `, ${groupDigits(postponed)} of them to wait`;
  return `${moved} ${isOrAre(moves.length || 1)} moved${toWait}${rest}.`;
}

/** Advice for the command line, if many cars have moved and nothing limited them. */
export function movesHints({ moves = [], maxMoves }: ReplanFields): string[] {
  if (maxMoves !== undefined || moves.length <= MANY_MOVES) return [];
  return [`To move fewer cars, set a limit, such as \`--max-moves ${MANY_MOVES}\`.`];
}

/** One thing to do to the old sequence. `from` is a slot of the old, and `to` of the new. */
export interface ReplanStep {
  readonly action: 'take out' | 'move' | 'put in';
  readonly name: string;
  readonly plan?: string;
  readonly from?: number;
  readonly to?: number;
  readonly words: string;
}

/** What turns the start into the result, if it is done in this order. */
export function moveSteps(
  result: ReplanFields & Pick<Result, 'sequence' | 'plans' | 'waiting'>,
): ReplanStep[] {
  const { moves = [], added = [], cancelled = [], sequence, plans } = result;
  function place(before: string | undefined): string {
    return before === undefined ? 'at the front' : `right behind ${quoteName(before)}`;
  }
  const steps: ReplanStep[] = [
    ...cancelled.map(({ name, slot, plan }) => ({
      ...{ action: 'take out' as const, name, plan, from: slot },
      words: `Take ${quoteName(name)} out of old slot ${slot}: it is no longer ordered.`,
    })),
    ...moves
      .filter(({ waits }) => waits)
      .map(({ name, from }) => ({
        ...{ action: 'take out' as const, name, from },
        words: `Take ${quoteName(name)} out of old slot ${from}: it now waits.`,
      })),
    ...moves
      .filter(({ waits }) => !waits)
      .map(({ name, from, to, after, plan }) => ({
        ...{ action: 'move' as const, name, plan, from, to },
        words: `Move ${quoteName(name)} from old slot ${from} to new slot ${to}, ${place(after?.name)}.`,
      })),
    ...added.map(({ name, slot, plan }) => {
      const before = (plan === undefined ? sequence : plans?.[plan])?.[slot - 2];
      return {
        ...{ action: 'put in' as const, name, plan, to: slot },
        words: `Put ${result.waiting?.length ? '' : 'the new car '}${quoteName(name)} in slot ${slot}, ${place(before && nameOf(before))}.`,
      };
    }),
  ];
  return steps.map((step) =>
    step.plan === undefined
      ? step
      : { ...step, words: `Plan ${quoteName(step.plan)}: ${step.words}` },
  );
}

/** The notes, but for those on the cancelled and the new cars, which the steps tell. */
export function notesBesideSteps({ notes = [], moves }: Result): readonly string[] {
  if (!moves) return notes;
  return notes.filter((note) => !/^(Removed from|Added to) the start/.test(note));
}
