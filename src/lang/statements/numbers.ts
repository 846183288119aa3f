// The statements about seconds of work, and other numbers.
import type { Span } from '../diagnostic.js';
import { byAttribute, condition, costClauses, sheetClause } from '../grammar/conditions.js';
import type { Expectation } from '../grammar/expected.js';
import type { Condition, CostClauses, Count, Name, Node } from '../grammar/nodes.js';
import { statement, production, type BlockSyntax, type Syntax } from '../grammar/syntax.js';

export interface Takt extends Node {
  readonly kind: 'takt';
  seconds?: Count;
}

const SECONDS: Expectation = { what: 'a number of seconds' };

export const takt: Syntax<Takt> = {
  usage: { takt: 'takt SECONDS' },
  meanings: { takt: 'The seconds from one car to the next.' },
  parse: statement('takt', (p, node) => {
    node.seconds = p.number(SECONDS);
  }),
};

/** `N`, `AMOUNT` or `N * AMOUNT`, for the cars that match. */
export interface TermEntry extends Node {
  readonly kind: 'term';
  number?: Count;
  of?: Name;
  when?: Condition;
}

export interface AmountStatement extends Node {
  readonly kind: 'amount';
  name?: Name;
  terms: TermEntry[];
}

const TERM: Expectation = { what: 'a number, an amount or an attribute', like: 'amount' };

const TERMS: BlockSyntax = {
  expected: TERM,
  brace: { what: '`{`' },
  limit: 'amountTerms',
  isEntry: (_, second) => second === 'when',
  entry: production('amount term', (p) => {
    const { start } = p.span(1);
    const term = p.keep<TermEntry>({ kind: 'term', start, end: start });
    const amount = (): Name => (term.of = p.mention('amount', TERM));
    const number = (): unknown => ((term.number = p.number(TERM, 'signed')), p.after('*', amount));
    p.choose(0, [number, amount], TERM);
    p.following = {
      what: '`when`, `,`, `}` or the end of the line',
      keywords: ['when'],
      optional: true,
    };
    term.when = p.after('when', () => condition(p));
  }),
};

export const amount: Syntax<AmountStatement> = {
  usage: { amount: 'amount NAME { N|AMOUNT|N * AMOUNT [when CONDITION], … }' },
  meanings: { amount: 'Gives each car a number: the sum of the terms that apply to it.' },
  limit: 'amounts',
  parse: statement('amount', (p, node) => {
    node.terms = p.braces(TERMS);
    node.name = p.name('name');
    p.following = TERMS.brace!;
  }),
};

export interface StationStatement extends Node, CostClauses {
  readonly kind: 'station';
  length?: Count;
  colon?: Span;
  work?: Name;
}

export const station: Syntax<StationStatement> = {
  usage: { station: 'station NAME length SECONDS [hard] [priority NAME] [weight N]: AMOUNT' },
  meanings: {
    station: 'A stretch of the line. It costs the seconds of work that cannot be finished in it.',
    length: 'The seconds that a car takes to pass the station.',
  },
  limit: 'stations',
  parse: statement('station', (p, node) => {
    node.name = p.name('name');
    const length = (): unknown => (node.length = p.clause('length', node.length).number(SECONDS));
    p.clauses('ruleClause', [length, ...costClauses(p, node)]);
    p.refuse(!node.length, { keywords: ['length'] });
    node.colon = p.take(':', 'ruleClause');
    node.work = p.mention('amount', 'amount');
    p.following = 'end';
  }),
};

export interface DetailsStatement extends Node {
  readonly kind: 'details';
  path?: Name;
  by?: Name;
  sheet?: Name;
}

export const details: Syntax<DetailsStatement> = {
  usage: { details: 'details from "FILE" by ATTRIBUTE [sheet NAME]' },
  meanings: {
    details: 'Gives each car the columns of the row with its value, such as a table of models.',
  },
  parse: statement('details', (p, node) => {
    p.take('from');
    node.path = p.path();
    node.by = byAttribute(p).by;
    p.clauses({ keywords: ['sheet'], optional: true }, [sheetClause(p, node)]);
  }),
};

export interface StationsStatement extends Node, CostClauses {
  readonly kind: 'stations';
  path?: Name;
  by: Name[];
  sheet?: Name;
}

const STATIONS_CLAUSES = ['sheet', 'hard', 'priority', 'weight'];

export const stations: Syntax<StationsStatement> = {
  usage: {
    stations: 'stations from "FILE" by ATTRIBUTE, … [sheet NAME] [hard] [priority NAME] [weight N]',
  },
  meanings: {
    stations:
      "Reads a row for each station, with the seconds of work for each of the cars' values.",
  },
  parse: statement('stations', (p, node) => {
    node.by = [];
    p.take('from');
    node.path = p.path();
    node.by.push(byAttribute(p).by);
    p.repeat(0, {
      GATE: () =>
        p.peek(2) !== 'END' && !(p.continuesLine(1) && STATIONS_CLAUSES.includes(p.peek(2))),
      ALT: () => (p.take(','), node.by.push(p.mention('attribute', 'attribute'))),
    });
    p.clauses({ keywords: STATIONS_CLAUSES, optional: true }, [
      sheetClause(p, node),
      ...costClauses(p, node),
    ]);
  }),
};
