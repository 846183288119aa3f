// The options and rules that a first model offers in its comments. Each is valid once its `//` is gone.
import { headingKey, itemsOf, looseKey } from '../../compiler/attributes.js';
import { NumberColumn } from '../../compiler/check/cell-numbers.js';
import { listsAmong } from '../../compiler/check/list-values.js';
import { writeCondition } from '../../compiler/conditions/words.js';
import { readDate } from '../../compiler/dates.js';
import { LIMITS } from '../../lang/limits.js';
import { quoteName } from '../../lang/names.js';
import { flag, isErrorValue } from '../table/cells.js';
import { isSequenceHeading } from '../table/headings.js';

/** A column of the orders: how many cars have each of its values, the empty one aside. */
export interface ColumnCounts {
  readonly heading: string;
  readonly counts: ReadonlyMap<string, number>;
}

/** A statement, and what is said beside it. */
export type Offer = readonly [statement: string, remark: string];

/** A code is common from this share of the cars on. */
const COMMON = 0.02;
const MOST_CODES = 20;
const DUE = /due|promis|deadline|latest|deliver|ship|termin|liefer|fällig/i;
const READY = /ready|release|earliest|available|^from$|frei|^ab$/i;

export class Offers {
  readonly options: Offer[] = [];
  readonly rules: Offer[] = [];
  /** Options and rules share their names, and an option hides a column of its name. */
  private readonly taken: Set<string>;

  constructor(
    headings: readonly string[],
    private readonly cars: number,
  ) {
    this.taken = new Set(headings.map(headingKey));
  }

  add(column: ColumnCounts): void {
    const { heading, counts } = column;
    const values = [...counts.keys()];
    if (values.length === 0 || values.some((_, it) => isErrorValue({ cells: values }, it))) return;
    if (values.every((value) => flag(value) !== undefined)) {
      const cars = [...counts].reduce((sum, [value, count]) => sum + (flag(value) ? count : 0), 0);
      return this.addOption(heading, cars);
    }
    const reader = new NumberColumn(values);
    const numbers = values
      .map((text) => reader.read({ text }))
      .map((it) => ('value' in it ? it.value : NaN));
    // A date that has lost its format is a spreadsheet's count of days.
    const mayBeDays = DUE.test(heading) || READY.test(heading);
    const areDates = values.every(
      (value) =>
        (!/^\d{5}$/.test(value) || (mayBeDays && /^[45]/.test(value))) &&
        Object.values(readDate(value)).some(Boolean),
    );
    if (areDates) this.addDateRule(column);
    else if (numbers.every((number) => !Number.isNaN(number))) this.addNumberRule(heading, numbers);
    else this.addCodes(column);
  }

  private addOption(name: string, cars: number, condition = ''): void {
    const share = cars / this.cars;
    const percent = share > 0 && share < 0.01 ? 'under 1' : Math.round(100 * share);
    this.options.push([
      `option ${quoteName(name)} ${tightestRatio(cars, this.cars)}${condition}`,
      `${percent}% of the cars`,
    ]);
  }

  private addCodes({ heading, counts }: ColumnCounts): void {
    const isList = listsAmong(heading, counts.keys()).size > 0;
    const codes = new Map<string, { code: string; cars: number }>();
    for (const [value, count] of counts) {
      for (const code of new Set(isList ? itemsOf(value) : [value])) {
        const known = codes.get(looseKey(code)) ?? { code, cars: 0 };
        codes.set(looseKey(code), { ...known, cars: known.cars + count });
      }
    }
    // Where nearly every car has a text of its own, it is a remark and no code.
    const filled = [...counts.values()].reduce((sum, count) => sum + count);
    const fewest = Math.max(codes.size * 2 > filled && !isList ? 2 : 1, COMMON * this.cars);
    const common = [...codes.values()]
      .filter(({ code, cars }) => cars >= fewest && cars < this.cars && flag(code) !== false)
      .sort((one, other) => other.cars - one.cars);
    for (const { code, cars } of common.slice(0, MOST_CODES)) {
      const test = writeCondition({
        kind: 'test',
        attribute: heading,
        operator: isList ? 'has' : '=',
        values: [code],
      });
      const name = this.freeName(
        /^\p{L}./u.test(code) && !this.taken.has(headingKey(code)) ? code : `${heading}-${code}`,
      );
      this.addOption(name, cars, ` when ${test}`);
    }
  }

  private addDateRule({ heading, counts }: ColumnCounts): void {
    const readings = [...counts.keys()].map(readDate);
    const [dates, rival] = (['dayFirst', 'monthFirst'] as const)
      .map((order) => readings.map((it) => it[order]))
      .filter((some) => some.every(Boolean));
    const days = [...new Set(dates)].sort();
    const form = `${READY.test(heading) ? 'ready' : 'due'} by ${quoteName(heading)} in days`;
    const remark = `with a calendar, write: ${form}`;
    // Dates that could be read in two ways cannot be compared.
    if (days.length < 2 || (rival && String(rival) !== String(dates)))
      return this.addRule(`${heading}-together`, `changes by ${quoteName(heading)}`, remark);
    const [early, late] = (['<=', '>'] as const).map((operator) =>
      writeCondition({
        kind: 'compare',
        of: { kind: 'attribute', attribute: heading },
        operator,
        value: days[(days.length >> 1) - 1]!,
      }),
    );
    this.addRule(`${heading}-first`, `all ${early} before ${late}`, remark);
  }

  private addNumberRule(heading: string, numbers: readonly number[]): void {
    const [name, most] = [quoteName(heading), numbers.reduce((one, other) => Math.max(one, other))];
    const areSlots = numbers.every((it) => Number.isInteger(it) && it >= 1 && it <= this.cars);
    if (areSlots && DUE.test(heading))
      this.addRule(`${heading}-kept`, `due by ${name}`, 'no car after its slot');
    else if (areSlots && READY.test(heading))
      this.addRule(`${heading}-kept`, `ready by ${name}`, 'no car before its slot');
    else if (areSlots && isSequenceHeading(heading))
      this.addRule(`${heading}-kept`, `near ${name} within 10`, 'each car near its slot');
    else if (numbers.some((it) => it < 0) || most > LIMITS.seconds)
      this.addRule(`${heading}-together`, `changes by ${name}`, 'equal values in a row');
    else
      this.addRule(
        `${heading}-even`,
        `spread of ${name} within ${Math.ceil(most)}`,
        'an even load through the day',
      );
  }

  private addRule(name: string, form: string, remark: string): void {
    this.rules.push([`rule ${quoteName(this.freeName(name))}: ${form}`, remark]);
  }

  private freeName(wanted: string): string {
    const plain = wanted.replace(/\s+/g, '-');
    let name = plain;
    for (let copy = 2; this.taken.has(headingKey(name)); copy++) name = `${plain}-${copy}`;
    this.taken.add(headingKey(name));
    return name;
  }
}

/** The lowest of the ratios that plants use, 1/p, 2/5, 3/5 and q/(q+1), that is at least this share. */
function tightestRatio(some: number, all: number): string {
  if (some === all) return '1/1';
  const window = Math.min(Math.floor(all / Math.max(1, some)), LIMITS.window);
  const gap = Math.min(Math.ceil(all / (all - some)), LIMITS.window);
  const ratios = [
    [1, window],
    [2, 5],
    [3, 5],
    [gap - 1, gap],
  ];
  const fitting = ratios.filter(([q, p]) => q > 0 && q * all >= some * p);
  return fitting
    .reduce((best, it) => (it[0] * best[1] < best[0] * it[1] ? it : best), [1, 1])
    .join('/');
}
