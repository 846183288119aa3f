import { limitExceeded, LIMITS } from '../../lang/limits.js';
import { mention, quoteName } from '../../lang/names.js';
import type { Name } from '../../lang/tree.js';
import { closest, counted } from '../../lang/words.js';
import { NO_GROUP } from '../../solver/constraints/definition.js';
import type { Transitions } from '../../solver/constraints/transitions/definition.js';
import { looseKey, valueKey } from '../attributes.js';
import { placeOf } from '../check/findings.js';
import { anyText, decimalIn, list, oneOf, optional, record } from '../check/shapes.js';
import { finestPlace, toThousandths, toUnits } from '../decimals.js';
import type { Located } from '../model.js';
import type { FormDefinition, FormReader } from './definition.js';
import type { ChangeCost, ChangesForm } from './form.js';

/** Each guess compares a heading with every value. */
const MOST_GUESSES = 100;
const MOST_TYPOS = 5;
/** Stands for any value, unless a car has it as its own. */
const ANY = '*';

export const changes: FormDefinition<'changes'> = {
  subjects: ({ attribute }) => [{ by: attribute }],
  subjectsOfPrevious: ({ attribute }) => [{ by: attribute }],
  isRunningCost: true,

  write({ attribute, costs }) {
    const entries = costs.map(
      ({ from, to, cost }) => `  ${quoteName(from)} to ${quoteName(to)} ${cost}\n`,
    );
    return `changes by ${quoteName(attribute)}${entries.length > 0 ? ` {\n${entries.join('')}}` : ''}`;
  },

  say({ attribute, costs }) {
    const exceptions =
      costs.length > 0 ? `, but for ${counted(costs.length, 'listed change')}` : '';
    return `each change of ${quoteName(attribute)} from one car to the next costs 1${exceptions}`;
  },

  loosen: () => undefined,

  read({ attribute: name, path, sheet, entries }, reader) {
    const attribute = reader.attribute(name);
    const { codeOf } = reader.column(attribute);
    const isAny = (text: string): boolean => text === ANY && !codeOf.has(ANY);
    const valueOf = (name: Name): string =>
      isAny(name.text) ? ANY : reader.value(attribute, name);
    // One program saves `ü` as one character, and another as two.
    const spelt = (label: string): string =>
      [label, label.normalize('NFC'), label.normalize('NFD')].find((it) => codeOf.has(it)) ?? label;
    const written = path
      ? reader
          .changeTable(path, sheet)
          .map((it) => ({ ...it, from: spelt(it.from), to: spelt(it.to) }))
      : entries.flatMap(({ from, to, cost, start, end }) =>
          from && to && cost
            ? {
                from: valueOf(from),
                to: valueOf(to),
                cost: cost.value,
                span: { start, end },
              }
            : [],
        );
    const hasWildcards = written.some(({ from, to }) => isAny(from) || isAny(to));
    if (hasWildcards && codeOf.size ** 2 > LIMITS.changeCosts) {
      const { code, message } = limitExceeded('changeCosts', name);
      reader.error(code, `with \`*\` for every pair of values, ${message}`, path ?? name);
    }
    if (path) checkLabels(attribute, written, path, reader);
    const costs = distinctCosts(attribute, written, hasWildcards, reader);
    return { kind: 'changes', attribute, costs, ...(hasWildcards && { hasWildcards }) };
  },

  shape: ({ attribute }) =>
    record<ChangesForm>(
      {
        attribute,
        costs: list(record({ from: anyText, to: anyText, cost: decimalIn(0) })),
        hasWildcards: optional(oneOf(true)),
      },
      ({ attribute, costs }) =>
        new Set(costs.map((change) => pairKey(attribute, change))).size < costs.length &&
        '.costs must list no change twice',
    ),

  places: ({ costs }) => finestPlace(costs.map(({ cost }) => toThousandths(cost))),

  *validate(form, rule, day) {
    const places = changes.places!(form, day);
    if (places === 0) return;
    const { span } = placeOf(rule);
    const hint = 'write the costs as whole numbers, and give the rule a `weight` with decimals';
    if (day.matcher.column(form.attribute).values.length ** 2 > LIMITS.changeCosts) {
      yield {
        ...limitExceeded('changeCosts', span),
        hint: `with decimals, every pair of values counts; ${hint}`,
      };
    } else if (form.costs.some(({ cost }) => toUnits(cost, places) > LIMITS.ruleNumber)) {
      yield {
        ...limitExceeded('ruleNumber', span),
        hint: `a cost's decimals count among its digits; ${hint}`,
      };
    }
  },

  worstCost: ({ costs }, { slots }) =>
    slots * costs.reduce((most, { cost }) => Math.max(most, cost), 1),

  obstacle({ attribute, costs, hasWildcards }, demands, { matcher }) {
    const values = new Set(matcher.column(attribute).codes.filter((_, order) => demands[order] > 0))
      .size;
    const free = costs.filter(({ cost }) => cost === 0).length;
    if (values - 1 <= free || (hasWildcards && free > 0)) return undefined;
    return `the cars have ${values} values of ${mention(attribute)}, and it allows ${free > 0 ? 'too few changes' : 'no change'}`;
  },

  lower(form, values, { hard, ...weighted }) {
    const { attribute } = form;
    const { groups, previous } = values.groups({ by: attribute });
    const before = previous.at(-1) ?? NO_GROUP;
    const { codeOf } = values.column(attribute);
    const listed = form.hasWildcards ? everyChange(form, [...codeOf.keys()]) : form.costs;
    const today = new Set(groups);
    const costs = listed.flatMap(({ cost, ...pair }) => {
      const [from, to] = [pair.from, pair.to].map((value) =>
        codeOf.get(valueKey(attribute, value)),
      );
      if (from === undefined || to === undefined || from === to || cost === 1) return [];
      return today.has(to) && (today.has(from) || from === before) ? { from, to, cost } : [];
    });
    // Previous cars may have many values that today lacks, and only the last of them matters.
    const first = Math.min(before, today.size);
    if (!hard && costs.length === 0 && values.places === 0)
      return [{ kind: 'changes', ...weighted, groups, before: first }];
    const renumbered = inUnits(
      costs.map((each) => (each.from === before ? { ...each, from: first } : each)),
      values.places,
      today.size,
      first,
    );
    return [{ kind: 'transitions', ...weighted, hard, groups, before: first, costs: renumbered }];
  },
};

/** The engines charge one unit for a change that is not listed, so with finer units all are listed. */
function inUnits(
  listed: Transitions['costs'],
  places: number,
  groups: number,
  before: number,
): Transitions['costs'] {
  if (places === 0) return listed;
  const costs = new Map(listed.map(({ from, to, cost }) => [from * groups + to, cost]));
  const all = [];
  for (let from = 0; from < Math.max(groups, before + 1); from++) {
    for (let to = 0; to < groups; to++) {
      if (from !== to)
        all.push({ from, to, cost: toUnits(costs.get(from * groups + to) ?? 1, places) });
    }
  }
  return all;
}

function pairKey(attribute: string, { from, to }: Omit<ChangeCost, 'cost'>): string {
  return JSON.stringify([valueKey(attribute, from), valueKey(attribute, to)]);
}

/** The cost of each change between these values, with the wildcards spelt out. */
function everyChange({ attribute, costs }: ChangesForm, values: readonly string[]): ChangeCost[] {
  const listed = new Map(costs.map((change) => [pairKey(attribute, change), change.cost]));
  const costOf = (from: string, to: string): number | undefined =>
    listed.get(pairKey(attribute, { from, to }));
  const [leaving, entering] = [
    values.map((it) => costOf(it, ANY)),
    values.map((it) => costOf(ANY, it)),
  ];
  const usual = costOf(ANY, ANY) ?? 1;
  return values.flatMap((from, row) =>
    values.map((to, column) => {
      const sided = Math.max(leaving[row] ?? -1, entering[column] ?? -1);
      return { from, to, cost: costOf(from, to) ?? (sided < 0 ? usual : sided) };
    }),
  );
}

function distinctCosts(
  attribute: string,
  written: readonly (ChangeCost & Located)[],
  hasWildcards: boolean,
  reader: FormReader,
): ChangeCost[] {
  const costs = new Map<string, ChangeCost>();
  for (const entry of written) {
    const { from, to, cost } = entry;
    const key = pairKey(attribute, entry);
    if (cost > LIMITS.ruleNumber) {
      const { code, message } = limitExceeded('ruleNumber', { start: 0, end: 0 });
      reader.error(code, message, entry);
    } else if (
      valueKey(attribute, from) === valueKey(attribute, to) &&
      !(hasWildcards && from === ANY)
    ) {
      if (cost > 0)
        reader.warn(
          'no-change',
          'a value that stays the same is no change, so this cost is not charged',
          entry,
        );
    } else if ((costs.get(key)?.cost ?? cost) !== cost) {
      reader.error(
        'repeated-change',
        `the change from ${mention(from)} to ${mention(to)} has two costs`,
        entry,
      );
    } else {
      costs.set(key, { from, to, cost });
    }
  }
  return [...costs.values()];
}

/** A table may list more values than a day has. It is odd if it fits none, or misses one narrowly. */
function checkLabels(
  attribute: string,
  costs: readonly ChangeCost[],
  path: Name,
  reader: FormReader,
): void {
  const { values, codeOf } = reader.column(attribute);
  const isKnown = (label: string): boolean =>
    label === ANY || codeOf.has(valueKey(attribute, label));
  const labels = new Set(costs.flatMap(({ from, to }) => [from, to]));
  const keys = new Set([...labels].map((label) => valueKey(attribute, label)));
  const unlisted = values.filter((value) => !keys.has(valueKey(attribute, value)));
  const lettersOf = (text: string): string => text.replace(/\d/g, '');
  let pairs: Set<string> | undefined;

  /** The value is listed elsewhere, so the label is a slip only if it stands in the gaps of that value. */
  function slipFor(label: string): string | undefined {
    const alike = values.find((value) => looseKey(value) === looseKey(label));
    const meant = alike ?? (lettersOf(label).length > 3 ? closest(label, values) : undefined);
    if (meant === undefined || lettersOf(meant) === lettersOf(label)) return undefined;
    pairs ??= new Set(costs.map((change) => pairKey(attribute, change)));
    const mended = (text: string): string => (text === label ? meant : text);
    const isListedTwice = ({ from, to }: ChangeCost): boolean =>
      (from === label || to === label) &&
      pairs!.has(pairKey(attribute, { from: mended(from), to: mended(to) }));
    return costs.some(isListedTwice) ? undefined : meant;
  }

  let typos = 0;
  for (const label of [...labels].filter((it) => !isKnown(it)).slice(0, MOST_GUESSES)) {
    const meant = closest(label, unlisted) ?? slipFor(label);
    if (meant === undefined || ++typos > MOST_TYPOS) continue;
    const message = `the table has ${mention(label)}, which no car has, but not ${mention(meant)} in its place`;
    reader.warn('unknown-value', message, path, { hint: 'a change that is not listed costs 1' });
  }
  if (typos > 0) return;
  const sides = (['from', 'to'] as const).filter(
    (side) => !costs.some((cost) => isKnown(cost[side])),
  );
  if (values.length > 0 && costs.length > 0 && sides.length > 0) {
    const lacking = sides.length > 1 ? 'no' : `no change ${sides[0]} any`;
    reader.warn(
      'unknown-value',
      `the table lists ${lacking} car's ${mention(attribute)}, so every change costs 1`,
      path,
    );
  }
}
