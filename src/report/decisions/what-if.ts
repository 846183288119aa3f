// The answer of `what-if` in words, for the terminal and the editor alike.
import type { Saving, Variant, WhatIf } from '../../compiler/what-if/result.js';
import { groupDigits } from '../../lang/limits.js';
import { quoteName } from '../../lang/names.js';
import { listed } from '../../lang/words.js';
import { provenLevels } from '../status.js';
import { tabulate, type Block, type ReportTable } from '../tables/table.js';

/** What each change to an option or a rule would save, the largest saving first. */
export function whatIfBlocks(whatIf: WhatIf): Block[] {
  const { before, after } = whatIfWords(whatIf);
  return [before, savingsTable(whatIf), ...(whatIf.notes ?? []), after];
}

/** Such as `sunroof 1/3 → 2/3` or `drop sunroof`. */
function changeInWords({ kind, name, change, from, to }: Variant): string {
  const subject =
    kind === 'paint limit'
      ? 'the paint limit'
      : kind === 'limit'
        ? `the limit on ${name}`
        : quoteName(name);
  if (change === 'drop') return `drop ${subject}`;
  const verb = { takt: 'slow the', station: 'lengthen' }[kind as string];
  if (verb) return `${verb} ${subject} from ${from} s to ${to} s`;
  return `loosen ${subject} ${kind === 'rule' ? '' : `from ${from} `}to ${to}`;
}

/** The saving that was found, and whether the bounds prove it. */
export function savingInWords(found: number, { atLeast, atMost }: Saving): string {
  const isExact = atLeast !== null && atLeast === atMost;
  const saving = isExact ? atLeast : found;
  if (saving === 0) return isExact ? 'nothing, proven' : 'nothing found';
  const amount = saving > 0 ? groupDigits(saving) : `costs ${groupDigits(-saving)} more`;
  if (isExact) return `${amount}, proven`;
  const isPartlyProven = atLeast !== null && atLeast > 0;
  return `${amount}, found${isPartlyProven ? `; at least ${groupDigits(atLeast)} proven` : ''}`;
}

const OUTCOMES = { infeasible: 'still no sequence', unknown: 'no sequence found in time' } as const;

/** A row for each change. If the day has no sequence as it stands, it says which would give one. */
function savingsTable({ levels, objective, variants }: WhatIf): ReportTable {
  if (!objective) {
    return tabulate(variants, {
      'if you': changeInWords,
      'there is': ({ status, objective: costs }) =>
        status === 'infeasible' || status === 'unknown'
          ? OUTCOMES[status]
          : `a sequence, with ${levels.map((name, level) => `${name} ${costs?.[level]}`).join(', ')}`,
    });
  }
  const savings = levels.map((name, level) => [
    `saves on ${name}`,
    ({ found, savings }: Variant) => savingInWords(found?.[level] ?? 0, savings[level]),
  ]);
  return tabulate(variants, { 'if you': changeInWords, ...Object.fromEntries(savings) });
}

/** Sentences that go with the table: the day as it stands, and how to read its marks. */
function whatIfWords({ status, levels, objective, bound, variants }: WhatIf): {
  before: string;
  after: string;
} {
  const empty = variants.length === 0 ? 'The model has no option or rule to change.' : '';
  if (!objective) {
    const why = status === 'infeasible' ? 'meets the hard rules' : 'was found in time';
    return { before: `As the day stands, no sequence ${why}.`, after: empty };
  }
  const costs = levels.map((name, level) => `${groupDigits(objective[level])} on ${name}`);
  const open = provenLevels({ objective, bound });
  const least =
    bound[open] > 0 && `where ${levels[open]} cannot fall below ${groupDigits(bound[open])}`;
  const proof =
    open === levels.length ? 'and is proven optimal' : least || 'and is not proven optimal';
  const isExact = variants.every(({ savings }) =>
    savings.every(({ atLeast, atMost }) => atLeast !== null && atLeast === atMost),
  );
  const reading = isExact
    ? 'Every saving is proven: more time would not change it.'
    : 'A saving that is found compares the best sequences so far, and more time may change it. One that is proven is final.';
  return {
    before: `As the day stands, the best sequence found costs ${listed(costs, 'and', Infinity)}, ${proof}.`,
    after: empty || reading,
  };
}
