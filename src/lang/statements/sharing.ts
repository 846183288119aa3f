// The statements that let several models share their rules.
import type { Expectation } from '../grammar/expected.js';
import type { Name, Node } from '../grammar/nodes.js';
import { production, type Syntax } from '../grammar/syntax.js';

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
  parse: production('include', (p) => {
    const node = p.begin<Include>('include');
    node.path = p.path();
    return node;
  }),
};

export const param: Syntax<Param> = {
  usage: { param: 'param NAME [= VALUE]' },
  meanings: { param: 'Declares a value that `$NAME` stands for, and that `--set` may change.' },
  parse: production('param', (p) => {
    const node = p.begin<Param>('param');
    node.name = p.name('name');
    p.following = { what: '`=` or the end of the line', optional: true };
    node.value = p.after('=', () => p.literal(VALUE));
    return node;
  }),
};
