// The statements about the line, other than `rule`.
import { condition, costClauses, range, slots } from '../grammar/conditions.js';
import type { Condition, CostClauses, Count, Name, Node, Range } from '../grammar/nodes.js';
import { statement, type Syntax } from '../grammar/syntax.js';

export interface OptionStatement extends Node, CostClauses {
  readonly kind: 'option';
  capacity?: Count;
  window?: Count;
  when?: Condition;
}

export interface PaintLimit extends Node {
  readonly kind: 'paint';
  limit?: Count;
}

export interface Place extends Node {
  readonly kind: 'place';
  name?: Name;
  /** The slot of `place … at`. */
  slot?: Count;
  /** The range of `place … in`. */
  range?: Range;
}

export interface GroupStatement extends Node {
  readonly kind: 'group';
  name?: Name;
  when?: Condition;
}

export interface ShiftStatement extends Node {
  readonly kind: 'shift';
  name?: Name;
  range?: Range & { readonly kind: 'slots' };
}

export const option: Syntax<OptionStatement> = {
  usage: { option: 'option NAME q/p [hard] [priority NAME] [weight N] [when CONDITION]' },
  meanings: { option: 'A station that can handle q cars in any p in a row.' },
  limit: 'options',
  parse: statement('option', (p, node) => {
    node.name = p.name('name');
    node.capacity = p.count('ratio');
    p.take('/', 'ratio');
    node.window = p.count('ratio');
    p.clauses(
      { keywords: ['hard', 'priority', 'weight', 'when'], optional: true },
      costClauses(p, node),
    );
    node.when = p.after('when', () => condition(p));
  }),
};

export const paint: Syntax<PaintLimit> = {
  usage: { paint: 'paint limit N' },
  meanings: {
    paint: 'As a statement, the longest run of one color; as a term, the number of color changes.',
    limit: "The most of today's cars of one color in a row.",
  },
  parse: statement('paint', (p, node) => {
    p.take('limit', 'limit');
    node.limit = p.count('demand');
  }),
};

export const place: Syntax<Place> = {
  usage: { place: 'place NAME at N | place NAME in RANGE' },
  meanings: { place: 'Ties a car or a class to a slot, or to a range of slots.' },
  limit: 'placements',
  parse: statement('place', (p, node) => {
    node.name = p.name('placed');
    const at = (): unknown => (p.take('at'), (node.slot = p.count('slot')));
    const inRange = (): unknown => (p.take('in'), (node.range = range(p, 'part')));
    p.choose(0, [at, inRange], 'relation');
  }),
};

export const group: Syntax<GroupStatement> = {
  usage: { group: 'group NAME when CONDITION' },
  meanings: { group: 'A name for the cars that match a condition.' },
  limit: 'rules',
  parse: statement('group', (p, node) => {
    node.name = p.name('name');
    p.take('when');
    node.when = condition(p);
  }),
};

export const shift: Syntax<ShiftStatement> = {
  usage: { shift: 'shift NAME A..B' },
  meanings: { shift: 'A name for a range of slots.' },
  limit: 'rules',
  parse: statement('shift', (p, node) => {
    node.name = p.name('name');
    node.range = slots(p);
  }),
};
