// What a sequence does to the stations, in seconds: for the verdict, the tables and the sheet.
import { exactSum } from '../compiler/decimals.js';
import { dayOf } from '../compiler/lower/units.js';
import type { Model, Rule } from '../compiler/model.js';
import type { Breach, Result, Slot } from '../compiler/result/result.js';
import type { StationForm } from '../compiler/rules/form.js';
import { isStation, workloadOf, type Workload } from '../compiler/rules/station.js';
import { groupDigits } from '../lang/limits.js';
import { quoteName } from '../lang/names.js';
import { counted, listed } from '../lang/words.js';
import { nameOf, sequencesOf, withoutWaiting } from './line.js';
import { rankCells } from './tables/costs.js';
import { tabulate, type ReportTable } from './tables/table.js';
import { breachesByRule } from './trouble.js';

type Station = Rule & { readonly form: StationForm };

export interface StationOverload {
  readonly station: Station;
  /** One for each car that needs a second worker. */
  readonly breaches: readonly Breach[];
  readonly seconds: number;
}

const MOST_NAMED = 3;

export const stationsOf = ({ rules = [] }: Model): Station[] => rules.filter(isStation);

export const inSeconds = (seconds: number): string => `${groupDigits(seconds)} s`;

/** Such as `40 stations` and `3 rules`, leaving out what the model has none of. */
export function rulesInWords(model: Model): string[] {
  const stations = stationsOf(model).length;
  const rules = (model.rules?.length ?? 0) - stations;
  return [
    ...(stations > 0 ? [counted(stations, 'station')] : []),
    ...(rules > 0 ? [counted(rules, 'rule')] : []),
  ];
}

/** For each station, in the model's order, over all the plans. */
export function stationOverloads(
  model: Model,
  result: Pick<Result, 'breaches' | 'ruleCosts'>,
): StationOverload[] {
  const breaches = breachesByRule(model, result);
  return (model.rules ?? []).flatMap((station, at) =>
    isStation(station)
      ? { station, breaches: breaches[at], seconds: result.ruleCosts?.[at]?.cost ?? 0 }
      : [],
  );
}

export const worstFirst = (all: readonly StationOverload[]): StationOverload[] =>
  all.filter(({ seconds }) => seconds > 0).sort((one, other) => other.seconds - one.seconds);

/** Nothing if no station is overloaded. */
export function stationFindings(model: Model, result: Result): string[] {
  const overloaded = worstFirst(stationOverloads(model, result));
  if (overloaded.length === 0) return [];
  const total = inSeconds(exactSum(overloaded.map(({ seconds }) => seconds)));
  const cars = new Set(
    overloaded.flatMap(({ breaches }) => breaches.map(({ plan, to }) => `${plan} ${to}`)),
  ).size;
  const help = `a second worker is needed at ${result.breachesOmitted ? 'more than ' : ''}${counted(cars, 'car')}${model.plans.length > 1 ? ' in all the plans together' : ''}`;
  const [worst] = overloaded;
  if (overloaded.length === 1)
    return [`Station ${quoteName(worst.station.name)} is overloaded by ${total}: ${help}.`];
  const named = overloaded
    .slice(0, MOST_NAMED)
    .map(({ station, seconds }) => `${quoteName(station.name)} (${inSeconds(seconds)})`);
  return [
    `${groupDigits(overloaded.length)} of ${counted(stationsOf(model).length, 'station')} are overloaded, by ${total} in all: ${help}.`,
    `${overloaded.length > MOST_NAMED ? 'The worst' : 'They'} are ${listed(named)}.`,
  ];
}

const shareOfTakt = ({ mean }: Workload, { takt }: Model): string =>
  `${(Math.round((1000 * mean) / takt!) / 10).toFixed(1)}%`;

/** How hard each station is pressed, whatever the sequence. */
export function workloadTable(model: Model): ReportTable {
  const [stations, day] = [stationsOf(model), dayOf(model)];
  const loads = stations.map(({ form }) => workloadOf(form, day));
  return tabulate(stations, {
    station: ({ name }) => ({ name }),
    ...rankCells(model),
    length: ({ form }) => form.length,
    'longest work': (_, at) => loads[at].longest,
    'mean work': (_, at) => loads[at].mean.toFixed(1),
    utilisation: (_, at) => shareOfTakt(loads[at], model),
  });
}

/** The overloaded stations, the worst first. */
export function stationTable(
  model: Model,
  result: Pick<Result, 'breaches' | 'ruleCosts' | 'waiting'>,
): ReportTable {
  const day = dayOf(withoutWaiting(model, result));
  return tabulate(worstFirst(stationOverloads(model, result)), {
    station: ({ station: { name } }) => ({ name }),
    priority: ({ station }, at) => rankCells(model).priority(station, at),
    weight: ({ station }, at) => rankCells(model).weight(station, at),
    length: ({ station }) => station.form.length,
    utilisation: ({ station }) => shareOfTakt(workloadOf(station.form, day), model),
    'overload in s': ({ seconds }) => seconds,
    cars: ({ breaches }) => breaches.length,
    'most on a car': ({ breaches }) => breaches.reduce((most, { cost }) => Math.max(most, cost), 0),
  });
}

/** A row for each time that a second worker is needed, in the order of the day. */
export function secondWorkerTable(model: Model, result: Result): ReportTable {
  const lines = new Map(sequencesOf(model, result).map(({ plan, slots }) => [plan, slots]));
  const calls = stationOverloads(model, result).flatMap(({ breaches }) => breaches);
  const slotOf = ({ plan, to }: Breach): Slot => lines.get(plan)![to - 1];
  const plans = [...lines.keys()];
  // The headings are not a result's, so that this is never read as the sequence.
  return tabulate(
    calls.sort(
      (one, other) => plans.indexOf(one.plan) - plans.indexOf(other.plan) || one.to - other.to,
    ),
    {
      'in plan': ({ plan }) => (plan === undefined ? '' : { name: plan }),
      'at slot': ({ to }) => to,
      'on the line from': (call) => slotOf(call).time?.replace('T', ' ') ?? '',
      'at car': (call) => ({ name: nameOf(slotOf(call)) }),
      station: ({ rule }) => ({ name: rule }),
      seconds: ({ cost }) => cost,
    },
  );
}
