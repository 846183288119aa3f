import { alignColumns } from '../../lang/columns.js';
import { quoteName, quoteString } from '../../lang/names.js';
import { calendarLines } from '../calendar/print.js';
import { writeCondition, writeQuantity } from '../conditions/words.js';
import { hasColors } from '../demand.js';
import { costedOf, defaultLevels, limitOn, VIOLATIONS, writeLevel } from '../levels.js';
import type { Amount, Equipment, Model, Option, Order, Plan, PreviousCar, Rule } from '../model.js';
import { writeRange } from '../range.js';
import { ruleCells, writeCostClauses, writeNumber } from '../rules/forms.js';
import { writePlacement } from '../rules/place.js';
import { isStation } from '../rules/station.js';

/** The model as tidy `.carsp` text with the same costs. A table's orders are written out. */
export function printModel(model: Model): string {
  const { title, measure, horizon, paintLimit, shifts = [], groups = [], rules = [] } = model;
  const orders = ordersShown(model);
  const paragraphs = [
    [
      ...(title === undefined ? [] : [`model ${quoteString(title)}`]),
      ...(measure === 'windows' ? [] : [`measure ${measure}`]),
      ...(horizon === 'closed' ? [] : [`horizon ${horizon}`]),
      ...(model.takt === undefined ? [] : [`takt ${model.takt}`]),
      ...(model.slots === undefined ? [] : [`slots ${model.slots}`]),
    ],
    model.calendar ? calendarLines(model.calendar) : [],
    alignColumns(
      shifts.map((shift) => [
        'shift',
        quoteName(shift.name),
        writeRange({ ...shift, kind: 'slots' }),
      ]),
    ),
    alignColumns(
      groups.map(({ name, when }) => ['group', quoteName(name), `when ${writeCondition(when)}`]),
    ),
    alignColumns(model.options.map(optionCells)),
    (model.amounts ?? []).flatMap(amountLines),
    ...runsOf(orders, (a, b) => a.kind === b.kind).map((run) =>
      alignColumns(run.map((order) => orderCells(model, order, order === orders[0]))),
    ),
    alignColumns(model.plans.map((plan) => planCells(model, plan))),
    previousLines(model),
    [
      ...(paintLimit ? [`paint limit ${writeNumber(paintLimit.cars)}`] : []),
      ...model.placements.map((placement) => writePlacement(model, placement)),
    ],
    ...runsOf(rules, (a, b) => isStation(a) === isStation(b)).map(ruleLines),
    [
      ...(model.limits ?? []).map(({ terms, most }) => limitOn(terms, most).name),
      ...objectiveLines(model),
    ],
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

/** An attribute exists by being given, so a day with no orders gets a class with no cars for that. */
function ordersShown({ attributes, orders, previous }: Model): readonly Order[] {
  if (orders.length > 0 || !attributes?.length) return orders;
  return [{ kind: 'class', name: 'none', demand: 0, options: [], color: previous[0]?.color }];
}

const LONGEST_LINE = 100;

function amountLines({ name, terms }: Amount): string[] {
  const written = terms.map(({ number, of, when }) => {
    const value = !of
      ? number
      : number === 1
        ? writeQuantity(of)
        : `${number} * ${writeQuantity(of)}`;
    return when ? `${value} when ${writeCondition(when)}` : String(value);
  });
  const head = `amount ${quoteName(name)}`;
  const line = written.length > 0 ? `${head} { ${written.join(', ')} }` : `${head} {}`;
  return line.length <= LONGEST_LINE
    ? [line]
    : [`${head} {`, ...written.map((term) => `  ${term}`), '}'];
}

/** A form that takes several lines is aligned by its first. */
function ruleLines(rules: readonly Rule[]): string[] {
  const forms = rules.map((rule) => ruleCells(rule));
  const rests = forms.map((cells) => {
    const [first, ...rest] = cells.pop()!.split('\n');
    cells.push(first);
    return rest;
  });
  return alignColumns(forms).flatMap((line, index) => [line, ...rests[index]]);
}

function runsOf<Item>(items: readonly Item[], belong: (a: Item, b: Item) => boolean): Item[][] {
  const runs: Item[][] = [];
  items.forEach((item, index) => {
    if (index > 0 && belong(items[index - 1], item)) runs[runs.length - 1].push(item);
    else runs.push([item]);
  });
  return runs;
}

function optionCells(option: Option): string[] {
  const { name, capacity, window, when } = option;
  // The language refuses q > p, which other formats allow and which binds as little as p/p.
  return [
    'option',
    quoteName(name),
    `${Math.min(capacity, window)}/${window}`,
    writeCostClauses(option),
    when ? `when ${writeCondition(when)}` : '',
  ];
}

/**
 * The color comes first, as its column is the narrower. The first order has every attribute, even
 * an empty one, so that they all exist and keep their order.
 */
/** A number needs no quotes after `with`. */
const writeValue = (value: string): string =>
  /^-?\d{1,9}(\.\d{1,3})?$/.test(value) ? value : quoteName(value);

function equipmentCells(
  { options, attributes = [] }: Model,
  car: Equipment,
  isFirst = false,
): string[] {
  const names = [
    ...car.options
      .filter((option) => !options[option].when)
      .map((option) => quoteName(options[option].name)),
    ...attributes.flatMap((name, index) => {
      const value = car.attributes?.[index] ?? '';
      return value !== '' || isFirst ? `${quoteName(name)} = ${writeValue(value)}` : [];
    }),
  ];
  return [
    car.color === undefined ? '' : `color ${quoteName(car.color)}`,
    names.length > 0 ? `with ${names.join(', ')}` : '',
  ];
}

function orderCells(model: Model, order: Order, isFirst: boolean): string[] {
  const demand = order.kind === 'class' ? `demand ${order.demand}` : '';
  return [order.kind, quoteName(order.name), demand, ...equipmentCells(model, order, isFirst)];
}

function planCells({ orders }: Model, { name, fleets }: Plan): string[] {
  const entries = fleets.map(({ order, demand }) => `${quoteName(orders[order].name)} * ${demand}`);
  return ['plan', quoteName(name), entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}'];
}

function previousLines(model: Model): string[] {
  if (model.previous.length === 0) return [];
  const isRepeat = (a: PreviousCar, b: PreviousCar): boolean =>
    a.kind === 'class' && b.kind === 'class' && a.name === b.name;
  const lines = runsOf(model.previous, (a, b) => a.kind === b.kind).flatMap((cars) =>
    cars[0].kind === 'car'
      ? alignColumns(cars.map((car) => ['car', quoteName(car.name), ...equipmentCells(model, car)]))
      : runsOf(cars, isRepeat).map(
          (run) => quoteName(run[0].name) + (run.length > 1 ? ` * ${run.length}` : ''),
        ),
  );
  return ['previous {', ...lines.map((line) => `  ${line}`), '}'];
}

function objectiveLines(model: Model): string[] {
  const write = (levels: Model['levels']): string =>
    levels.map(({ terms }) => writeLevel(terms)).join(' then ');
  const objective = write(model.levels);
  const isPlain =
    objective === VIOLATIONS &&
    objective === write(defaultLevels(costedOf(model), hasColors(model)));
  return isPlain ? [] : [`minimize ${objective}`];
}
