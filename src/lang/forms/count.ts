import type { Span } from '../diagnostic.js';
import { condition, limitWords, range } from '../grammar/conditions.js';
import type { Expectation, Expected } from '../grammar/expected.js';
import type { Condition, Count, Range } from '../grammar/nodes.js';
import { production, type Syntax } from '../grammar/syntax.js';

/** Where a rule counts: `in any P of PART`, or either half alone. */
export interface CountPlace {
  readonly stretch?: { readonly kind: 'any' | 'each'; readonly length: Count };
  readonly part?: Range | (Span & { readonly kind: 'each shift' | 'each day' });
}

export interface CountNode extends CountPlace {
  readonly kind: 'count';
  readonly relation: 'at most' | 'at least' | 'exactly';
  /** Absent in `no C`. */
  readonly count?: Count;
  /** `count` has a `%` after it. */
  readonly isPercent?: boolean;
  readonly condition: Condition;
}

const BLOCK: Expectation = {
  what: 'a number of slots, `shift` or `day`',
  keywords: ['shift', 'day'],
};

export const count: Syntax<CountNode> = {
  usage: {
    at: 'at most|least N CONDITION [in PLACE]',
    exactly: 'exactly N CONDITION [in PLACE]',
    no: 'no CONDITION [in PLACE]',
  },
  meanings: {
    exactly: 'Neither more nor fewer matching cars than this.',
    no: 'No matching car.',
    any: 'Every stretch of this many slots in a row.',
    each: 'Blocks of this many slots that do not overlap, or every shift or day.',
    day: 'The slots of one date of the calendar.',
  },
  parse: production('count', (p) => {
    const limit = p.choose<Pick<CountNode, 'relation' | 'count'>>(0, [
      () => ({ relation: limitWords(p), count: p.number('demand') }),
      () => (p.take('exactly'), { relation: 'exactly', count: p.number('demand') }),
      () => (p.take('no'), { relation: 'at most' }),
    ]);
    const isPercent = p.optional(0, { GATE: () => !!limit.count, ALT: () => !!p.take('%') });
    const counted = condition(p);
    p.following = 'afterCounted';
    return {
      kind: 'count',
      ...limit,
      isPercent,
      condition: counted,
      ...p.after('in', () => countPlace(p)),
    };
  }),
};

const countPlace = production('count place', (p): CountPlace => {
  const stretch = (): CountPlace => {
    const kind = p.oneOf('any', 'each').text as 'any' | 'each';
    const length = p.count(kind === 'any' ? 'slots' : BLOCK);
    p.following = { keywords: ['of'], optional: true };
    return { stretch: { kind, length }, part: p.after('of', () => part(p, 'stretchPart')) };
  };
  const isStretch = (): boolean => p.peek(1) === 'any' || !['shift', 'day'].includes(p.peek(2));
  return p.choose<CountPlace>(
    0,
    [{ GATE: isStretch, ALT: stretch }, () => ({ part: part(p, 'place') })],
    'place',
  );
});

const part = production('part', (p, expected: Expected): CountPlace['part'] => {
  const eachShift = (): CountPlace['part'] => {
    const { start } = p.take('each');
    const { text, end } = p.oneOf('shift', 'day');
    p.following = 'end';
    return { kind: text === 'day' ? 'each day' : 'each shift', start, end };
  };
  return p.choose(0, [eachShift, () => range(p, expected)], expected);
});
