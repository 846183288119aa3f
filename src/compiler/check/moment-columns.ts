import type { Name } from '../../lang/tree.js';
import { looseKey, type Car } from '../attributes.js';
import { spellMoments, type MomentCell } from '../calendar/check-moments.js';
import type { Scheduled } from '../calendar/moments.js';
import type { Located } from '../model.js';
import type { Scope } from './scope.js';

/** Respells the dates of an attribute in place. Gives the new text for each `looseKey` replaced. */
export function respellMoments(
  scope: Scope,
  attribute: Name,
  cars: readonly Car[],
  model: Scheduled,
): Map<string, string> {
  const replaced = new Map<string, string>();
  const index = scope.attributes.indexOf(attribute.text);
  if (index === undefined || !(model.calendar ?? model.shifts?.length)) return replaced;
  const rows = [...new Set(cars.map(({ attributes }) => attributes as string[]))].filter(
    (values) => values?.[index],
  );
  const cells = rows.map((values): MomentCell => {
    const { date, time } = scope.attributes.sourceOf(values, index)?.value(index) ?? {};
    const place = (): Located =>
      scope.attributes.cellOf(values, attribute.text) ?? { span: attribute };
    return { text: values[index], date, time, place };
  });
  spellMoments(scope, model, cells).forEach((text, row) => {
    if (text !== rows[row][index]) replaced.set(looseKey(rows[row][index]), text);
    rows[row][index] = text;
  });
  return replaced;
}
