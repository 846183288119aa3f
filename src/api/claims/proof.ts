// The claims that need a proof: the bound and the status.
import { checkCertificate } from '../../compiler/certificate/check.js';
import { costUnitsOf } from '../../compiler/lower/units.js';
import { lowerWithin } from '../../compiler/replan/lower.js';
import { counted } from '../../lang/words.js';
import { compareCosts } from '../../solver/outcome.js';
import {
  confirmed,
  isCount,
  isSameList,
  rejected,
  shown,
  unchecked,
  type Check,
  type Claims,
  type Scored,
} from './check.js';
import { moveLimitIn } from './replan.js';

export interface Proof {
  /** The bound that was confirmed, whatever was claimed. */
  readonly bound: readonly number[];
  readonly checks: readonly Check[];
}

export function checkProofClaims(claims: Claims, scored: Scored): Proof {
  const proof = checkedCertificate(claims, scored);
  const checks = [...proof.checks, ...checkBound(claims, scored, proof)];
  const sound = checks.every(({ verdict }) => verdict !== 'rejected');
  return { ...proof, checks: [...checks, ...checkStatus(claims, scored, proof.bound, sound)] };
}

function checkedCertificate(claims: Claims, scored: Scored): Proof {
  const { certificate, frozen = 0 } = claims;
  const { model, arrangement, objective } = scored;
  const nothing = objective.map(() => 0);
  if (!isCount(frozen) || frozen > arrangement[0].length) {
    return { bound: nothing, checks: [rejected('frozen', `${shown(frozen)} is not a slot`)] };
  }
  if (certificate === undefined) return { bound: nothing, checks: [] };

  const { csp, units } = lowerWithin(
    model,
    frozen > 0 ? { start: arrangement, freeze: frozen } : {},
    moveLimitIn(claims),
  );
  const { bound, problems } = checkCertificate(
    csp,
    Array.isArray(certificate) ? [...units.limits.map(() => null), ...certificate] : certificate,
    units.units(objective),
  );
  if (problems.length === 0) return { bound: units.costs(bound), checks: [] };
  return { bound: nothing, checks: problems.map((problem) => rejected('certificate', problem)) };
}

function checkBound(claims: Claims, scored: Scored, proof: Proof): Check[] {
  const sound = proof.checks.length === 0;
  const { bound, boundBy, certificate } = claims;
  const { model, objective } = scored;
  if (bound === undefined) return [];
  if (
    !Array.isArray(bound) ||
    bound.length !== objective.length ||
    !bound.every((cost) => Number.isFinite(cost) && cost >= 0)
  ) {
    return [rejected('bound', `${shown(bound)} is not a cost for each level`)];
  }
  if (compareCosts(bound, objective) > 0) {
    return [rejected('bound', `the sequence itself, at ${shown(objective)}, is below it`)];
  }
  return bound.map((claimed, level) => {
    const subject = `${model.levels[level].name} is at least ${claimed}`;
    const by: unknown = Array.isArray(boundBy) ? boundBy[level] : undefined;
    const proven = proof.bound[level];
    if (claimed === proven && by !== 'search') {
      return confirmed('bound', `${subject}, ${proven > 0 ? 'by its certificate' : 'trivially'}`);
    }
    if (
      proven === 0 &&
      Array.isArray(certificate) &&
      certificate[level]?.bound ===
        costUnitsOf(model)
          .units(bound)
          .at(level - bound.length) &&
      sound
    ) {
      return unchecked('bound', `${subject}, if the earlier levels are optimal`);
    }
    // A result says which bounds rest on search, so a changed one cannot pass for one of those.
    const uncertified = by === 'search' || (certificate === undefined && by !== 'trivial');
    if (claimed > proven && uncertified) {
      const part = proven > 0 ? ` above ${proven}` : '';
      return unchecked(
        'bound',
        `${subject}: a proof by exhausted search has no certificate${part}`,
      );
    }
    const evidence = proven > 0 ? `its certificate gives ${proven}` : 'its proof does not';
    return rejected('bound', `the result says that ${subject}, but ${evidence}`);
  });
}

function checkStatus(
  { status, bound, frozen, maxMoves }: Claims,
  { objective }: Scored,
  certified: readonly number[],
  sound: boolean,
): Check[] {
  if (status === undefined) return [];
  if (status === 'feasible') return [confirmed('status', 'the sequence meets every hard rule')];
  if (status !== 'optimal') {
    return [rejected('status', `${shown(status)} is not the status of a sequence`)];
  }
  if (bound !== undefined && !isSameList(bound, objective)) {
    return [rejected('status', 'it says optimal, but the bound does not meet the objective')];
  }
  if (!sound) return [rejected('status', 'it says optimal, but its proof does not hold')];
  if (compareCosts(objective, certified) > 0) {
    return [unchecked('status', 'optimal rests on exhausted search, which has no certificate')];
  }
  const limits = [
    ...(frozen ? [`that keep the first ${shown(frozen)} slots`] : []),
    ...(isCount(maxMoves) ? [`within ${counted(maxMoves, 'move')} of the start`] : []),
  ];
  const scope = limits.length > 0 ? ` among those ${limits.join(', ')}` : '';
  return [confirmed('status', `optimal: no sequence is better${scope}`)];
}
