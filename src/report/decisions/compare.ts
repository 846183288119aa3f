// Plans side by side, a column for each.
import type {
  ComparedDay,
  ComparedPlan,
  PlanComparison,
} from '../../compiler/decisions/results.js';
import { listed } from '../../lang/words.js';
import type { Block, ReportTable, TableCell } from '../tables/table.js';

type Figure = readonly [title: TableCell, of: (plan: ComparedPlan) => number | null | undefined];

export function comparisonBlocks({ levels, plans }: PlanComparison): Block[] {
  const table = (title: string, figures: readonly Figure[]): ReportTable => ({
    columns: [title, ...plans.map(({ file }) => file)].map((title, at) => ({
      title,
      isNumeric: at > 0,
    })),
    rows: figures
      .filter(([, of]) => plans.some((plan) => typeof of(plan) === 'number'))
      .map(([name, of]) => [name, ...plans.map((plan) => of(plan) ?? '-')]),
  });
  const {
    terms = {},
    optionCosts = [],
    ruleCosts = [],
    days = [],
  } = plans.find((it) => it.objective) ?? {};
  const ownTerms = Object.keys(terms).filter((term) => !levels.includes(term));
  return [
    ranking(plans),
    ...plans.flatMap(({ file, problems }) =>
      problems.length > 0 ? `${file} is not valid: ${listed(problems, 'and', 2)}.` : [],
    ),
    table(
      'level',
      levels.map((name, at) => [name, (plan) => plan.objective?.[at]]),
    ),
    table(
      'term',
      ownTerms.map((name) => [{ name }, (plan) => plan.terms?.[name]]),
    ),
    table(
      'option',
      optionCosts.map(({ option: name }, at) => [{ name }, (plan) => plan.optionCosts[at]?.cost]),
    ),
    table(
      'rule or station',
      ruleCosts.map(({ rule: name }, at) => [{ name }, (plan) => plan.ruleCosts[at]?.cost]),
    ),
    table('in all', [
      ['color changes', (plan) => plan.colorChanges],
      ['waiting cars', (plan) => plan.waiting],
      ['moves from the first plan', (plan) => plan.moves],
    ]),
    ...days.map(({ day }, at) => table(day, dayFigures(plans, at))),
  ];
}

/** What is 0 in every plan is left out. */
function dayFigures(plans: readonly ComparedPlan[], at: number): Figure[] {
  const figure = (title: TableCell, of: (day: ComparedDay) => number): Figure => [
    title,
    ({ days }) => days?.[at] && of(days[at]),
  ];
  const rules = plans.flatMap(({ days }) => days?.[at]?.ruleCosts.map(({ rule }) => rule) ?? []);
  return [
    figure('cars', (day) => day.cars),
    figure('not on this day in the first plan', (day) => day.newCars),
    figure('late', (day) => day.late),
    figure('color changes', (day) => day.colorChanges),
    figure('overloads', (day) => day.overloads),
    ...[...new Set(rules)].map((name) =>
      figure({ name }, (day) => day.ruleCosts.find(({ rule }) => rule === name)?.cost ?? 0),
    ),
  ].filter(([, of]) => plans.some(of));
}

function ranking(plans: readonly ComparedPlan[]): string {
  const best = plans.filter((plan) => plan.best);
  if (best.length === 0) return 'None of these plans is valid.';
  const names = listed(best.map(({ file }) => file));
  if (best.length === plans.length) return 'These plans are equally good.';
  return best.length > 1 ? `${names} are the best, and equally good.` : `${names} is the best.`;
}
