// The statements that give cars: today's, the fleets' and the previous ones.
import { condition } from '../grammar/conditions.js';
import type { Condition, Count, Name, Node } from '../grammar/nodes.js';
import {
  statement,
  production,
  type BlockSyntax,
  type Parser,
  type Production,
  type Syntax,
} from '../grammar/syntax.js';

export interface OrderStatement extends Node {
  readonly kind: 'class' | 'car' | 'fleet';
  name?: Name;
  demand?: Count;
  /** The items of `with` that are names, and those that are `NAME = VALUE`. */
  options?: Name[];
  attributes?: { readonly name: Name; readonly value: Name }[];
  color?: Name;
}

export interface TableStatement extends Node {
  readonly kind: 'cars' | 'previous from';
  path?: Name;
  id?: Name;
  color?: Name;
  demand?: Name;
  sheet?: Name;
  where?: Condition;
}

/** `NAME` or `NAME * N`, in braces. */
export interface Repeat extends Node {
  readonly kind: 'repeat';
  readonly name: Name;
  count?: Count;
}

export type Entry = Repeat | OrderStatement;

export interface Block extends Node {
  readonly kind: 'previous' | 'plan';
  name?: Name;
  entries: Entry[];
}

export const ORDER_CLAUSES = ['demand', 'with', 'color'];

const order = (kind: OrderStatement['kind']): Production<OrderStatement> =>
  statement(kind, (p, node) => {
    node.name = p.name('name');
    const demand = (): unknown => (node.demand = p.clause('demand', node.demand).count('demand'));
    p.clauses(kind === 'class' ? 'classClause' : 'carClause', [
      () => items(p.clause('with', node.options), node),
      () => (node.color = p.clause('color', node.color).name('color')),
      ...(kind === 'class' ? [demand] : []),
    ]);
  });

/** Each is an option, or `NAME = VALUE`. */
function items(p: Parser, node: OrderStatement): void {
  const options = (node.options ??= []);
  const item = (index: number): void => {
    const name = p.name('option');
    const value = p.optional(index, () => {
      p.take('=');
      p.note('attribute', name);
      return p.value();
    });
    if (value) (node.attributes ??= []).push({ name, value });
    else options.push(name);
  };
  item(0);
  p.repeat(0, { GATE: () => itemFollows(p), ALT: () => (p.take(','), item(1)) });
}

/** After a comma in a list of options may come another entry, or a clause on the next line. */
function itemFollows(p: Parser): boolean {
  if (p.block) {
    if (!p.isName(2) || p.peek(3) === '*') return false;
    const isCar = p.peek(2) === 'car' && p.isName(3);
    return !isCar || (p.peek(3) === 'color' && p.isName(4) && !p.isName(5));
  }
  const isClauseAt = (ahead: number): boolean =>
    ORDER_CLAUSES.includes(p.peek(ahead)) && p.isName(ahead + 1);
  return !(p.continuesLine(1) && isClauseAt(2)) || isClauseAt(3);
}

export const carClass: Syntax<OrderStatement> = {
  usage: { class: 'class NAME demand N [with OPTION, …] [color NAME]' },
  meanings: {
    class: 'A number of identical cars.',
    demand: 'How many cars of the class are built; for a table, the column that says so.',
    with: 'The options that the car needs, and its attributes.',
    color: 'The color that the car is painted; for a table, the column that holds it.',
  },
  limit: 'classes',
  parse: order('class'),
};

export const car: Syntax<OrderStatement> = {
  usage: { car: 'car NAME [with OPTION, …] [color NAME]' },
  meanings: { car: 'One car, with a name of its own.' },
  limit: 'cars',
  parse: order('car'),
};

export const fleet: Syntax<OrderStatement> = {
  usage: { fleet: 'fleet NAME [with OPTION, …] [color NAME]' },
  meanings: { fleet: 'A special vehicle whose demand the plans give.' },
  limit: 'classes',
  parse: order('fleet'),
};

const TABLE_CLAUSES = ['id', 'color', 'demand', 'sheet'] as const;

function table(p: Parser, node: TableStatement): TableStatement {
  p.take('from');
  node.path = p.path();
  p.clauses(
    { keywords: [...TABLE_CLAUSES, 'where'], optional: true },
    TABLE_CLAUSES.map((word) => () => {
      const role = word === 'sheet' ? word : 'column';
      node[word] = p.clause(word, node[word]).mention(role, role);
    }),
  );
  node.where = p.after('where', () => condition(p));
  return node;
}

export const cars: Syntax<TableStatement> = {
  usage: {
    cars: 'cars from "FILE.csv" [id NAME] [color NAME] [demand NAME] [sheet NAME] [where CONDITION]',
  },
  meanings: {
    cars: 'Reads cars or classes from a table beside the model.',
    id: "The column that holds each car's name.",
  },
  parse: statement('cars', table),
};

const repeat = production('repeat', (p) => {
  const name = p.name(p.block?.expected ?? 'name');
  const node = p.keep<Repeat>({ kind: 'repeat', name, ...p.span(0) });
  node.count = p.after('*', () => p.count('demand'));
  p.following = 'nextEntry';
});

const FLEETS: BlockSyntax = {
  entry: repeat,
  expected: 'planEntry',
  brace: { what: '`{`' },
  limit: 'classes',
  isLimitedAlone: true,
};

export const plan: Syntax<Block> = {
  usage: { plan: 'plan NAME { FLEET * N, … }' },
  meanings: { plan: 'One possible demand for the fleets.' },
  limit: 'plans',
  parse: statement('plan', (p, node) => {
    node.entries = p.braces(FLEETS);
    node.name = p.name('name');
    p.following = FLEETS.brace!;
  }),
};

const PREVIOUS_CARS: BlockSyntax = {
  entry: (p) => (p.peek(1) === 'car' && p.isName(2) ? car.parse(p) : repeat(p)),
  expected: 'previousEntry',
  brace: { what: '`{` or `from`', keywords: ['from'] },
  limit: 'previousCars',
  isEntry: (first) => first === 'car',
};

export const previous: Syntax<Block | TableStatement> = {
  usage: { previous: 'previous { CLASS, CLASS * N, car NAME …, … } | previous from "FILE.csv"' },
  meanings: { previous: 'The cars already on the line, oldest first.' },
  parse: production('previous', (p) => {
    const span = p.take('previous');
    p.following = PREVIOUS_CARS.brace!;
    return (
      p.optional(0, () => table(p, p.keep({ kind: 'previous from', ...span }))) ??
      p.keep<Block>({ kind: 'previous', ...span, entries: p.braces(PREVIOUS_CARS) })
    );
  }),
};
