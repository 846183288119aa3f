// Reads XCSP3 by the semantics of its specification, and solves by plain backtracking.
import assert from 'node:assert';

const OPERATORS = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  le: (a, b) => a <= b,
  ge: (a, b) => a >= b,
  gt: (a, b) => a > b,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  max: Math.max,
  min: Math.min,
  or: (a, b) => a || b,
  if: (test, a, b) => (test ? a : b),
};

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => +from + index);
const elements = (xml, names) => [...xml.matchAll(new RegExp(`<(${names})>([^]*?)</\\1>`, 'g'))];
const tokensOf = (text) => text.match(/[^\s(),]+\(?|\)/g);
const dot = (list, coeffs) => list.reduce((sum, value, i) => sum + value * (coeffs?.[i] ?? 1), 0);
const words = (xml, name) => elements(xml, name)[0]?.[2].trim().split(/\s+/);

/** For each solution, its `x` and its objective. */
export function solutionsOf(text) {
  const xml = text.replace(/<!--.*?-->/g, '');
  const domains = new Map();
  const declarations = /id="(\w+)"(?: size="(.*?)")?> (\d+)(?:\.\.(\d+))? </g;
  for (const [, id, size = '', low, high = low] of xml.matchAll(declarations)) {
    let names = [id];
    for (const length of size.match(/\d+/g) ?? []) {
      names = names.flatMap((name) => range(0, length - 1).map((index) => `${name}[${index}]`));
    }
    for (const name of names) {
      assert(!domains.has(name), `${name} is declared twice`);
      domains.set(name, range(low, high));
    }
  }
  const names = [...domains.keys()];
  const values = [];
  const checks = names.map(() => []);
  let last;

  /** An integer expression as a function. `last` follows the latest variable in it. */
  function expression(tokens) {
    const token = tokens.shift();
    if (token.endsWith('(')) {
      const operands = [];
      while (tokens[0] !== ')') operands.push(expression(tokens));
      tokens.shift();
      return () => Number(OPERATORS[token.slice(0, -1)](...operands.map((get) => get())));
    }
    if (/^-?\d+$/.test(token)) return () => Number(token);
    const index = names.indexOf(token);
    assert(index >= 0, `${token} is not declared`);
    last = Math.max(last, index);
    return () => values[index];
  }

  function listOf(body) {
    const list = words(body, 'list').flatMap((word) => {
      const [, array, from, to] = /^(.*)\[(?:(\d+)\.\.(\d+))?\]$/.exec(word) ?? [];
      if (!array) return word;
      if (!from) return names.filter((name) => name.startsWith(`${array}[`));
      return range(from, to).map((index) => `${array}[${index}]`);
    });
    assert(list.length >= 2, 'a list has two variables or more');
    const getters = list.map((name) => expression([name]));
    return () => getters.map((get) => get());
  }

  function constraint(kind, body) {
    if (kind === 'intension') return expression(tokensOf(body));
    const list = listOf(body);
    const count = (value) => list().filter((other) => other === +value).length;
    const [coeffs, counted, occurs] = ['coeffs', 'values', 'occurs'].map((it) => words(body, it));
    if (kind === 'extension') return () => body.includes(`(${list()})`);
    const times = occurs?.map((word) => expression([word]));
    if (kind === 'cardinality') return () => counted.every((it, i) => count(it) === times[i]());
    const [operator, ...operand] = words(body, 'condition')[0].match(/[^(),]+/g);
    const right = expression(operand);
    return () =>
      OPERATORS[operator](kind === 'sum' ? dot(list(), coeffs) : count(counted[0]), right());
  }

  const ungrouped = xml.replace(/<group>\s*(.*)([^]*?)<\/group>/g, (_, template, rest) =>
    elements(rest, 'args')
      .map(([args]) => template.replace(/%(\d)/g, (_, index) => words(args, 'args')[index]))
      .join(''),
  );
  for (const [, kind, body] of elements(ungrouped, 'intension|extension|sum|count|cardinality')) {
    last = 0;
    const check = constraint(kind, body);
    checks[last].push(check);
  }
  const [, isSum, goal] = /<minimize( type="sum")?>(.*)<\/minimize>/.exec(xml);
  const terms = isSum && listOf(goal);
  const objective = isSum ? () => dot(terms(), words(goal, 'coeffs')) : expression(tokensOf(goal));

  const solutions = [];
  (function extend(index) {
    if (index === names.length) {
      const x = values.filter((_, index) => names[index].startsWith('x['));
      return solutions.push({ x, objective: objective() });
    }
    for (values[index] of domains.get(names[index])) {
      if (checks[index].every((check) => check())) extend(index + 1);
    }
  })(0);
  return solutions;
}
