/** Variables `from` to `to` of one dimension of an array, such as `has3` or `x[0]`. */
export interface Slice {
  readonly array: string;
  readonly from: number;
  readonly to: number;
}

export type Summand = readonly [coefficient: number, variable: string];

type Operator = 'le' | 'ge' | 'eq';

/** An XCSP3 instance. It writes a constraint on one variable in the form that the format requires. */
export class Xcsp3File {
  /** The largest value of any variable. */
  largest = 0;
  private readonly variables: string[] = [];
  private readonly constraints: string[] = [];

  /** Declares an array of variables from 0 to `most`, and gives the names of its first dimension. */
  array(id: string, sizes: readonly number[], most: number): string[] {
    this.largest = Math.max(this.largest, most);
    const size = sizes.map((length) => `[${length}]`).join('');
    if (sizes[0] > 0)
      this.variables.push(`<array id="${id}" size="${size}"> ${domain(most)} </array>`);
    return Array.from({ length: sizes[0] }, (_, index) => `${id}[${index}]`);
  }

  variable(id: string, most: number): string {
    this.variables.push(`<var id="${id}"> ${domain(most)} </var>`);
    return id;
  }

  comment(text: string): void {
    this.constraints.push(`<!-- ${text} -->`);
  }

  intension(predicate: string): void {
    this.constraints.push(element('intension', predicate));
  }

  /** The predicate holds for each list of arguments, which stand for `%0`, `%1` and so on. */
  intensions(predicate: string, argumentLists: readonly string[]): void {
    this.group(element('intension', predicate), argumentLists);
  }

  /** Each list of variables takes one of the tuples, which are in ascending order. */
  tables(supports: readonly (readonly number[])[], scopes: readonly string[]): void {
    const tuples = supports.map((tuple) => `(${tuple})`).join('');
    const list = supports[0].map((_, index) => `%${index}`).join(' ');
    this.group(
      element('extension', `${element('list', list)} ${element('supports', tuples)}`),
      scopes,
    );
  }

  sum(slice: Slice, operator: Operator, operand: string | number): void {
    if (slice.from === slice.to) return this.intension(`${operator}(${listOf(slice)},${operand})`);
    this.add('sum', { list: listOf(slice), condition: `(${operator},${operand})` });
  }

  exclude(slice: Slice, value: number): void {
    if (slice.from > slice.to) return;
    if (slice.from === slice.to) return this.intension(`ne(${listOf(slice)},${value})`);
    this.add('count', { list: listOf(slice), values: String(value), condition: '(eq,0)' });
  }

  add(name: string, children: Record<string, string>): void {
    const content = Object.entries(children).map(([child, text]) => element(child, text));
    this.constraints.push(element(name, content.join(' ')));
  }

  /** The instance that minimises a sum of one variable or more, each with a coefficient. */
  toString(header: readonly string[], objective: readonly Summand[]): string {
    const section = (name: string, lines: readonly string[]): string =>
      `  <${name}>\n    ${lines.join('\n    ')}\n  </${name}>`;
    return [
      '<instance format="XCSP3" type="COP">',
      ...header.map((text) => `  <!-- ${text} -->`),
      section('variables', this.variables),
      section('constraints', this.constraints),
      section('objectives', [minimize(objective)]),
      '</instance>\n',
    ].join('\n');
  }

  /** A group has two lists of arguments or more. */
  private group(template: string, argumentLists: readonly string[]): void {
    if (argumentLists.length === 1) {
      const values = argumentLists[0].split(' ');
      this.constraints.push(template.replace(/%(\d)/g, (_, index) => values[index]));
    } else if (argumentLists.length > 1) {
      const lines = [template, ...argumentLists.map((text) => element('args', text))];
      this.constraints.push(`<group>\n      ${lines.join('\n      ')}\n    </group>`);
    }
  }
}

function minimize(summands: readonly Summand[]): string {
  const [coeffs, list] = [0, 1].map((part) => summands.map((summand) => summand[part]).join(' '));
  if (summands.length === 1)
    return element('minimize', coeffs === '1' ? list : `mul(${list},${coeffs})`);
  return `<minimize type="sum"> ${element('list', list)} ${element('coeffs', coeffs)} </minimize>`;
}

function element(name: string, content: string): string {
  return `<${name}> ${content} </${name}>`;
}

function domain(most: number): string {
  return most === 0 ? '0' : `0..${most}`;
}

function listOf({ array, from, to }: Slice): string {
  return from === to ? `${array}[${from}]` : `${array}[${from}..${to}]`;
}
