import type { Model } from '../compiler/model.js';
import type { Result, Slot } from '../compiler/result/result.js';
import type { NamedSequence } from '../compiler/sequence/sequence.js';
import type { Diagnostic } from '../lang/diagnostic.js';
import { namesOf } from '../report/line.js';

/** A sequence as `readSequence` finds it in a file. */
export interface Sequence {
  /** For each plan, the name in each slot. None in a result that has no sequence. */
  readonly rows: NamedSequence;
  /** Without them, the rows are in the order of the model's plans. */
  readonly planNames?: readonly string[];
  /** What a JSON result says of itself. */
  readonly claims?: Partial<Result>;
}

/** A name, a class's number, or a slot of a result. */
type SlotInput = string | number | Slot;

/** The slots of one plan or of each, an earlier result, or what was read from a file. */
export type SequenceInput =
  | readonly SlotInput[]
  | readonly (readonly SlotInput[])[]
  | Result
  | Sequence
  | { readonly sequence?: Sequence; readonly diagnostics: readonly Diagnostic[] };

export function toSequence(input: SequenceInput): Sequence {
  if (Array.isArray(input)) {
    const rows: unknown[] = input.length > 0 && input.every(Array.isArray) ? input : [input];
    if (rows.every(isSlotList)) return { rows: namesOf(rows) };
    if (rows.every(isNameList)) {
      return { rows: rows.map((row) => row.map((name) => ({ name: String(name) }))) };
    }
  }
  if (isRecord(input) && 'rows' in input) return input as unknown as Sequence;
  if (isRecord(input) && Array.isArray(input.diagnostics) && !('status' in input)) {
    if (input.sequence) return toSequence(input.sequence as Sequence);
    const error = (input.diagnostics as Diagnostic[]).find(({ severity }) => severity === 'error');
    if (error) throw new TypeError(`The sequence could not be read: ${error.message}.`);
  }
  if (isRecord(input) && 'sequence' in input) {
    const claims = input as unknown as Result;
    const { plans, sequence } = claims;
    const rows = plans ? Object.values(plans) : sequence ? [sequence] : [];
    if (rows.every(isSlotList)) {
      return { rows: namesOf(rows), planNames: plans && Object.keys(plans), claims };
    }
  }
  refusePromise(input, 'sequence');
  throw new TypeError(
    'A sequence must be a list of names or slots, a result, or from readSequence.',
  );
}

/** A plan with what it records of its day, such as the built cars, but with no claim of cost or proof. */
export function withoutClaims(input: SequenceInput): Sequence {
  const sequence = toSequence(input);
  const { measure, frozen, built, builtSlots, done } = sequence.claims ?? {};
  return { ...sequence, claims: { measure, frozen, built, builtSlots, done } };
}

/** The rows in the order of the model's plans, and what is wrong with the plans' names. */
export function rowsByPlan(
  model: Model,
  { rows, planNames }: Sequence,
): { rows: NamedSequence; problems: string[] } {
  if (!planNames || model.plans.length === 0 || rows.length === 0) return { rows, problems: [] };
  const wanted = model.plans.map(({ name }) => name);
  const missing = wanted.filter((name) => !planNames.includes(name));
  const unknown = planNames.filter((name) => !wanted.includes(name));
  return {
    rows: wanted.map((name) => rows[Math.max(0, planNames.indexOf(name))]),
    problems: [
      ...missing.map((name) => `there is no sequence for the plan ${name}`),
      ...unknown.map((name) => `the model has no plan ${name}`),
    ],
  };
}

/** A forgotten `await` is the likeliest reason for an argument of the wrong type. */
export function refusePromise(input: unknown, what: string): void {
  if (input instanceof Promise) throw new TypeError(`The ${what} is a promise: await it first.`);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isNameList(value: unknown): value is readonly (string | number)[] {
  return (
    Array.isArray(value) &&
    value.every((name) => typeof name === 'string' || Number.isInteger(name))
  );
}

export function isSlotList(value: unknown): value is readonly Slot[] {
  return (
    Array.isArray(value) &&
    value.every((slot) => isRecord(slot) && typeof (slot.car ?? slot.class) === 'string')
  );
}
