// The heading and the tables that the commands print.
import { DAY, writeTime } from '../../compiler/calendar/clock.js';
import { timelineOf } from '../../compiler/calendar/timeline.js';
import { capacityOf, hasWaitingCars } from '../../compiler/demand.js';
import type { Model } from '../../compiler/model.js';
import type { Result, Violation } from '../../compiler/result/result.js';
import { isStation } from '../../compiler/rules/station.js';
import { shiftSlots } from '../../compiler/shifts.js';
import { utilisation, type Utilisation } from '../../compiler/utilisation.js';
import { groupDigits } from '../../lang/limits.js';
import { printable } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import { dayInWords } from '../bank/days.js';
import { byUrgency, waitingReasons, waitingTable } from '../bank/waiting.js';
import { sizeInWords } from '../line.js';
import { inSeconds, rulesInWords, stationTable, workloadTable } from '../stations.js';
import { briefForm, percentage, rankCells, ruleTable } from '../tables/costs.js';
import { tabulate, type CellsOf } from '../tables/table.js';
import { breachesByRule, isRunningCost, type Spot } from '../trouble.js';
import { label, tableLines, type Style } from './layout.js';

const MOST_SPOTS_LISTED = 12;
const BAR_LENGTH = 20;

export function heading(model: Model, style: Style): string[] {
  const { title, options, rules = [], plans, previous, measure } = model;
  const hasOptions = options.length > 0 || rules.length === 0;
  const parts = [
    ...sizeInWords(model),
    hasOptions && counted(options.length, 'option'),
    ...rulesInWords(model),
    model.takt !== undefined && `takt ${inSeconds(model.takt)}`,
    plans.length > 1 && counted(plans.length, 'plan'),
    previous.length > 0 && counted(previous.length, 'previous car'),
    hasOptions && `measure ${measure}`,
  ];
  return [(title ? `${style.bold(printable(title))}: ` : '') + parts.filter(Boolean).join(', ')];
}

/** How hard each option is pressed, whatever the sequence. */
export function utilisationLines(model: Model, style: Style): string[] {
  function bar({ ratio, demand, most }: Utilisation): string {
    const filled = Math.round(BAR_LENGTH * Math.min(ratio, 1));
    if (demand > most && !hasWaitingCars(model)) return style.red(`${'■'.repeat(filled)} too many`);
    return '■'.repeat(filled) + style.dim('·'.repeat(BAR_LENGTH - filled));
  }
  const stations = utilisation(model);
  const table = tabulate(model.options, {
    option: ({ name }) => ({ name }),
    ratio: ({ capacity, window }) => `${capacity}/${window}`,
    cars: (_, option) => stations[option].demand,
    'room for': (_, option) => (hasWaitingCars(model) ? '' : stations[option].most),
    utilisation: (_, option) => percentage(stations[option].ratio),
  });
  return tableLines(table, style).map((line, row) =>
    row === 0 ? line : `${line}  ${bar(stations[row - 1])}`,
  );
}

/** Each station's work against the takt, whatever the sequence. */
export const workloadLines = (model: Model, style: Style): string[] =>
  tableLines(workloadTable(model), style);

export function shiftLines(model: Model, style: Style): string[] {
  const times = timelineOf(model)?.times;
  const table = tabulate(shiftSlots(model, times && capacityOf(model)), {
    day: ({ date }) => (date ? dayInWords(date) : ''),
    shift: ({ name }) => ({ name }),
    'first and last start': ({ from, to }) =>
      times ? [from, to].map((slot) => writeTime(times[slot - 1] % DAY)).join('..') : '',
    slots: ({ from, to }) => `${from}..${to}`,
    cars: ({ from, to }) => to - from + 1,
  });
  return tableLines(table, style);
}

/** The waiting orders with their reasons. Of many, only the first few that break a rule by waiting. */
export function waitingLines(model: Model, result: Result, style: Style): string[] {
  const all = byUrgency(waitingReasons(model, result));
  if (all.length <= MOST_SPOTS_LISTED) return tableLines(waitingTable(all), style);
  const shown = all.slice(0, MOST_SPOTS_LISTED).filter(({ breaches }) => breaches.length > 0);
  const hint = `All ${groupDigits(all.length)} waiting orders, with their reasons, are in the .xlsx and the .html.`;
  return [...tableLines(waitingTable(shown), style), style.dim(hint)];
}

/** Each rule as it is written, whatever the sequence. */
export function declaredRuleLines(model: Model, style: Style): string[] {
  const table = tabulate(model.rules?.filter((rule) => !isStation(rule)) ?? [], {
    rule: ({ name }) => ({ name }),
    ...rankCells(model),
    says: briefForm,
  });
  return tableLines(table, style);
}

/** The first few overloads or breaches, each with its slots. */
function spotLines<T extends Spot>(
  spots: readonly T[],
  [subject, details]: [CellsOf<T>, CellsOf<T>],
  style: Style,
): string[] {
  const table = tabulate(spots.slice(0, MOST_SPOTS_LISTED), {
    ...subject,
    plan: ({ plan }) => (plan === undefined ? '' : { name: plan }),
    slots: ({ from, to, waiting }) =>
      waiting === undefined ? `${from}..${to}` : `${label(waiting)} waits`,
    ...details,
  });
  const rest = spots.length - MOST_SPOTS_LISTED;
  const more = rest > 0 ? [style.dim(`… and ${groupDigits(rest)} more`)] : [];
  return [...tableLines(table, style), ...more];
}

export function overloadLines(violations: readonly Violation[], style: Style): string[] {
  return spotLines(
    violations,
    [
      { overload: ({ option }) => ({ name: option }) },
      { load: ({ load }) => load, capacity: ({ capacity }) => capacity },
    ],
    style,
  );
}

/** What each rule costs and where it is broken, and then what is wrong at the first such places. */
export function ruleBlocks(
  model: Model,
  result: Pick<Result, 'ruleCosts' | 'breaches' | 'waiting'>,
  style: Style,
): string[][] {
  // A station's overloads, and the changes that a rule merely counts, would crowd out what is really broken.
  const counting = new Set(
    model.rules
      ?.filter((rule) => isRunningCost(rule) || (isStation(rule) && !rule.hard))
      .map(({ name }) => name),
  );
  const hard = new Set(model.rules?.filter(({ hard }) => hard).map(({ name }) => name));
  // Nor may one rule's breaches: each rule gets its share of the list, and the hard ones come first.
  const broken = breachesByRule(model, result).filter(
    ([first]) => first && !counting.has(first.rule),
  );
  const share = Math.max(1, Math.floor(MOST_SPOTS_LISTED / broken.length));
  broken.sort(([a], [b]) => Number(hard.has(b.rule)) - Number(hard.has(a.rule)));
  const isShort = broken.flat().length <= MOST_SPOTS_LISTED;
  const breaches = isShort
    ? broken.flat()
    : [
        ...broken.flatMap((own) => own.slice(0, share)),
        ...broken.flatMap((own) => own.slice(share)),
      ];
  const { columns, rows } = stationTable(model, result);
  const rest = rows.length - MOST_SPOTS_LISTED;
  return [
    [
      ...tableLines({ columns, rows: rows.slice(0, MOST_SPOTS_LISTED) }, style),
      ...(rest > 0 ? [style.dim(`… and ${counted(rest, 'more station')}`)] : []),
    ],
    tableLines(ruleTable(model, result, { asWritten: false }), style),
    spotLines(
      breaches,
      [{ breach: ({ rule }) => ({ name: rule }) }, { '': ({ detail }) => detail }],
      style,
    ),
  ];
}
