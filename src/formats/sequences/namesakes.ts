import { headingKey } from '../../compiler/attributes.js';
import type { Model, Order } from '../../compiler/model.js';
import { namesakesOf } from '../../compiler/sequence/name-stock.js';
import { flag, unguarded, valueAt } from '../table/cells.js';
import { isBodyColorHeading, resultHeading } from '../table/headings.js';
import type { TableRow } from '../table/sheet.js';
import type { Table } from '../table/table.js';

/** Tells apart the cars that share a name, by the color and the options on a table's row. */
export class Namesakes {
  /** By a car's name and equipment: its number among the cars of that name, and its twins'. */
  private readonly cars = new Map<string, { numbers: number[]; taken: number }>();
  private readonly names = new Set<string>();
  private readonly colorColumn: number;
  private readonly flagColumns: readonly number[];

  constructor(model: Model, { header }: Table) {
    // The options come last in a result, and may be named like the columns before them.
    const headings = header.cells.map(unguarded);
    const keys = headings.map(headingKey);
    this.colorColumn = headings.findIndex(isBodyColorHeading);
    this.flagColumns = model.options
      .map(({ name }) => resultHeading(headings, name, 'option'))
      .map((name) =>
        headings.includes(name) ? headings.lastIndexOf(name) : keys.lastIndexOf(headingKey(name)),
      );
    for (const orders of namesakesOf(model)) {
      orders.forEach((order, index) => this.add(model.orders[order], index + 1));
    }
  }

  /** Which of the cars with this name a row holds, from 1. Undefined if the row does not say. */
  numberOf(name: string, row: TableRow): number | undefined {
    if (!this.names.has(name)) return undefined;
    const flags = this.flagColumns.map((column) => flag(valueAt(row, column)) ?? false);
    const twins = this.cars.get(
      this.key(name, unguarded(row.cells[this.colorColumn] ?? ''), flags),
    );
    // Each plan has the same cars again.
    return twins?.numbers[twins.taken++ % twins.numbers.length];
  }

  private add({ name, color = '', options }: Order, number: number): void {
    const flags = this.flagColumns.map((column, option) => column >= 0 && options.includes(option));
    const key = this.key(name, this.colorColumn < 0 ? '' : color.trim(), flags);
    if (!this.cars.has(key)) this.cars.set(key, { numbers: [], taken: 0 });
    this.cars.get(key)!.numbers.push(number);
    this.names.add(name);
  }

  private key(name: string, color: string, flags: readonly boolean[]): string {
    return JSON.stringify([name, color, flags.map(Number).join('')]);
  }
}
