// The claims about the start: the limit on moves, the moves, and the cars that are built.
import type { MoveLimit } from '../../compiler/replan/lower.js';
import { compareWithStart, type Names } from '../../compiler/replan/moves.js';
import type { BuiltCar, Move } from '../../compiler/replan/result.js';
import { mention } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import { isRecord } from '../sequence.js';
import { confirmed, isCount, isSameList, rejected, shown, unchecked } from './check.js';
import type { Check, Claims, Scored } from './check.js';

const isNames = (value: unknown): value is Names =>
  Array.isArray(value) &&
  value.every((row) => Array.isArray(row) && row.every((name) => typeof name === 'string'));

/** The limit that a result records, if it has the form of one. */
export function moveLimitIn({ maxMoves, start }: Claims): MoveLimit | undefined {
  return isCount(maxMoves) && isNames(start) ? { maxMoves, start } : undefined;
}

/** The built slots that a result records, if they are among its frozen ones. */
export function builtSlotsIn({ builtSlots, frozen, sequence }: Claims): number | undefined {
  const most = isCount(frozen) && Array.isArray(sequence) ? Math.min(frozen, sequence.length) : 0;
  return isCount(builtSlots) && builtSlots <= most ? builtSlots : undefined;
}

export function checkMoveClaims(claims: Claims, { model }: Scored, sequence: Names): Check[] {
  if (claims.maxMoves === undefined) return [];
  const limit = moveLimitIn(claims);
  if (!limit) return [rejected('maxMoves', `${shown(claims.maxMoves)} is no limit from a start`)];
  const fewest = compareWithStart(limit.start, sequence, [], model).moves.length;
  const distance = `the sequence is ${counted(fewest, 'move')} from its start`;
  if (fewest > limit.maxMoves) return [rejected('maxMoves', `${distance}, which is too many`)];
  const within = confirmed('maxMoves', `${distance}, and may be ${limit.maxMoves}`);
  if (claims.moves === undefined) return [within];

  const plans = sequence.length > 1 ? model.plans.map(({ name }) => name) : [undefined];
  const isTrue =
    Array.isArray(claims.moves) &&
    claims.moves.length === fewest &&
    plans.every((plan, row) =>
      leadsTo(limit.start[row] ?? limit.start[0] ?? [], sequence[row], claims, plan),
    );
  return [
    within,
    isTrue
      ? confirmed('moves', 'they turn the start into the sequence')
      : rejected('moves', 'they do not turn the start into the sequence'),
  ];
}

/** True if the cars that the lists name are where they say, and all the others keep their order. */
function leadsTo(
  start: readonly string[],
  row: readonly string[],
  { moves, added, cancelled }: Claims,
  plan: string | undefined,
): boolean {
  const [before, after]: (string | undefined)[][] = [[...start], [...row]];
  const take = (line: typeof before, list: unknown, field: string): boolean =>
    Array.isArray(list) &&
    list.every((car: unknown) => {
      if (!isRecord(car) || !isCount(car[field]) || typeof car.name !== 'string') return false;
      if (car.plan !== plan) return true;
      const isThere = line[car[field] - 1] === car.name;
      if (isThere) line[car[field] - 1] = undefined;
      return isThere;
    });
  const left = (line: typeof before): unknown[] => line.filter((name) => name !== undefined);
  return (
    take(before, moves, 'from') &&
    take(before, cancelled, 'slot') &&
    take(
      after,
      (moves as Move[]).filter(({ waits }) => !waits),
      'to',
    ) &&
    take(after, added, 'slot') &&
    isSameList(left(before), left(after))
  );
}

export function checkBuiltClaim(
  built: readonly BuiltCar[],
  { frozen }: Claims,
  row: readonly string[],
): Check[] {
  const names = new Set(row.slice(0, isCount(frozen) ? frozen : 0));
  const astray = built.find(({ name }) => !names.has(name));
  if (astray) return [rejected('built', `${mention(astray.name)} is not in a frozen slot`)];
  const cars = counted(built.length, 'built car');
  return [unchecked('built', `only the result says what is needed by its ${cars}`)];
}
