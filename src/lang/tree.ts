import type { Name, Node } from './grammar/nodes.js';
import type { STATEMENTS } from './statements/table.js';

export type * from './grammar/nodes.js';

/** A line that starts with no keyword. */
export interface Unreadable extends Node {
  readonly kind: 'unreadable';
}

export type Statement = ReturnType<(typeof STATEMENTS)[number]['parse']> | Unreadable;

export interface Tree {
  readonly statements: readonly Statement[];
  /** The files that the statements name. */
  readonly paths: readonly Name[];
  /** Each `$NAME`, with the parameter's name as its text. */
  readonly uses: readonly Name[];
  /** False if reading stopped early: at a limit, or after too many errors. */
  readonly complete: boolean;
}

/** The statements of some kinds, in order. */
export function statementsOf<Kind extends Statement['kind']>(
  tree: Tree,
  ...kinds: Kind[]
): (Statement & { kind: Kind })[] {
  return tree.statements.filter((statement): statement is Statement & { kind: Kind } =>
    kinds.includes(statement.kind as Kind),
  );
}
