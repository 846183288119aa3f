import type { Diagnostic } from '../../lang/diagnostic.js';
import { mention } from '../../lang/names.js';
import type { OrderStatement } from '../../lang/statements/orders.js';
import type { Name } from '../../lang/tree.js';
import { COLOR, headingKey, isBuiltIn, valueKey } from '../attributes.js';
import type { Located } from '../model.js';
import { error } from './findings.js';
import type { CarsTable, CellValue } from './tables.js';

/** Where a car's value is written. */
export type AttributeCell = Located & Partial<CellValue> & { readonly label?: string };

/** What has given a car a value: a row of a table, or `with`. */
export interface ValueSource {
  /** All the texts in the attribute's column. Rows of one table share this function. */
  readonly columnOf?: (attribute: string) => readonly string[];
  value(attribute: number): CellValue;
  cell(attribute: number): AttributeCell;
}

/** The attributes that a model uses, and what gives cars their values. */
export class AttributeScope {
  /** As a heading spells each, or else as the model first does. */
  readonly names: string[] = [];
  readonly tables: CarsTable[] = [];
  /** Those of the tables of details. */
  readonly detailHeadings: string[] = [];
  /** A table could not be read, so a name that looks unknown may be one of its headings. */
  headingsAreMissing = false;

  private readonly indexes = new Map<string, number>();
  /** Those that some car is given, by `with` or by a column. */
  private readonly given = new Set<number>();
  /** By a car's list of values, which stays the same object when the car is copied. */
  private readonly cells = new Map<readonly string[], ValueSource>();
  /** By attribute, those that overrule `cells` as their values were looked up. */
  private readonly lookedUp: Map<readonly string[], ValueSource>[] = [];

  use(name: string): void {
    const key = headingKey(name);
    if (!isBuiltIn(key) && !this.indexes.has(key)) this.indexes.set(key, this.names.push(name) - 1);
  }

  indexOf(name: string): number | undefined {
    return this.indexes.get(headingKey(name));
  }

  /** The name that the model has for an attribute. */
  spelling(name: string): string {
    return this.names[this.indexOf(name) ?? -1] ?? headingKey(name);
  }

  exists(name: string): boolean {
    return isBuiltIn(headingKey(name)) || this.given.has(this.indexOf(name) ?? -1);
  }

  /** The attributes that cars have, whether or not the model uses them. */
  known(): string[] {
    const used = [...this.given].map((index) => this.names[index]);
    const all = [
      'id',
      COLOR,
      ...used,
      ...this.tables.flatMap(({ headings }) => headings),
      ...this.detailHeadings,
    ];
    const first = new Map(all.toReversed().map((name) => [headingKey(name), name]));
    return [...new Set(all)].filter((name) => name !== '' && first.get(headingKey(name)) === name);
  }

  addTable(table: CarsTable): void {
    this.tables.push(table);
    for (const heading of table.headings) {
      const index = this.indexOf(heading);
      if (index === undefined || this.given.has(index)) continue;
      this.names[index] = heading.trim();
      this.given.add(index);
    }
    table.orders.forEach(({ attributes }, order) => {
      if (!attributes) return;
      this.cells.set(attributes, {
        columnOf: table.valuesUnder,
        value: (attribute) => table.value(order, attribute),
        cell: (attribute) => table.cell(order, attribute),
      });
    });
  }

  /** Notes that a table of details has a used attribute, and gives the place for its cars' sources. */
  addDetail(attribute: number, heading: string): Map<readonly string[], ValueSource> {
    if (!this.given.has(attribute)) this.names[attribute] = heading.trim();
    this.given.add(attribute);
    return (this.lookedUp[attribute] ??= new Map());
  }

  isDetail(attribute: number): boolean {
    return attribute in this.lookedUp;
  }

  /** The values that the `NAME = VALUE` items of a `with` list give. */
  valuesOf(
    items: NonNullable<OrderStatement['attributes']>,
    report: (found: Diagnostic) => void,
  ): string[] {
    const written: Name[] = [];
    for (const { name, value } of items) {
      const [index, at] = [this.indexOf(name.text), { span: name }];
      if (name.text === '') {
        report(error('empty-name', 'a name cannot be empty', at));
      } else if (index === undefined) {
        const hint =
          headingKey(name.text) === COLOR
            ? 'a color is written `color NAME`'
            : "`id` is the car's own name";
        report(
          error('built-in-attribute', `\`with\` cannot set ${mention(name.text)}`, at, { hint }),
        );
      } else if (
        written[index] &&
        valueKey(name.text, written[index].text) !== valueKey(name.text, value.text)
      ) {
        const hint = 'a list is one value: `Codes = "A B"`';
        report(error('repeated-clause', `${mention(name.text)} is given twice`, at, { hint }));
      } else {
        written[index] = value;
        this.given.add(index);
      }
    }
    const values = this.names.map((_, index) => written[index]?.text ?? '');
    this.cells.set(values, {
      value(attribute) {
        const text = values[attribute];
        // In a model's own text, a point always starts the decimals.
        return /^-?\d+\.\d+$/.test(text) ? { text, number: Number(text) } : { text };
      },
      cell: (attribute) => ({ span: written[attribute] }),
    });
    return values;
  }

  cellOf(values: readonly string[] | undefined, attribute: string): AttributeCell | undefined {
    const index = this.indexOf(attribute);
    return values && index !== undefined ? this.sourceOf(values, index)?.cell(index) : undefined;
  }

  sourceOf(values: readonly string[], attribute: number): ValueSource | undefined {
    return this.lookedUp[attribute]?.get(values) ?? this.cells.get(values);
  }
}
