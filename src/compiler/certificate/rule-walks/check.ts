// A `walk` part: rules of any kind on one row, with its colors and the upper bounds of some levels.
import { insist, list, record, whole, type Checking } from '../claims.js';
import { checksOf } from '../kinds.js';
import { leastRuns, longestRuns } from '../least-runs.js';
import type { CheckedRow, ProofContext } from '../proof-context.js';
import { dualBound, type Charger, type WalkColor } from './dual-bound.js';
import { Reader } from './reader.js';
import {
  costsAtMost,
  readUpperBounds,
  type PartCheck,
  type SharedUpperBound,
} from './upper-bounds.js';

/** With at most this many terms of 2^42 in a step, its weight is far from 2^53. */
const MOST_FOLLOWED = 64;
const MOST_BRANCHES = 2_000;

/** What the walks of one part share. */
interface Scope {
  readonly proof: ProofContext;
  readonly rowIndex: number;
  readonly row: CheckedRow;
  readonly given: readonly SharedUpperBound[];
  /** The constraints that the part says it rests on. */
  readonly named: ReadonlySet<number>;
}

/** The values that no color of a walk has: their runs are one car long, and nothing counts them. */
const OTHERS: WalkColor = { has: () => true, longest: 1 };

export function* checkRuleWalks(
  part: Record<string, unknown>,
  proof: ProofContext,
  checkPart: PartCheck,
): Checking<number> {
  const rowIndex = whole(part.row, 'a row', 0, proof.rows.length - 1);
  const named = new Set(
    list(part.constraints, '`constraints`').map((each) => proof.constraint(each)),
  );
  const given = yield* readUpperBounds(part.given, proof, checkPart);
  const scope = { proof, rowIndex, row: proof.rows[rowIndex], given, named };
  const chargers = yield* readFollowed(part, scope);
  const cuts = list(part.runs ?? [], '`runs`').map((each) => record(each, 'a proof of runs'));
  const colors = new Map<unknown, WalkColor>();
  if (part.colors !== undefined)
    chargers.push(readColors(oneOf(part.colors, scope), scope, colors, part.timeWindows === true));
  insist(
    new Set(chargers.map(({ index }) => index)).size === chargers.length,
    'it follows a constraint twice',
  );

  const { row } = scope;
  for (const cut of cuts) {
    const color = colors.get(cut.color);
    insist(color, 'it counts the runs of a color that no car has');
    const alone = [{ ...color, least: undefined, cost: 1 }, OTHERS];
    const terms = {
      row,
      given,
      chargers: yield* readFollowed(cut, scope),
      counted: [],
      colors: alone,
    };
    const runs = yield* dualBound(cut, terms, proof);
    colors.set(cut.color, { ...color, least: Math.max(color.least!, runs) });
  }

  const counted = list(part.counted, '`counted`').map((each) => oneOf(each, scope));
  for (const index of counted) proof.count(index);
  const terms = { row, given, chargers, counted };
  if (part.branches === undefined) {
    return yield* dualBound(
      part,
      { ...terms, colors: colors.size > 0 ? [...colors.values()] : [OTHERS] },
      proof,
    );
  }

  // Every sequence lies in one leaf, so the least that a leaf proves holds for all.
  let least = Infinity;
  const unlimited = new Map(
    [...colors].map(([group, color]) => [group, { ...color, most: row.slots }]),
  );
  const open = [{ claim: part.branches as unknown, own: unlimited }];
  insist(colors.size > 0, 'it branches, but has no colors');
  for (const { claim, own } of open) {
    const branch = record(claim, 'a branch');
    insist(open.length <= MOST_BRANCHES, 'it has too many branches');
    if (branch.prices !== undefined) {
      least = Math.min(
        least,
        yield* dualBound(
          { ...part, prices: branch.prices },
          { ...terms, colors: [...own.values()] },
          proof,
        ),
      );
      continue;
    }
    const color = own.get(branch.color);
    insist(color, 'it counts the runs of a color that no car has');
    const most = whole(branch.atMost, '`atMost`', 0, row.slots);
    open.push(
      { claim: branch.fewer, own: new Map(own).set(branch.color, { ...color, most }) },
      { claim: branch.more, own: new Map(own).set(branch.color, { ...color, least: most + 1 }) },
    );
  }
  return least;
}

function oneOf(claim: unknown, { named }: Scope): number {
  insist(named.has(claim as number), 'it uses a constraint that `constraints` does not list');
  return claim as number;
}

function* readFollowed(claim: Record<string, unknown>, scope: Scope): Checking<Charger[]> {
  const { proof, rowIndex, row, given } = scope;
  const { csp, effort } = proof;
  const followed = list(claim.followed, '`followed`').map((each) => oneOf(each, scope));
  insist(followed.length <= MOST_FOLLOWED, 'it follows too many constraints');
  insist(new Set(followed).size === followed.length, 'it follows a constraint twice');
  const chargers: Charger[] = [];
  for (const index of followed) {
    const rule = csp.constraints[index];
    const holds = costsAtMost(0, index, given, proof);
    const automaton = checksOf(rule.kind).automaton?.(rule, { row, holds, effort });
    insist(
      automaton && (automaton.row ?? rowIndex) === rowIndex,
      `no walk of its row follows constraint ${index}`,
    );
    const reader = new Reader(automaton, row, effort);
    const { forced } = reader;
    chargers.push({ index, forced, reader, isBarred: costsAtMost(forced, index, given, proof) });
    yield 300 * csp.length;
  }
  return chargers;
}

/** Fills in `colors` by group, in the order of their first values. */
function readColors(
  index: number,
  scope: Scope,
  colors: Map<unknown, WalkColor>,
  isTimed: boolean,
): Charger {
  const { proof, rowIndex, row, given, named } = scope;
  const { csp, effort } = proof;
  const rule = csp.constraints[index];
  const coloring = checksOf(rule.kind).coloring?.(rule);
  insist(coloring?.row === rowIndex, `constraint ${index} does not give its row colors`);
  const { groups, before } = coloring;
  const known = [before, ...row.prefix.map((value) => groups[value])];
  const changes = known.filter((group, at) => at > 0 && group !== known[at - 1]).length;
  const current = known.at(-1)!;

  const holding = [...named].filter((each) => costsAtMost(0, each, given, proof));
  const rules = new Set(holding.map((each) => csp.constraints[each]));
  const grounds = { csp, effort, isHard: rules.has.bind(rules) };
  const least = leastRuns(row, groups, current, grounds, isTimed);
  const longest = longestRuns(row, groups, grounds);
  const sizes = new Map<number, number>();
  row.counts.forEach((count, value) => {
    if (count > 0) sizes.set(groups[value], (sizes.get(groups[value]) ?? 0) + count);
  });
  for (const [group, size] of sizes) {
    colors.set(group, {
      has: (value) => groups[value] === group,
      longest: Math.min(size, longest[group]),
      isUnderWay: group === current,
      least: least[group] - Number(group === current),
    });
  }
  return { index, forced: changes - Number(before === -1) };
}
