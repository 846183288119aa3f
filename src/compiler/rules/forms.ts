// The table of forms, and what is said of a rule through it.
import { quoteName } from '../../lang/names.js';
import type { Condition, Quantity } from '../conditions/condition.js';
import { VIOLATIONS, type Priced } from '../levels.js';
import type { Rule } from '../model.js';
import { before } from './before.js';
import { build } from './build.js';
import { changes } from './changes.js';
import { count } from './count.js';
import type { FormDefinition } from './definition.js';
import type { Form, FormKind } from './form.js';
import { never } from './never.js';
import { runs } from './runs.js';
import { spread } from './spread.js';
import { isStation, station } from './station.js';
import { sum } from './sum.js';
import { per } from './per.js';
import { spreadOf } from './spread-of.js';
import { supply } from './supply.js';
import { timing } from './timing.js';

const DEFINITIONS: { readonly [K in FormKind]: FormDefinition<K> } = {
  count,
  runs,
  changes,
  never,
  before,
  spread,
  timing,
  build,
  sum,
  station,
  per,
  'spread of': spreadOf,
  supply,
};

export const FORM_KINDS = Object.keys(DEFINITIONS) as readonly FormKind[];

export function formDefinition<K extends FormKind>(kind: K): FormDefinition<K> {
  return DEFINITIONS[kind];
}

/** As the language writes it. Listed costs of changes take a line each. */
export const writeForm = (form: Form): string => formDefinition(form.kind).write(form);

/** In plain words, with no capital and no full stop. */
export const sayForm = (form: Form): string => formDefinition(form.kind).say(form);

export function conditionsOf(form: Form): Condition[] {
  return formDefinition(form.kind)
    .subjects(form)
    .flatMap((subject) => ('of' in subject ? subject.of : []));
}

export function quantitiesIn(form: Form): Quantity[] {
  return formDefinition(form.kind)
    .subjects(form)
    .flatMap((subject) => ('amount' in subject ? subject.amount : []));
}

/** Digits, never an exponent. */
export const writeNumber = (value: number): string =>
  String(Math.min(value, Number.MAX_SAFE_INTEGER));

/** The clauses that an option and a rule have in common. */
export function writeCostClauses({ hard, priority, weight }: Priced): string {
  if (hard) return 'hard';
  return [
    ...(priority === VIOLATIONS ? [] : [`priority ${quoteName(priority)}`]),
    ...(weight === 1 ? [] : [`weight ${writeNumber(weight)}`]),
  ].join(' ');
}

/** A rule's keyword, name, clauses and form, as the formatter aligns them. */
export function ruleCells(rule: Rule): string[] {
  const [name, clauses] = [quoteName(rule.name), writeCostClauses(rule)];
  if (isStation(rule)) {
    const [length, work] = writeForm(rule.form).split(/: (.*)/s);
    return ['station', name, `${[length, clauses].join(' ').trim()}:`, work];
  }
  return ['rule', ...(clauses ? [name, `${clauses}:`] : [`${name}:`, '']), writeForm(rule.form)];
}

/** The rule one step looser, so that no sequence costs more; undefined if its form has no such step. */
export function loosened(rule: Rule): Rule | undefined {
  const form = formDefinition(rule.form.kind).loosen(rule.form);
  return form && { ...rule, form };
}
