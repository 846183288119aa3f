import type { Diagnostic } from '../../lang/diagnostic.js';
import { FileMap } from '../../lang/file-map.js';
import { LIMITS } from '../../lang/limits.js';
import { link, mayLink, pathsNamed, type Linked } from '../../lang/link.js';
import { parse } from '../../lang/parse.js';
import { thin } from '../../lang/thin.js';
import type { Tree } from '../../lang/tree.js';
import { attributeReader, headingKey } from '../attributes.js';
import type { Checked, Model, Order } from '../model.js';
import type { CellFinder } from '../rules/definition.js';
import { buildModel } from './build.js';
import { hasErrors, withoutRepeats } from './findings.js';
import { Scope } from './scope.js';
import { checkCars, checkSize } from './size.js';
import type { Tables } from './tables.js';
import { checkTotals } from './totals.js';
import { checkDeclarations } from './validate.js';

/** An attribute that some car has, whether or not the model uses it. */
export interface KnownAttribute {
  readonly name: string;
  /** Its different values, as they are written. */
  values(): string[];
}

/** Reads `.carsp` text, and reports all that is wrong with it. */
export function checkText(
  text: string,
  tables?: Tables,
  set = tables?.params,
): Checked & Partial<Pick<Linked, 'params'>> {
  const refusals = mayLink(text) ? [] : screen(text);
  if (refusals.length > 0) return { diagnostics: refusals };
  const linked = link(text, { include: tables?.include, params: set });
  const { draft, diagnostics } = checkParsed(linked, tables);
  if (hasErrors(diagnostics)) return { diagnostics };
  const { files, params } = linked;
  return {
    model: draft && placedModel(draft, files),
    diagnostics,
    ...(params.size > 0 && { params }),
  };
}

/** The limits that a huge text plainly passes, found in a fraction of the time to read it. */
function screen(text: string): Diagnostic[] {
  if (text.length > LIMITS.fileBytes) return [];
  const thinned = thin(text);
  if (thinned.blanked.size === 0) return [];
  const { tree, diagnostics } = parse(thinned.text);
  if (!tree.complete) return diagnostics.filter(({ code }) => code === 'limit-exceeded');
  const model = buildModel(new Scope(new FileMap(text)), tree, undefined);
  if (!model) return [];
  const blanked = model.orders.reduce(
    (sum, { span }) => sum + (thinned.blanked.get(span!.start) ?? 0),
    0,
  );
  const rest: Order = { kind: 'class', name: '', demand: blanked, options: [] };
  return checkSize(model)
    .concat(checkCars({ ...model, orders: [...model.orders, rest] }))
    .slice(0, 1);
}

/** The model, with each part that an included file holds placed in that file. */
export function placedModel(model: Model, files: FileMap): Model {
  if (files.included.length === 0) return model;
  const placed = (part: unknown): unknown =>
    Array.isArray(part)
      ? part.map(placed)
      : typeof part === 'object' && part
        ? files.placed(part)
        : part;
  return Object.fromEntries(
    Object.entries(model).map(([key, part]) => [key, placed(part)]),
  ) as unknown as Model;
}

/** The tables and the models that the text names, each once, with those of the included files in `tables`. */
export const tablePaths: (text: string, tables?: Tables) => string[] = pathsNamed;

/** `draft` is the model if there are no errors, and else as much of it as could be made out. */
export function checkParsed(
  parsed: Linked,
  tables?: Tables,
): { draft?: Model; diagnostics: Diagnostic[]; attributes: KnownAttribute[] } {
  const placed = (found: readonly Diagnostic[]): Diagnostic[] =>
    withoutRepeats(found).map((each) => parsed.files.placed(each));
  if (!parsed.tree.complete) return { diagnostics: placed(parsed.diagnostics), attributes: [] };
  const scope = new Scope(parsed.files);
  const built = buildModel(scope, parsed.tree, tables);
  const oversized = built ? checkSize(built) : [];
  const draft = oversized.length === 0 ? built : undefined;
  let diagnostics = [
    ...parsed.diagnostics,
    ...scope.diagnostics,
    ...scope.unreported(),
    ...oversized,
  ];
  if (draft) {
    const cellOf: CellFinder = (order, attribute) =>
      scope.attributes.cellOf(draft.orders[order].attributes, attribute);
    const declarations = checkDeclarations(draft, (one, other) => parsed.files.compare(one, other));
    const totals = checkTotals(draft, cellOf);
    const trusted = hasErrors(diagnostics)
      ? totals.filter(trustedDespiteErrors(parsed.tree, scope, draft))
      : totals.filter(({ code }) => code !== 'conflicting-rules' || !hasErrors(declarations));
    diagnostics = [...diagnostics, ...declarations, ...trusted];
  }
  const position = ({ source, span }: Diagnostic): number =>
    source ? Number.MAX_VALUE : span.start;
  diagnostics.sort((a, b) => position(a) - position(b));
  return { draft, diagnostics: placed(diagnostics), attributes: knownAttributes(scope) };
}

function knownAttributes({ attributes, orders }: Scope): KnownAttribute[] {
  return attributes.known().map((name) => ({
    name,
    values() {
      const own = orders.map(
        attributeReader({ attributes: attributes.names }, attributes.spelling(name)),
      );
      const inTables = attributes.tables.flatMap((table) =>
        table.headings
          .filter((heading) => headingKey(heading) === headingKey(name))
          .flatMap((heading) => table.valuesUnder(heading)),
      );
      return [...new Set([...own, ...inTables])].filter((value) => value !== '');
    },
  }));
}

/** A total says nothing if one of its parts is in error: reporting it would only echo that error. */
function trustedDespiteErrors(
  tree: Tree,
  scope: Scope,
  draft: Model,
): (found: Diagnostic) => boolean {
  const broken = tree.statements.filter(({ expected }) => expected);
  const has = (...codes: string[]): boolean =>
    scope.diagnostics.some(({ code }) => codes.includes(code));
  const plansAreWhole =
    !broken.some(({ kind }) => kind === 'plan') && !has('unknown-fleet', 'wrong-kind');
  const calendarIsWhole =
    !draft.calendar ||
    (draft.calendar.shifts.length > 0 &&
      !broken.some(({ kind }) => kind === 'calendar') &&
      !has('bad-time', 'bad-date', 'bad-break', 'bad-number'));
  const slotsAreKnown =
    (plansAreWhole || draft.plans.length === 0) &&
    !scope.ordersAreMissing &&
    !has('missing-demand') &&
    !broken.some(({ kind }) => ['class', 'car', 'unreadable'].includes(kind));
  return ({ severity, code, span, source }) => {
    if (severity === 'warning') return false;
    if (
      !calendarIsWhole &&
      ['no-slots', 'too-few-slots', 'slot-out-of-range', 'bad-slot'].includes(code)
    )
      return false;
    if (code === 'unequal-plans') return plansAreWhole;
    if (code === 'slot-out-of-range')
      return slotsAreKnown && !broken.some(({ kind }) => kind === 'shift');
    if (code === 'bad-slot')
      return !broken.some(({ kind }) => kind === 'unreadable') && !has('ambiguous-date');
    return (
      source !== undefined ||
      !broken.some(({ start, end }) => start <= span.start && span.start < end)
    );
  };
}
