import { isClauseKeyword } from '../lines.js';
import type { ShiftEntry } from '../statements/calendar.js';
import type { OptionStatement } from '../statements/line.js';
import type { Entry, OrderStatement } from '../statements/orders.js';
import type { Token } from '../tokens.js';
import type { Statement, Tree } from '../tree.js';
import * as T from '../tokens.js';

/** A line of a model, cut into the cells that the formatter aligns. */
export interface Row {
  readonly startsParagraph: boolean;
  readonly indent: string;
  /** Neighbours with the same table are aligned. A comment or a continued line has none. */
  readonly table: string | undefined;
  readonly cells: readonly Cell[];
  /** The comment that follows the cells, or nothing. */
  readonly comment: string;
}

interface Cell {
  readonly column: string;
  text: string;
}

type Node = Statement | Entry | ShiftEntry;

const INDENT = '  ';
const TABULAR = new Set<Node['kind']>([
  'option',
  'class',
  'car',
  'fleet',
  'plan',
  'group',
  'shift',
  'calendar shift',
  'rule',
  'amount',
  'station',
]);

const isComment = (token: Token): boolean => token.tokenType === T.Comment;

/** The rows of a text that has no syntax error. */
export function* rowsOf(text: string, tree: Tree): Generator<Row> {
  const nodes = new Map<number, Node>();
  for (const statement of tree.statements) {
    nodes.set(statement.start, statement);
    if ('entries' in statement)
      for (const entry of statement.entries) nodes.set(entry.start, entry);
  }
  let [inBlock, continued] = [false, false];
  for (const { tokens, startsParagraph } of writtenLines(text)) {
    const [first] = tokens;
    const indent = (inBlock || continued) && first.tokenType !== T.CloseBrace ? INDENT : '';
    const comment = tokens.length > 1 && isComment(tokens.at(-1)!) ? tokens.pop()!.image : '';
    // A comment among the cells may span lines, and so has no width to align.
    const node = tokens.some(isComment) ? undefined : nodes.get(first.startOffset);
    const tabular = node && TABULAR.has(node.kind) ? node : undefined;
    const table = node && indent + (tabular?.kind ?? 'other');
    yield { startsParagraph, indent, table, cells: cellsOf(tokens, tabular), comment };
    for (const { tokenType } of tokens) {
      if (tokenType === T.Comment) continue;
      continued = tokenType === T.Comma;
      if (tokenType === T.OpenBrace || tokenType === T.CloseBrace) {
        inBlock = tokenType === T.OpenBrace;
      }
    }
  }
}

function* writtenLines(text: string): Generator<{ tokens: Token[]; startsParagraph: boolean }> {
  let line = { tokens: [] as Token[], startsParagraph: false };
  for (const batch of T.tokenBatches(text)) {
    for (const token of batch) {
      if (token.tokenType !== T.LineEnd) {
        line.tokens.push(token);
      } else if (line.tokens.length > 0) {
        yield line;
        line = { tokens: [], startsParagraph: /[\r\n]/.test(token.image.replace(/\r\n?|\n/, '')) };
      }
    }
  }
  if (line.tokens.length > 0) yield line;
}

function cellsOf(tokens: readonly Token[], node: Node | undefined): Cell[] {
  const cells: Cell[] = [{ column: 'keyword', text: tokens[0].image }];
  for (let index = 1; index < tokens.length; index++) {
    const [before, token] = [tokens[index - 1], tokens[index]];
    const column = node && columnStartedBy(token, before, node);
    // A condition stands to the right of the clauses, also in a row that has none.
    if (column === 'when' && cells.at(-1)!.column === 'ratio')
      cells.push({ column: 'clauses', text: '' });
    if (column) cells.push({ column, text: token.image });
    else cells[cells.length - 1].text += (touch(before, token) ? '' : ' ') + token.image;
  }
  return cells;
}

function columnStartedBy(token: Token, before: Token, node: Node): string | undefined {
  const start = token.startOffset;
  if (start >= node.end) return undefined;
  if (node.kind === 'calendar shift') {
    if (start === node.hours?.start) return 'hours';
    const isClause = start > node.hours!.end && ['break', 'on', 'slots'].includes(token.image);
    return isClause && !node.on?.some((day) => day.start === start) ? token.image : undefined;
  }
  if ('name' in node && start === node.name?.start) return 'name';
  if (node.kind === 'plan' || node.kind === 'amount')
    return token.tokenType === T.OpenBrace ? 'entries' : undefined;
  const followsName = 'name' in node && before.startOffset === node.name?.start;
  if (node.kind === 'group' || node.kind === 'shift') return followsName ? 'rest' : undefined;
  if ('colon' in node) {
    if (before.startOffset === node.colon?.start) return 'form';
    return followsName && token.tokenType !== T.Colon ? 'clauses' : undefined;
  }
  if (node.kind === 'option') {
    if (start === node.capacity?.start) return 'ratio';
    if (startsCondition(token, node)) return 'when';
    return before.startOffset === node.window?.start ? 'clauses' : undefined;
  }
  if (!isClauseKeyword(token)) return undefined;
  const { options = [], mentions = [], color } = node as OrderStatement;
  const names = [...options, ...mentions.map(({ name }) => name), color];
  return names.some((name) => name?.start === start) ? undefined : token.image;
}

function startsCondition({ tokenType, startOffset }: Token, option: OptionStatement): boolean {
  const firstName = option.mentions?.[0].name.start ?? 0;
  return (
    tokenType === T.KEYWORDS.when &&
    startOffset < firstName &&
    startOffset !== option.priority?.start
  );
}

function touch(before: Token, token: Token): boolean {
  if (isComment(before) || isComment(token)) return false;
  const types = [before.tokenType, token.tokenType];
  if (types[0] === T.OpenBrace) return types[1] === T.CloseBrace;
  if (types[0] === T.OpenParen || [T.Comma, T.Colon, T.CloseParen, T.Percent].includes(types[1]))
    return true;
  return types.includes(T.Slash) || types.includes(T.Dots);
}
