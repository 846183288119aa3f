// Random days of a planner's work, without a browser, so that many can be tried.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse, verify } from '../../../src/api/library.js';
import { solveModel } from '../../../src/api/solve.js';
import { Workspace } from '../../../src/editor/files/workspace.js';
import { planFromRun, startOf, withPins } from '../../../src/editor/planning/arrivals.js';
import { Desk } from '../../../src/editor/planning/desk.js';
import * as edits from '../../../src/editor/planning/edits.js';
import { standInFor, swappedIn } from '../../../src/editor/planning/waiting.js';
import { draftsIn } from '../storage.js';

const LINES = {
  day: () => '',
  bank: () => 'slots 8',
  week: (day) => `takt 3600\ncalendar 2027-04-1${day}..2027-04-1${day + 2} { early 06:00..09:00 }`,
};

/** A car for each name. `O` and `p` are classes, and a capital has a roof. */
function modelOf(line, names) {
  const orders = [...new Set(names)].map((name) => {
    const count = names.filter((it) => it === name).length;
    const head = 'Op'.includes(name) ? `class ${name} demand ${count}` : `car ${name}`;
    return head + (name < 'a' ? ' with roof' : '');
  });
  return parse(`option roof 1/2\n${line}\n${orders.join('\n')}`).model;
}

const namesIn = ({ result }) => result.sequence.map((slot) => slot.car ?? slot.class);

class Planner {
  day = 0;
  arrivals = 0;
  drafts = draftsIn(new Map());

  constructor(kind) {
    this.kind = kind;
    // In a bank, an export cannot tell a class's built cars from its waiting ones.
    this.orders = [...(kind === 'day' ? 'ABcdEfOOOppp' : 'ABcdEfGHIjkl')];
    this.open({ document: { name: 'day.carsp', text: '', tables: new Map() } });
  }

  get shown() {
    return this.desk.fitted.value;
  }

  open(draft) {
    this.workspace = new Workspace(this.drafts);
    this.workspace.open(draft);
    this.desk = new Desk(this.workspace);
    this.follow();
  }

  follow() {
    this.desk.follow({ model: modelOf(LINES[this.kind](this.day), this.orders), tables: [] });
  }

  /** Takes some cars out of the orders, and adds as many. */
  replace(names) {
    for (const name of names) this.orders.splice(this.orders.indexOf(name) >>> 0, 1);
    this.orders.push(...names.map(() => `${++this.arrivals % 2 ? 'N' : 'n'}${this.arrivals}`));
    this.follow();
  }

  /** An edit may be refused in words. If it is not, it changes no car that is held. */
  edit(change) {
    const before = this.shown;
    try {
      this.desk.put(change(before));
    } catch (error) {
      return expect(error.constructor).toBe(Error);
    }
    this.expectHeld(before);
  }

  async solve(maxMoves) {
    const before = this.shown;
    const model = before?.ordered ?? this.desk.model.value;
    const start = before && { ...startOf(before), maxMoves };
    const result = await solveModel(before ? withPins(before) : model, {
      ...start,
      workLimit: 1e5,
    });
    this.desk.put(planFromRun(model, result, 'replan', before));
    if (before) this.expectHeld(before);
    expect(this.shown).toMatchObject({ added: 0, cancelled: 0, undecided: [] });
  }

  expectHeld(before) {
    const held = (fitted) =>
      namesIn(fitted).filter((_, at) => at < before.frozen || before.pins.includes(at + 1));
    expect(held(this.shown)).toEqual(held(before));
    expect(this.shown.built).toEqual(before.built);
  }

  reload() {
    const view = () => [
      this.desk.shown.value?.result,
      this.desk.difference.value,
      this.shown?.undecided,
    ];
    const before = JSON.stringify(view());
    this.workspace.flush();
    this.open(this.drafts.find(this.workspace.id.value));
    expect(JSON.stringify(view())).toBe(before);
  }
}

const STEPS = {
  move: (it, from, to) =>
    edits.whyHeld(it.shown, from) ??
    it.edit((shown) => edits.moved(shown, from, edits.landing(shown, from, to))),
  pin: (it, slot) => it.edit((shown) => edits.withPinToggled(shown, slot)),
  freeze: (it, slot) => it.edit((shown) => edits.frozenUpTo(shown, slot % 5)),
  wait: (it, slot) => it.edit((shown) => swappedIn(shown, standInFor(shown, slot), slot)),
  replan: (it, moves) => it.solve(moves % 3),
  cancel: (it, slot) => it.replace([namesIn(it.shown)[slot - 1]]),
  build: (it, cars) =>
    it.replace(
      namesIn(it.shown)
        .slice(it.shown.built.length)
        .slice(0, cars % 4),
    ),
  answer({ desk, shown }, cancelled) {
    const built = shown.undecided.filter((slot) => slot !== cancelled);
    if (shown.undecided.length > 0) desk.put(edits.withBuilt(shown, built));
    expect(desk.fitted.value.built.length).toBe(shown.built.length + built.length);
  },
  tomorrow: (it) => (it.day++, it.replace(it.kind === 'week' ? namesIn(it.shown).slice(0, 3) : [])),
  undo: (it) => it.desk.undo(),
  reload: (it) => it.reload(),
};

it.each(Object.keys(LINES))('keeps a %s valid, and its held cars in place', async (kind) => {
  const slot = fc.integer({ min: 1, max: 8 });
  const step = fc.tuple(fc.constantFrom(...Object.keys(STEPS)), slot, slot);
  const walks = fc.sample(fc.array(step, { minLength: 16, maxLength: 16 }), {
    seed: 1,
    numRuns: 10,
  });
  for (const walk of walks) {
    const planner = new Planner(kind);
    for (const [name, ...slots] of walk) {
      if (!planner.shown) await planner.solve();
      await STEPS[name](planner, ...slots);
      const { model, result } = planner.desk.toWrite ?? {};
      if (result) expect(verify(model, result).problems).toEqual([]);
    }
  }
});
