import { Parser } from 'saxen';
import { replaceEach } from '../text/replace.js';

const MAX_DEPTH = 100;
/** The parser scans an unfinished text again with each batch, so batches are few. */
const BATCH_LENGTH = 1 << 20;

/** By name, with their entities still to be decoded. */
export type XmlAttributes = Partial<Record<string, string>>;

/** Elements are named without their prefix. */
export interface XmlVisitor {
  open(element: string, attributes: () => XmlAttributes): void;
  /** `text` is what the element holds, if it has no other inside. */
  close?(element: string, text: string): void;
  /**
   * Reads whole elements that start with `opening`, from `at` on, and gives the offset after them.
   * They are kept from the parser, which takes several times as long.
   */
  readonly shortcut?: { readonly opening: string; read(xml: string, at: number): number };
}

/** Takes XML a piece at a time to a visitor. `count` is told the length of each text in it. */
export class XmlReader {
  private readonly parser: Parser;
  private shortcut: XmlVisitor['shortcut'];
  private batch = '';
  private lastCharacter = '';
  private tags = 0;

  constructor(visitor: XmlVisitor, count: (length: number) => void) {
    let text = '';
    let depth = 0;
    const add = (piece: string): void => {
      count(piece.length);
      text += piece;
    };
    this.shortcut = visitor.shortcut;
    this.parser = new Parser()
      .on('openTag', (name, attributes) => {
        if (++depth > MAX_DEPTH) throw new Error('its elements are nested too deep');
        text = '';
        this.tags++;
        visitor.open(localName(name), attributes);
      })
      .on('text', (piece) => add(decodeEntities(piece)))
      .on('cdata', add)
      .on('closeTag', (name) => {
        depth--;
        this.tags++;
        visitor.close?.(localName(name), text);
      });
  }

  write(piece: string): void {
    this.batch += piece;
    if (this.batch.length < BATCH_LENGTH) return;
    // The last tag may be unfinished, so it waits for the next batch.
    const lastTag = this.batch.lastIndexOf('<');
    this.flush(lastTag > 0 ? lastTag : this.batch.length);
  }

  end(): void {
    this.flush(this.batch.length);
    this.parser.end();
  }

  private flush(end: number): void {
    const batch = withTightAttributes(this.batch.slice(0, end));
    // In a comment or a CDATA section, only the parser knows what is an element.
    if (batch.includes('<!') || this.lastCharacter + batch[0] === '<!') this.shortcut = undefined;
    this.parser.write(batch.slice(this.takeShortcuts(batch)));
    [this.lastCharacter, this.batch] = [batch.slice(-1), this.batch.slice(end)];
  }

  /** Gives the parser only what lies between the shortcut's elements, and says how far it came. */
  private takeShortcuts(xml: string): number {
    const { shortcut } = this;
    let done = 0;
    for (
      let at = -1;
      shortcut && (at = xml.indexOf(shortcut.opening, Math.max(done, at + 1))) >= 0;
    ) {
      const { tags } = this;
      this.parser.write(xml.slice(done, at));
      // A parser that has found no tag may be in the middle of one.
      if (at > done && this.tags === tags) return at;
      done = shortcut.read(xml, at);
    }
    return done;
  }
}

const TAG = /<!\[CDATA\[[^]*?(?:\]\]>|$)|<[^!?<](?:"[^"<]*"|'[^'<]*'|[^<>"']){0,5000}>/g;

/** XML allows spaces around the `=` of an attribute, but the parser would drop the attribute. */
function withTightAttributes(xml: string): string {
  if (!/\s=\s*["']|=\s+["']/.test(xml)) return xml;
  return replaceEach(xml, TAG, ([tag]) =>
    tag[1] === '!' ? tag : tag.replace(/("[^"]*"|'[^']*')|\s*=\s*/g, (_, value) => value ?? '='),
  );
}

function localName(name: string): string {
  return name.length === 1 ? name : name.slice(name.indexOf(':') + 1);
}

const ENTITY = /&(?:#x([\da-fA-F]+)|#(\d+)|(amp|apos|gt|lt|quot));/g;
const NAMED: Record<string, string> = { amp: '&', apos: "'", gt: '>', lt: '<', quot: '"' };

/** The parser's own decoding cuts a character past U+FFFF to 16 bits. */
export function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return replaceEach(text, ENTITY, ([, hex, decimal, name]) =>
    name ? NAMED[name] : String.fromCodePoint(hex ? parseInt(hex, 16) : Number(decimal)),
  );
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === '1' || attribute === 'true';
}

/** Whether an element of a font says that its text is struck through. */
export function isStrike(element: string, attributes: () => XmlAttributes): boolean {
  return element === 'strike' && isTrue(attributes().val ?? '1');
}
