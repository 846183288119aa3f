import type { Diagnostic, Fix, Span } from '../../lang/diagnostic.js';
import { mention, quoteName } from '../../lang/names.js';
import { closest, counted } from '../../lang/words.js';
import type { Located } from '../model.js';

export type Remedy = Pick<Diagnostic, 'hint' | 'fix'>;

/** An empty span at the start stands for the whole file. */
export function placeOf({ span, source }: Located): Pick<Diagnostic, 'span' | 'source'> {
  return { span: { start: span?.start ?? 0, end: span?.end ?? 0 }, ...(source && { source }) };
}

export function error(code: string, message: string, at: Located, advice?: Remedy): Diagnostic {
  return { severity: 'error', code, message, ...placeOf(at), ...advice };
}

export function warning(code: string, message: string, at: Located, advice?: Remedy): Diagnostic {
  return { severity: 'warning', code, message, ...placeOf(at), ...advice };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

export function edit(title: string, { start, end }: Span, text: string): Fix {
  return { title, span: { start, end }, text };
}

/** Advice to write this text in place of the span's. */
export const rewriteAs = (text: string, span: Span, shown = `\`${text}\``): Remedy => ({
  hint: `did you mean ${shown}?`,
  fix: edit(`Change to ${shown}`, span, text),
});

/** Advice to write the candidate that is nearest to a name, if one is near. */
export function didYouMean(
  name: Span & { readonly text: string },
  candidates: Iterable<string>,
): Remedy | undefined {
  const meant = closest(name.text, candidates);
  return meant === undefined ? undefined : rewriteAs(quoteName(meant), name, mention(meant));
}

/** Up to this many of one mistake are each shown. */
const MOST_REPEATS = 3;

/** These name a car, but many of them have one cause. */
const ABOUT_EACH_CAR = ['missing-color', 'duplicate-car', 'duplicate-name'];

/** One cause, one diagnostic: the first of a mistake that is made many times counts the rest. */
export function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const causeOf = ({ code, message, source }: Diagnostic): string =>
    `${code} ${source?.name ?? ''} ${ABOUT_EACH_CAR.includes(code) ? '' : message}`;
  const counts = new Map<string, number>();
  for (const cause of diagnostics.map(causeOf)) counts.set(cause, (counts.get(cause) ?? 0) + 1);
  return diagnostics.flatMap((diagnostic) => {
    const cause = causeOf(diagnostic);
    const count = counts.get(cause);
    if (count === undefined) return [];
    if (count <= MOST_REPEATS) return diagnostic;
    counts.delete(cause);
    return {
      ...diagnostic,
      message: `${diagnostic.message} (and likewise in ${counted(count - 1, 'more place')})`,
    };
  });
}
