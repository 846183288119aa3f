import type { NamedSlot } from '../../compiler/sequence/sequence.js';
import type { Span } from '../../lang/diagnostic.js';
import { excerpt } from '../../lang/names.js';
import { WHOLE_FILE, type Reporter } from '../reporter.js';
import { isRecord, keySpans, parseJson } from '../text/json.js';
import type { Reading } from './reading.js';

/** A JSON result, the last event of a `jsonl` stream, or a bare list of names or slots. */
export function readJsonSequence(reporter: Reporter): Reading {
  const { text } = reporter.source;
  let data = parseJson(reporter, lastEvent(text));
  if (Array.isArray(data)) return { sequence: [entriesOf(data, '', WHOLE_FILE, reporter)] };

  const [span = WHOLE_FILE] = keySpans(text, 'sequence', 1);
  if (isRecord(data) && !data.sequence && isRecord(data.closest)) {
    const message = 'this result has no valid sequence, so its closest attempt is read';
    reporter.warn('closest-attempt', message, span);
    data = { ...data, ...data.closest };
  }
  if (!isRecord(data) || !(data.sequence || data.plans)) {
    const status = isRecord(data) && typeof data.status === 'string' && excerpt(data.status);
    const message = `this file holds no \`sequence\`${status ? `: its status is ${status}` : ''}`;
    reporter.refuse('no-sequence', message, span);
  }
  const first = data.sequence ? entriesOf(data.sequence, 'sequence', span, reporter) : undefined;
  if (!data.plans) return { sequence: [first!], claims: data };

  if (!isRecord(data.plans)) {
    reporter.refuse('bad-sequence', '`plans` must give a sequence for each name', span);
  }
  const plans = Object.entries(data.plans);
  reporter.refuseOverLimit('plans', plans.length, span);
  const sequence = plans.map(([name, slots]) => entriesOf(slots, `plans.${name}`, span, reporter));
  if (first && !sequence.some((entries) => JSON.stringify(entries) === JSON.stringify(first))) {
    reporter.error('bad-sequence', '`sequence` differs from every sequence in `plans`', span);
  }
  return { sequence, planNames: plans.map(([name]) => name), claims: data };
}

/** The last line, if it is one event of many. */
function lastEvent(text: string): Span | undefined {
  const end = text.trimEnd().length;
  const start = Math.max(text.lastIndexOf('\n', end - 1), text.lastIndexOf('\r', end - 1)) + 1;
  const isEvent = text[start] === '{' && text.slice(0, start).trimEnd().endsWith('}');
  return isEvent ? { start, end } : undefined;
}

function entriesOf(slots: unknown, path: string, span: Span, reporter: Reporter): NamedSlot[] {
  if (!Array.isArray(slots))
    reporter.refuse('bad-sequence', `${excerpt(path)} must be a list`, span);
  reporter.refuseOverLimit('cars', slots.length, span);
  const moved = slots.findIndex((slot, index) => (slot?.slot ?? index + 1) !== index + 1);
  if (moved >= 0) {
    const message = `${excerpt(`${path}[${moved}]`)} is not numbered ${moved + 1}; the slots are read in the order of the list`;
    reporter.warn('slots-out-of-order', message, span);
  }
  return slots.map((slot: unknown, index) => {
    const kind = (['car', 'class'] as const).find((key) => isRecord(slot) && isName(slot[key]));
    const name = kind && isRecord(slot) ? slot[kind] : slot;
    const namesake = isRecord(slot) && Number.isInteger(slot.namesake) && Number(slot.namesake);
    if (isName(name)) {
      const cells = cellsOf(slot);
      return {
        name: String(name),
        ...(kind && { kind }),
        ...(namesake && { namesake }),
        ...(isRecord(slot) && typeof slot.time === 'string' && { time: slot.time }),
        ...(cells && { cells }),
      };
    }
    const message = `${excerpt(`${path}[${index}]`)} names no \`class\` and no \`car\``;
    return reporter.refuse('bad-sequence', message, span);
  });
}

/** The columns that a slot carries, and its color. */
function cellsOf(slot: unknown): NamedSlot['cells'] {
  if (!isRecord(slot) || !isRecord(slot.columns)) return undefined;
  const cells = Object.entries({ color: slot.color, ...slot.columns });
  return Object.fromEntries(
    cells.filter((cell): cell is [string, string] => typeof cell[1] === 'string'),
  );
}

function isName(value: unknown): boolean {
  return typeof value === 'string' || Number.isSafeInteger(value);
}
