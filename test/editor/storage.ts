import { Drafts } from '../../src/editor/files/drafts.js';

/** Drafts in a storage that has room for so many characters. */
export function draftsIn(entries, room = Infinity) {
  const storage = {
    get length() {
      return entries.size;
    },
    key: (index) => [...entries.keys()][index],
    getItem: (key) => entries.get(key) ?? null,
    setItem(key, value) {
      if ([...new Map(entries).set(key, value).values()].join('').length > room) {
        throw new Error('full');
      }
      entries.set(key, value);
    },
    removeItem: (key) => entries.delete(key),
  };
  return new Drafts('carsp', () => storage);
}
