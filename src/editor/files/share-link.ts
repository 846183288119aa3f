// A link's fragment is `v=1&size=BYTES&model=DATA`. DATA is a `StoredDocument` as JSON, BYTES long,
// deflated and in base64url. A browser sends no fragment to any server.
import { LIMITS } from '../../lang/limits.js';
import { fromBase64, fromStored, toBase64, toStored, type ModelDocument } from './document.js';

const VERSION = '1';

/** Chromium opens no address longer than 2 MB. */
const MOST_CHARACTERS = 2_000_000;

/** Deflate expands a thousandfold at most, so one slice gives no more than a few megabytes. */
const SLICE_BYTES = 4096;

const TOO_LARGE = `past the limit of ${LIMITS.fileBytes / 2 ** 20} MB, or of 2 MB as a link`;

class Overflow extends Error {}

export async function toFragment(document: ModelDocument): Promise<string> {
  const json = new Blob([JSON.stringify(toStored(document))]);
  const deflated = new Response(json.stream().pipeThrough(new CompressionStream('deflate')));
  const data = toBase64(new Uint8Array(await deflated.arrayBuffer()));
  if (json.size > LIMITS.fileBytes || data.length > MOST_CHARACTERS) {
    throw new Error(`The model is too large to share: it is ${TOO_LARGE}. Download it instead.`);
  }
  return `#v=${VERSION}&size=${json.size}&model=${data}`;
}

/** The document in a fragment, or undefined if it is not a share link's. */
export async function fromFragment(fragment: string): Promise<ModelDocument | undefined> {
  const fields = new URLSearchParams(fragment.replace(/^#/, ''));
  const [version, size, data] = [fields.get('v'), Number(fields.get('size')), fields.get('model')];
  if (version === null && data === null) return undefined;
  if (version !== null && version !== VERSION) {
    throw new Error('This link was made by another version of carsp, and cannot be read here.');
  }
  if (size > LIMITS.fileBytes || (data ?? '').length > MOST_CHARACTERS) {
    throw new Error(`This link was not opened: its model is ${TOO_LARGE}.`);
  }
  try {
    const json = await expand(fromBase64(data ?? ''), size);
    return fromStored(JSON.parse(new TextDecoder().decode(json)));
  } catch (cause) {
    if (cause instanceof Overflow) throw cause;
    throw new Error('This link is damaged: it may have been cut short when it was copied.', {
      cause,
    });
  }
}

/** Throws as soon as there is more than `size`, so a link that lies about it is not expanded. */
async function expand(deflated: Uint8Array<ArrayBuffer>, size: number): Promise<Uint8Array> {
  let read = 0;
  const slices = new ReadableStream<BufferSource>({
    pull(controller) {
      if (read >= deflated.length) controller.close();
      else controller.enqueue(deflated.subarray(read, (read += SLICE_BYTES)));
    },
  });
  const reader = slices.pipeThrough(new DecompressionStream('deflate')).getReader();
  const expanded = new Uint8Array(size);
  let length = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    if (length + part.value.length > size) {
      await reader.cancel();
      throw new Overflow('This link was not opened: it expands past the size that it declares.');
    }
    expanded.set(part.value, length);
    length += part.value.length;
  }
  return expanded.subarray(0, length);
}
