// A file may be read in several ways. The model's demands say which is meant.
import { demandsOf, slotCount } from '../../compiler/demand.js';
import type { Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import type { NamedSequence } from '../../compiler/sequence/sequence.js';
import { excerpt } from '../../lang/names.js';
import { Reporter, WHOLE_FILE } from '../reporter.js';
import { withoutDecimals } from '../text/numbers.js';

/** What a file says about a sequence. */
export interface Reading {
  readonly sequence: NamedSequence;
  /** A name for each list of `sequence`, if the file names them. */
  readonly planNames?: string[];
  /** A JSON result as it was written. Its shape has not been checked. */
  readonly claims?: Partial<Result>;
}

/** One way to read a file. */
export interface Candidate {
  /** As a message tells it: "the list `x`". */
  readonly source: string;
  read(reporter: Reporter): Reading;
}

/** What the model tells of its sequences. */
export interface Expected {
  /** The demand for each name, in all plans together. */
  readonly names: ReadonlyMap<string, number>;
  /** In all plans together. */
  readonly slots?: number;
  readonly model?: Model;
}

export function expectedOf(model: Model | undefined): Expected {
  const names = new Map<string, number>();
  if (!model) return { names };
  for (const demands of demandsOf(model)) {
    model.orders.forEach(({ name }, it) => names.set(name, (names.get(name) ?? 0) + demands[it]));
  }
  return { names, slots: slotCount(model) * Math.max(1, model.plans.length), model };
}

/**
 * The reading that meets the demands; it is an error if two do, and differ. If none does, as in a
 * start for other orders, it is the first that fills the slots with known names, or else the first.
 */
export function chooseReading(
  candidates: readonly Candidate[],
  expected: Expected,
  reporter: Reporter,
): Reading | undefined {
  const tried = candidates.map(({ source, read }) => {
    const own = new Reporter(reporter.source);
    const reading = own.attempt(() => withModelSpellings(read(own), expected, own));
    const names = reading?.sequence.flat().map(({ name }) => name) ?? [];
    return { source, reading, names, diagnostics: own.diagnostics };
  });
  const [fit, ...others] = tried.filter(({ names }) => meetsDemands(names, expected));
  const rival = others.find(({ names }) => names.some((name, slot) => name !== fit.names[slot]));
  if (rival) {
    const message = `this file holds two sequences that fit the model: ${fit.source}, and ${rival.source}`;
    reporter.refuse('ambiguous-sequence', message, WHOLE_FILE, 'keep only the one that you mean');
  }
  const fillsSlots = ({ names }: (typeof tried)[number]): boolean =>
    names.length === expected.slots && names.every((name) => expected.names.has(name));
  const { reading, diagnostics } = fit ?? tried.find(fillsSlots) ?? tried[0];
  reporter.diagnostics.push(...diagnostics);
  return reading;
}

export function meetsDemands(names: readonly string[], expected: Expected): boolean {
  return !runsMeetingDemands([{ names }], expected).next().done;
}

/** Each run of lines that fills the slots and passes no demand, the last run first. */
export function* runsMeetingDemands(
  lines: readonly { readonly names: readonly string[] }[],
  { names: demands, slots }: Expected,
): Generator<{ start: number; end: number }> {
  const held = new Map<string, number>();
  let [cars, surplus] = [0, 0];
  function add(name: string, count: 1 | -1): void {
    const before = held.get(name) ?? 0;
    held.set(name, before + count);
    cars += count;
    if (Math.max(before, before + count) > (demands.get(name) ?? 0)) surplus += count;
  }
  for (let start = lines.length - 1, end = lines.length; slots && start >= 0; start--) {
    for (const name of lines[start].names) add(name, 1);
    while (cars > slots) for (const name of lines[--end].names) add(name, -1);
    if (cars === slots && surplus === 0) yield { start, end };
  }
}

/** What is left of a name when a spreadsheet or an editor has saved it: `007` may become `7.0`. */
function worn(name: string): string {
  return withoutDecimals(name.normalize().replace(/\s/g, ' ').trim()).replace(/^0+(?=\d+$)/, '');
}

/** Puts back each name that the model does not have, if exactly one of its names wears to it. */
function withModelSpellings(reading: Reading, { names }: Expected, reporter: Reporter): Reading {
  // A JSON result has not been through a spreadsheet, and its claims must stand as written.
  const isKnown = reading.sequence.every((entries) => entries.every(({ name }) => names.has(name)));
  if (isKnown || reading.claims) return reading;

  const originals = new Map<string, string | undefined>();
  for (const name of names.keys())
    originals.set(worn(name), originals.has(worn(name)) ? undefined : name);
  const sequence = reading.sequence.map((entries) =>
    entries.map((entry) => {
      const name = names.has(entry.name) ? undefined : originals.get(worn(entry.name));
      if (name === undefined) return entry;
      const message = `names are not spelled as in the model: ${excerpt(entry.name)} is read as ${excerpt(name)}`;
      reporter.warnOnce('respelled-names', message, WHOLE_FILE);
      return { ...entry, name };
    }),
  );
  return { ...reading, sequence };
}
