import type { VNode } from 'preact';
import type { ReadChoices } from '../../../roster/roster.js';
import type { DecimalMark } from '../../../roster/values/numbers.js';
import type { Choice } from '../../fields.js';
import { SelectField } from '../../fields.js';
import { columnChoices } from '../problem/columns.js';
import type { PanelProps } from './panel.js';

const AUTOMATIC: Choice = ['', 'Automatic'];
const ENCODINGS: readonly Choice[] = [
  AUTOMATIC,
  ['utf-8', 'Unicode (UTF-8)'],
  ['utf-16le', 'Unicode (UTF-16)'],
  ['windows-1252', 'Western European'],
  ['macintosh', 'Western European (Mac)'],
  ['windows-1250', 'Central European'],
  ['windows-1257', 'Baltic'],
  ['windows-1251', 'Cyrillic'],
  ['koi8-r', 'Cyrillic (KOI8-R)'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['windows-1255', 'Hebrew'],
  ['windows-1256', 'Arabic'],
  ['windows-874', 'Thai'],
  ['windows-1258', 'Vietnamese'],
  ['gbk', 'Simplified Chinese (GBK)'],
  ['big5', 'Traditional Chinese (Big5)'],
  ['shift_jis', 'Japanese (Shift JIS)'],
  ['euc-kr', 'Korean'],
];

/** Corrects the reader's guesses. */
export function ReadSettings({
  setup: { read, source },
  prepared: { table, roster },
  change,
}: PanelProps): VNode {
  const set = (changes: ReadChoices): void => change({ read: { ...read, ...changes } });
  const columns = columnChoices(table?.whole);
  const chosen = read.column ?? roster?.file?.nameColumns.flatMap((index) => columns[index]?.[0] ?? []) ?? [];
  const toggle = (column: string): void => {
    const next = columns.map(([each]) => each).filter((each) => chosen.includes(each) !== (each === column));
    set({ column: next });
  };
  return (
    <div class="settings">
      <div class="row">
        {!('rows' in source) && (
          <SelectField
            label="First row"
            value={String(read.header ?? '')}
            options={[AUTOMATIC, ['true', 'Headings'], ['false', 'A person']]}
            onChange={(value) =>
              set({ header: value === '' ? undefined : value === 'true', column: undefined })
            }
          />
        )}
        {table?.sheet && (
          <SelectField
            label="Sheet"
            value={table.sheet.name}
            options={table.sheet.names.map((name) => [name, name])}
            onChange={(sheet) => set({ sheet, column: undefined })}
          />
        )}
        {'name' in source && !table?.sheet && (
          <SelectField
            label="Encoding"
            value={read.encoding ?? ''}
            options={ENCODINGS}
            onChange={(value) => set({ encoding: value || undefined, column: undefined })}
          />
        )}
        {columns.length > 1 && (
          <SelectField
            label="Decimal mark"
            value={read.decimal ?? ''}
            options={[AUTOMATIC, ['.', 'Point: 1.5'], [',', 'Comma: 1,5']]}
            onChange={(value) => set({ decimal: (value || undefined) as DecimalMark | undefined })}
          />
        )}
      </div>
      {columns.length > 1 && (
        <fieldset class="checks">
          <legend>Name columns</legend>
          {columns.map(([column, title]) => (
            <label key={column}>
              <input type="checkbox" checked={chosen.includes(column)} onChange={() => toggle(column)} />
              <bdi>{title}</bdi>
            </label>
          ))}
        </fieldset>
      )}
      {!('rows' in source) && Object.values(read).some((value) => value !== undefined) && (
        <button type="button" class="quiet" onClick={() => change({ read: {} })}>
          Undo these corrections
        </button>
      )}
    </div>
  );
}
