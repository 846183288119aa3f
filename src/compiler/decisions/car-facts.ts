// What the rules say of one car: where it may stand, and what it costs where it is.
import { counted } from '../../lang/words.js';
import { eachStretch } from '../../solver/constraints/count/definition.js';
import { dayOf } from '../lower/units.js';
import type { Model, Rule } from '../model.js';
import type { SlotSpan } from '../range.js';
import type { Breach } from '../result/result.js';
import type { Day } from '../rules/definition.js';
import { formDefinition, writeForm } from '../rules/forms.js';
import { writePlacement } from '../rules/place.js';
import type { Score } from '../score/score.js';
import { rangeSlots } from '../shifts.js';
import { overloadCost } from './breakdown.js';
import type { Confinement } from './results.js';

export type Charged = Pick<Breach, 'rule' | 'cost' | 'detail'>;

export class CarFacts {
  private readonly day: Day;

  constructor(
    private readonly model: Model,
    private readonly order: number,
  ) {
    this.day = dayOf(model);
  }

  confinements(): Confinement[] {
    const { model, order, day } = this;
    const placed = model.placements
      .filter((placement) => placement.order === order)
      .map((placement) => {
        const { range, from, to } = placement;
        const slots = range ? rangeSlots(model, range, day.slots) : [{ from, to }];
        const rule = writePlacement(model, placement);
        return { rule, hard: true, says: rule, slots };
      });
    const ruled = (model.rules ?? []).flatMap((rule) => {
      const slots = this.freeSlots(rule);
      const isFree = slots.length === 1 && slots[0].from === 1 && slots[0].to === day.slots;
      return isFree ? [] : { rule: rule.name, hard: rule.hard, says: writeForm(rule.form), slots };
    });
    return [...placed, ...ruled];
  }

  /** The overloads and breaches at its slot that count cars like it. */
  chargesAt(slot: number, { violations, breaches = [] }: Score): Charged[] {
    const { model, order } = this;
    const isHere = ({ from, to }: SlotSpan): boolean => from <= slot && slot <= to;
    const options = new Set(model.orders[order].options.map((it) => model.options[it].name));
    const rules = new Set(model.rules?.filter((it) => this.counts(it)).map(({ name }) => name));
    const overloads = violations
      .filter((it) => isHere(it) && options.has(it.option))
      .map((it) => ({
        rule: it.option,
        cost: overloadCost(model, it),
        detail: `${counted(it.load - it.capacity, 'car')} too many`,
      }));
    return [...overloads, ...breaches.filter((it) => isHere(it) && rules.has(it.rule))];
  }

  /** Each waiting car of a class costs the same. */
  chargesForWaiting({ breaches = [] }: Score): Charged[] {
    const own = breaches.filter(({ waiting }) => waiting === this.model.orders[this.order].name);
    return [...new Map(own.map((breach) => [breach.rule, breach])).values()];
  }

  private counts({ form }: Rule): boolean {
    const { matcher } = this.day;
    return formDefinition(form.kind)
      .subjects(form)
      .some((aspect) => {
        if ('of' in aspect) return matcher.matches(aspect.of)[this.order];
        return 'by' in aspect || matcher.amounts(aspect.amount)[this.order] > 0;
      });
  }

  /** The slots that a rule gives it, less the stretches that may hold no car like it. */
  private freeSlots({ form }: Rule): SlotSpan[] {
    const { day, order } = this;
    const definition = formDefinition(form.kind);
    const { from, to } = definition.slotsFor?.(form, order, day) ?? { from: 1, to: day.slots };
    const isFree = new Uint8Array(day.slots + 2).fill(1, from, Math.min(to, day.slots) + 1);
    for (const { condition, stretches } of definition.quotas?.(form, day) ?? []) {
      if (!day.matcher.matches(condition)[order]) continue;
      const barred = eachStretch(stretches.filter(({ max }) => max === 0));
      for (const stretch of barred) isFree.fill(0, stretch.from + 1, stretch.to + 2);
    }
    const spans: SlotSpan[] = [];
    for (
      let start = isFree.indexOf(1);
      start > 0;
      start = isFree.indexOf(1, spans.at(-1)!.to + 1)
    ) {
      spans.push({ from: start, to: isFree.indexOf(0, start) - 1 });
    }
    return spans;
  }
}
