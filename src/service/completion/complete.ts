import type { Span } from '../../lang/diagnostic.js';
import type { CostClauses } from '../../lang/grammar/nodes.js';
import { isUnclosedComment } from '../../lang/lines.js';
import { parse } from '../../lang/parse.js';
import type { ShiftEntry } from '../../lang/statements/calendar.js';
import type { Entry } from '../../lang/statements/orders.js';
import type { Statement } from '../../lang/tree.js';
import type { Analysis } from '../analysis.js';
import { candidates, parameters, type Completion } from './candidates.js';
import * as T from '../../lang/tokens.js';

export type { Completion };

/** No rule takes this token, so the parser stops at it and says what it wanted instead. */
const PROBE = ' ?';

/** What the grammar allows at `offset`. An item replaces `span`: the word at the cursor, if any. */
export function complete(analysis: Analysis, offset: number): { span: Span; items: Completion[] } {
  const { text, tree } = analysis;
  const from = tree.statements.findLast(({ start }) => start < offset)?.start ?? 0;
  const span = wordAt(text, from, offset);
  if (!span) return { span: { start: offset, end: offset }, items: [] };
  if (text[span.start] === '$') return { span, items: parameters(analysis) };
  const before = text.slice(from, span.start);
  const statement = parse(before + PROBE).tree.statements.at(-1);
  if (!statement?.expected) return { span, items: [] };
  const { kind, expected } = statement;
  const node = ('entries' in statement && statement.entries.at(-1)) || statement;
  // In braces, a comma after a car's options may start another entry, or else go on with the list.
  const options = ('options' in node && node.options) || [];
  const isListOpen = expected !== 'previousEntry' || options.at(-1)?.end === node.end;
  const items = candidates({
    analysis,
    expected,
    kind,
    before,
    name: 'name' in statement ? statement.name?.text : undefined,
    listed: isListOpen ? options.map(({ text }) => text) : [],
    mentions: node.mentions ?? [],
    typed: span,
  });
  const given = givenClauses(node);
  return { span, items: items.filter(({ kind, label }) => kind !== 'keyword' || !given[label]) };
}

/** The name that the cursor is in or ends, or else an empty span; undefined in a comment. */
function wordAt(text: string, from: number, offset: number): Span | undefined {
  const lineEnd = offset + text.slice(offset).search(/[\r\n]|$/);
  const token = [...T.tokenBatches(text.slice(from, lineEnd))]
    .flat()
    .findLast(({ startOffset }) => from + startOffset < offset);
  const cursor = { start: offset, end: offset };
  if (!token || from + T.endOf(token) < offset) return cursor;
  const span = { start: from + token.startOffset, end: from + T.endOf(token) };
  if (token.tokenType !== T.Comment)
    return T.isName(token) || token.image[0] === '$' ? span : cursor;
  const isClosed = token.image.startsWith('/*') && !isUnclosedComment(token.image);
  return isClosed && span.end === offset ? cursor : undefined;
}

function givenClauses(node: Statement | Entry | ShiftEntry): Record<string, unknown> {
  const { hard, priority, weight } = node as CostClauses;
  if (hard ?? priority ?? weight) {
    return { hard: true, priority: hard ?? priority, weight: hard ?? weight };
  }
  if (node.kind === 'calendar shift') return { on: node.on, slots: node.slots };
  if (node.kind === 'cars' || node.kind === 'previous from') return { ...node };
  if (node.kind !== 'class' && node.kind !== 'car' && node.kind !== 'fleet') return {};
  return { demand: node.demand, with: node.options, color: node.color };
}
