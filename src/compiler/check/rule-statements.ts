import { mention } from '../../lang/names.js';
import type { GroupStatement, OptionStatement } from '../../lang/statements/line.js';
import type { StationStatement } from '../../lang/statements/numbers.js';
import { statementsOf, type Tree } from '../../lang/tree.js';
import { listed } from '../../lang/words.js';
import { looseKey, type Car } from '../attributes.js';
import type { Scheduled } from '../calendar/moments.js';
import type { Condition } from '../conditions/condition.js';
import { circlesIn, definersOf, dependenciesOf } from '../conditions/definitions.js';
import type { Priced } from '../levels.js';
import type { Amount, Group, Option, Rule, Shift } from '../model.js';
import { formDefinition } from '../rules/forms.js';
import { amountNames, amountOf, settleColumns } from './amounts.js';
import { costClausesOf, slotsOf } from './declarations.js';
import { respellMoments } from './moment-columns.js';
import { NO_CAR, RuleReader } from './rule-reader.js';
import type { Scope } from './scope.js';
import { readStationTable } from './station-table.js';
import type { Tables } from './tables.js';

export interface RuleStatements {
  /** The scope's options, with their conditions. */
  readonly options: Option[];
  readonly groups: Group[];
  readonly amounts: Amount[];
  readonly shifts: Shift[];
  readonly rules: Rule[];
  /** The clauses of every rule, also of those that an error keeps out of `rules`. */
  readonly costed: Priced[];
  readonly reader: RuleReader;
}

const CLAUSES = ['hard', 'priority', 'weight'];

/** Reads the shifts, the groups, the options' conditions and the rules. Every name in what it gives is declared. */
export function readRuleStatements(
  scope: Scope,
  tree: Tree,
  cars: readonly Car[],
  clock: Omit<Scheduled, 'shifts'>,
  tables?: Tables,
): RuleStatements {
  const shiftNodes = statementsOf(tree, 'shift');
  const shifts = shiftNodes.flatMap(({ name, range }): Shift | [] => {
    // A shift whose range is faulty is still declared, so that its uses are not errors too.
    const slots = range ? slotsOf(scope, range) : { from: 0, to: 0 };
    return name ? { name: scope.declare(name), ...slots, ...scope.locate(name) } : [];
  });
  const schedule = { ...clock, shifts };
  const ruleNodes = statementsOf(tree, 'rule');
  const dates = new Map<string, Map<string, string>>();
  for (const { form } of ruleNodes) {
    const name = form && formDefinition(form.kind).shiftAttribute?.(form);
    const attribute = name && scope.attributes.spelling(name.text);
    if (name && !dates.has(attribute!))
      dates.set(attribute!, respellMoments(scope, name, cars, schedule));
  }
  settleColumns(scope, tree, cars, dates);
  const namesOf = (kind: 'group' | 'rule' | 'station'): Set<string> =>
    new Set(statementsOf(tree, kind).flatMap(({ name }) => name?.text ?? []));
  const shiftNames = new Map(
    [...shifts, ...(clock.calendar?.shifts ?? [])].map(({ name }) => [looseKey(name), name]),
  );
  const declared = {
    cars,
    groups: namesOf('group'),
    amounts: amountNames(tree),
    rules: new Set([...namesOf('rule'), ...namesOf('station')]),
    shifts: shiftNames,
    dates,
    schedule,
  };
  const reader = new RuleReader(scope, declared, tables);

  // What came before a syntax error is seldom what was meant, so its names are not judged.
  const whenOf = ({ when, expected }: OptionStatement | GroupStatement): Condition =>
    when && !expected ? reader.condition(when) : NO_CAR;
  const optionNodes = statementsOf(tree, 'option').filter(({ name }) => name);
  const options = scope.options.map((option, index) =>
    scope.derivedOptions.has(option.name)
      ? { ...option, when: whenOf(optionNodes[index]) }
      : option,
  );
  const groups = statementsOf(tree, 'group').flatMap((node): Group | [] =>
    node.name
      ? { name: scope.declare(node.name), when: whenOf(node), ...scope.locate(node.name) }
      : [],
  );

  const amounts = statementsOf(tree, 'amount').flatMap((node) => amountOf(scope, node, reader));

  const costed: Priced[] = [];
  const taken = new Set([
    ...declared.groups,
    ...declared.amounts,
    ...declared.rules,
    ...options.map(({ name }) => name),
    ...scope.attributes.names,
  ]);
  const rules = statementsOf(tree, 'rule', 'station', 'stations').flatMap((node): Rule | Rule[] => {
    if (node.kind === 'stations') {
      const head = { ...costClausesOf(scope, node), ...scope.locate(node) };
      costed.push(head);
      const rows = readStationTable(scope, node, { head, reader, taken, tables });
      amounts.push(...rows.map(({ amount }) => amount));
      return rows.map(({ rule }) => rule);
    }
    const { name } = node;
    if (!name) return [];
    const head = {
      name: scope.declare(name),
      ...costClausesOf(scope, node),
      ...scope.locate(name),
    };
    costed.push(head);
    if (
      CLAUSES.includes(name.text) &&
      name.end - name.start === name.text.length &&
      !node.expected
    ) {
      const hint = `if it is meant as a clause, put a name before it; if not, write it in quotes`;
      scope.warn('clause-as-name', `this ${node.kind} is named \`${name.text}\``, name, { hint });
    }
    const errors = scope.errorCount;
    const written = node.kind === 'rule' ? node.form! : (node as Required<StationStatement>);
    const form = !node.expected && formDefinition(written.kind).read(written, reader);
    return form && scope.errorCount === errors ? { ...head, form } : [];
  });
  return { ...withoutCircles(scope, { options, groups, amounts }), shifts, rules, costed, reader };
}

type Definers = Pick<RuleStatements, 'options' | 'groups' | 'amounts'>;

function withoutCircles(scope: Scope, definers: Definers): Definers {
  const { options, groups, amounts } = definers;
  const circles = circlesIn(dependenciesOf(definers));
  for (const [first, ...others] of circles) {
    const way = others.length > 0 ? `, by way of ${listed(others.map(mention))}` : '';
    const at = [...definersOf(definers), ...amounts].findLast(({ name }) => name === first)!;
    scope.error('circular-definition', `${mention(first)} is defined by itself${way}`, at);
  }
  const cut = new Set(circles.map(([first]) => first));
  const opened = <Each extends Option | Group>(each: Each): Each =>
    cut.has(each.name) && each.when ? { ...each, when: NO_CAR } : each;
  return {
    options: options.map(opened),
    groups: groups.map(opened),
    amounts: amounts.map((each) => (cut.has(each.name) ? { ...each, terms: [] } : each)),
  };
}
