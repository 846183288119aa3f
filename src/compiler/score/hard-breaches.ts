// Where a sequence breaks the hard rules, and by how much: what a closest attempt has least of.
import { groupDigits } from '../../lang/limits.js';
import { counted } from '../../lang/words.js';
import { exactDifference } from '../decimals.js';
import type { Arrangement, Model } from '../model.js';
import type { Breach } from '../result/result.js';
import { writePlacement } from '../rules/place.js';
import { ScoredLine } from './line.js';
import { colorRuns } from './neighbours.js';
import type { Score } from './score.js';

type Row = readonly number[];

export function hardBreaches(model: Model, arrangement: Arrangement, scored: Score): Breach[] {
  const { plans, rules = [], limits = [] } = model;
  const hardRules = new Set(rules.filter(({ hard }) => hard).map(({ name }) => name));
  const inRows = arrangement.flatMap((row, index) => {
    const plan = plans.length > 1 ? plans[index].name : undefined;
    const violations = scored.violations.filter((violation) => violation.plan === plan);
    return [
      ...ofOptions(model, row, violations),
      ...ofPaint(model, row),
      ...ofPlaces(model, row),
    ].map((breach) => (plan === undefined ? breach : { ...breach, plan }));
  });
  const ofLimits = limits.flatMap(({ name: rule, most }, at) => {
    const cost = exactDifference(scored.limited[at], most);
    const detail = `the cost is ${groupDigits(scored.limited[at])}`;
    return cost > 0 ? { rule, from: 1, to: arrangement[0].length, cost, detail } : [];
  });
  const ofRules = (scored.breaches ?? []).filter(({ rule }) => hardRules.has(rule));
  return [...inRows, ...ofRules, ...ofLimits];
}

/** Only today's cars are too many. */
function ofOptions({ options, orders }: Model, row: Row, windows: Score['violations']): Breach[] {
  return windows.flatMap(({ option: rule, from, to, load, capacity }) => {
    const option = options.findIndex(({ name }) => name === rule);
    if (!options[option].hard) return [];
    const today = row.slice(Math.max(0, from - 1), to);
    const added = today.filter((order) => orders[order].options.includes(option)).length;
    const cost = Math.min(load - capacity, added);
    return { rule, from, to, cost, detail: `${counted(cost, 'car')} too many` };
  });
}

function ofPaint(model: Model, row: Row): Breach[] {
  const most = model.paintLimit?.cars ?? Infinity;
  return [...colorRuns(model, row)].flatMap(({ start, end }) => {
    const cost = end - start - most;
    const detail = `${counted(cost, 'car')} too many of one color`;
    return cost > 0 ? { rule: 'paint limit', from: start + 1, to: end, cost, detail } : [];
  });
}

function ofPlaces(model: Model, row: Row): Breach[] {
  const line = new ScoredLine(model, row);
  return model.placements.flatMap((placement) => {
    const { kind, order, range } = placement;
    const spans = range ? line.slotsOf(range) : [placement];
    const [from, to] = [spans[0]?.from ?? 1, spans.at(-1)?.to ?? row.length];
    const cars = spans.flatMap((span) => row.slice(span.from - 1, span.to));
    const held = cars.filter((each) => each === order).length;
    const cost = (kind === 'at' ? 1 : model.orders[order].demand) - held;
    const detail = `${counted(cost, 'car')} missing`;
    return cost > 0 ? { rule: writePlacement(model, placement), from, to, cost, detail } : [];
  });
}
