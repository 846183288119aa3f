import { printable } from '../../lang/names.js';
import type { Input } from '../files.js';
import { isRefusal, WHOLE_FILE, type Reporter } from '../reporter.js';
import type { Sheet } from '../table/sheet.js';
import { layOut, markPlaceholders, totalsRows } from './lay-out.js';
import { Grid } from './grid.js';
import { readStyles } from './number-formats.js';
import { Parts } from './parts.js';
import { readSharedStrings } from './strings.js';
import { Worksheet, type WorkbookContext } from './worksheet.js';
import { decodeEntities, isTrue } from './xml.js';

/** What a workbook's main part says. */
interface Contents {
  readonly sheets: { readonly name: string; readonly id?: string; readonly isHidden: boolean }[];
  isFrom1904: boolean;
  isToBeComputed: boolean;
}

/** Each sheet of an .xlsx workbook, with its cells as they are shown. */
export function readWorkbook({ name, bytes }: Input, reporter: Reporter): Sheet[] {
  reporter.refuseOverLimit('fileBytes', bytes.length, WHOLE_FILE);
  try {
    return readSheets(new Parts(bytes, reporter), name, reporter);
  } catch (error) {
    if (isRefusal(error)) throw error;
    const cause = printable(String((error as Error).message).slice(0, 200));
    const message = `this file cannot be read as an .xlsx workbook: ${cause}`;
    reporter.refuse('bad-workbook', message, WHOLE_FILE, 'save it again as .xlsx, or as CSV');
  }
}

function readSheets(parts: Parts, file: string, reporter: Reporter): Sheet[] {
  const main = parts.relationshipsOf('').find(({ type }) => type === 'officeDocument');
  const path = main?.path ?? 'xl/workbook.xml';
  const contents = parts.has(path) && !/\.bin$/i.test(path) ? readContents(parts, path) : undefined;
  if (!contents?.sheets.length) {
    throw new Error('it is another kind of archive, such as .ods, .xlsb or .zip');
  }
  const related = parts.relationshipsOf(path);
  const pathOf = (wanted: string): string =>
    related.find(({ type }) => type === wanted)?.path ?? `xl/${wanted}.xml`;
  const context: WorkbookContext = {
    ...readSharedStrings(parts, pathOf('sharedStrings')),
    styles: readStyles(parts, pathOf('styles')),
    isFrom1904: contents.isFrom1904,
  };
  const used = { cells: 0, rows: 0 };

  const byId = new Map(related.map((part) => [part.id, part]));
  const sheets = contents.sheets.flatMap(({ name, id, isHidden }) => {
    const part = byId.get(id);
    // A sheet that is a chart has no cells.
    if (part?.type !== 'worksheet') return [];
    const cells = new Grid(used, reporter);
    parts.visit(part.path, new Worksheet(context, cells));
    return { name, isHidden, cells, totals: totalsRows(parts, part.path) };
  });
  parts.checkSizes();
  if (contents.isToBeComputed) markPlaceholders(sheets.map(({ cells }) => cells));

  let length = 0;
  // One long shared string can stand in any number of cells.
  const count = (added: number): void =>
    reporter.refuseOverLimit('fileBytes', (length += added), WHOLE_FILE);
  return sheets.map(({ name, isHidden, cells, totals }) => {
    const { text, rows } = layOut(cells, totals, count);
    const source = { name: sheets.length > 1 ? `${file} [${printable(name)}]` : file, text };
    return { name, isHidden, source, rows };
  });
}

function readContents(parts: Parts, path: string): Contents {
  const contents: Contents = { sheets: [], isFrom1904: false, isToBeComputed: false };
  parts.visit(path, {
    open(element, attributes) {
      if (element === 'workbookPr') contents.isFrom1904 ||= isTrue(attributes().date1904);
      if (element === 'calcPr') contents.isToBeComputed = isTrue(attributes().fullCalcOnLoad);
      if (element !== 'sheet') return;
      const { name = '', state = '', ...others } = attributes();
      const id = Object.entries(others).find(([key]) => key.endsWith(':id'))?.[1];
      contents.sheets.push({ name: decodeEntities(name), id, isHidden: /hidden/i.test(state) });
    },
  });
  return contents;
}
