import type { Span } from '../diagnostic.js';
import { condition, limitWords, namedAfter, range } from '../grammar/conditions.js';
import type { Expectation, Expected } from '../grammar/expected.js';
import type { Condition, Count, Name, Range } from '../grammar/nodes.js';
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

/** `at most N of AMOUNT`, and the like. */
export interface SumNode extends CountPlace, Pick<CountNode, 'relation'> {
  readonly kind: 'sum';
  readonly count: Count;
  readonly amount: Name;
}

/** `at most N per ATTRIBUTE`, and the like. */
export interface PerNode extends Omit<SumNode, 'kind' | 'amount'> {
  readonly kind: 'per';
  readonly attribute: Name;
}

const COUNTED: Expectation = {
  what: 'a condition such as `sunroof`, `of` and an amount, or `per` and an attribute',
  keywords: ['not', 'of', 'per'],
  like: 'condition',
};
const AFTER_NAME: Expectation = { keywords: ['in'], optional: true };

export const count: Syntax<CountNode | SumNode | PerNode> = {
  usage: {
    at: 'at most|least N[%] CONDITION|of AMOUNT|per ATTRIBUTE [in PLACE]',
    exactly: 'exactly N[%] CONDITION|of AMOUNT|per ATTRIBUTE [in PLACE]',
    no: 'no CONDITION [in PLACE]',
  },
  meanings: {
    per: 'Counts the cars of each value of an attribute by themselves.',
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
    const plain = { ...limit, count: limit.count! };
    const isPlain = !!limit.count && !isPercent;
    const node = p.choose<CountNode | SumNode | PerNode>(
      1,
      [
        namedAfter(p, 'of', (amount) => ({ kind: 'sum', ...plain, amount }), isPlain),
        namedAfter(p, 'per', (attribute) => ({ kind: 'per', ...plain, attribute }), isPlain),
        () => ({ kind: 'count', ...limit, isPercent, condition: condition(p) }),
      ],
      isPlain ? COUNTED : 'condition',
    );
    p.following = 'condition' in node ? 'afterCounted' : AFTER_NAME;
    return { ...node, ...p.after('in', () => countPlace(p)) };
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
