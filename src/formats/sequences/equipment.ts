import { COLOR, headingKey } from '../../compiler/attributes.js';
import { attributesNeeded } from '../../compiler/check/columns.js';
import { withDerivedOptions } from '../../compiler/conditions/match.js';
import { hasColors } from '../../compiler/demand.js';
import type { Equipment, Model } from '../../compiler/model.js';
import { mention } from '../../lang/names.js';
import { listed } from '../../lang/words.js';
import { flag } from '../table/cells.js';
import { COLOR_HEADINGS, isBodyColorHeading, resultHeading } from '../table/headings.js';

/** What a row of a plan, by heading, says of the car `name`, or else what it leaves unsaid. */
export function equipmentOf(
  model: Model,
  name: string,
  cells: Readonly<Record<string, string>> = {},
): { equipment?: Equipment; problems: string[] } {
  const headings = Object.keys(cells);
  function under(name: string, kind: 'option' | 'attribute'): string | undefined {
    const wanted = resultHeading(headings, name, kind);
    const heading = headings.includes(wanted)
      ? wanted
      : headings.find((heading) => headingKey(heading) === headingKey(wanted));
    return heading === undefined ? undefined : cells[heading];
  }
  const flags = model.options.map(({ name }) => {
    const cell = under(name, 'option');
    return cell === undefined ? undefined : cell !== '' && flag(cell);
  });
  const attributes = model.attributes?.map((name) => under(name, 'attribute'));
  const colorHeading =
    headings.find((heading) => COLOR_HEADINGS.includes(headingKey(heading))) ??
    headings.find(isBodyColorHeading);
  const color = colorHeading && cells[colorHeading];

  const needed = attributesNeeded(model, false);
  const lacking = [
    ...model.options
      .filter(({ when }, option) => !when && flags[option] === undefined)
      .map(({ name }) => name),
    ...(model.attributes ?? []).filter(
      (name, it) => attributes![it] === undefined && needed.has(name),
    ),
    ...(!color && hasColors(model) ? [COLOR] : []),
  ];
  if (lacking.length > 0) {
    return { problems: [`the start does not say its ${listed(lacking.map(mention))}`] };
  }
  const stated = {
    options: [...flags.keys()].filter((option) => flags[option]),
    ...(color && { color }),
    ...(attributes && { attributes: attributes.map((value) => value ?? '') }),
  };
  const [{ options }] = withDerivedOptions(model, [{ ...stated, name }]);
  return { equipment: { ...stated, options }, problems: [] };
}
