import { plainDigits } from '../lang/limits.js';
import { quoteName } from '../lang/names.js';
import { exactProduct, exactSum } from './decimals.js';
import { hasColors } from './demand.js';
import type { Level, Limit, Model, Option } from './model.js';

/** The term that counts the soft options and rules with no priority. */
export const VIOLATIONS = 'violations';
/** The term that counts changes of color. */
export const PAINT = 'paint';

/** An option or a rule, as far as the objective cares. */
export type Priced = Pick<Option, 'hard' | 'priority' | 'weight' | 'span'>;

export const COLOR_CHANGE: Priced = { hard: false, priority: PAINT, weight: 1 };

/** The options and the rules, in the order in which they are written; else the options first. */
export function costedOf({ options, rules }: Pick<Model, 'options' | 'rules'>): readonly Priced[] {
  return rules
    ? [...options, ...rules].sort((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0))
    : options;
}

/** The priorities of those that are soft, in the order in which they first appear. */
export function prioritiesOf(costed: readonly Priced[]): string[] {
  return [...new Set(costed.filter(({ hard }) => !hard).map(({ priority }) => priority))];
}

/** The objective of a model that states none. */
export function defaultLevels(costed: readonly Priced[], hasColors: boolean): Level[] {
  const names = prioritiesOf(costed);
  if (hasColors) names.push(PAINT);
  if (names.length === 0) names.push(VIOLATIONS);
  return names.map((name) => ({ name, terms: [{ name, factor: 1 }] }));
}

/** A level as the language writes it; `spell` writes each term's name. */
export function writeLevel(terms: Level['terms'], spell = quoteName): string {
  return terms
    .map(({ name, factor }) => (factor === 1 ? '' : `${factor} * `) + spell(name))
    .join(' + ');
}

export function limitOn(terms: Level['terms'], most: number): Limit {
  return { name: `limit ${writeLevel(terms)} at most ${plainDigits(most)}`, terms, most };
}

/** The levels of the Csp: one for each limit, and then those that are minimised. */
export function limitsAndLevels({ limits = [], levels }: Model): readonly Level[] {
  return [...limits, ...levels];
}

/** The terms that count something in this model. */
export function termsOf(model: Model): string[] {
  return [...prioritiesOf(costedOf(model)), ...(hasColors(model) ? [PAINT] : [])];
}

/** For each level, what one unit of a term adds to it. */
export function factorsOf(levels: readonly Level[], term: string): number[] {
  return levels.map(({ terms }) =>
    exactSum(terms.flatMap(({ name, factor }) => (name === term ? factor : []))),
  );
}

/** For each level, what one unit of an option's or a rule's cost adds to it. */
export function weightsOf(levels: readonly Level[], { hard, priority, weight }: Priced): number[] {
  return factorsOf(levels, priority).map((factor) => (hard ? 0 : exactProduct(factor, weight)));
}
