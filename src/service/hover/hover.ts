import type { Span } from '../../lang/diagnostic.js';
import { FORM_USAGE, STATEMENT_USAGE } from '../../lang/statements/table.js';
import { spanOf, tokenBatches } from '../../lang/tokens.js';
import { mention } from '../../lang/names.js';
import type { Statement } from '../../lang/tree.js';
import { occurrenceAt, touches, type Analysis } from '../analysis.js';
import { meaningOf } from '../symbols.js';
import type { Occurrence } from '../symbols.js';
import { describe } from './names.js';
import { describeCalendar, describeRule } from './rules.js';

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

/** What the name, the ratio or the keyword at `offset` means in this model. */
export function hover(analysis: Analysis, offset: number): Hover | undefined {
  const { draft, tree, text } = analysis;
  const statement = tree.statements.find((node) => touches(node, offset));
  if (!statement) return undefined;
  let target = occurrenceAt(analysis, offset);
  if (statement.kind === 'option' && statement.window) {
    const span = { start: statement.capacity!.start, end: statement.window.end };
    if (touches(span, offset)) target = { ...occurrenceAt(analysis, statement.name!.start)!, span };
  }
  if (target?.kind === 'param') {
    const value = analysis.linked.params.get(target.name)?.text;
    const now = value === undefined ? 'It has no value yet' : `It is ${mention(value)}`;
    return { span: target.span, markdown: `A parameter. ${now}, unless \`--set\` gives another.` };
  }
  if (target) {
    const paragraphs = draft && describe(draft, target, operatorBefore(analysis, target));
    return paragraphs && { span: target.span, markdown: paragraphs.join('\n\n') };
  }

  const keyword = keywordAt(text, statement, offset);
  // Anywhere else in a rule, the whole rule is said in words.
  const rule =
    'colon' in statement && statement.name && draft && describeRule(draft, statement.name.text);
  const calendar = statement.kind === 'calendar' && draft ? describeCalendar(draft) : [];
  const paragraphs = [...(rule || []), ...calendar, ...(keyword?.paragraphs ?? [])];
  if (paragraphs.length === 0) return undefined;
  const { start, end } = keyword?.span ?? statement;
  return { span: { start, end }, markdown: paragraphs.join('\n\n') };
}

/** The test that a value stands in. Outside a condition, a value is a car's whole value too. */
function operatorBefore({ occurrences, text }: Analysis, { span }: Occurrence): '=' | 'has' {
  const attribute = occurrences.findLast(
    (it) => it.kind === 'attribute' && it.span.end <= span.start,
  );
  return /^\s*has\b/.test(text.slice(attribute?.span.end ?? span.start, span.start)) ? 'has' : '=';
}

/** The meaning of a keyword, after the way to write what it starts. */
function keywordAt(
  text: string,
  statement: Statement,
  offset: number,
): { span: Span; paragraphs: string[] } | undefined {
  const { start, end } = statement;
  if (statement.kind === 'model' && offset > start + statement.kind.length) return undefined;
  const tokens = [...tokenBatches(text.slice(start, end))].flat();
  const index = tokens.findIndex(
    (it) => meaningOf(it.image) && touches(spanOf(it), offset - start),
  );
  if (index < 0) return undefined;
  const { image, startOffset } = tokens[index];
  const ruleForm = tokens[index - 1]?.image === ':' ? FORM_USAGE[image] : undefined;
  const form = index === 0 ? STATEMENT_USAGE[image] : ruleForm;
  return {
    span: { start: start + startOffset, end: start + startOffset + image.length },
    paragraphs: [...(form ? [`\`${form}\``] : []), meaningOf(image)!],
  };
}
