/** What may come at some point of a statement. Syntax errors and completion both read it. */
export interface Expectation {
  /** Completes "expected …". Without it, the keywords are listed. */
  readonly what?: string;
  readonly keywords?: readonly string[];
  /** The statement may also end here. */
  readonly optional?: boolean;
  /** Completion offers the names that fit this shared expectation. */
  readonly like?: string;
}

export const JUNCTIONS = ['and', 'or'] as const;

/** Those that several modules, the advice on errors or completion refer to. */
const SHARED = {
  statement: { what: 'a statement' },
  name: { what: 'a name' },
  option: { what: "an option's name" },
  color: { what: "a color's name" },
  priority: { what: "a priority's name" },
  placed: { what: 'the name of a class or a car' },
  previousEntry: { what: "a class's name or a `car` entry" },
  planEntry: { what: "a fleet's name" },
  term: { what: 'a priority, `violations` or `paint`' },
  path: { what: "a file's name in double quotes" },
  ratio: { what: 'a ratio such as `1/3`' },
  demand: { what: 'a number of cars' },
  weight: { what: 'a weight' },
  slot: { what: "a slot's number" },
  range: { what: 'a range of slots such as `1..20`' },
  part: {
    what: "a range such as `1..20`, `400..` or `last 5`, or a shift's name",
    keywords: ['last'],
  },
  place: {
    what: '`any N`, `each N`, `each shift`, a shift or a range such as `1..20`',
    keywords: ['any', 'each', 'last'],
  },
  stretchPart: {
    what: '`each shift`, a shift or a range such as `1..20`',
    keywords: ['each', 'last'],
  },
  slots: { what: 'a number of slots' },
  column: { what: "a column's heading" },
  sheet: { what: "a sheet's name" },
  attribute: { what: "an attribute's name" },
  amount: { what: "an amount's or an attribute's name" },
  compared: { what: 'a number or a date' },
  value: { what: 'a value' },
  condition: { what: 'a condition, such as `sunroof` or `Body = van`', keywords: ['not'] },
  shallower: { what: 'a condition that nests less deeply' },
  closeParen: { what: '`)`, `and` or `or`', keywords: JUNCTIONS },
  nextValue: { what: '`,` or `)`' },
  ruleClause: {
    what: '`hard`, `priority`, `weight` or `:`',
    keywords: ['hard', 'priority', 'weight'],
  },
  runLimit: { what: '`at least N` or `at most N`', keywords: ['at'] },
  afterCondition: { keywords: JUNCTIONS, optional: true },
  afterCounted: { keywords: ['in', ...JUNCTIONS], optional: true },
  afterTested: { keywords: ['within', ...JUNCTIONS], optional: true },
  limit: { keywords: ['limit'] },
  relation: { keywords: ['at', 'in'] },
  classClause: { keywords: ['demand', 'with', 'color'], optional: true },
  carClause: { keywords: ['with', 'color'], optional: true },
  nextTerm: { what: '`+`, `then` or the end of the line', keywords: ['then'], optional: true },
  nextEntry: { what: '`,`, `}` or the end of the line', optional: true },
  end: { optional: true },
} as const satisfies Record<string, Expectation>;

/** A shared expectation by its name, or a module's own. */
export type Expected = keyof typeof SHARED | Expectation;

export const expectationOf = (expected: Expected): Expectation =>
  typeof expected === 'string' ? SHARED[expected] : expected;
