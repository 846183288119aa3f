// Conditions and ranges. Where a word could be a keyword or a name, it is the keyword.
import { LIMITS } from '../limits.js';
import { AFTER_CONDITION } from '../names.js';
import type { Expected } from './expected.js';
import type {
  Condition,
  CostClauses,
  Count,
  Hours,
  Name,
  Range,
  Selector,
  Worth,
} from './nodes.js';
import { production, type Alternative, type Parser } from './syntax.js';

type Test = Extract<Condition, { kind: 'test' }>;

/** The keywords that belong to no one statement or form. */
export const SHARED_WORDS = {
  meanings: {
    not: 'The cars that do not match what follows.',
    and: 'The cars that match both.',
    or: 'The cars that match either.',
    has: "The value is one item of the attribute's list.",
    in: 'Where cars are counted or placed; after an attribute, a list of its values in brackets.',
    last: 'The last slots of the day.',
    when: 'Applies to exactly the cars that match.',
    from: 'The file of the table: CSV or .xlsx.',
    sheet: 'The sheet of the workbook to read.',
    where: 'Reads only the rows that match.',
    at: 'Starts a limit: at most, or at least. In a placement, the slot that holds the car.',
    of: 'Names the amount that is added up, the cars that make up the runs, or the slots that the stretches lie in.',
    by: 'Tells cars apart by their value of an attribute.',
    within: 'How far: in slots, or for a spread in cars.',
    most: 'No more than this many.',
    least: 'No fewer than this many.',
  },
};

function junction(p: Parser, kind: 'and' | 'or', operand: () => Condition): Condition {
  const operands = [operand()];
  p.repeat(0, () => {
    p.take(kind);
    operands.push(operand());
  });
  p.following = 'afterCondition';
  return operands.length > 1 ? { kind, operands } : operands[0];
}

/** `depth` counts the brackets and the `not`s around it; `not (` is one level. */
export const condition = production('condition', (p, depth: number = 0): Condition =>
  junction(p, 'or', () => conjunction(p, depth)),
);

const conjunction = production('conjunction', (p, depth: number): Condition =>
  junction(p, 'and', () => operand(p, depth)),
);

const operand = production('operand', (p, depth: number): Condition => {
  // The parser gives up before its stack is at risk.
  p.refuse(depth > LIMITS.nesting, 'shallower');
  const negation = (): Condition => {
    p.take('not');
    return { kind: 'not', operand: operand(p, p.peek(1) === '(' ? depth : depth + 1) };
  };
  const bracket = (): Condition => {
    p.take('(');
    const inner = condition(p, depth + 1);
    p.take(')', 'closeParen');
    return inner;
  };
  const named = (): Condition => ({ kind: 'name', name: p.mention('condition', 'condition') });
  const tested = { GATE: () => testFollows(p), ALT: () => test(p) };
  const compared = { GATE: () => COMPARISONS.includes(p.peek(2)), ALT: () => comparison(p) };
  return p.choose(0, [negation, bracket, tested, compared, named], 'condition');
});

/** In `towbar in early` the `in` starts the place; in `Body in (van)` it is part of a test. */
function testFollows(p: Parser): boolean {
  return p.peek(2) === 'in' ? p.peek(3) === '(' : ['=', '!=', 'has'].includes(p.peek(2));
}

const test = production('test', (p): Test => {
  const attribute = p.mention('attribute', 'attribute');
  const values: Name[] = [];
  const value = (): unknown => values.push(p.value());
  const operator = p.oneOf('=', '!=', 'has', 'in').text as Test['operator'];
  const list = (): void => {
    p.take('(');
    value();
    p.repeat(0, () => {
      p.take(',');
      value();
    });
    p.take(')', 'nextValue');
  };
  p.choose(0, [{ GATE: () => operator === 'in', ALT: list }, value], 'value');
  return { kind: 'test', attribute, operator, values };
});

const COMPARISONS = ['<', '<=', '>', '>='];

const comparison = production('comparison', (p): Condition => {
  const of = p.name('amount');
  const operator = p.oneOf(...COMPARISONS).text as '<';
  const value = p.choose<Count | Name>(
    0,
    [() => p.number('compared', 'signed'), () => p.name('compared')],
    'compared',
  );
  p.note('value' in value ? 'amount' : /\d\D+\d/.test(value.text) ? 'dated' : 'attribute', of);
  return { kind: 'compare', of, operator, value };
});

/** `of AMOUNT` or `per ATTRIBUTE`, as an alternative to a condition that starts with that word. */
export const namedAfter = <Value>(
  p: Parser,
  word: 'of' | 'per',
  wrap: (name: Name) => Value,
  mayCome = true,
): Alternative<Value> => ({
  GATE: () => mayCome && p.isName(2) && !AFTER_CONDITION.includes(p.peek(2)),
  ALT() {
    const role = word === 'of' ? 'amount' : 'attribute';
    p.take(word);
    return wrap(p.mention(role, role));
  },
});

export const worth = production('worth', (p): Worth =>
  p.choose<Worth>(
    0,
    [
      namedAfter(p, 'of', (amount) => ((p.following = 'end'), { amount })),
      () => ({ of: condition(p) }),
    ],
    { what: 'a condition, or `of` and an amount', keywords: ['of', 'not'], like: 'condition' },
  ),
);

/** Digits alone are a shift's name. */
export const range = production('range', (p, expected: Expected): Range => {
  const { start } = p.span(1);
  const last = (): Range => {
    p.take('last');
    const count = p.count('slots');
    return { kind: 'last', count, start, end: count.end };
  };
  const shift = (): Range => {
    const name = p.mention('shift', expected);
    return { kind: 'shift', name, start, end: name.end };
  };
  const daily = (): Range => ({ kind: 'calendar', hours: hours(p), start, end: p.span(0).end });
  const withinDate = (): Range => {
    const date = p.name(expected);
    const part = p.choose<{ hours?: Hours; shift?: Name }>(1, [
      { GATE: () => p.peek(1) === 'TIME' || p.peek(2) === '..', ALT: () => ({ hours: hours(p) }) },
      () => ({ shift: p.mention('shift', 'part') }),
    ]);
    return { kind: 'calendar', date, ...part, start, end: p.span(0).end };
  };
  const numbered = { GATE: () => p.peek(2) !== 'END', ALT: () => slots(p) };
  const dated = { GATE: () => dateFollows(p), ALT: withinDate };
  const found = p.choose(
    0,
    [last, { GATE: () => hoursFollow(p), ALT: daily }, dated, numbered, shift],
    expected,
  );
  p.following = 'end';
  return found;
});

/** A parameter whose value is not known yet stands as a digit, which may turn out to be anything. */
const isOpen = (p: Parser): boolean =>
  p.text(1).length === 1 && p.span(1).end - p.span(1).start > 1;

/** Whether a date comes next, and then a time or a shift. */
const dateFollows = (p: Parser): boolean =>
  (isOpen(p) || (/^"?\d/.test(p.text(1)) && p.peek(1) !== 'DIGITS')) &&
  (p.peek(2) === 'TIME' || p.isName(2));

const isQuotedTime = (p: Parser): boolean => /^"\d+:\d/.test(p.text(1));

const hoursFollow = (p: Parser): boolean =>
  p.peek(1) === 'TIME' || (p.peek(2) === '..' && (isQuotedTime(p) || p.peek(3) === 'TIME'));

const TIME: Expected = { what: 'a time such as `06:00`' };

const time = production('time', (p): Name => {
  const bare = (): Name => ({ text: p.text(1), ...p.take('TIME') });
  const quoted = { GATE: () => isQuotedTime(p) || isOpen(p), ALT: () => p.name(TIME) };
  return p.choose(0, [bare, quoted], TIME);
});

export const hours = production('hours', (p): Hours => {
  const from = time(p);
  p.take('..', { what: '`..` and the time at which it ends' });
  const to = time(p);
  return { from, to, start: from.start, end: to.end };
});

/** A slot, a date, a time or a shift, or a date with one of the last two, as one text. */
export const moment = production('moment', (p): Name => {
  const expected = { what: "a slot's number, a date, a time or a shift" };
  const part = (index: number): Name =>
    p.choose(index, [() => p.name(expected), () => time(p)], expected);
  const isDated = dateFollows(p);
  const first = part(0);
  const second = p.optional(0, { GATE: () => isDated, ALT: () => part(1) });
  return second
    ? { text: `${first.text} ${second.text}`, start: first.start, end: second.end }
    : first;
});

export const slots = production('slots', (p): Range & { kind: 'slots' } => {
  const from = p.count('range');
  p.take('..', 'range');
  p.following = 'range';
  const to = p.optional(0, () => {
    p.following = 'end';
    return p.count('range');
  });
  return { kind: 'slots', from, to, start: from.start, end: p.span(0).end };
});

export function byAttribute(p: Parser): Extract<Selector, { by: unknown }> {
  p.take('by');
  return { by: p.mention('attribute', 'attribute') };
}

/** `within N`, if it comes. `expected` is all that may come instead. */
export function within(p: Parser, expected: Expected): Count | undefined {
  p.following = expected;
  return p.after('within', () => p.count('demand'));
}

/** `at most` or `at least`. */
export function limitWords(p: Parser): 'at most' | 'at least' {
  p.take('at', 'runLimit');
  return p.oneOf('most', 'least').text === 'most' ? 'at most' : 'at least';
}

/** The clauses that say what breaking an option or a rule costs, for `Parser.clauses`. */
export function costClauses(p: Parser, node: CostClauses): (() => unknown)[] {
  return [
    () => (node.hard = p.clause('hard', node.hard).span(0)),
    () => (node.priority = p.clause('priority', node.priority).name('priority')),
    () => (node.weight = p.clause('weight', node.weight).number('weight')),
  ];
}

/** `sheet NAME`, as one of a statement's clauses. */
export const sheetClause = (p: Parser, node: { sheet?: Name }) => (): Name =>
  (node.sheet = p.clause('sheet', node.sheet).mention('sheet', 'sheet'));
