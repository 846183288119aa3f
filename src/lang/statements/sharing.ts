// The statements that let several models share their rules.
import type { Expectation } from '../grammar/expected.js';
import type { Name, Node } from '../grammar/nodes.js';
import { statement, type Syntax } from '../grammar/syntax.js';

export interface Include extends Node {
  readonly kind: 'include';
  path?: Name;
}

export interface Param extends Node {
  readonly kind: 'param';
  name?: Name;
  value?: Name;
}

const VALUE: Expectation = { what: "a number, a name, a date or a file's name" };

export const include: Syntax<Include> = {
  usage: { include: 'include "FILE"' },
  meanings: { include: 'Stands for the statements of another model.' },
  parse: statement('include', (p, node) => {
    node.path = p.path();
  }),
};

export const param: Syntax<Param> = {
  usage: { param: 'param NAME [= VALUE]' },
  meanings: { param: 'Declares a value that `$NAME` stands for, and that `--set` may change.' },
  parse: statement('param', (p, node) => {
    node.name = p.name('name');
    p.following = { what: '`=` or the end of the line', optional: true };
    node.value = p.after('=', () => p.literal(VALUE));
  }),
};
