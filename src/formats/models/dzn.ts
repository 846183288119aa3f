import type { Model } from '../../compiler/model.js';
import type { Span } from '../../lang/diagnostic.js';
import { excerpt } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import { excerpts, WHOLE_FILE, type Reporter } from '../reporter.js';
import { wholeNumber } from '../text/numbers.js';
import { blankOut } from '../text/replace.js';
import { checkRatio, checkTotal, classicModel } from './benchmark.js';
import { CARS, CARSEQ, DZN_HINT, namesNeeded } from './dzn-names.js';

/** A MiniZinc data file for the `cars` or the `carseq` model. */
export function readDzn(reporter: Reporter): Model {
  const data = new Assignments(reporter);
  const names = data.has(CARSEQ.classes) ? CARSEQ : CARS;
  const missing = namesNeeded(names).filter((name) => !data.has(name));
  if (missing.length > 1) {
    const message = `this is MiniZinc data with other names: it lacks ${excerpts(missing)}`;
    reporter.refuse('missing-field', message, WHOLE_FILE, DZN_HINT);
  }
  const count = (limit: 'cars' | 'options' | 'classes', name: string): number => {
    const amount = data.number(name);
    reporter.refuseOverLimit(limit, amount, data.spanOf(name));
    return amount;
  };
  const cars = count('cars', 'n_cars');
  const optionCount = count('options', 'n_options');
  const classCount = count('classes', names.classes);
  const byOption = (name: string): number[] => data.array(name, optionCount, '`n_options`');

  if (data.has('min_caps') && byOption('min_caps').some(Boolean)) {
    const message = '`min_caps` must be all 0: an option has a greatest load, but no least';
    reporter.error('unsupported-minimum', message, data.spanOf('min_caps'));
  }
  const windows = byOption(names.windows);
  const span = data.spanOf(names.windows);
  const ratios = byOption(names.capacities).map((capacity, index) =>
    checkRatio({ capacity, window: windows[index], span }, reporter),
  );

  const size = `${excerpt(names.classes)} times \`n_options\``;
  const flags = data.array(names.flags, classCount * optionCount, size);
  const wrong = flags.find((flag) => flag > 1);
  if (wrong) reporter.error('bad-flag', `a flag is 0 or 1, not ${wrong}`, data.spanOf(names.flags));
  const classes = data
    .array(names.demands, classCount, excerpt(names.classes))
    .map((demand, index) => ({
      name: String(index),
      demand,
      options: [...ratios.keys()].filter((option) => flags[index * optionCount + option] === 1),
    }));
  checkTotal(classes, cars, data.spanOf('n_cars'), reporter);
  return classicModel(ratios, classes);
}

const BOOLEANS = new Map([
  ['false', 0],
  ['true', 1],
]);

/** The assignments of a MiniZinc data file whose values are whole numbers or arrays of them. */
class Assignments {
  private readonly text: string;

  constructor(private readonly reporter: Reporter) {
    this.text = blankOut(reporter.source.text, /[%#].*|\/\*[^]*?(?:\*\/|$)/g);
  }

  has(name: string): boolean {
    return assignmentTo(name).test(this.text);
  }

  /** Where the value given to `name` is. */
  spanOf(name: string): Span {
    const pattern = assignmentTo(name);
    if (!pattern.test(this.text)) {
      this.reporter.refuse('missing-field', `${excerpt(name)} is not given a value`, WHOLE_FILE);
    }
    const start = pattern.lastIndex;
    const again = pattern.exec(this.text);
    if (again) {
      const span = { start: again.index, end: again.index + name.length };
      this.reporter.refuse('duplicate-field', `${excerpt(name)} is given a value twice`, span);
    }
    const semicolon = this.text.indexOf(';', start);
    const value = this.text.slice(start, semicolon < 0 ? undefined : semicolon);
    return { start, end: start + value.trimEnd().length };
  }

  number(name: string): number {
    const span = this.spanOf(name);
    return this.valueAt(span, name);
  }

  /** The elements of an array literal, row by row, perhaps inside `array2d(…)`. */
  array(name: string, length: number, reason: string): number[] {
    const span = this.spanOf(name);
    const value = this.text.slice(span.start, span.end);
    const open = value.indexOf('[') + 1;
    const close = value.indexOf(']');
    if (
      !/^(?:array[12]d\s*\([^[]*)?\[$/.test(value.slice(0, open)) ||
      !/^]\s*\)?$/.test(value.slice(close))
    ) {
      const message = `${excerpt(name)} must be an array of numbers, in square brackets, and then \`;\``;
      this.reporter.refuse('bad-array', message, span);
    }
    const numbers: number[] = [];
    const elements = value.slice(open, close);
    const element = /[^\s,|]+/g;
    for (let match; numbers.length < length && (match = element.exec(elements));) {
      const start = span.start + open + match.index;
      numbers.push(this.valueAt({ start, end: start + match[0].length }, name));
    }
    let count = numbers.length;
    if (count === length) while (element.test(elements)) count++;
    if (count === length) return numbers;
    const message = `${excerpt(name)} has ${counted(count, 'element')}, but ${reason} is ${length}`;
    return this.reporter.refuse('wrong-field-count', message, span);
  }

  private valueAt(span: Span, name: string): number {
    const text = this.text.slice(span.start, span.end);
    const value = wholeNumber(text) ?? BOOLEANS.get(text);
    if (value !== undefined) return value;
    const message = `${excerpt(name)}: expected a whole number, found ${excerpt(text)}`;
    return this.reporter.refuse('bad-number', message, span);
  }
}

function assignmentTo(name: string): RegExp {
  return new RegExp(`\\b${name}\\s*=\\s*`, 'gi');
}
