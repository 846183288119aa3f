import { condition, moment, worth } from '../grammar/conditions.js';
import { JUNCTIONS, type Expectation } from '../grammar/expected.js';
import type { Condition, Count, Name, Node, Worth } from '../grammar/nodes.js';
import { production, type BlockSyntax, type Syntax } from '../grammar/syntax.js';

export interface SupplyNode {
  readonly kind: 'supply';
  readonly use: Worth;
  readonly entries: DeliveryEntry[];
  readonly path?: Name;
  readonly sheet?: Name;
  readonly where?: Condition;
}

/** `N at MOMENT`, in the braces of `supply`. */
export interface DeliveryEntry extends Node {
  readonly kind: 'delivery';
  quantity?: Count;
  at?: Name;
}

const QUANTITY: Expectation = { what: 'a delivery such as `40 at 1`' };
const SOURCE: Expectation = { what: '`{` or `from`', keywords: ['from'] };

const DELIVERIES: BlockSyntax = {
  expected: QUANTITY,
  brace: SOURCE,
  limit: 'deliveries',
  entry: production('delivery', (p) => {
    const { start } = p.span(1);
    const entry = p.keep<DeliveryEntry>({ kind: 'delivery', start, end: start });
    entry.quantity = p.number(QUANTITY);
    p.take('at');
    const isShift = p.peek(1) === 'WORD';
    entry.at = moment(p);
    if (isShift && !/^\d/.test(entry.at.text)) p.note('shift', entry.at);
    p.following = 'nextEntry';
  }),
};

export const supply: Syntax<SupplyNode> = {
  usage: {
    supply:
      'supply CONDITION|of AMOUNT { N at MOMENT, … }|from "FILE" [sheet NAME] [where CONDITION]',
  },
  meanings: { supply: 'Costs what the cars have used before it is delivered.' },
  parse: production('supply', (p) => {
    p.take('supply');
    const use = worth(p);
    p.following = { ...SOURCE, keywords: ['from', ...('of' in Object(use) ? JUNCTIONS : [])] };
    const table = p.after('from', () => {
      const path = p.path();
      const sheet = p.after('sheet', () => p.mention('sheet', 'sheet'));
      p.following = { keywords: sheet ? ['where'] : ['sheet', 'where'], optional: true };
      return { path, sheet, where: p.after('where', () => condition(p)) };
    });
    return { kind: 'supply', use, ...table, entries: table ? [] : p.braces(DELIVERIES) };
  }),
};
