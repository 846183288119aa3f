import { byAttribute } from '../grammar/conditions.js';
import type { Count, Name, Node } from '../grammar/nodes.js';
import { production, type BlockSyntax, type Syntax } from '../grammar/syntax.js';

export interface ChangesNode {
  readonly kind: 'changes';
  readonly attribute: Name;
  readonly path?: Name;
  readonly sheet?: Name;
  readonly entries: ChangeEntry[];
}

/** `A to B N`, in the braces of `changes by`. */
export interface ChangeEntry extends Node {
  readonly kind: 'change';
  from?: Name;
  to?: Name;
  cost?: Count;
}

const CHANGES: BlockSyntax = {
  expected: 'value',
  limit: 'changeCosts',
  isEntry: (_, second) => second === 'to',
  entry: production('change', (p) => {
    const { start } = p.span(1);
    p.refuse(!p.isName(1) && p.peek(1) !== 'DECIMAL', 'value');
    const entry = p.keep<ChangeEntry>({ kind: 'change', start, end: start });
    entry.from = p.value();
    p.take('to');
    entry.to = p.value();
    entry.cost = p.number({ what: 'the cost of the change' });
    p.following = 'nextEntry';
  }),
};

export const changes: Syntax<ChangesNode> = {
  usage: { changes: 'changes by ATTRIBUTE [{ A to B N, … }|from "FILE.csv"]' },
  meanings: {
    changes: 'Costs each car whose value differs from that of the car before it.',
    to: 'A change from the one value to the other, and then its cost.',
  },
  parse: production('changes', (p) => {
    p.take('changes');
    const attribute = byAttribute(p).by;
    p.following = {
      what: '`{`, `from` or the end of the line',
      keywords: ['from'],
      optional: true,
    };
    const table = p.after('from', () => {
      const path = p.path();
      p.following = { keywords: ['sheet'], optional: true };
      return { path, sheet: p.after('sheet', () => p.mention('sheet', 'sheet')) };
    });
    return { kind: 'changes', attribute, ...table, entries: table ? [] : p.braces(CHANGES) };
  }),
};
