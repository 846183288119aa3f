import type { CostUnits } from '../compiler/lower/lowered.js';
import type { Result } from '../compiler/result/result.js';
import { upperBoundsOf } from '../solver/certificate.js';

/** What each level's bound rests on. */
export function boundBy(
  { bound, certificate }: Pick<Result, 'bound' | 'certificate'>,
  { units, limits }: CostUnits,
): Result['boundBy'] {
  let firstBySearch = Infinity;
  return units(bound)
    .slice(limits.length)
    .map((value, level) => {
      if (value === 0) return 'trivial';
      const proof = certificate?.[level];
      // A proof that caps a level by the sequence's cost needs the levels before that one certified.
      const assumed = Math.max(0, ...(proof ? upperBoundsOf(proof) : []).map(({ level }) => level));
      if (proof?.bound === value && assumed <= limits.length + firstBySearch) return 'certificate';
      firstBySearch = Math.min(firstBySearch, level);
      return 'search';
    });
}
