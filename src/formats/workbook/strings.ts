import { replaceEach } from '../text/replace.js';
import type { Parts } from './parts.js';
import { isStrike, type XmlAttributes } from './xml.js';

/** Joins the runs of a shared or an inline string, without their phonetic guides. */
export class RichText {
  /** A run of the text that is being read is struck through. */
  isStruck = false;
  private text = '';
  private beforeRun = '';

  open(element: string, attributes: () => XmlAttributes): void {
    this.isStruck ||= isStrike(element, attributes);
  }

  /** To be told of each element that ends. */
  close(element: string, text: string): void {
    if (element === 'rPh') this.text = this.beforeRun;
    if (element !== 't') return;
    this.beforeRun = this.text;
    this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = this.beforeRun = '';
    this.isStruck = false;
    return unescapeControls(text);
  }
}

/** A workbook writes a character that XML cannot hold as `_x000D_`. */
export function unescapeControls(text: string): string {
  if (!text.includes('_x')) return text;
  return replaceEach(text, /_x([\da-fA-F]{4})_/g, ([, hex]) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
}

export interface SharedStrings {
  readonly strings: readonly string[];
  /** The indexes of those that are struck through, if only in part. */
  readonly struckStrings: ReadonlySet<number>;
}

export function readSharedStrings(parts: Parts, path: string): SharedStrings {
  const strings: string[] = [];
  const struckStrings = new Set<number>();
  const rich = new RichText();
  if (!parts.has(path)) return { strings, struckStrings };
  parts.visit(path, {
    open: (element, attributes) => rich.open(element, attributes),
    close(element, text) {
      if (element !== 'si') return rich.close(element, text);
      if (rich.isStruck) struckStrings.add(strings.length);
      strings.push(rich.take());
    },
  });
  return { strings, struckStrings };
}
