import { groupDigits } from '../../lang/limits.js';
import { AFTER_CONDITION, quoteName, quoteString } from '../../lang/names.js';
import { listed } from '../../lang/words.js';
import type { AttributeTest, Condition, Inequality, Negation, Quantity } from './condition.js';

/** The words that would be read as keywords where a condition starts. */
const OPENERS = ['not', 'by'];
const BINDING: Partial<Record<Condition['kind'], number>> = { or: 1, and: 2 };

const writeOpener = (name: string): string =>
  OPENERS.includes(name) ? quoteString(name) : quoteName(name);

interface Wording {
  /** The words for a part that is not taken apart any further. */
  whole(part: Condition): string | undefined;
  join(parts: readonly string[], conjunction: string): string;
}

/** Joins the parts, with brackets only where they are needed. */
function render(condition: Condition, wording: Wording, around = 0): string {
  const text = wording.whole(condition);
  if (text !== undefined) return text;
  if (!('operands' in condition))
    return `not ${render((condition as Negation).operand, wording, 3)}`;
  const binding = BINDING[condition.kind]!;
  const joined = wording.join(
    condition.operands.map((part) => render(part, wording, binding)),
    condition.kind,
  );
  return binding <= around ? `(${joined})` : joined;
}

const WRITTEN: Wording = {
  whole(part) {
    if ('name' in part) return writeOpener(part.name);
    if (part.kind === 'compare')
      return `${writeOpener(nameOfQuantity(part.of))} ${part.operator} ${part.value}`;
    if (part.kind !== 'test') return undefined;
    const values = part.values.map(quoteName).join(', ');
    return `${writeOpener(part.attribute)} ${part.operator} ${part.operator === 'in' ? `(${values})` : values}`;
  },
  join: (parts, conjunction) => parts.join(` ${conjunction} `),
};

const SPOKEN: Wording = {
  whole(whole) {
    const isDenied = whole.kind === 'not';
    const part = isDenied ? whole.operand : whole;
    if (part.kind === 'test') return sayTest(part, isDenied);
    if (part.kind === 'compare') return sayInequality(part, isDenied);
    if (part.kind === 'option') return `${isDenied ? 'without' : 'with'} ${quoteName(part.name)}`;
    if (part.kind !== 'group') return undefined;
    return `${isDenied ? 'outside' : 'in'} the group ${quoteName(part.name)}`;
  },
  join: listed,
};

/** As the language writes it. */
export const writeCondition = (condition: Condition): string => render(condition, WRITTEN);

/** In plain words that can follow "cars": "with sunroof and whose Body is not van". Long lists are cut. */
export const sayCondition = (condition: Condition): string => render(condition, SPOKEN);

function sayTest({ attribute, operator, values }: AttributeTest, isDenied: boolean): string {
  const holds = isDenied === (operator === '!=');
  const [yes, no] = operator === 'has' ? ['includes', 'lacks'] : ['is', 'is not'];
  return `whose ${quoteName(attribute)} ${holds ? yes : no} ${listed(values.map(sayValue), 'or')}`;
}

const ORDER_WORDS = {
  '<': ['below', 'before'],
  '<=': ['at most', 'no later than'],
  '>': ['above', 'after'],
  '>=': ['at least', 'no earlier than'],
};

function sayInequality({ of, operator, value }: Inequality, isDenied: boolean): string {
  const [ofNumber, ofDate] = ORDER_WORDS[operator];
  const bound =
    typeof value === 'number' ? `${ofNumber} ${groupDigits(value)}` : `${ofDate} ${value}`;
  return `whose ${sayQuantity(of)} is ${isDenied ? 'not ' : ''}${bound}`;
}

export const nameOfQuantity = (of: Quantity): string => ('name' in of ? of.name : of.attribute);

export const sayQuantity = (of: Quantity): string => quoteName(nameOfQuantity(of));

/** An amount's or an attribute's name, in quotes if it would be read as a keyword or a number. */
export const writeOperand = (name: string): string =>
  AFTER_CONDITION.includes(name) || /^\d+$/.test(name) ? quoteString(name) : quoteName(name);

export const writeQuantity = (of: Quantity): string => writeOperand(nameOfQuantity(of));

export const sayValue = (value: string): string => (value === '' ? 'empty' : quoteName(value));
