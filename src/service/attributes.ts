import { headingKey, looseKey } from '../compiler/attributes.js';
import type { Analysis } from './analysis.js';

/** The headings of the tables, each once. */
export function columnsOf({ tables }: Analysis): string[] {
  const headings = tables.flatMap((it) => it.glimpse?.().map(({ name }) => name) ?? it.headings);
  return [...new Set(headings)].filter((it) => it !== '');
}

export function isColumn(analysis: Analysis, name: string): boolean {
  return columnsOf(analysis).some((heading) => headingKey(heading) === headingKey(name));
}

/** The values that cars have for an attribute. Of those that compare equal, the first spelling. */
export function valuesOf({ attributes }: Analysis, attribute: string): string[] {
  const known = attributes.find(({ name }) => headingKey(name) === headingKey(attribute));
  const spellings = new Map<string, string>();
  for (const value of known?.values() ?? []) {
    if (!spellings.has(looseKey(value))) spellings.set(looseKey(value), value);
  }
  return [...spellings.values()];
}
