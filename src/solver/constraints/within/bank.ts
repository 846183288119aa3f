import type { BankEntry } from '../../bank/entry.js';
import type { Within } from './definition.js';

export const withinBank: BankEntry<Within> = {
  excerpt(rule, excerpt) {
    const value = excerpt.numberOf(rule.value);
    if (value === undefined) return [];
    const from = Math.max(rule.from, excerpt.from) - excerpt.from;
    const to = Math.min(rule.to, excerpt.to - 1) - excerpt.from;
    return from <= to || excerpt.isExact ? [{ ...rule, value, from, to }] : [];
  },
  cuts: ({ from, to }) => [from, to + 1],
};
