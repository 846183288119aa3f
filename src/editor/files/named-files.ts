// The files that a model names: its tables, the models that it includes, and all that those name.
import { decode } from '../../formats/decode.js';
import { pathsNamed } from '../../lang/link.js';

/** An included file that `read` does not have is listed, but not what it names. */
export function pathsIn(text: string, read: (path: string) => Uint8Array | undefined): string[] {
  return pathsNamed(text, {
    include(name) {
      const bytes = read(name);
      return bytes && { source: { name, text: decode(bytes) }, diagnostics: [] };
    },
  });
}

/** The same, where each included file has to be fetched. */
export async function pathsReached(
  text: string,
  fetch: (path: string) => Promise<Uint8Array | undefined>,
): Promise<string[]> {
  const held = new Map<string, Uint8Array | undefined>();
  for (;;) {
    const wanted = new Set<string>();
    const paths = pathsIn(text, (path) => (held.has(path) || wanted.add(path), held.get(path)));
    if (wanted.size === 0) return paths;
    for (const path of wanted) held.set(path, await fetch(path));
  }
}
