import type { CellObject } from 'write-excel-file/universal';
import { hasColors } from '../../compiler/demand.js';
import type { Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import { byUrgency, costInWords, waitingReasons } from '../bank/waiting.js';
import { sequencesOf } from '../line.js';
import { marksOf, overloadedOptions, remarksOn } from '../marks.js';
import { carriedBy, slotColumns, type CarriedColumns } from '../slot-columns.js';
import { meeting } from '../stretches.js';
import { LOOKS, numberCell, textCell, type Look } from './cells.js';

const CENTERED: Look = { align: 'center' };
const OVERLOADING: Look = { ...LOOKS.trouble, ...CENTERED };

/**
 * The CSV result's rows, then the shift and the remarks. Whatever a color marks, a remark says too.
 * An option that a car lacks is left empty, so that those it has stand out.
 */
export function sequenceRows(
  model: Model,
  result: Result,
  carried?: CarriedColumns,
): (CellObject | null)[][] {
  const columns = slotColumns(model, carriedBy(model, result, carried));
  const hasShifts = (model.shifts?.length ?? 0) > 0;
  const own = [...(hasShifts ? ['in shift'] : []), 'remarks'];
  const headings = [...columns.headings, ...own.map((name) => columns.claim(name, 'plan'))];
  if (model.calendar)
    headings.splice(headings.indexOf('time') + 1, 0, columns.claim('in shift', 'plan'));
  const firstOption = headings.indexOf('color') + (model.calendar ? 4 : 1);
  const isCentered = (column: number): boolean =>
    headings[column] === 'slot' ||
    (column >= firstOption && column < firstOption + model.options.length);
  const rows = [
    headings.map((heading, column) =>
      textCell(heading, { ...LOOKS.heading, ...(isCentered(column) && CENTERED) }),
    ),
  ];

  for (const { plan, slots, arrangement } of sequencesOf(model, result)) {
    const marks = marksOf(model, result, plan);
    arrangement.forEach((order, position) => {
      const [car, slot] = [model.orders[order], position + 1];
      const { day, time, shift } = slots[position];
      const overloaded = overloadedOptions(marks, car, slot);
      const flags = new Array<CellObject | null>(model.options.length).fill(null);
      for (const option of car.options) {
        flags[option] = numberCell(1, overloaded.includes(option) ? OVERLOADING : CENTERED);
      }
      const change = marks.replanned.has(slot) ? LOOKS.replanned : undefined;
      const isTrouble = overloaded.length > 0 || marks.breachesEndingAt.has(slot);
      const remarks = remarksOn(marks, car, slot).join('; ');
      rows.push([
        ...(plan === undefined ? [] : [textCell(plan)]),
        numberCell(slot, { ...CENTERED, ...change }),
        ...columns.names(order).map((text) => textCell(text, change)),
        ...(day ? [day, time!.replace('T', ' '), shift!].map((text) => textCell(text)) : []),
        ...flags,
        ...columns.facts(order).map((text) => textCell(text)),
        ...(hasShifts ? [textCell(meeting(marks.shifts, slot)[0]?.name ?? '')] : []),
        remarks ? textCell(remarks, { wrap: true, ...(isTrouble ? LOOKS.trouble : change) }) : null,
      ]);
    });
  }
  return rows;
}

/** A row for each waiting order. Its headings are not a result's, so it is never read as the sequence. */
export function waitingRows(
  model: Model,
  result: Result,
  carried?: CarriedColumns,
): (CellObject | null)[][] {
  const reasons = byUrgency(waitingReasons(model, result));
  if (reasons.length === 0) return [];
  const columns = slotColumns(model, carriedBy(model, result, carried));
  const [hasClasses, isPainted] = [
    reasons.some(({ order }) => model.orders[order].kind === 'class'),
    hasColors(model),
  ];
  const own = ['waiting order', ...(hasClasses ? ['count'] : []), 'why it waits', 'what it breaks'];
  const rest = columns.headings.slice(
    columns.headings.indexOf(model.calendar ? 'time' : 'color') + 1,
  );
  const headings = [
    ...own.map((name) => columns.claim(name, 'plan')),
    ...(isPainted ? ['color'] : []),
    ...rest,
  ];
  const rows = reasons.map((reason) => {
    const { name, color = '', options } = model.orders[reason.order];
    const cost = costInWords(reason);
    return [
      textCell(name),
      ...(hasClasses ? [numberCell(reason.count)] : []),
      textCell(reason.words),
      cost ? textCell(cost, LOOKS.trouble) : null,
      ...(isPainted ? [textCell(color)] : []),
      ...model.options.map((_, option) =>
        options.includes(option) ? numberCell(1, CENTERED) : null,
      ),
      ...columns.facts(reason.order).map((text) => textCell(text)),
    ];
  });
  return [headings.map((heading) => textCell(heading, LOOKS.heading)), ...rows];
}
