import type { Stretches } from '../../constraints/count/definition.js';
import { whileWithin, type Task } from '../../task.js';
import { given, type Cause } from '../conflict-set.js';
import type { Places } from '../csp/places.js';
import type { SearchRow } from '../csp/row.js';
import { Bitset, type Domain } from '../domain.js';
import type { SearchConstraint } from '../problem.js';
import { complement, limitsOn } from './gather.js';
import { PrefixCounts } from './prefix-counts.js';
import { infer, oneStretch } from './quota.js';

/**
 * Hard constraints that count the same values can conflict, or leave little room, far along a row.
 * The search would learn it only on arriving there, and then try every way to arrive. So for each
 * set that more than one of them limits, this works out how many each prefix of the row can hold.
 */
export function* jointQuotas(row: SearchRow, places: Places | undefined): Task<SearchConstraint[]> {
  const constraints: SearchConstraint[] = [];
  const sources = row.quotas.length + row.inferences.length + (places ? 1 : 0);
  if (sources < 2 || places?.isPossible === false) return constraints;
  const { steps, stepsPerPosition } = row.tuning.quotas;
  const allowance = steps / row.csp.rows + stepsPerPosition * row.csp.length;
  yield* whileWithin(drawInferences(row, places), allowance / 4);
  yield* whileWithin(boundSets(row, places, constraints), allowance);
  return constraints;
}

function* drawInferences(row: SearchRow, places: Places | undefined): Task {
  for (const inference of row.inferences) {
    const { limits } = yield* limitsOn(inference.source, row, places);
    const quota = infer(inference, limits, row.csp.length);
    if (quota) row.quotas.push(quota);
    yield 1 + (limits.reduce((sum, { times }) => sum + times, row.csp.length) >> 1);
  }
}

function* boundSets(
  row: SearchRow,
  places: Places | undefined,
  constraints: SearchConstraint[],
): Task {
  const { length, values } = row.csp;
  const seen = new Set<string>();
  for (const { name, members } of row.quotas) {
    const held = members.filter((value) => row.counts[value] > 0);
    if (held.length === 0 || seen.size === seen.add(held.join()).size) continue;
    const { limits, areJoint } = yield* limitsOn(held, row, places);
    if (!areJoint) continue;
    limits.push(oneStretch(0, length, row.countOf(held), row.countOf(held)));
    const ofMembers = yield* mostInPrefixes(limits, length);
    const ofOthers = ofMembers && (yield* mostInPrefixes(limits.map(complement), length));
    if (!ofOthers) {
      const cause = given(`${name} conflicts with other hard rules`);
      return void constraints.unshift({ prune: (_variable, domain) => domain.clear(cause) });
    }
    constraints.push(
      new PrefixLimits(row, new Bitset(values.length, held), [ofOthers, ofMembers], name),
    );
  }
}

function* mostInPrefixes(
  limits: readonly Stretches[],
  length: number,
): Task<Int32Array | undefined> {
  const counts = new PrefixCounts(length);
  for (const limit of limits) counts.add(limit);
  yield 1 + (counts.arcs >> 3);
  return yield* counts.solve();
}

/** Keeps the count of a set's members, and of the others, within what each prefix can hold. */
class PrefixLimits implements SearchConstraint {
  private held = 0;
  private readonly cause: Cause;

  /** `most` has the bounds for the others, and then for the members. */
  constructor(
    private readonly row: SearchRow,
    private readonly members: Bitset,
    private readonly most: readonly Int32Array[],
    name: string,
  ) {
    this.cause = { why: `${name} could not be kept with the other hard rules` };
  }

  assign(_variable: number, value: number): void {
    if (this.members.has(value)) this.held++;
  }

  unassign(_variable: number, value: number): void {
    if (this.members.has(value)) this.held--;
  }

  prune(_variable: number, domain: Domain): void {
    const { held, most } = this;
    const { position } = this.row;
    if (held >= most[1][position + 1]) domain.removeAll(this.members, this.cause);
    if (position - held >= most[0][position + 1]) domain.keepAll(this.members, this.cause);
  }
}
