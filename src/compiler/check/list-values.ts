// `Codes = SR1` matches no car whose codes are `SR1 TB2`, which is seldom what was meant.
import { excerpt, mention, quoteName } from '../../lang/names.js';
import type { Name } from '../../lang/tree.js';
import { isBuiltIn, itemsOf, looseKey } from '../attributes.js';
import type { Scope } from './scope.js';

/** The values of an attribute that are lists, by the `looseKey` of each of their items. */
export type Lists = ReadonlyMap<string, readonly string[]>;

export function listsAmong(attribute: string, values: Iterable<string>): Lists {
  const lists = new Map<string, string[]>();
  if (isBuiltIn(attribute)) return lists;
  const [firsts, others] = [new Set<string>(), new Set<string>()];
  let looksListed = false;
  for (const value of values) {
    const key = looseKey(value);
    const items = itemsOf(key);
    items.forEach((item, index) => (index === 0 ? firsts : others).add(item));
    if (items.length === 0 || items[0] === key) continue;
    looksListed ||= /[,;|+[{]/.test(value) || !/\p{Ll}/u.test(value);
    for (const item of new Set(items)) {
      if (!lists.has(item)) lists.set(item, []);
      lists.get(item)!.push(value);
    }
  }
  // `Golf` and `Golf Variant` are two names. Items are codes, or come in any order.
  return looksListed || [...others].some((item) => firsts.has(item)) ? lists : new Map();
}

/** Warns of each value of `=`, `!=` or `in` that is also an item of a list, and gives those values. */
export function warnOfListedValues(
  warn: Scope['warn'],
  { attribute, values }: { readonly attribute: Name; readonly values: readonly Name[] },
  lists: Lists,
): Name[] {
  const named = new Set(values.map(({ text }) => looseKey(text)));
  return values.filter((value) => {
    const missed = lists.get(looseKey(value.text))?.find((list) => !named.has(looseKey(list)));
    if (missed === undefined) return false;
    const better = excerpt(`${quoteName(attribute.text)} has ${quoteName(value.text)}`);
    const message = `${mention(value.text)} is compared with the whole value, so ${excerpt(missed)} does not count as it; did you mean ${better}?`;
    warn('value-in-a-list', message, value, { hint: '`has` looks at each item of a list' });
    return true;
  });
}
