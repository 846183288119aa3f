import type { Diagnostic, Span } from '../../lang/diagnostic.js';
import type { FileMap } from '../../lang/file-map.js';
import { mention } from '../../lang/names.js';
import type { OrderStatement } from '../../lang/statements/orders.js';
import type { Name } from '../../lang/tree.js';
import { counted } from '../../lang/words.js';
import type { Equipment, Located, Option, Order } from '../model.js';
import { AttributeScope } from './attribute-scope.js';
import { didYouMean, error, placeOf, warning, type Remedy } from './findings.js';

/** Each guess compares a name with all that are declared, so only the first errors get one. */
const MOST_GUESSES = 20;
/** A file can hold millions of faulty names. Past this many of a severity, they are only counted. */
const MOST_KEPT = 10_000;

/** The declared names of a model, and the diagnostics of checking it. */
export class Scope {
  readonly diagnostics: Diagnostic[] = [];
  readonly options: Option[] = [];
  readonly orders: Order[] = [];
  /** Names that two cars share. */
  readonly sharedNames = new Set<string>();
  /** The options that `when` gives. */
  readonly derivedOptions = new Set<string>();
  /** The options that a table of details has a column for. */
  readonly detailedOptions = new Set<string>();
  /** The files that `cars from` has named, each with its sheet and its condition. */
  readonly tables = new Set<string>();
  /** A table could not be read, so a name that looks unknown may be one of its orders. */
  ordersAreMissing = false;
  readonly attributes = new AttributeScope();

  private readonly optionIndexes = new Map<string, number>();
  private readonly orderIndexes = new Map<string, number>();
  private readonly counts = { error: 0, warning: 0 };
  private guesses = 0;

  constructor(readonly files: FileMap) {}

  /** Where a rule is written. */
  locate({ start, end }: Span): Located {
    return { span: { start, end }, line: this.files.positionAt(start).line };
  }

  get errorCount(): number {
    return this.counts.error;
  }

  error(code: string, message: string, at: Span | Located, advice?: Remedy): void {
    this.report(error(code, message, 'start' in at ? { span: at } : at, advice));
  }

  warn(code: string, message: string, at: Span | Located, advice?: Remedy): void {
    this.report(warning(code, message, 'start' in at ? { span: at } : at, advice));
  }

  report(diagnostic: Diagnostic): void {
    if (this.counts[diagnostic.severity]++ < MOST_KEPT) this.diagnostics.push(diagnostic);
  }

  /** The count of the diagnostics that were not kept. */
  unreported(): Diagnostic[] {
    return (['error', 'warning'] as const).flatMap((severity) => {
      const rest = this.counts[severity] - MOST_KEPT;
      const message = `the list below leaves out ${counted(rest, `more ${severity}`)}`;
      return rest > 0 ? { severity, code: 'more-diagnostics', message, ...placeOf({}) } : [];
    });
  }

  addOption(option: Option): void {
    if (!this.hasOption(option.name)) this.optionIndexes.set(option.name, this.options.length);
    this.options.push(option);
  }

  addOrder(order: Order): void {
    if (this.hasOrder(order.name)) this.sharedNames.add(order.name);
    else this.orderIndexes.set(order.name, this.orders.length);
    this.orders.push(order);
  }

  hasOption(name: string): boolean {
    return this.optionIndexes.has(name);
  }

  hasOrder(name: string): boolean {
    return this.orderIndexes.has(name);
  }

  /** The text of a name that is being declared. */
  declare(name: Name): string {
    if (name.text === '') this.error('empty-name', 'a name cannot be empty', name);
    return name.text;
  }

  /** The index of the order with this name, if it is of one of these kinds; reports it if not. */
  findOrder(name: Name, kinds: readonly Order['kind'][], hint: string): number | undefined {
    const index = this.orderIndexes.get(name.text);
    const wanted = kinds.join(' or ');
    if (index !== undefined) {
      const { kind } = this.orders[index];
      if (kinds.includes(kind)) return index;
      this.error('wrong-kind', `${mention(name.text)} is a ${kind}, not a ${wanted}`, name, {
        hint,
      });
    } else if (!this.ordersAreMissing || kinds[0] === 'fleet') {
      const candidates = (): string[] =>
        this.orders.filter(({ kind }) => kinds.includes(kind)).map((order) => order.name);
      const message = `there is no ${wanted} named ${mention(name.text)}`;
      this.error(`unknown-${kinds[0]}`, message, name, this.guess(name, candidates));
    }
    return undefined;
  }

  equipmentOf({ options: names = [], color, attributes }: OrderStatement): Equipment {
    const options: number[] = [];
    for (const name of names) {
      const index = this.optionIndexes.get(name.text);
      if (index === undefined) this.reportUnknownOption(name);
      else if (this.derivedOptions.has(name.text)) this.reportDerivedOption(name);
      else if (!options.includes(index)) options.push(index);
      else this.warn('repeated-option', `option ${mention(name.text)} is listed twice`, name);
    }
    options.sort((a, b) => a - b);
    const values =
      attributes && this.attributes.valuesOf(attributes, (found) => this.report(found));
    return {
      options,
      ...(color && { color: this.declare(color) }),
      ...(values && { attributes: values }),
    };
  }

  /** Advice to write the nearest candidate, for as long as guesses are cheap. */
  guess(name: Name, candidates: () => Iterable<string>): Remedy | undefined {
    return this.guesses++ < MOST_GUESSES ? didYouMean(name, candidates()) : undefined;
  }

  private reportDerivedOption(name: Name): void {
    const message = `option ${mention(name.text)} is given by its \`when\`, so \`with\` cannot name it`;
    this.error('derived-option', message, name, {
      hint: 'give the car the attributes that the condition tests',
    });
  }

  private reportUnknownOption(name: Name): void {
    const advice = this.guess(name, () => this.optionIndexes.keys()) ?? {
      hint: 'declare it with its ratio: `option NAME q/p`',
    };
    this.error('unknown-option', `there is no option named ${mention(name.text)}`, name, advice);
  }
}
