import type { BankEntry } from '../../bank/entry.js';
import type { Cardinality } from './definition.js';

export const cardinalityBank: BankEntry<Cardinality> = {
  excerpt(rule, { values, order }) {
    const counts = values.map(() => 0);
    for (const value of order) counts[value]++;
    return [{ ...rule, counts }];
  },
};
