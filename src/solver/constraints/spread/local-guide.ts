import { deadlineScore } from '../../local/start/deadline.js';
import { importance, type Guide } from '../../local/start/guide.js';
import { tierWeights } from '../../local/incremental-cost.js';
import { NO_GROUP } from '../definition.js';
import type { Spread } from './definition.js';
import type { Ranks } from './local-ranks.js';

/** Likes the group whose next member is due soonest. */
export function spreadGuide(constraint: Spread, { first, earliest, latest }: Ranks): Guide {
  const { groups } = constraint;
  const weight = importance(tierWeights(constraint));
  const next = first.slice();
  let position = 0;
  return {
    effort: 1,
    prepare: (at) => void (position = at),
    score(value) {
      // A value in no group fills in until a member is due.
      if (groups[value] === NO_GROUP) return weight * deadlineScore(position, 0, position + 1);
      const rank = next[groups[value]];
      return weight * deadlineScore(position, earliest[rank], latest[rank]);
    },
    append(_, value) {
      if (groups[value] !== NO_GROUP) next[groups[value]]++;
    },
  };
}
