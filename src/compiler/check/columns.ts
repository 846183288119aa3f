// A table that lacks a column gives its cars the empty value, which must not pass in silence.
import { excerpt, mention } from '../../lang/names.js';
import { listed } from '../../lang/words.js';
import { headingKey, isBuiltIn } from '../attributes.js';
import { attributesBehind, dependenciesOf, ingredientsOf } from '../conditions/definitions.js';
import type { Model } from '../model.js';
import { formDefinition } from '../rules/forms.js';
import type { CarsRead } from './read-tables.js';
import type { Scope } from './scope.js';

/** The attributes that the options and rules ask of today's or the previous cars, each with the first that asks. */
export function attributesNeeded(model: Model, ofPrevious: boolean): Map<string, string> {
  const definitions = dependenciesOf(model);
  const needs = new Map<string, string>();
  const need = (attributes: Iterable<string>, asker: string): void => {
    for (const attribute of attributes) if (!needs.has(attribute)) needs.set(attribute, asker);
  };
  for (const { name, when, window } of model.options) {
    if (when && (window > 1 || !ofPrevious))
      need(attributesBehind(ingredientsOf(when), definitions), `option ${mention(name)}`);
  }
  for (const { name, form } of model.rules ?? []) {
    for (const subject of formDefinition(form.kind)[ofPrevious ? 'subjectsOfPrevious' : 'subjects'](
      form,
    )) {
      need(
        'by' in subject
          ? [subject.by]
          : attributesBehind(
              'of' in subject ? ingredientsOf(subject.of) : [subject.amount],
              definitions,
            ),
        `rule ${mention(name)}`,
      );
    }
  }
  return needs;
}

export function checkColumns(
  scope: Scope,
  model: Model,
  { path, headings }: CarsRead<unknown>,
  isPrevious: boolean,
): void {
  if (!headings) return;
  const keys = new Set(headings.map(headingKey));
  for (const { by, attributes } of model.details ?? []) {
    if (isBuiltIn(by) || keys.has(headingKey(by)))
      attributes.forEach((name) => keys.add(headingKey(name)));
  }
  const lacking = [...attributesNeeded(model, isPrevious)].filter(
    ([attribute]) =>
      !isBuiltIn(attribute) &&
      !keys.has(headingKey(attribute)) &&
      scope.attributes.exists(attribute),
  );
  if (lacking.length === 0) return;
  const message = `the table ${excerpt(path.text)} has no column ${listed(
    lacking.map(([attribute]) => mention(attribute)),
    'or',
  )}`;
  const askers = [...new Set(lacking.map(([, asker]) => asker))];
  const asks = `${listed(askers)} ${askers.length > 1 ? 'need' : 'needs'}`;
  if (isPrevious)
    scope.error('missing-column', `${message}, which ${asks} of the previous cars`, path);
  else
    scope.warn('empty-attribute', `${message}, which ${asks}`, path, {
      hint: 'its cars have the empty value `""`',
    });
}
