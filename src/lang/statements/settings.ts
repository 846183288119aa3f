// The statements that hold for the whole model.
import type { Count, Name, Node } from '../grammar/nodes.js';
import { statement, production, type Production, type Syntax } from '../grammar/syntax.js';

export interface Title extends Node {
  readonly kind: 'model';
  name?: Name;
}

export interface Setting extends Node {
  readonly kind: 'measure' | 'horizon';
  value?: Name;
}

/** `NAME` or `N * NAME`, in a level of the objective. */
export interface LevelTerm {
  readonly factor?: Count;
  readonly name: Name;
}

export interface Minimize extends Node {
  readonly kind: 'minimize';
  levels: LevelTerm[][];
}

export interface Limit extends Node {
  readonly kind: 'limit';
  /** Always one. */
  levels: LevelTerm[][];
  most?: Count;
}

export const title: Syntax<Title> = {
  usage: { model: 'model NAME' },
  meanings: { model: 'The title of the model.' },
  parse: statement('model', (p, node) => {
    node.name = p.name('name');
  }),
};

const setting = (kind: Setting['kind'], ...values: string[]): Production<Setting> =>
  statement(kind, (p, node) => {
    node.value = p.oneOf(...values);
  });

export const measure: Syntax<Setting> = {
  usage: { measure: 'measure windows|excess' },
  meanings: {
    measure: 'How an overloaded window is counted.',
    windows: 'An overloaded window costs 1.',
    excess: 'An overloaded window costs the number of cars too many.',
  },
  parse: setting('measure', 'windows', 'excess'),
};

export const horizon: Syntax<Setting> = {
  usage: { horizon: 'horizon closed|open' },
  meanings: {
    horizon: 'Whether windows run past the last slot.',
    closed: 'A window ends by the last slot.',
    open: 'Windows run past the last slot, as if cars with no options followed.',
  },
  parse: setting('horizon', 'closed', 'open'),
};

const levelTerm = production('term', (p): LevelTerm => {
  const factor = p.optional(0, {
    GATE: () => p.peek(2) === '*',
    ALT() {
      const count = p.number('term');
      p.take('*');
      return count;
    },
  });
  return { factor, name: p.name('term') };
});

export const minimize: Syntax<Minimize> = {
  usage: { minimize: 'minimize LEVEL then LEVEL …' },
  meanings: {
    minimize: 'The levels of the objective, most important first.',
    then: 'Starts a level that counts only where the earlier ones tie.',
  },
  parse: statement('minimize', (p, node) => {
    const levels: LevelTerm[][] = (node.levels = []);
    levels.push([levelTerm(p)]);
    const nextLevel = (): unknown => (p.take('then'), levels.push([levelTerm(p)]));
    const nextTerm = (): unknown => (p.take('+'), levels[levels.length - 1].push(levelTerm(p)));
    p.repeat(0, {
      GATE: () => p.clauseFollows(),
      ALT() {
        p.optional(0, () => p.take(','));
        p.choose(0, [nextLevel, nextTerm], 'nextTerm');
      },
    });
    p.following = 'nextTerm';
  }),
};

export const limit: Syntax<Limit> = {
  usage: { limit: 'limit SUM at most N' },
  meanings: {
    limit:
      'A hard rule: the longest run of one color after `paint`, and else the most that a sum of terms may cost.',
  },
  limit: 'rules',
  parse: statement('limit', (p, node) => {
    const terms: LevelTerm[] = [];
    node.levels = [terms];
    terms.push(levelTerm(p));
    p.repeat(0, () => (p.take('+'), terms.push(levelTerm(p))));
    p.take('at', { what: '`+` or `at most N`', keywords: ['at'] });
    p.take('most');
    node.most = p.number({ what: 'a cost' });
  }),
};
