import type { Mention } from '../../lang/grammar/nodes.js';
import { limitExceeded, LIMITS } from '../../lang/limits.js';
import type { ShiftEntry } from '../../lang/statements/calendar.js';
import type { Entry } from '../../lang/statements/orders.js';
import { statementsOf, type Name, type Statement, type Tree } from '../../lang/tree.js';
import { calendarOf } from '../calendar/read-calendar.js';
import { withDerivedOptions } from '../conditions/match.js';
import { hasColors, slotCount } from '../demand.js';
import { defaultLevels } from '../levels.js';
import type { Horizon, Measure, Model } from '../model.js';
import { placementOf } from '../rules/place.js';
import { amountNames, mentionsOfCars, namesAttribute } from './amounts.js';
import { checkColumns } from './columns.js';
import { declareOption, declareOrder, taktOf } from './declarations.js';
import { applyDetails, readDetails } from './details.js';
import { declareTable, previousFrom } from './read-tables.js';
import { readRuleStatements } from './rule-statements.js';
import type { Scope } from './scope.js';
import { checkRuleSize } from './size.js';
import { levelsOf, limitOf, planOf, previousCars } from './statements.js';
import type { Tables } from './tables.js';

/** As much of a model as the tree gives, with every name in it declared. There is none past a limit on attributes. */
export function buildModel(
  scope: Scope,
  tree: Tree,
  tables: Tables | undefined,
): Model | undefined {
  /** The statement of some kinds that a model has at most one of. */
  function single<Kind extends Statement['kind']>(
    ...kinds: Kind[]
  ): (Statement & { kind: Kind }) | undefined {
    const [first, ...others] = statementsOf(tree, ...kinds);
    const [keyword] = kinds;
    for (const { start } of others) {
      const message = `a model has only one \`${keyword === 'paint' ? 'paint limit' : keyword}\` statement`;
      const hint = 'remove one of them, or merge them';
      scope.error('repeated-statement', message, { start, end: start + keyword.length }, { hint });
    }
    return first;
  }

  if (!useAttributes(scope, tree)) return undefined;
  for (const statement of statementsOf(tree, 'option')) declareOption(scope, statement);
  const detailTables = readDetails(scope, tree, tables);
  const files = statementsOf(tree, 'class', 'car', 'fleet', 'cars').flatMap((statement) => {
    if (statement.kind !== 'cars') declareOrder(scope, statement);
    else if (scope.orders.length <= LIMITS.cars + LIMITS.classes)
      return declareTable(scope, statement, tables) ?? [];
    return [];
  });
  const earlier = single('previous', 'previous from');
  const previousFile =
    earlier?.kind === 'previous from' ? previousFrom(scope, earlier, tables) : undefined;
  const previous =
    earlier?.kind === 'previous' ? previousCars(scope, earlier) : (previousFile?.cars ?? []);
  const { orders, attributes } = scope;
  const details = applyDetails(
    scope,
    tree,
    { orders, previous, files, previousFile },
    detailTables,
  );
  const seconds = single('takt')?.seconds;
  const takt = seconds && taktOf(scope, seconds);
  const [dated, limit] = [single('calendar'), single('slots')?.count];
  if (limit?.value === 0) scope.error('no-slots', '`slots` must be 1 or more', limit);
  const clock = {
    ...(takt !== undefined && { takt }),
    ...(dated && { calendar: calendarOf(scope, dated, tables) }),
    ...(limit && { slots: Math.min(limit.value, LIMITS.ruleNumber) }),
  };
  const { options, groups, amounts, shifts, rules, costed, reader } = readRuleStatements(
    scope,
    tree,
    [...orders, ...previous],
    clock,
    tables,
  );
  const plans = statementsOf(tree, 'plan').flatMap((plan) => planOf(scope, plan));
  const day = { ...clock, shifts, slots: slotCount({ ...clock, orders, plans }) };

  const [title, paint, minimize] = [
    single('model')?.name?.text,
    single('paint'),
    single('minimize'),
  ];
  const allCosted = [...options, ...costed].sort((a, b) =>
    scope.files.compare(a.span!.start, b.span!.start),
  );
  const levels = minimize ? levelsOf(scope, minimize, allCosted) : [];
  const limits = statementsOf(tree, 'limit').flatMap((it) => limitOf(scope, it, allCosted));
  const model: Model = {
    ...(title !== undefined && { title }),
    measure: (single('measure')?.value?.text ?? 'windows') as Measure,
    horizon: (single('horizon')?.value?.text ?? 'closed') as Horizon,
    options,
    orders,
    previous,
    ...(paint?.limit && { paintLimit: { cars: paint.limit.value, ...scope.locate(paint) } }),
    placements: statementsOf(tree, 'place').flatMap((place) =>
      placementOf(scope, place, reader, day),
    ),
    plans,
    levels: levels.length > 0 ? levels : defaultLevels(allCosted, hasColors(scope)),
    ...(attributes.names.length > 0 && { attributes: attributes.names }),
    ...(groups.length > 0 && { groups }),
    ...(amounts.length > 0 && { amounts }),
    ...(details.length > 0 && { details }),
    ...(shifts.length > 0 && { shifts }),
    ...(rules.length > 0 && { rules }),
    ...(limits.length > 0 && { limits }),
    ...clock,
  };
  if (checkRuleSize(model).length > 0) return model;
  for (const file of files) checkColumns(scope, model, file, false);
  if (previousFile) checkColumns(scope, model, previousFile, true);
  return {
    ...model,
    orders: withDerivedOptions(model, orders),
    previous: withDerivedOptions(model, previous),
  };
}

/**
 * Numbers the attributes before any car is read: first those that `with` gives, and then those
 * that are tested. One that only `where` tests is not the model's.
 */
function useAttributes(scope: Scope, tree: Tree): boolean {
  const amounts = amountNames(tree);
  const { attributes } = scope;
  const nodes = tree.statements.flatMap((statement): readonly (Statement | Entry | ShiftEntry)[] =>
    'entries' in statement ? statement.entries : [statement],
  );
  const cars = nodes.filter((node) => 'attributes' in node);
  const isWithinLimits = ({ text }: Name): boolean => {
    attributes.use(text);
    return (
      attributes.names.length <= Math.min(LIMITS.attributes, LIMITS.attributeValues / cars.length)
    );
  };
  for (const node of [...cars, ...nodes]) {
    if (!node.mentions) continue;
    const isAttribute = ({ role, name }: Mention): boolean =>
      role === 'attribute' ||
      ((role === 'amount' || role === 'dated') && namesAttribute(name.text, node, amounts));
    const surplus = mentionsOfCars(node).find(
      (mention) => isAttribute(mention) && !isWithinLimits(mention.name),
    );
    if (!surplus) continue;
    const limit = attributes.names.length > LIMITS.attributes ? 'attributes' : 'attributeValues';
    scope.report(limitExceeded(limit, surplus.name));
    return false;
  }
  return true;
}
