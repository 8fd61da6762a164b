import writeXlsxFile, { type Cell } from 'write-excel-file/universal';
import { show } from '../../base/checks.js';
import { fault } from '../../base/messages.js';
import { escapeControls } from '../../base/text.js';
import type { StoredNumber } from '../table.js';

/** A string stays text, whatever it looks like. */
export type SheetCell = string | number | StoredNumber;

export interface SheetToWrite {
  readonly name: string;
  /** The first is the header. */
  readonly rows: readonly (readonly SheetCell[])[];
}

/** What a cell of Excel holds. */
const LONGEST_TEXT = 32_767;

function toCell(cell: SheetCell, isHeading: boolean): Cell {
  if (typeof cell === 'number') return { type: Number, value: cell };
  if (typeof cell !== 'string')
    return { type: Number, value: cell.value, format: cell.format === 'General' ? undefined : cell.format };
  if (cell.length > LONGEST_TEXT)
    throw fault`[text-too-long] ${show(cell)} is longer than the ${LONGEST_TEXT} characters that a workbook's cell holds; write a .csv file`;
  // The writer would drop the control characters that XML cannot hold.
  const value = cell
    .replace(/\p{Cc}/gu, (control) => escapeControls(control, '\t\n'))
    // A workbook reads _x0041_ as A, unless its first underscore is escaped.
    .replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
  return cell === ''
    ? null
    : { type: String, value, format: '@', fontWeight: isHeading ? 'bold' : undefined };
}

export async function workbookFile(sheets: readonly SheetToWrite[]): Promise<Uint8Array> {
  const written = sheets.map(({ name, rows }) => ({
    sheet: name,
    data: rows.map((cells, row) => cells.map((cell) => toCell(cell, row === 0))),
    stickyRowsCount: 1,
    columns: rows[0].map((_, column) => ({
      width: rows.reduce(
        (width, { [column]: cell }) =>
          Math.min(Math.max(width, typeof cell === 'string' ? cell.length + 2 : 0), 50),
        11,
      ),
    })),
  }));
  return new Uint8Array(await (await writeXlsxFile(written).toBlob()).arrayBuffer());
}
