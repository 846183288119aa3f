// What the library has no option for: the printed page, and hidden columns.
import type { Feature } from 'write-excel-file/universal';
import { printable } from '../../lang/names.js';

/** A page's header and its footer hold 255 characters each, in which `&` starts a code. */
const LONGEST_TITLE = 100;

/** The characters across an upright page, with print that can still be read. */
const PORTRAIT = 125;

function headerText(text: string): string {
  const cut = [...printable(text)].slice(0, LONGEST_TITLE).join('');
  return cut
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replaceAll('&', '&amp;&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}

/** A spreadsheet takes no more than this many. */
const MOST_BREAKS = 1026;

function pageBreaks(rows: readonly number[]): string {
  const breaks = rows.slice(0, MOST_BREAKS).map((row) => `<brk id="${row}" max="16383" man="1"/>`);
  const { length } = breaks;
  return length > 0
    ? `<rowBreaks count="${length}" manualBreakCount="${length}">${breaks.join('')}</rowBreaks>`
    : '';
}

export interface PageSetup {
  readonly title: string;
  readonly time: string;
  /** For each sheet: its name if its first row heads every page, the columns to hide, and the rows that end a page. */
  readonly sheets: readonly {
    repeats?: string;
    hidden?: ReadonlySet<number>;
    pageEnds?: readonly number[];
  }[];
}

/** Fits each sheet to the width of a page, under the title and the time, above the page number. */
export function pageSetup({ title, time, sheets }: PageSetup): Feature<Blob> {
  const header = `&amp;L${headerText(title)}&amp;RPlanned ${time}`;
  const footer = '&amp;L&amp;A&amp;RPage &amp;P of &amp;N';
  const titleRows = sheets.map(({ repeats }, sheet) =>
    repeats
      ? `<definedName name="_xlnm.Print_Titles" localSheetId="${sheet}">${repeats}!$1:$1</definedName>`
      : '',
  );
  // The elements stand in the order that the format prescribes.
  const page = (isList: boolean, isWide: boolean, ends: readonly number[] = []): string =>
    `<printOptions gridLines="${Number(isList)}"/>` +
    '<pageMargins left="0.5" right="0.5" top="0.8" bottom="0.8" header="0.4" footer="0.4"/>' +
    `<pageSetup paperSize="9" fitToHeight="0" orientation="${isWide ? 'landscape' : 'portrait'}"/>` +
    `<headerFooter><oddHeader>${header}</oddHeader><oddFooter>${footer}</oddFooter></headerFooter>` +
    pageBreaks(ends) +
    '<ignoredErrors><ignoredError sqref="A1:XFD1048576" numberStoredAsText="1"/></ignoredErrors>';

  return {
    files: {
      transform: {
        'xl/workbook.xml': {
          transform: (xml) =>
            xml.replace(
              /<definedNames\s*\/>/,
              () => `<definedNames>${titleRows.join('')}</definedNames>`,
            ),
        },
        'xl/worksheets/sheet{id}.xml': {
          insert: ({ columns = [] }, { sheetIndex }) => {
            const width = columns.reduce((sum, { width = 0 }) => sum + width, 0);
            return page(
              sheets[sheetIndex].repeats !== undefined,
              width > PORTRAIT,
              sheets[sheetIndex].pageEnds,
            );
          },
          transform: (xml, _, { sheetIndex }) =>
            xml
              .replace(/<worksheet [^>]*>/, '$&<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>')
              .replace(/<col min="(\d+)"/g, (start, column) =>
                sheets[sheetIndex].hidden?.has(column - 1) ? `${start} hidden="1"` : start,
              ),
        },
      },
    },
  };
}
