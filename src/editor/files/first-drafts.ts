// Format 1 kept a model's text and tables in one entry, and its plan in another.
import type { BuiltCar } from '../../compiler/replan/result.js';
import type { DayPlan } from '../planning/day-plan.js';
import { asDeparted } from '../planning/departures.js';
import { fromStored, type EditorDocument, type StoredDocument } from './document.js';
import { originOf, type Origin } from './origin.js';
import { StoredEntries } from './storage.js';

interface FirstDraft {
  readonly document: StoredDocument;
  readonly time: number;
  readonly edited: boolean;
  /** Only a file on disk has one. Its draft has the file's id. */
  readonly version?: string;
}

interface FirstPlan extends Omit<DayPlan, 'built' | 'before'> {
  readonly built?: readonly BuiltCar[];
  readonly before?: Pick<DayPlan, 'rows'>;
}

export class FirstDrafts {
  private readonly drafts: StoredEntries<FirstDraft>;
  private readonly plans: StoredEntries<{ plan: FirstPlan }>;

  constructor(prefix: string, storage: () => Storage) {
    this.drafts = new StoredEntries(`${prefix}:draft:`, 1, storage);
    this.plans = new StoredEntries(`${prefix}:plan:`, 1, storage);
  }

  find(id: string): { document: EditorDocument; origin: Origin; time: number } | undefined {
    const entry = this.drafts.find(id);
    if (!entry) return undefined;
    const { edited, version, time } = entry;
    const document = fromStored(entry.document);
    const onDisk = version === undefined ? {} : { file: id, version };
    const origin = edited ? onDisk : originOf(document);
    return { document: { ...document, ...this.planOf(id) }, origin, time };
  }

  /** A file on disk with no edits had a plan, and no draft. */
  planOf(id: string): Pick<EditorDocument, 'plan' | 'departed'> {
    const first = this.plans.find(id)?.plan;
    if (!first || !isSound(first)) return {};
    const { rows, pins, frozen, origin, proven } = first;
    const built = first.built?.map(({ slot }) => slot);
    const before = first.before && { rows: first.before.rows, pins: [], frozen, built };
    const plan = { rows, pins, frozen, origin, built, before, proven };
    return { plan, departed: first.built?.map(asDeparted) };
  }

  removePlan(id: string): void {
    if (this.plans.find(id)) this.plans.remove(id);
  }
}

/** Whether a stored plan, which may be damaged, can be shown. */
export function isSound({
  rows,
  before,
  frozen,
  pins,
}: Pick<FirstPlan, 'rows' | 'before' | 'frozen' | 'pins'>): boolean {
  const isSequence = (rows: unknown): boolean =>
    Array.isArray(rows) &&
    rows.length > 0 &&
    rows.every((row) => Array.isArray(row) && row.every((it) => typeof it?.name === 'string'));
  return (
    isSequence(rows) &&
    isSequence(before?.rows ?? rows) &&
    Array.isArray(pins) &&
    [frozen, ...pins].every(Number.isInteger)
  );
}
