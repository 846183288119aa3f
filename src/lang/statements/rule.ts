import type { Span } from '../diagnostic.js';
import { before } from '../forms/before.js';
import { build } from '../forms/build.js';
import { changes } from '../forms/changes.js';
import { count } from '../forms/count.js';
import { never } from '../forms/never.js';
import { runs } from '../forms/runs.js';
import { spread } from '../forms/spread.js';
import { supply } from '../forms/supply.js';
import { timing } from '../forms/timing.js';
import { costClauses } from '../grammar/conditions.js';
import type { Expectation } from '../grammar/expected.js';
import type { CostClauses, Node } from '../grammar/nodes.js';
import { statement, type Syntax } from '../grammar/syntax.js';

/** The table of what may follow a rule's colon. */
export const FORM_SYNTAX = [
  count,
  runs,
  changes,
  never,
  before,
  spread,
  timing,
  build,
  supply,
] as const;

type AnyForm = ReturnType<(typeof FORM_SYNTAX)[number]['parse']>;
export type FormNode<Kind = AnyForm['kind']> = Extract<AnyForm, { kind: Kind }>;

export interface RuleStatement extends Node, CostClauses {
  readonly kind: 'rule';
  colon?: Span;
  form?: FormNode;
}

const FORM: Expectation = {
  what: 'what the rule says, such as `at most`, `runs` or `spread`',
  keywords: FORM_SYNTAX.flatMap(({ usage }) => Object.keys(usage)),
};

export const rule: Syntax<RuleStatement> = {
  usage: { rule: 'rule NAME [hard] [priority NAME] [weight N]: FORM' },
  meanings: {
    rule: 'Something that the sequence must keep, or pays for breaking.',
    hard: 'This option may never be overloaded, or this rule broken.',
    priority: 'The term that counts the cost of this option or rule.',
    weight: 'Multiplies the cost of this option or rule.',
  },
  limit: 'rules',
  parse: statement('rule', (p, node) => {
    node.name = p.name('name');
    p.clauses('ruleClause', costClauses(p, node));
    node.colon = p.take(':', 'ruleClause');
    const forms = FORM_SYNTAX.map((form) => () => form.parse(p));
    node.form = p.choose<FormNode>(0, forms, FORM);
  }),
};
