// Random constraints of the kinds that rules lower to, and their costs from first principles.
const range = (length) => Array.from({ length }, (_, index) => index);
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const outside = (number, min, max) => Math.max(0, min - number) + Math.max(0, number - max);
const held = (values, members) => values.filter((value) => members.includes(value)).length;

const MAKERS = {
  'run-length': ({ below, groups, length }) => ({ groups: groups(), limit: 1 + below(length) }),
  changes: ({ below, groups, weights }) => ({
    groups: groups(),
    before: below(5) - 1,
    weights: weights(),
  }),
  count: ({ below, some, length, weighted }) => ({
    ...weighted(),
    members: some(),
    stretches: range(1 + below(2)).map(() => {
      const from = below(2) * below(length);
      const size = 1 + below(length - from);
      const step = below(2) ? 1 : size;
      const most = Math.floor((length - from - size) / step) + 1;
      const min = below(2) * (below(8) ? below(Math.ceil(size / 2) + 1) : size + 1);
      const max = Math.max(min, below(3) ? below(size) : size);
      return { from, length: size, step, times: below(2) ? most : 1 + below(most), min, max };
    }),
  }),
  spread: ({ below, groups, weighted }) => ({
    ...weighted(),
    groups: groups(below(2)),
    tolerance: below(4) ? 0 : 1,
  }),
  runs({ below, groups, weighted }) {
    const [min, before] = [below(2) * below(4), below(2) ? -1 : below(4)];
    return {
      ...weighted(),
      groups: groups(below(2)),
      min,
      ...(below(4) > 0 && { max: Math.max(min, below(4)) }),
      before,
      lengthBefore: before < 0 ? 0 : 1 + below(3),
    };
  },
  transitions: ({ below, groups, weighted }) => ({
    ...weighted(),
    groups: groups(),
    before: below(5) - 1,
    costs: range(4).flatMap((from) =>
      range(3).flatMap((to) => (from !== to && below(2) ? { from, to, cost: below(4) } : [])),
    ),
  }),
  gap({ below, some, weighted }) {
    const reach = 1 + below(3);
    const barred = below(2) * below(reach + 1);
    return { ...weighted(), members: some(), after: some(), reach, barred };
  },
  precedence: ({ some, weighted }) => ({ ...weighted(), first: some(), second: some() }),
  timing({ below, values, length, weighted }) {
    const earliest = values.map(() => (below(3) ? 0 : below(length + 2)));
    const latest = earliest.map((first) => Math.max(first, below(2) ? length - 1 : below(length)));
    return { ...weighted(), earliest, latest };
  },
  allocation({ below, groups, length, weighted }) {
    const starts = range(length).filter((at) => at === 0 || below(3) === 0);
    const costs = range(3).map(() => range(starts.length + 1).map(() => below(2) * below(4)));
    return { ...weighted(), groups: groups(), starts, costs };
  },
  station({ below, values, weighted }) {
    const takt = 1 + below(6);
    const length = Math.max(0, takt - 1 + below(6));
    const work = values.map(() => below(below(6) ? length + 1 : length + 3));
    return {
      ...weighted(),
      work,
      length,
      takt,
      lag: below(2) * below(Math.max(0, length - takt) + 1),
    };
  },
  sum({ below, values, length, weighted }) {
    const limits = (size) => {
      const min = below(2) * below(2 * size + 1);
      return { min, max: Math.max(min, size + below(2 * size + 1)) };
    };
    const prefixes = range(length).flatMap((last) =>
      below(3) ? { from: 0, length: last + 1, step: 1, times: 1 } : [],
    );
    const places = below(3)
      ? MAKERS.count({ below, length, weighted, some: Array }).stretches
      : prefixes;
    return {
      ...weighted(),
      amounts: values.map(() => below(4)),
      stretches: places.map((each) => ({ ...each, ...limits(each.length) })),
    };
  },
  distance({ below, values, length, rows }) {
    const groups = values.map((value) => (below(6) ? value : 0));
    const start = () => range(length + below(3) - 1).map(() => groups[below(values.length)]);
    return { groups, starts: range(rows).map(start), limit: below(3) };
  },
};

/** Every kind that `randomCsp` can add. */
export const MORE_KINDS = Object.keys(MAKERS);

/** One to three constraints of these kinds, most of them with a copy in each row. */
export function randomConstraints({ rows, length, values, levels }, kinds, random) {
  const below = (limit) => random.below(limit);
  const weights = () => levels.map(() => (below(levels.length) ? 0 : 1 + below(3)));
  const tools = {
    rows,
    length,
    values: range(values.length),
    below,
    weights,
    some: () => range(values.length).filter(() => below(5) < 2),
    groups: (gaps = 0) => values.map(() => below(3) - gaps),
    weighted() {
      const hard = below(4) === 0;
      return { name: 'rule', hard, weights: hard ? levels.map(() => 0) : weights() };
    },
  };
  return range(1 + below(3)).flatMap(() => {
    const kind = kinds[below(kinds.length)];
    const constraint = { kind, ...MAKERS[kind](tools) };
    if (kind === 'distance') return constraint;
    return (below(8) ? range(rows) : [below(rows)]).map((row) => ({ ...constraint, row }));
  });
}

/** The length of a longest common subsequence, by the textbook's table. */
export function longestCommon(one, other) {
  let above = range(other.length + 1).fill(0);
  for (const entry of one) {
    const row = [0];
    other.forEach((each, at) =>
      row.push(each === entry ? above[at] + 1 : Math.max(row[at], above[at + 1])),
    );
    above = row;
  }
  return above.at(-1);
}

/** The moves between two lists: what both hold, less what stays in order. */
export function movesBetween(one, other, waiting = []) {
  const ordered = [...other, ...waiting];
  const both = [...new Set(one)].map((entry) =>
    Math.min(held(one, [entry]), held(ordered, [entry])),
  );
  return sum(both) - longestCommon(one, other);
}

export const MORE_UNITS = {
  count: ({ members, stretches }, row) =>
    sum(
      stretches.flatMap(({ from, length, step, times, min, max }) =>
        range(times).map((time) =>
          outside(held(row.slice(from + time * step).slice(0, length), members), min, max),
        ),
      ),
    ),
  spread({ groups, tolerance }, row, _, waiting = []) {
    const line = row.map((value) => groups[value]);
    const all = [...line, ...waiting.map((value) => groups[value])];
    const costs = [...new Set(all)].flatMap((group) =>
      line.map((_, at) => {
        const share = ((at + 1) * held(all, [group])) / all.length;
        const [min, max] = [Math.floor(share) - tolerance, Math.ceil(share) + tolerance];
        return group < 0 ? 0 : outside(held(line.slice(0, at + 1), [group]), min, max);
      }),
    );
    return sum(costs);
  },
  runs({ groups, min, max = Infinity, before, lengthBefore }, row) {
    const runs = [{ group: before, length: lengthBefore, today: 0 }];
    for (const group of row.map((value) => groups[value])) {
      if (runs.at(-1).group !== group) runs.push({ group, length: 0, today: 0 });
      runs.at(-1).length++;
      runs.at(-1).today++;
    }
    return sum(
      runs
        .filter(({ group, today }) => group >= 0 && today > 0)
        .map(
          (run) => Math.max(0, min - run.length) + Math.min(run.today, outside(run.length, 0, max)),
        ),
    );
  },
  transitions: ({ groups, before, costs }, row) =>
    sum(
      row.map((value, at) => {
        const [from, to] = [at > 0 ? groups[row[at - 1]] : before, groups[value]];
        if (from < 0 || from === to) return 0;
        return costs.find((each) => each.from === from && each.to === to)?.cost ?? 1;
      }),
    ),
  gap: ({ members, after, reach, barred }, row) =>
    row.filter(
      (value, at) =>
        members.includes(value) &&
        (at < barred || held(row.slice(Math.max(0, at - reach), at), after) > 0),
    ).length,
  precedence: ({ first, second }, row) =>
    row.filter((value, at) => first.includes(value) && held(row.slice(0, at), second) > 0).length,
  timing: ({ earliest, latest }, row, _, waiting = []) =>
    sum(row.map((value, at) => outside(at, earliest[value], latest[value]))) +
    sum(waiting.map((value) => outside(row.length, 0, latest[value]))),
  allocation: ({ groups, starts, costs }, row, _, waiting = []) =>
    sum(row.map((value, at) => costs[groups[value]][starts.findLastIndex((from) => from <= at)])) +
    sum(waiting.map((value) => costs[groups[value]].at(-1))),
  /** By the clock: a car enters each takt, and the worker stays with it until it is done or leaves. */
  station({ work, length, takt, lag }, row) {
    let free = lag;
    return sum(
      row.map((value, at) => {
        const start = Math.max(free, at * takt);
        free = Math.min(start + work[value], at * takt + length);
        return work[value] - (free - start);
      }),
    );
  },
  sum: ({ amounts, stretches }, row) =>
    sum(
      stretches.flatMap(({ from, length, step, times, min, max }) =>
        range(times).map((time) =>
          outside(
            sum(
              row
                .slice(from + time * step)
                .slice(0, length)
                .map((value) => amounts[value]),
            ),
            min,
            max,
          ),
        ),
      ),
    ),
  distance({ groups, starts, limit }, _, rows, waiting = []) {
    const others = waiting.map((value) => groups[value]);
    const lines = rows.map((row) => row.map((value) => groups[value]));
    return Number(sum(lines.map((line, row) => movesBetween(starts[row], line, others))) > limit);
  },
};
