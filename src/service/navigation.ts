import { plainSpan, type Source, type Span } from '../lang/diagnostic.js';
import { statementsOf } from '../lang/tree.js';
import { occurrenceAt, touches, type Analysis } from './analysis.js';
import { sameSymbol, type Occurrence } from './symbols.js';

export interface Definition {
  readonly span: Span;
  /** The file that `span` is in, if that is a table or an included model. */
  readonly source?: Source;
}

/** Where the name at `offset` is declared; if it needs no declaration, where it is first given. */
export function definition(analysis: Analysis, offset: number): Definition | undefined {
  const { files } = analysis.linked;
  const include = statementsOf(analysis.tree, 'include').find((it) => touches(it, offset));
  const file = files.included.find(({ namedAt }) => namedAt === include?.start);
  if (file && !occurrenceAt(analysis, offset))
    return { span: { start: 0, end: 0 }, source: file.source };
  const found = declarationAt(analysis, offset);
  return found && files.placed(found);
}

function declarationAt(analysis: Analysis, offset: number): Definition | undefined {
  const target = occurrenceAt(analysis, offset);
  if (!target) return undefined;
  const same = sameSymbol(analysis.occurrences, target);
  if (['color', 'attribute', 'value'].includes(target.kind)) return { span: same[0].span };
  if (target.kind === 'priority') {
    const owners = statementsOf(analysis.linked.tree, 'option', 'rule', 'station', 'stations');
    const given = owners.find(({ priority }) => priority?.text === target.name)?.priority;
    return given && { span: plainSpan(given) };
  }
  const declaration = same.find(({ isDeclaration }) => isDeclaration);
  if (declaration) return { span: declaration.span };
  if (target.namespace !== 'order') return undefined;
  const order = analysis.draft?.orders.find(({ name }) => name === target.name);
  return order?.span && { span: order.span, source: order.source };
}

/** Everywhere in the text that the name at `offset` is written with the same meaning. */
export function references(analysis: Analysis, offset: number): Occurrence[] {
  return allReferences(analysis, offset).filter(({ source }) => !source);
}

/** The same, in the included files too. */
export function allReferences(analysis: Analysis, offset: number): (Occurrence & Definition)[] {
  const target = occurrenceAt(analysis, offset);
  const same = target ? sameSymbol(analysis.occurrences, target) : [];
  return same.map((each) => analysis.linked.files.placed(each));
}
