import type { Model } from '../../compiler/model.js';
import { counted } from '../../lang/words.js';
import { sizeInWords } from '../line.js';
import { inSeconds, rulesInWords } from '../stations.js';

/** Such as "240 cars · 8 options · 6 colors". */
export function describeModel(model: Model): string {
  const colors = new Set(model.orders.flatMap(({ color }) => color ?? []));
  return [
    ...sizeInWords(model),
    (model.options.length > 0 || !model.rules) && counted(model.options.length, 'option'),
    ...rulesInWords(model),
    model.takt !== undefined && `takt ${inSeconds(model.takt)}`,
    colors.size > 0 && counted(colors.size, 'color'),
    model.plans.length > 1 && counted(model.plans.length, 'plan'),
  ]
    .filter(Boolean)
    .join(' · ');
}
