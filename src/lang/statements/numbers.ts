// The statements about seconds of work, and other numbers.
import type { Expectation } from '../grammar/expected.js';
import type { Count, Node } from '../grammar/nodes.js';
import { production, type Syntax } from '../grammar/syntax.js';

export interface Takt extends Node {
  readonly kind: 'takt';
  seconds?: Count;
}

const SECONDS: Expectation = { what: 'a number of seconds' };

export const takt: Syntax<Takt> = {
  usage: { takt: 'takt SECONDS' },
  meanings: { takt: 'The seconds from one car to the next.' },
  parse: production('takt', (p) => {
    const node = p.begin<Takt>('takt');
    node.seconds = p.number(SECONDS);
    return node;
  }),
};
