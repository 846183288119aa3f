import type { Model } from '../../compiler/model.js';

/** Tells texts, or files, apart. Two lanes of multiply and shift give 64 bits. */
export function hashOf(content: string | Uint8Array): string {
  let [low, high] = [1, 2];
  for (let index = 0; index < content.length; index++) {
    const unit = typeof content === 'string' ? content.charCodeAt(index) : content[index];
    low = Math.imul(low ^ (low >>> 15) ^ unit, 0x9e3779b1);
    high = Math.imul(high ^ (high >>> 13) ^ unit, 0x85ebca6b);
  }
  return [content.length, low, high].join();
}

/** Works a thing out once for each object, which must never change. */
export function remembered<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => (known.has(key) ? known : known.set(key, compute(key))).get(key)!;
}

export const hashOfFile = remembered<Uint8Array, string>(hashOf);

/** Where a thing is written changes nothing that is proven. Its line does, as results cite it. */
const meaning = (key: string, value: unknown): unknown =>
  key === 'span' || key === 'source' ? undefined : value;

/** Equal for models that differ only in spacing. */
export const fingerprintOf = remembered((model: Model) => hashOf(JSON.stringify(model, meaning)));
