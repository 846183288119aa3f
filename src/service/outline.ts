import { plainSpan, type Span } from '../lang/diagnostic.js';
import { printable, quoteName } from '../lang/names.js';
import type { ShiftEntry } from '../lang/statements/calendar.js';
import type { Entry } from '../lang/statements/orders.js';
import type { Statement } from '../lang/tree.js';
import type { Analysis } from './analysis.js';
import type { SymbolKind } from './symbols.js';

export interface OutlineItem {
  readonly name: string;
  readonly kind: SymbolKind | 'model' | 'statement';
  /** The rest of the statement, cut if it is long. */
  readonly detail: string;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: readonly OutlineItem[];
}

const LONGEST_DETAIL = 60;

/** The statements in order; those that declare something go by its name. */
export function outline({ text, tree }: Analysis): OutlineItem[] {
  return tree.statements.flatMap((statement) => itemOf(text, statement));
}

function itemOf(text: string, node: Statement | Entry | ShiftEntry): OutlineItem[] {
  if (node.kind === 'unreadable' || node.kind === 'repeat') return [];
  const declared = node.kind !== 'place' && 'name' in node ? node.name : undefined;
  const nameSpan = plainSpan(
    declared ?? { start: node.start, end: node.start + node.kind.split(' ')[0].length },
  );
  const rest =
    node.kind === 'previous' ? '' : text.slice(nameSpan.end, node.end).replace(/^\s*:/, '');
  const detail = rest.replace(/\s+/g, ' ').trim();
  return [
    {
      name: declared
        ? printable(declared.text.trim()) || quoteName(declared.text)
        : node.kind.split(' ')[0],
      kind: declared ? (node.kind.split(' ').at(-1) as OutlineItem['kind']) : 'statement',
      detail: printable(detail.slice(0, LONGEST_DETAIL)) + (detail[LONGEST_DETAIL] ? '…' : ''),
      span: plainSpan(node),
      nameSpan,
      children: 'entries' in node ? node.entries.flatMap((entry) => itemOf(text, entry)) : [],
    },
  ];
}
