import Papa from 'papaparse';
import type { Model, Order } from '../compiler/model.js';
import type { Closest, Result } from '../compiler/result/result.js';
import { modelOf, sequencesOf } from './line.js';
import { carriedBy, slotColumns, type CarriedColumns } from './slot-columns.js';

/**
 * A cell that starts like a formula gets an apostrophe in front, so a spreadsheet shows it as
 * text. So does one that starts with an apostrophe: dropping one always gives the name back.
 */
const GUARDED = /^[=+\-@\t\r']/;

/** Without the mark, Excel reads UTF-8 as the local code page. */
const BYTE_ORDER_MARK = '\ufeff';

/** Most rows need no quotes and no guard, and setting up the writer for each would be slow. */
const PLAIN = /^(\w([\w .-]*\w)?)?$/;

const textCells = (cells: readonly string[]): string =>
  cells.every((cell) => PLAIN.test(cell))
    ? cells.join()
    : Papa.unparse([cells], { escapeFormulae: GUARDED });

/** A row for each slot of each plan: `[plan,]slot,car,class,color[,day,time]`, the options, the attributes. */
export function csvReport(
  written: Model,
  result: Result,
  { columns: carried }: { readonly columns?: CarriedColumns } = {},
): string {
  const model = modelOf(written, result);
  const columns = slotColumns(model, carriedBy(model, result, carried));
  const marking = result.closest ? [columns.claim('breaks a hard rule', 'plan')] : [];
  const rows = [textCells([...columns.headings, ...marking])];
  const flagsOf = flagWriter(model.options.length);

  for (const { plan, slots, arrangement } of sequencesOf(model, result)) {
    const planCell = plan === undefined ? [] : [plan];
    const broken = result.closest && brokenBySlot(result.closest, plan);
    arrangement.forEach((order, position) => {
      const names = textCells([...planCell, String(position + 1), ...columns.names(order)]);
      const facts = broken ? [...columns.facts(order), broken[position]] : columns.facts(order);
      const rest = facts.length > 0 ? `,${textCells(facts)}` : '';
      const { day, time } = slots[position];
      const clock = model.calendar ? `,${day},${time}` : '';
      rows.push(names + clock + flagsOf(model.orders[order]) + rest);
    });
  }
  const text = rows.join('\n') + '\n';
  return /[\u0080-\uffff]/.test(text) ? BYTE_ORDER_MARK + text : text;
}

/** For each slot, the hard rules whose breaches end there. A waiting car's end in the last. */
function brokenBySlot({ sequence, breaches }: Closest, plan: string | undefined): string[] {
  const rules = sequence.map(() => new Set<string>());
  for (const breach of breaches) {
    if ((breach.plan ?? plan) === plan)
      rules[Math.min(breach.to, rules.length) - 1]?.add(breach.rule);
  }
  return rules.map((names) => [...names].join('; '));
}

/** Many slots have the same options, so each set's cells are written once. */
function flagWriter(optionCount: number): (order: Order) => string {
  const written = new Map<string, string>();
  return ({ options }) => {
    const key = options.join();
    let cells = written.get(key);
    if (cells === undefined) {
      const flags = new Array<string>(optionCount).fill(',0');
      for (const option of options) flags[option] = ',1';
      written.set(key, (cells = flags.join('')));
    }
    return cells;
  };
}
