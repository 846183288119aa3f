import { limitExceeded, LIMITS } from '../../lang/limits.js';
import { mention, quoteName } from '../../lang/names.js';
import type { Name } from '../../lang/tree.js';
import { closest, counted } from '../../lang/words.js';
import { NO_GROUP } from '../../solver/constraints/definition.js';
import { valueKey } from '../attributes.js';
import { anyText, list, numberFrom, record } from '../check/shapes.js';
import type { Located } from '../model.js';
import type { FormDefinition, FormReader } from './definition.js';
import type { ChangeCost, ChangesForm } from './form.js';

/** Each guess compares a heading with every value. */
const MOST_GUESSES = 100;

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
    const written = path
      ? reader.changeTable(path, sheet)
      : entries.flatMap(({ from, to, cost, start, end }) =>
          from && to && cost
            ? {
                from: reader.value(attribute, from),
                to: reader.value(attribute, to),
                cost: cost.value,
                span: { start, end },
              }
            : [],
        );
    if (path) checkHeadings(attribute, written, path, reader);
    return { kind: 'changes', attribute, costs: distinctCosts(attribute, written, reader) };
  },

  shape: ({ attribute }) =>
    record<ChangesForm>(
      { attribute, costs: list(record({ from: anyText, to: anyText, cost: numberFrom(0) })) },
      ({ attribute, costs }) =>
        new Set(costs.map((change) => pairKey(attribute, change))).size < costs.length &&
        '.costs must list no change twice',
    ),

  worstCost: ({ costs }, { slots }) =>
    slots * costs.reduce((most, { cost }) => Math.max(most, cost), 1),

  obstacle({ attribute, costs }, demands, { matcher }) {
    const values = new Set(matcher.column(attribute).codes.filter((_, order) => demands[order] > 0))
      .size;
    const free = costs.filter(({ cost }) => cost === 0).length;
    if (values - 1 <= free) return undefined;
    return `the cars have ${values} values of ${mention(attribute)}, and it allows ${free > 0 ? 'too few changes' : 'no change'}`;
  },

  lower({ attribute, costs: listed }, values, { hard, ...weighted }) {
    const { groups, previous } = values.groups({ by: attribute });
    const before = previous.at(-1) ?? NO_GROUP;
    const { codeOf } = values.column(attribute);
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
    if (!hard && costs.length === 0)
      return [{ kind: 'changes', ...weighted, groups, before: first }];
    const renumbered = costs.map((each) =>
      each.from === before ? { ...each, from: first } : each,
    );
    return [{ kind: 'transitions', ...weighted, hard, groups, before: first, costs: renumbered }];
  },
};

function pairKey(attribute: string, { from, to }: ChangeCost): string {
  return JSON.stringify([valueKey(attribute, from), valueKey(attribute, to)]);
}

function distinctCosts(
  attribute: string,
  written: readonly (ChangeCost & Located)[],
  reader: FormReader,
): ChangeCost[] {
  const costs = new Map<string, ChangeCost>();
  for (const entry of written) {
    const { from, to, cost } = entry;
    const key = pairKey(attribute, entry);
    if (cost > LIMITS.ruleNumber) {
      const { code, message } = limitExceeded('ruleNumber', { start: 0, end: 0 });
      reader.error(code, message, entry);
    } else if (valueKey(attribute, from) === valueKey(attribute, to)) {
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
function checkHeadings(
  attribute: string,
  costs: readonly ChangeCost[],
  path: Name,
  reader: FormReader,
): void {
  const { values, codeOf } = reader.column(attribute);
  const headings = new Set(costs.flatMap(({ from, to }) => [from, to]));
  const keys = new Set([...headings].map((heading) => valueKey(attribute, heading)));
  const unlisted = values.filter((value) => !keys.has(valueKey(attribute, value)));
  const unused = [...headings].filter((heading) => !codeOf.has(valueKey(attribute, heading)));
  for (const heading of unused.slice(0, MOST_GUESSES)) {
    const meant = closest(heading, unlisted);
    if (meant === undefined) continue;
    const message = `the table has ${mention(heading)}, which no car has, but not ${mention(meant)}`;
    return reader.warn('unknown-value', message, path, {
      hint: 'a change that is not listed costs 1',
    });
  }
  const sides = (['from', 'to'] as const).filter(
    (side) => !costs.some((cost) => codeOf.has(valueKey(attribute, cost[side]))),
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
