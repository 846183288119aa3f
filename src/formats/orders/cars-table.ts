import { headingKey } from '../../compiler/attributes.js';
import type { CarsRequest, CarsTable } from '../../compiler/check/tables.js';
import type { Reporter } from '../reporter.js';
import type { Sheet } from '../table/sheet.js';
import { matchColumns } from './columns.js';
import { findTable } from './find-table.js';
import { cellValue, readOrders, selectRows } from './read-orders.js';

export interface ReadCarsTable extends CarsTable {
  /** The cells of one of `orders`, under `headings`. */
  cellsOf(order: number): string[];
}

type Contents = Omit<ReadCarsTable, 'diagnostics'>;

export const NO_CARS: Contents = {
  orders: [],
  headings: [],
  cell: () => ({ text: '', label: '' }),
  value: () => ({ text: '' }),
  valuesUnder: () => [],
  cellsOf: () => [],
};

/** Answers `cars from` or `previous from`. */
export function readCarsTable(
  sheets: readonly Sheet[],
  request: CarsRequest,
  model: Reporter,
): Contents {
  const columns = matchColumns(findTable(sheets, request, model), request, model);
  const { table, result } = columns;
  const { all, selected } = selectRows(columns, request);
  const headed = [...table.keys.keys()].filter((column) => table.keys[column]);
  const headings = headed.map((column) => cellValue(columns, table.header, column).text);

  return {
    orders: readOrders(columns, selected, request),
    headings: result ? headings.map((heading) => heading.replace(/ \(attribute\)$/, '')) : headings,
    cell(order, attribute) {
      const [row, column] = [selected[order], columns.attributes[attribute]];
      if (column === undefined) {
        return { text: '', label: `row ${row.number}`, ...table.reporter.locate(row.span) };
      }
      return {
        ...cellValue(columns, row, column),
        ...table.placeOf(row, column),
      };
    },
    value: (order, attribute) =>
      cellValue(columns, selected[order], columns.attributes[attribute] ?? -1),
    valuesUnder(heading) {
      const column = table.keys.indexOf(headingKey(heading));
      return [...new Set(all.map((row) => cellValue(columns, row, column).text))].filter(Boolean);
    },
    cellsOf: (order) => headed.map((column) => cellValue(columns, selected[order], column).text),
  };
}
