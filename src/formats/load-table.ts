import { headingKey } from '../compiler/attributes.js';
import type {
  CarsRequest,
  ChangesTable,
  RowsRequest,
  RowsTable,
  TableRequest,
} from '../compiler/check/tables.js';
import { plainSpan, type Diagnostic } from '../lang/diagnostic.js';
import type { IncludedFile } from '../lang/link.js';
import { excerpt } from '../lang/names.js';
import type { Name } from '../lang/tree.js';
import { readChangeCosts } from './changes/read-costs.js';
import type { Input } from './files.js';
import { openSheets, refuseUnreadable, sourceOf } from './open.js';
import { NO_CARS, readCarsTable, type ReadCarsTable } from './orders/cars-table.js';
import { findTable, glimpseOf, type Glimpse } from './orders/find-table.js';
import { excerpts, Reporter } from './reporter.js';
import { readPlainRows } from './table/plain-rows.js';
import type { Sheet } from './table/sheet.js';

/** A file that has been opened, and can be read once the model says what it wants of it. */
export interface LoadedTable {
  /** None if the file could not be opened. */
  readonly sheets?: readonly Sheet[];
  cars(request: CarsRequest): ReadCarsTable;
  changes(request: TableRequest): ChangesTable;
  rows(request: RowsRequest): RowsTable;
  /** The file as a model, for `include`. */
  model(): IncludedFile;
}

/** Opens a CSV file or an .xlsx workbook. */
export async function loadTable(input: Input): Promise<LoadedTable> {
  const loading = new Reporter({ name: input.name, text: '' });
  const sheets = await loading.attemptAsync(() => openSheets(input, loading));

  function read<Contents extends object>(
    { sheet }: TableRequest,
    nothing: Contents,
    reader: (sheets: readonly Sheet[], model: Reporter) => Contents,
  ): Contents & Pick<Reporter, 'diagnostics'> {
    // What this reporter says names no file, so the checker shows it in the model.
    const model = new Reporter(loading.source, [...loading.diagnostics]);
    const contents =
      sheets && model.attempt(() => reader(sheetsNamed(sheets, sheet, model), model));
    const hidden = sheet ? [] : (sheets ?? []).filter(({ isHidden }) => isHidden);
    const diagnostics = model.diagnostics.map((found) => withHiddenSheets(found, hidden));
    return { ...(contents ?? nothing), diagnostics };
  }
  return {
    sheets,
    model() {
      const own = new Reporter(sourceOf(input), [], true);
      own.attempt(() => refuseUnreadable(input, own));
      return { source: own.source, diagnostics: own.diagnostics };
    },
    cars(request) {
      const glimpse = (): Glimpse =>
        read(request, { columns: [] as Glimpse }, (sheets, model) => ({
          columns: glimpseOf(findTable(sheets, request, model)),
        })).columns;
      const nothing = { ...NO_CARS, glimpse };
      return read<Omit<ReadCarsTable, 'diagnostics'>>(request, nothing, (sheets, model) =>
        readCarsTable(sheets, request, model),
      );
    },
    changes: (request) =>
      read<Pick<ChangesTable, 'costs'>>(request, { costs: [] }, readChangeCosts),
    rows: (request) =>
      read<Omit<RowsTable, 'diagnostics'>>(request, { header: [], rows: [] }, (sheets, model) =>
        readPlainRows(sheets, request, model),
      ),
  };
}

/** The sheets that a `sheet` clause leaves: one, or without it those that are visible. `model` reports in the model. */
function sheetsNamed(
  sheets: readonly Sheet[],
  wanted: Name | undefined,
  model: Reporter,
): readonly Sheet[] {
  if (!wanted) return sheets.filter(({ isHidden }) => !isHidden);
  const sheet =
    sheets.find(({ name }) => name === wanted.text) ??
    sheets.find(({ name }) => name !== undefined && headingKey(name) === headingKey(wanted.text));
  if (sheet) return [sheet];
  const names = sheets.flatMap(({ name }) => name ?? []);
  const message = `${excerpt(model.source.name)} has no sheet ${excerpt(wanted.text)}`;
  const hint =
    names.length > 0
      ? `it has ${excerpts(names)}`
      : 'only a workbook has sheets; leave out `sheet`';
  return model.refuse('unknown-sheet', message, plainSpan(wanted), hint);
}

/** The table that was not found may be on a hidden sheet. */
function withHiddenSheets(found: Diagnostic, hidden: readonly Sheet[]): Diagnostic {
  if (hidden.length === 0 || !/^missing-(?:header|column)$/.test(found.code)) return found;
  const advice = `a hidden sheet is read only if \`sheet\` names it: ${excerpts(
    hidden.map(({ name }) => name!),
    'or',
  )}`;
  return { ...found, hint: found.hint ? `${found.hint}; ${advice}` : advice };
}
