import { alignColumns } from '../../lang/columns.js';
import { printable, quoteName } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import { NO_GROUP, type Notation } from '../../solver/constraints/definition.js';
import { indexOf } from '../../solver/csp-index.js';
import { hasWeights, isHard, type Constraint, type Costed, type Csp } from '../../solver/csp.js';
import { definitionOf } from '../../solver/definitions.js';

/** The Csp as a textbook would state it: variables, domain, constraints and objective. */
export function printCsp(csp: Csp): string {
  const notation = new CspNotation(csp);
  for (const constraint of csp.constraints) {
    const grouping = definitionOf(constraint.kind).grouping?.(constraint);
    if (grouping) notation.noun(grouping.groups, grouping.noun);
  }
  const names = costNames(csp);
  const linesOf = (constraint: Constraint): string[] => describe(constraint, notation, names);
  const costs = csp.constraints.filter(hasWeights).filter((constraint) => !isHard(constraint));
  const each = csp.rows === 1 ? 'slot' : `slot of each plan r in 1..${csp.rows}`;
  const { limits = [] } = csp;
  const sums = levelSums(csp, costs, names);
  const minimised = csp.levels
    .map((name, level) => `${printable(name)}: ${sums[level]}`)
    .slice(limits.length);
  const sections: [string, string[]][] = [
    ['variables', [`${notation.wholeRow()}: the class in each ${each}`]],
    ['domain', [notation.set([...csp.values.keys()]), ...notation.groupLines()]],
    ['constraints', csp.constraints.filter(isHard).flatMap(linesOf)],
    ['costs', costs.flatMap(linesOf)],
    ['limits', limits.map((most, level) => `${sums[level]} <= ${most}`)],
    ['minimize', minimised.map((line, at) => (at > 0 ? `then ${line}` : line))],
  ];
  return sections
    .filter(([, lines]) => lines.length > 0)
    .map(([heading, lines]) => `${heading}\n${lines.map((line) => `  ${line}\n`).join('')}`)
    .join('\n');
}

type CostNames = ReadonlyMap<Constraint, string>;

/** A rule may be two constraints of one kind, and a prime then tells the second from the first. */
function costNames(csp: Csp): CostNames {
  const uses = new Map<string, number>();
  return new Map(
    csp.constraints.filter(hasWeights).map((constraint) => {
      const [noun, ...names] = definitionOf(constraint.kind).costName!(constraint);
      const parts = [...names.map(quoteName), ...(csp.rows > 1 ? [constraint.row + 1] : [])];
      const name = parts.length > 0 ? `${noun}(${parts.join(', ')})` : noun;
      const primes = uses.get(name) ?? 0;
      uses.set(name, primes + 1);
      return [constraint, name + "'".repeat(primes)];
    }),
  );
}

function describe(constraint: Constraint, notation: Notation, names: CostNames): string[] {
  const definition = definitionOf(constraint.kind);
  const [first, ...details] = definition.describe(constraint, notation);
  const name = names.get(constraint);
  const heading = !name
    ? first
    : isHard(constraint)
      ? (definition.requirement?.(constraint, notation) ?? `${name} = 0, where it is ${first}`)
      : `${name} = ${first}`;
  return [heading, ...details.map((line) => `  ${line}`)];
}

function levelSums(csp: Csp, costs: readonly Costed[], names: CostNames): string[] {
  return csp.levels.map((_, level) => {
    const terms = costs
      .filter(({ weights }) => weights[level] > 0)
      .map(
        (cost) => (cost.weights[level] === 1 ? '' : `${cost.weights[level]} * `) + names.get(cost),
      );
    return terms.join(' + ') || '0';
  });
}

class CspNotation implements Notation {
  readonly name = quoteName;
  readonly counted = counted;
  readonly columns = alignColumns;
  /** Each different grouping, by its groups written out. */
  private readonly groupings = new Map<string, { noun: string; groups: readonly number[] }>();

  constructor(private readonly csp: Csp) {}

  get length(): number {
    return this.csp.length;
  }

  get surplus(): number {
    return indexOf(this.csp).surplus;
  }

  variable(row: number | undefined, slot: number | string): string {
    return this.csp.rows === 1 ? `x[${slot}]` : `x[${row === undefined ? 'r' : row + 1}, ${slot}]`;
  }

  wholeRow(row?: number): string {
    return this.variable(row, `1..${this.csp.length}`);
  }

  value(value: number): string {
    return quoteName(this.csp.values[value]);
  }

  set(values: readonly number[]): string {
    return `{${values.map((value) => this.value(value)).join(', ')}}`;
  }

  /** The first to ask may choose the name, if it is free. */
  noun(groups: readonly number[], wanted?: string): string {
    const key = String(groups);
    if (!this.groupings.has(key)) {
      const taken = [...this.groupings.values()].map(({ noun }) => noun);
      const noun = wanted && !taken.includes(wanted) ? wanted : `g${this.groupings.size + 1}-group`;
      this.groupings.set(key, { noun, groups });
    }
    return this.groupings.get(key)!.noun;
  }

  opening({ groups, before, row }: Parameters<Notation['opening']>[0]): string[] {
    return before === NO_GROUP
      ? []
      : [`${this.noun(groups)} ${before + 1} comes before ${this.variable(row, 1)}`];
  }

  /** The values of each group of each grouping that has been named. */
  groupLines(): string[] {
    return [...this.groupings.values()].flatMap(({ noun, groups }) => {
      const members: number[][] = [];
      groups.forEach((group, value) => group !== NO_GROUP && (members[group] ??= []).push(value));
      return members.flatMap((values, group) => `${noun} ${group + 1}: ${this.set(values)}`);
    });
  }
}
