import { batch, computed, signal } from '@preact/signals-core';
import type { Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import type { NamedSlot } from '../../compiler/sequence/sequence.js';
import type { Workspace } from '../files/workspace.js';
import { differenceOf } from './comparison.js';
import { baselineOf, type DayPlan, type HeldSequence } from './day-plan.js';
import { departedFrom, type Orders } from './departures.js';
import { fit, ordersHaveChanged } from './fit.js';

const MOST_UNDONE = 200;

type Steps = readonly (DayPlan | undefined)[];

/** The document's plan on the model as it is typed, and the steps that led to it. */
export class Desk {
  /** While the text has errors, these are the last that had none. */
  readonly orders = signal<Orders | undefined>();
  readonly isStale = signal(false);
  readonly earlier = signal<Steps>([]);
  readonly later = signal<Steps>([]);

  readonly model = computed(() => this.orders.value?.model);

  /** Undefined if there is no plan, or it is another day's. */
  readonly fitted = computed(() => {
    const [model, plan] = [this.model.value, this.workspace.plan.value];
    return model && plan && fit(model, plan, this.workspace.departed.value);
  });

  readonly difference = computed(() => this.fitted.value && differenceOf(this.fitted.value));

  /** The plan as the page shows it, with the moves that the planner would count. */
  readonly shown = computed(() => this.resultWith(false));

  /** The plans that are set aside, on the model as it stands. */
  readonly shelf = computed(() => {
    const [model, { shelf, departed }] = [this.model.value, this.workspace];
    return (shelf.value ?? []).map(({ name, plan }) => {
      return {
        name,
        plan,
        fitted: model && fit(model, { ...plan, origin: 'file' }, departed.value),
      };
    });
  });

  constructor(private readonly workspace: Workspace) {}

  /** The plan as a file holds it. */
  get toWrite(): { model: Model; result: Result } | undefined {
    const [plan, done] = [this.resultWith(true), this.fitted.value?.plan.done];
    if (!plan || !done?.length) return plan;
    return { model: this.fitted.value!.written, result: { ...plan.result, done } };
  }

  get hasPlan(): boolean {
    return this.workspace.plan.value !== undefined;
  }

  /** To be called when another document is opened. */
  reset(): void {
    batch(() => {
      this.earlier.value = this.later.value = [];
      this.orders.value = undefined;
      this.isStale.value = false;
    });
  }

  /** `orders` is undefined while the text has errors; `draft` is then what could be made of it. */
  follow(orders: Orders | undefined, draft = orders?.model): void {
    const { workspace } = this;
    const row = workspace.plan.value?.rows[0] ?? [];
    const departed = departedFrom(row, draft, this.orders.value, workspace.departed.value);
    batch(() => {
      workspace.change({ departed });
      this.isStale.value = !orders;
      if (orders && orders.model !== this.model.value) this.orders.value = orders;
    });
  }

  /** One step, which can be undone. `cars` may tell of those that the orders lack. */
  put(plan: DayPlan, cars: readonly NamedSlot[] = []): void {
    const { workspace, earlier } = this;
    const known = workspace.departed.value;
    const told = cars.length > 0 ? departedFrom(cars, this.model.value, undefined, []) : [];
    batch(() => {
      earlier.value = [...earlier.value.slice(1 - MOST_UNDONE), workspace.plan.value];
      this.later.value = [];
      workspace.change({ plan, departed: told.length > 0 ? [...told, ...known] : known });
    });
  }

  /** Keeps a plan to compare with. A name that is empty or taken gets a number. */
  setAside(wanted: string, plan: HeldSequence | undefined = this.workspace.plan.value): void {
    const shelf = this.workspace.shelf.value ?? [];
    let name = wanted;
    for (let number = wanted ? 2 : 1; !name || shelf.some((it) => it.name === name); number++) {
      name = `${wanted || 'Version'} ${number}`;
    }
    if (plan) this.workspace.change({ shelf: [...shelf, { name, plan: baselineOf(plan) }] });
  }

  discard(name: string): void {
    this.workspace.change({ shelf: this.workspace.shelf.value?.filter((it) => it.name !== name) });
  }

  undo(): void {
    this.step(this.earlier, this.later);
  }

  redo(): void {
    this.step(this.later, this.earlier);
  }

  private step(from: Desk['earlier'], to: Desk['earlier']): void {
    if (from.value.length === 0) return;
    batch(() => {
      to.value = [...to.value, this.workspace.plan.value];
      this.workspace.change({ plan: from.value.at(-1) });
      from.value = from.value.slice(0, -1);
    });
  }

  /** After a solve from nothing, all cars have moved, and no list of moves helps. */
  private resultWith(isForFile: boolean): { model: Model; result: Result } | undefined {
    const [fitted, difference] = [this.fitted.value, this.difference.value];
    if (!fitted) return undefined;
    const { plan, ordered: model, result } = fitted;
    const isFresh = plan.origin === 'solve' && !ordersHaveChanged(fitted);
    // A result's claim to keep a limit on moves is checked against its own start.
    if (!difference || isFresh || (isForFile && result.start)) return { model, result };
    const { moves, added, cancelled } = isForFile ? difference.exact : difference;
    return { model, result: { ...result, moves, added, cancelled } };
  }
}
