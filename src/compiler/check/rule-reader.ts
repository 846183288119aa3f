import type { Span } from '../../lang/diagnostic.js';
import type { SupplyNode } from '../../lang/forms/supply.js';
import { limitExceeded, LIMITS } from '../../lang/limits.js';
import { mention, quoteName } from '../../lang/names.js';
import { headingKey, ID, itemsOf, looseKey, valueKey, type Car } from '../attributes.js';
import { spellMoments } from '../calendar/check-moments.js';
import { momentsOf, type Scheduled } from '../calendar/moments.js';
import { dateIn, hoursOf } from '../calendar/read-calendar.js';
import type { Condition, Quantity } from '../conditions/condition.js';
import { Matcher, type AttributeColumn } from '../conditions/match.js';
import { writeHours, writeRange, type Range } from '../range.js';
import type { FormReader, WrittenDelivery } from '../rules/definition.js';
import type { Worth, Subject } from '../rules/form.js';
import { attributeNamed, comparedValue, numberOf, slotsOf } from './declarations.js';
import { readDeliveries } from './deliveries.js';
import { rewriteAs } from './findings.js';
import { listsAmong, warnOfListedValues, type Lists } from './list-values.js';
import { reportTable } from './read-tables.js';
import type { Scope } from './scope.js';
import type { ChangesTable, Tables } from './tables.js';
import type * as Tree from '../../lang/tree.js';

/** What stands in a draft in place of a faulty condition. */
export const NO_CAR: Condition = { kind: 'test', attribute: ID, operator: '=', values: [''] };

/** What the names in conditions and ranges may mean. */
export interface Declared {
  readonly cars: readonly Car[];
  readonly groups: ReadonlySet<string>;
  readonly amounts: ReadonlySet<string>;
  readonly rules: ReadonlySet<string>;
  /** The name of each shift, by its `looseKey`. */
  readonly shifts: ReadonlyMap<string, string>;
  readonly schedule: Scheduled;
  /** For some attributes, what has taken the place of a date or a number, by that one's `looseKey`. */
  readonly dates: ReadonlyMap<string, ReadonlyMap<string, string>>;
}

/** Resolves the names in conditions, ranges and forms, once all cars are known. */
export class RuleReader implements FormReader {
  private readonly matcher: Matcher;
  private readonly items = new Map<string, Set<string>>();
  private readonly lists = new Map<string, Lists>();
  private changeCosts = 0;
  private momentOf?: ReturnType<typeof momentsOf>;

  constructor(
    private readonly scope: Scope,
    private readonly declared: Declared,
    private readonly tables: Tables | undefined,
  ) {
    this.matcher = new Matcher({ attributes: scope.attributes.names, options: [] }, declared.cars);
  }

  readonly error: FormReader['error'] = (...finding) => this.scope.error(...finding);

  /** What is odd about the cars says nothing while some are missing. */
  readonly warn: FormReader['warn'] = (...finding) => {
    if (!this.scope.ordersAreMissing) this.scope.warn(...finding);
  };

  /** `inside` is the amount that is being defined, which hides no attribute from itself. */
  condition(node: Tree.Condition, inside?: string): Condition {
    if (node.kind === 'compare') return this.inequality(node, inside);
    if (node.kind === 'name') return this.named(node.name);
    if (node.kind === 'not') return { kind: 'not', operand: this.condition(node.operand, inside) };
    if (node.kind !== 'test')
      return { kind: node.kind, operands: node.operands.map((it) => this.condition(it, inside)) };
    const attribute = this.attribute(node.attribute);
    const isItem = node.operator === 'has';
    const listed = new Set(
      isItem ? [] : warnOfListedValues(this.warn, node, this.listsIn(attribute)),
    );
    const values = node.values.map((value) =>
      listed.has(value) ? this.spelt(attribute, value) : this.value(attribute, value, isItem),
    );
    return { kind: 'test', attribute, operator: node.operator, values };
  }

  quantity(name: Tree.Name, inside?: string): Quantity {
    const { scope, declared } = this;
    const { attributes } = scope;
    const isKnown = attributes.exists(name.text) || attributes.headingsAreMissing;
    const amount = [name.text, attributes.spelling(name.text)].find((it) =>
      declared.amounts.has(it),
    );
    if (amount !== undefined && (amount !== inside || !isKnown))
      return { kind: 'amount', name: amount };
    if (!isKnown) {
      const hint =
        scope.hasOption(name.text) || declared.groups.has(name.text)
          ? `${mention(name.text)} is a condition; to give it a number, write \`amount NAME { 1 when ${quoteName(name.text)} }\``
          : 'declare it with `amount NAME { … }`, or name a column of numbers';
      const advice = scope.guess(name, () => [...declared.amounts, ...attributes.known()]) ?? {
        hint,
      };
      this.error(
        'unknown-amount',
        `there is no amount or attribute named ${mention(name.text)}`,
        name,
        advice,
      );
    }
    return { kind: 'attribute', attribute: attributes.spelling(name.text) };
  }

  private inequality(node: Tree.Condition & { kind: 'compare' }, inside?: string): Condition {
    const [of, value] = [this.quantity(node.of, inside), comparedValue(this.scope, node.value)];
    if (value === undefined) return NO_CAR;
    if (typeof value === 'number' || 'attribute' in of)
      return { kind: 'compare', of, operator: node.operator, value };
    this.error(
      'bad-number',
      `amount ${mention(of.name)} is a number, and cannot be compared with a date`,
      node.value,
    );
    return NO_CAR;
  }

  attribute(name: Tree.Name): string {
    return attributeNamed(this.scope, name);
  }

  value(attribute: string, name: Tree.Name, isItem = false): string {
    const text = this.spelt(attribute, name);
    if (!this.scope.attributes.exists(attribute)) return text;
    const { codeOf, values } = this.column(attribute);
    if (isItem && !this.items.has(attribute))
      this.items.set(attribute, new Set([...codeOf.keys()].flatMap(itemsOf)));
    if ((isItem ? this.items.get(attribute)! : codeOf).has(valueKey(attribute, text))) return text;
    const message = `no car has ${mention(text)} ${isItem ? 'in' : 'as'} its ${mention(attribute)}`;
    this.warn(
      'unknown-value',
      message,
      name,
      this.scope.guess(name, () => (isItem ? values.flatMap(itemsOf) : values)),
    );
    return text;
  }

  column(attribute: string): AttributeColumn {
    return this.matcher.column(attribute);
  }

  subject(node: Tree.Selector): Subject {
    return 'of' in node ? { of: this.condition(node.of) } : { by: this.attribute(node.by) };
  }

  worth(node: Tree.Worth): Worth {
    return 'of' in node ? { of: this.condition(node.of) } : { amount: this.quantity(node.amount) };
  }

  range(node: Tree.Range): Range {
    if (node.kind === 'last')
      return { kind: 'last', count: Math.min(node.count.value, LIMITS.ruleNumber) };
    if (node.kind === 'slots') return { kind: 'slots', ...slotsOf(this.scope, node) };
    if (node.kind === 'calendar') return this.calendarRange(node);
    const { schedule, shifts } = this.declared;
    if (!schedule.calendar) return { kind: 'shift', name: this.shift(node.name) };
    const isDate =
      !shifts.has(looseKey(node.name.text)) &&
      /^\d+\D.*\d\d/.test(node.name.text) &&
      !/^\d+-\d+$/.test(node.name.text);
    return this.calendarRange({
      ...node,
      kind: 'calendar',
      [isDate ? 'date' : 'shift']: node.name,
    });
  }

  readonly moments: FormReader['moments'] = (cells) =>
    spellMoments(this.scope, this.declared.schedule, cells);

  needCalendar(words: string, at: Span): void {
    if (this.declared.schedule.calendar) return;
    const hint = 'declare the shifts with their times: `calendar DATE { SHIFT FROM..TO }`';
    this.error('no-calendar', `\`${words}\` needs a calendar`, at, { hint });
  }

  private calendarRange(node: Tree.Range & { kind: 'calendar' }): Range {
    const date = node.date && dateIn(this.scope, node.date);
    const hours = node.hours && hoursOf(this.scope, node.hours);
    const range: Range = { kind: 'calendar', ...(date && { date }), ...(hours && { hours }) };
    if (hours && hours.from === hours.to)
      this.error('empty-range', `\`${writeHours(hours)}\` holds no slot`, node);
    this.needCalendar(writeRange(range), node);
    if (!this.declared.schedule.calendar) return { kind: 'slots', from: 1 };
    return node.shift ? { ...range, shift: this.shift(node.shift) } : range;
  }

  private shift(node: Tree.Name): string {
    const name = this.declared.shifts.get(looseKey(node.text));
    // A calendar with no shifts has an error of its own.
    if (name === undefined && this.declared.schedule.calendar?.shifts.length !== 0)
      this.reportUnknownShift(node);
    return name ?? node.text;
  }

  number(count: Tree.Count): number {
    return numberOf(this.scope, count);
  }

  isMoment(text: string): boolean {
    // A calendar that could not be read has its own error.
    if (this.declared.schedule.calendar?.shifts.length === 0) return true;
    this.momentOf ??= momentsOf(this.declared.schedule, 0);
    return (this.momentOf(text)?.ready ?? Infinity) <= LIMITS.ruleNumber;
  }

  deliveryTable(node: SupplyNode): WrittenDelivery[] {
    return readDeliveries(this.scope, node, this.tables);
  }

  changeTable(path: Tree.Name, sheet?: Tree.Name): ChangesTable['costs'] {
    if (this.changeCosts > LIMITS.changeCosts) return [];
    const table = this.tables?.changes({ path: path.text, sheet });
    reportTable(this.scope, path, table);
    if ((this.changeCosts += table?.costs.length ?? 0) <= LIMITS.changeCosts)
      return table?.costs ?? [];
    this.scope.report(limitExceeded('changeCosts', path));
    return [];
  }

  private spelt(attribute: string, { text }: Tree.Name): string {
    return this.declared.dates.get(attribute)?.get(looseKey(text)) ?? text;
  }

  private listsIn(attribute: string): Lists {
    if (!this.lists.has(attribute))
      this.lists.set(attribute, listsAmong(attribute, this.column(attribute).values));
    return this.lists.get(attribute)!;
  }

  private named(name: Tree.Name): Condition {
    const { scope, declared } = this;
    if (scope.hasOption(name.text)) return { kind: 'option', name: name.text };
    if (declared.groups.has(name.text)) return { kind: 'group', name: name.text };
    const shown = mention(name.text);
    const hint = declared.amounts.has(name.text)
      ? `${shown} is an amount: add it up with \`of ${shown.slice(1)}, or compare it, as in \`${shown.slice(1, -1)} > 0\``
      : declared.rules.has(name.text)
        ? `${shown} is a rule, which no car matches`
        : scope.hasOrder(name.text)
          ? `for the cars named so, write \`id = ${shown.slice(1)}`
          : scope.attributes.known().some((known) => headingKey(known) === headingKey(name.text))
            ? `${shown} is an attribute: compare it with a value, as in \`${shown.slice(1, -1)} = 1\`, or add its numbers up with \`of ${shown.slice(1)}`
            : undefined;
    const candidates = (): string[] => [
      ...scope.options.map((option) => option.name),
      ...declared.groups,
    ];
    const advice = hint ? { hint } : scope.guess(name, candidates);
    this.error('unknown-option', `there is no option or group named ${shown}`, name, advice);
    return NO_CAR;
  }

  private reportUnknownShift(name: Tree.Name): void {
    const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(name.text) ?? [];
    if (from !== undefined) {
      const message = `expected a range of slots such as \`1..20\`, found ${mention(name.text)}`;
      return this.error('syntax', message, name, rewriteAs(`${from}..${to}`, name));
    }
    const advice = this.scope.guess(name, () => this.declared.shifts.values()) ?? {
      hint: this.declared.schedule.calendar
        ? 'no date of the calendar has such a shift'
        : 'declare it with its slots: `shift NAME A..B`',
    };
    this.error('unknown-shift', `there is no shift named ${mention(name.text)}`, name, advice);
  }
}
