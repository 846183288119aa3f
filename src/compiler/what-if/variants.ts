import { LIMITS } from '../../lang/limits.js';
import { exactSum } from '../decimals.js';
import { limitOn, weightsOf, writeLevel } from '../levels.js';
import type { Limit, Model, Option, Rule } from '../model.js';
import { formDefinition, loosened, writeForm } from '../rules/forms.js';
import { isStation } from '../rules/station.js';
import { stepOf } from '../rules/sum.js';
import type { Variant } from './result.js';

/** The model with one thing eased. No sequence costs more in it, or is barred by it alone. */
export interface EasedModel {
  readonly label: Pick<Variant, 'kind' | 'name' | 'line' | 'change' | 'from' | 'to'>;
  readonly model: Model;
  /** The first level whose optimum may differ: past the last, if no level counts what was eased. */
  readonly firstLevel: number;
}

/** Each option, rule and paint limit loosened by a step, where it has one, and then dropped. */
export function easedModels(model: Model): EasedModel[] {
  return [
    ...model.options.flatMap((option) => easeOption(model, option)),
    ...(model.rules ?? []).flatMap((rule) => easeRule(model, rule)),
    ...easeTakt(model),
    ...easePaintLimit(model),
    ...(model.limits ?? []).flatMap((limit) => easeLimit(model, limit)),
  ];
}

function firstLevelOf({ levels, limits = [] }: Model, costed: Option | Rule): number {
  if (costed.hard || weightsOf(limits, costed).some(Boolean)) return 0;
  const level = weightsOf(levels, costed).findIndex((weight) => weight > 0);
  return level < 0 ? levels.length : level;
}

function both(
  subject: Pick<Variant, 'kind' | 'name' | 'line'>,
  firstLevel: number,
  dropped: Model,
  step?: { from: string; to: string; model: Model },
): EasedModel[] {
  const drop: EasedModel = { label: { ...subject, change: 'drop' }, model: dropped, firstLevel };
  if (!step) return [drop];
  const { model, ...words } = step;
  return [{ label: { ...subject, change: 'loosen', ...words }, model, firstLevel }, drop];
}

function easeOption(model: Model, option: Option): EasedModel[] {
  const { name, line, capacity, window } = option;
  if (capacity >= window) return [];
  const withRatio = (capacity: number, window: number): Model => ({
    ...model,
    options: model.options.map((each) => (each === option ? { ...each, capacity, window } : each)),
  });
  // One more car in the window; where that would be all of them, one more in a row.
  const wider = capacity + 1 === window ? window + 1 : window;
  // A dropped option stays, with a ratio that never binds, since conditions may test it.
  return both({ kind: 'option', name, line }, firstLevelOf(model, option), withRatio(1, 1), {
    from: `${capacity}/${window}`,
    to: `${capacity + 1}/${wider}`,
    model: withRatio(capacity + 1, wider),
  });
}

function easeRule(model: Model, rule: Rule): EasedModel[] {
  const replacedBy = (...others: Rule[]): Model => ({
    ...model,
    rules: model.rules!.flatMap((each) => (each === rule ? others : each)),
  });
  const looser = loosened(rule);
  const { brief = writeForm } = formDefinition(rule.form.kind);
  return both(
    { kind: isStation(rule) ? 'station' : 'rule', name: rule.name, line: rule.line },
    firstLevelOf(model, rule),
    replacedBy(),
    looser && { from: brief(rule.form), to: brief(looser.form), model: replacedBy(looser) },
  );
}

/** A takt that is about 2% slower. With a calendar it would cost slots, and so be no easing. */
function easeTakt(model: Model): EasedModel[] {
  const { takt, calendar } = model;
  const levels = (model.rules ?? [])
    .filter(isStation)
    .map((station) => firstLevelOf(model, station));
  if (levels.length === 0 || calendar || takt! >= LIMITS.seconds / 2) return [];
  const slower = exactSum([takt!, stepOf(takt!, 0.02)]);
  const label = {
    kind: 'takt',
    name: 'takt',
    change: 'loosen',
    from: String(takt),
    to: String(slower),
  } as const;
  return [{ label, model: { ...model, takt: slower }, firstLevel: Math.min(...levels) }];
}

function easePaintLimit({ paintLimit, ...dropped }: Model): EasedModel[] {
  if (!paintLimit) return [];
  const { cars, line } = paintLimit;
  return both({ kind: 'paint limit', name: 'paint limit', line }, 0, dropped, {
    from: String(cars),
    to: String(cars + 1),
    model: { ...dropped, paintLimit: { ...paintLimit, cars: cars + 1 } },
  });
}

function easeLimit(model: Model, limit: Limit): EasedModel[] {
  const { terms, most, line } = limit;
  const others = model.limits!.filter((each) => each !== limit);
  const higher = Number.isInteger(most) ? most + 1 : exactSum([most, stepOf(most)]);
  return both(
    { kind: 'limit', name: writeLevel(terms), line },
    0,
    { ...model, limits: others },
    {
      from: String(most),
      to: String(higher),
      model: { ...model, limits: [...others, limitOn(terms, higher)] },
    },
  );
}
