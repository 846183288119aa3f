import type { BankEntry } from '../../bank/entry.js';
import type { Fixed } from './definition.js';

export const fixedBank: BankEntry<Fixed> = {
  excerpt(rule, excerpt) {
    const { from, end } = excerpt;
    const value = excerpt.numberOf(rule.value);
    if (value === undefined || rule.position < from || rule.position >= end) return [];
    return [{ ...rule, position: rule.position - from, value }];
  },
};
