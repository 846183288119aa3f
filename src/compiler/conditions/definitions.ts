import type { Amount, Group, Model } from '../model.js';
import {
  leavesOf,
  type AttributeTest,
  type Condition,
  type NamedCondition,
  type Quantity,
} from './condition.js';

/** The groups, and the options that `when` gives, by name. */
export type Definitions = ReadonlyMap<string, Condition>;

export function definersOf({ options, groups = [] }: Pick<Model, 'options' | 'groups'>): Group[] {
  return [...options.filter((option): option is typeof option & Group => !!option.when), ...groups];
}

export function definitionsOf(model: Pick<Model, 'options' | 'groups'>): Definitions {
  return new Map(definersOf(model).map(({ name, when }) => [name, when]));
}

/** A name or an attribute that something rests on. */
export type Ingredient = NamedCondition | AttributeTest | Quantity;

export const ingredientsOf = (condition: Condition): Ingredient[] =>
  leavesOf(condition).map((leaf) => (leaf.kind === 'compare' ? leaf.of : leaf));

export const ingredientsOfAmount = ({ terms }: Amount): Ingredient[] =>
  terms.flatMap(({ of, when }) => [...(of ? [of] : []), ...(when ? ingredientsOf(when) : [])]);

/** What each group, each option with `when` and each amount rests on. They share their names. */
export type Dependencies = ReadonlyMap<string, readonly Ingredient[]>;

export function dependenciesOf(model: Pick<Model, 'options' | 'groups' | 'amounts'>): Dependencies {
  const found = new Map<string, Ingredient[]>();
  const add = (name: string, more: Ingredient[]): unknown =>
    found.set(name, more.concat(found.get(name) ?? []));
  for (const { name, when } of definersOf(model)) add(name, ingredientsOf(when));
  for (const amount of model.amounts ?? []) add(amount.name, ingredientsOfAmount(amount));
  return found;
}

/** Each circle of names in which one is defined by the next. With every first name cut out, none is left. */
export function circlesIn(definitions: Dependencies): string[][] {
  const circles = new Map<string, string[]>();
  const done = new Set<string>();
  const path = new Set<string>();
  function visit(name: string): void {
    if (done.has(name) || circles.has(name) || !definitions.has(name)) return;
    if (path.has(name)) return void circles.set(name, [...path].slice([...path].indexOf(name)));
    path.add(name);
    for (const leaf of definitions.get(name)!) if ('name' in leaf) visit(leaf.name);
    path.delete(name);
    done.add(name);
  }
  for (const name of definitions.keys()) visit(name);
  return [...circles.values()];
}

/** The attributes among some ingredients, and among those that these rest on. */
export function attributesBehind(
  ingredients: readonly Ingredient[],
  dependencies: Dependencies,
): Set<string> {
  const attributes = new Set<string>();
  // A set's iterator also visits what is added on the way.
  const lists = new Set([ingredients]);
  for (const list of lists) {
    for (const each of list) {
      if ('attribute' in each) attributes.add(each.attribute);
      else if (dependencies.has(each.name)) lists.add(dependencies.get(each.name)!);
    }
  }
  return attributes;
}
