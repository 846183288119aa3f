import { expect, it } from 'vitest';
import { checkText } from '../../../src/compiler/check/check.js';
import { lower } from '../../../src/compiler/lower/lower.js';
import { sayForm, writeForm } from '../../../src/compiler/rules/forms.js';
import { score } from '../../../src/compiler/score/score.js';
import { costOf } from '../../../src/solver/cost.js';

const modelWith = (form, clauses = '') =>
  checkText(`
    class a demand 3 with k = a, slot = 3
    class b demand 2 with k = b, slot = late
    class c demand 1 with k = c
    previous { a * 2 }
    shift early 1..3
    shift late 4..
    rule r ${clauses}: ${form}`).model;

const TODAY = [[...'abbaca'].map((letter) => 'abc'.indexOf(letter))];

it.each([
  ['at most 1 k = a in any 3', 3],
  ['at least 1 k = c in any 4', 3],
  ['at least 1 k = c in each 2', 2],
  ['exactly 3 k = b in 3..', 2],
  ['no k = a in last 3', 2],
  ['runs of k = a at most 1', 1],
  ['runs by k at least 2 at most 2', 4],
  ['changes by k', 4],
  ['changes by k { a to b 5, c to a 0 }', 7],
  ['never k = b after k = a within 2', 2],
  ['all k = a before k = b', 2],
  ['spread k = b', 1],
  ['spread by k', 1],
  ['exactly 1 k = b in each shift', 2],
  ['at least 1 k = a in any 2 of each shift', 1],
  ['due by slot', 4],
  ['ready by slot', 5],
  ['near slot within 1', 4],
])('after `a a`, the day `a b b a c a` costs under %s: %i', (form, cost) => {
  const model = modelWith(form, 'weight 3');
  const { objective, ruleCosts } = score(model, TODAY);
  const { csp, start } = lower(model, { start: TODAY });
  expect([ruleCosts[0].cost, objective, costOf(csp, start)]).toEqual([
    cost,
    [3 * cost],
    [3 * cost],
  ]);
});

it.each([
  [
    'at most 1 k = a in any 3',
    '-1..1 1 car too many',
    '0..2 1 car too many',
    '4..6 1 car too many',
  ],
  [
    'runs by k at least 2',
    '4..4 a run of 1 (a) is too short',
    '5..5 a run of 1 (c) is too short',
    '6..6 a run of 1 (a) is too short',
  ],
  ['never k = a after k = a', '1..1 too soon after a previous car'],
  ['due by slot', '4..4 1 slot late', '6..6 3 slots late'],
])('lists where %s is broken', (form, ...breaches) => {
  const listed = score(modelWith(form), TODAY).breaches;
  expect(listed.map(({ from, to, detail }) => `${from}..${to} ${detail}`)).toEqual(breaches);
});

it('names a hard rule that is broken', () => {
  expect(score(modelWith('all k = a before k = b', 'hard'), TODAY).problems).toEqual([
    'hard rule `r` is broken in slot 4: it comes after the car in slot 2 (and in 1 more place)',
  ]);
});

it.each([
  ['no k in (a, b) in last 2', 'no car whose k is a or b, in the last 2 slots'],
  [
    'at least 1 not k has a in each 2 of late',
    'at least 1 car whose k lacks a, in each block of 2 slots of the shift late',
  ],
  [
    'runs of (k = a or k = b) and slot != "" at most 2',
    'cars (whose k is a or whose k is b) and whose slot is not empty come at most 2 in a row',
  ],
  ['never k = a after k = b', 'no car whose k is a comes right after one whose k is b'],
  ['spread by k within 1', 'the cars of each k are spread evenly over the day, give or take 1 car'],
  ['due by slot', 'no car comes after the slot or shift in its slot'],
])('writes %s as it was, and says it in words', (text, words) => {
  const [{ form }] = modelWith(text).rules;
  expect([writeForm(form), sayForm(form)]).toEqual([text, words]);
});

it('tells apart only the cars that a rule does', () => {
  const cars = ['k = a, due = 1', 'k = A, due = 9', 'k = b, due = ""', 'k = c, due = 4'];
  const valuesUnder = (form) =>
    lower(
      checkText(`${cars.map((it, i) => `car V${i} with ${it}\n`).join('')}rule r: ${form}`).model,
    ).ordersOf.join(' ');
  expect(['no k = c', 'spread by k', 'due by due', 'changes by id'].map(valuesUnder)).toEqual([
    '0,1,2 3',
    '0,1 2 3',
    '0 1,2,3',
    '0 1 2 3',
  ]);
});
