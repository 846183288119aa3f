import type { CellNote } from '../table/sheet.js';
import { columnOf, type Grid, type StoredRow } from './grid.js';
import { plainNumber, showIsoDate, showNumber, showText } from './number-formats.js';
import type { CellStyle, NumberFormat, ShownCell } from './number-formats.js';
import { isTrue, type XmlAttributes, type XmlVisitor } from './xml.js';
import { RichText, unescapeControls, type SharedStrings } from './strings.js';

/** A cell with no formula, as spreadsheets write nearly all of them: its address, style, type and value. */
const PLAIN_CELL =
  /<c r="([A-Z]+\d+)"(?: s="(\d+)")?(?: t="(\w+)")?(?: ?\/>|><v>([^<&]*)<\/v><\/c>|><is><t>([^<&_]*)<\/t><\/is><\/c>)/y;

/** What the sheets of a workbook share. */
export interface WorkbookContext extends SharedStrings {
  readonly styles: readonly CellStyle[];
  readonly isFrom1904: boolean;
}

/** Takes a sheet's cells from its XML to a grid, as they are shown. */
export class Worksheet implements XmlVisitor {
  private readonly inline = new RichText();
  /** Formatting is slow, and most columns have few values. */
  private readonly formatted = new Map<NumberFormat, Map<string, ShownCell>>();
  private row: StoredRow = { number: 0, texts: [], isHidden: false };
  private isRowNumbered = false;
  private column = -1;
  private cell: XmlAttributes = {};
  private value: string | undefined;
  private hasFormula = false;
  private hasStruckRun = false;

  constructor(
    private readonly workbook: WorkbookContext,
    private readonly grid: Grid,
  ) {}

  readonly shortcut = {
    opening: '<c r="',
    read: (xml: string, at: number): number => {
      PLAIN_CELL.lastIndex = at;
      for (let cell; (cell = PLAIN_CELL.exec(xml)); at = PLAIN_CELL.lastIndex) {
        this.moveTo(cell[1]);
        this.addCell(cell[3], cell[2], cell[4] ?? cell[5]);
      }
      return at;
    },
  };

  /** A row or a cell may leave out its address if it follows the one before. */
  open(element: string, attributes: () => XmlAttributes): void {
    if (element === 'c') {
      const { r: address } = (this.cell = attributes());
      if (address === undefined) this.column++;
      else this.moveTo(address);
      this.value = undefined;
      this.hasFormula = false;
    } else if (element === 'f') this.hasFormula = true;
    else if (element === 'row') this.openRow(attributes());
    else if (element === 'mergeCell') this.grid.merges.push(attributes().ref ?? '');
    else this.inline.open(element, attributes);
  }

  close(element: string, text: string): void {
    if (element === 'v') this.value = text;
    else if (element === 'c') this.closeCell();
    else if (element === 'is') {
      this.hasStruckRun = this.inline.isStruck;
      this.value = this.inline.take();
    } else this.inline.close(element, text);
  }

  private openRow({ r, hidden }: XmlAttributes): void {
    const number = Number(r ?? this.row.number + 1);
    if (!Number.isInteger(number) || number < 1) throw new Error('a row has no proper number');
    this.row = this.grid.rows.get(number) ?? { number, texts: [], isHidden: isTrue(hidden) };
    this.column = -1;
    this.isRowNumbered = r !== undefined;
  }

  private moveTo(address: string): void {
    if (!this.isRowNumbered) {
      this.openRow({ r: address.replace(/^[A-Z]+/, ''), hidden: String(this.row.isHidden) });
    }
    this.column = columnOf(address);
  }

  private closeCell(): void {
    const { value, hasFormula } = this;
    const { t: type, s: style } = this.cell;
    const isText = type === 'str' || type === 'inlineStr';
    if (hasFormula && (value === undefined || (value === '' && !isText))) {
      return this.put('', { fault: 'uncomputed' });
    }
    if (hasFormula)
      this.grid.noteFormula(
        this.row,
        this.column,
        value === '' || (type !== 's' && Number(value) === 0),
      );
    this.addCell(type, style, value);
    this.hasStruckRun = false;
  }

  private addCell(type = 'n', style = '0', value = ''): void {
    if (value === '') return;
    const { styles, struckStrings } = this.workbook;
    const { format, isStruck } = styles[Number(style)] ?? {};
    if (isStruck || (type === 's' ? struckStrings.has(Number(value)) : this.hasStruckRun))
      (this.row.struck ??= []).push(this.column);
    if (type === 'e') return this.put(value, { fault: 'error' });
    if (type === 'b') return this.put(isTrue(value) ? 'TRUE' : 'FALSE');

    const plain = type === 'n' ? plainNumber(value) : this.textOf(type, value);
    // As text, `1.234` might be over a thousand.
    if (!format && type === 'n' && /\.\d{3}$/.test(plain)) return this.put(plain, { value: plain });
    if (!format && type !== 'd') return this.put(plain);
    const { text, note } =
      type === 'd'
        ? showIsoDate(plain, format)
        : type === 'n'
          ? this.showNumber(plain, format!)
          : showText(plain, format!);
    this.put(text, note);
  }

  private textOf(type: string, value: string): string {
    if (type !== 's') return type === 'str' ? unescapeControls(value) : value;
    const text = this.workbook.strings[Number(value)];
    if (text === undefined) throw new Error('the text of a cell is missing');
    return text;
  }

  private showNumber(value: string, format: NumberFormat): ShownCell {
    if (!this.formatted.has(format)) this.formatted.set(format, new Map());
    const known = this.formatted.get(format)!;
    if (!known.has(value)) known.set(value, showNumber(value, format, this.workbook.isFrom1904));
    return known.get(value)!;
  }

  private put(text: string, note?: CellNote): void {
    this.grid.put(this.row, this.column, text, note);
  }
}
