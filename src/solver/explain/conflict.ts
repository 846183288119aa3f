import { refuteAssignment } from '../bank/bound.js';
import { bankSearchTask } from '../bank/selections.js';
import { isBank } from '../csp-index.js';
import { capacityBoundTask } from '../bound/capacity-walks/task.js';
import { quickBoundTask } from '../bound/quick.js';
import { hardRules, keepingOnly, type RuleIndexes } from '../derive.js';
import { Incumbent } from '../incumbent.js';
import type { PreparedCsp } from '../prepared-csp.js';
import { Random } from '../random.js';
import { searchTask } from '../search/tasks.js';
import { whileWithin, type Task } from '../task.js';

/** How hard to try to decide whether some rules allow a solution. */
interface Effort {
  /** What each engine may spend on one question, and how much more for each variable. */
  readonly steps: number;
  readonly stepsPerVariable: number;
  readonly usesLagrangian: boolean;
}

/** Enough for the checks before the first node, which find most mistakes. */
const GLANCE: Effort = { steps: 100_000, stepsPerVariable: 30, usesLagrangian: false };
/** This also covers a descent to a solution. */
const DESCENT: Effort = { steps: 100_000, stepsPerVariable: 200, usesLagrangian: false };
/** This covers a search with a few states at each position. */
const SWEEP: Effort = { ...DESCENT, stepsPerVariable: 1_000 };
const PROOF: Effort = { steps: 4_000_000, stepsPerVariable: 200, usesLagrangian: true };
const LONG_PROOF: Effort = { ...PROOF, steps: 20_000_000 };
/** A round of deletion ends after this many questions are left open, unless it only glances. */
const PATIENCE = 16;

type Verdict = 'feasible' | 'infeasible' | 'unknown';
type Rules = readonly RuleIndexes[];

/**
 * Posts ever smaller cores of an infeasible Csp, by deletion: rules go if the rest is still
 * proven infeasible. If no question is left open, the last core is minimal.
 */
export function* explainConflict(csp: PreparedCsp, incumbent: Incumbent, seed: number): Task {
  const known = incumbent.core && !incumbent.core.forces && new Set(incumbent.core.constraints);
  let core: Rules = hardRules(csp).filter((rule) => !known || known.has(rule[0]));
  const needed = new Set<RuleIndexes>();
  const keep = (rules: Rules): void => post(incumbent, (core = rules), needed);
  keep(core);

  const isPlain = (yield* decide(csp, core, seed, GLANCE)) === 'infeasible';
  if (!isPlain && !known) keep((yield* probe(csp, core, seed, 1)) ?? core);
  for (const effort of [...(isPlain ? [GLANCE] : []), DESCENT, PROOF, LONG_PROOF]) {
    let patience = effort === GLANCE ? Infinity : PATIENCE;
    const doubtful = core.filter((rule) => !needed.has(rule));
    yield* deleteByHalves(doubtful, function* (block) {
      if (patience === 0) return true;
      const rest = without(core, block);
      const verdict = yield* decide(csp, rest, seed, effort);
      if (verdict === 'unknown') patience--;
      if (verdict === 'infeasible') keep(rest);
      if (verdict === 'feasible' && block.length === 1) {
        needed.add(block[0]);
        keep(core);
      }
      return verdict === 'infeasible';
    });
  }
}

/**
 * While there is no solution, looks for a few hard rules that conflict. A search of the whole
 * problem drowns in states that the other rules tell apart.
 */
export function* findConflict(csp: PreparedCsp, incumbent: Incumbent, seed: number): Task {
  const rules = hardRules(csp);
  const isOpen = (): boolean => !incumbent.best && !incumbent.infeasible;
  for (let round = 1; isOpen() && rules.length > 1; round++) {
    const core = yield* whileWithin(probe(csp, rules, seed + round, round), Infinity, isOpen);
    if (!core) continue;
    post(incumbent, core);
    incumbent.post({ kind: 'infeasible' });
  }
}

/**
 * Shrinks the rules to a few for which a descent finds no solution, and tries to prove that there
 * is none: with one more rule, which may cut the search short, and then at length. Gives the rules
 * of the first proof.
 */
function* probe(
  csp: PreparedCsp,
  rules: Rules,
  seed: number,
  scale: number,
): Task<Rules | undefined> {
  let conflict: Rules | undefined;
  function* ask(some: Rules, effort: Effort): Task<Verdict> {
    const verdict = yield* decide(csp, some, seed, effort, scale);
    if (verdict === 'infeasible') conflict = some;
    return verdict;
  }
  function* questions(): Task {
    const shuffled = inRandomOrder(rules, new Random(seed));
    let suspects = shuffled;
    yield* deleteByHalves(suspects, function* (block) {
      const rest = without(suspects, block);
      if ((yield* ask(rest, DESCENT)) !== 'feasible') suspects = rest;
      return suspects === rest;
    });
    for (const rule of without(shuffled, suspects).slice(0, PATIENCE)) {
      yield* ask([...suspects, rule], SWEEP);
    }
    yield* ask(suspects, PROOF);
  }
  yield* whileWithin(questions(), Infinity, () => !conflict);
  return conflict;
}

function inRandomOrder(rules: Rules, random: Random): Rules {
  const ranked = rules.map((rule) => ({ rule, rank: random.fraction() }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ rule }) => rule);
}

/**
 * Offers all the rules for deletion, and each half of a block that cannot go. So a few culprits
 * among thousands take only a few dozen questions.
 */
function* deleteByHalves(rules: Rules, isDone: (block: Rules) => Task<boolean>): Task {
  const blocks = rules.length > 0 ? [rules] : [];
  for (let block = blocks.pop(); block; block = blocks.pop()) {
    if ((yield* isDone(block)) || block.length === 1) continue;
    blocks.push(block.slice(0, block.length >> 1), block.slice(block.length >> 1));
  }
}

function without(rules: Rules, block: Rules): Rules {
  const dropped = new Set(block);
  return rules.filter((rule) => !dropped.has(rule));
}

/** A rule is `needed` if the others are known to allow a solution. */
function post(incumbent: Incumbent, rules: Rules, needed = new Set<RuleIndexes>()): void {
  const constraints = rules.flat().sort((a, b) => a - b);
  const doubtful = rules.length > 1 ? rules.filter((rule) => !needed.has(rule)).flat() : [];
  incumbent.post({ kind: 'core', core: { constraints, ...(doubtful.length > 0 && { doubtful }) } });
}

function* decide(
  whole: PreparedCsp,
  rules: Rules,
  seed: number,
  effort: Effort,
  scale = 1,
): Task<Verdict> {
  const csp = keepingOnly(whole, rules);
  yield whole.constraints.length;
  const incumbent = new Incumbent(csp.levels.length);
  const engines = isBank(csp)
    ? [bankSearchTask(csp, incumbent, { seed })]
    : [quickBoundTask(csp, incumbent), searchTask(csp, incumbent, { seed })];
  if (isBank(csp) || (csp.days && csp.rows === 1))
    engines.unshift(refuteAssignment(csp, incumbent));
  if (effort.usesLagrangian && !isBank(csp)) engines.push(capacityBoundTask(csp, incumbent, seed));
  const steps = scale * (effort.steps + effort.stepsPerVariable * csp.rows * csp.length);
  for (const engine of engines) yield* whileWithin(engine, steps, () => !incumbent.settled);
  if (!incumbent.settled) return 'unknown';
  return incumbent.infeasible ? 'infeasible' : 'feasible';
}
