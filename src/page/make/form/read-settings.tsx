import type { VNode } from 'preact';
import { range } from '../../../base/numbers.js';
import { DELIMITERS } from '../../../roster/choices.js';
import type { ReadChoices, WholeTable } from '../../../roster/roster.js';
import type { DecimalMark } from '../../../roster/values/numbers.js';
import type { Choice, TypedProps } from '../../fields.js';
import { Button, InputField, SelectField } from '../../fields.js';
import { columnChoices } from '../problem/columns.js';
import type { Source } from '../state/source.js';
import { DELIMITER_WORDS } from '../voice.js';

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

const HEADER_ROWS_OFFERED = 20;
/** Columns and rows are others in another sheet or layout. */
const AFRESH: ReadChoices = { column: undefined, alsoColumn: undefined, keep: undefined, skip: undefined };

interface SettingsProps {
  /** Absent where there is only the table. */
  source?: Source;
  read: ReadChoices;
  table?: WholeTable;
  /** From 0. */
  nameColumns: readonly number[];
  set(changes: ReadChoices): void;
}

/** Its text counts once the user has finished it, since each change reads the list anew. */
function LateField({ value, onChange, ...rest }: TypedProps): VNode {
  return (
    <InputField
      key={value}
      type="text"
      defaultValue={value}
      onChange={(event) => onChange(event.currentTarget.value)}
      {...rest}
    />
  );
}

interface ColumnsProps {
  label: string;
  columns: readonly Choice[];
  value: readonly string[];
  onChange(value: string[]): void;
}

function Columns({ label, columns, value, onChange }: ColumnsProps): VNode {
  const toggle = (column: string): void =>
    onChange(columns.map(([each]) => each).filter((each) => value.includes(each) !== (each === column)));
  return (
    <fieldset class="checks">
      <legend>{label}</legend>
      {columns.map(([column, title]) => (
        <label key={column} class="check">
          <input type="checkbox" checked={value.includes(column)} onChange={() => toggle(column)} />
          <bdi>{title}</bdi>
        </label>
      ))}
    </fieldset>
  );
}

function LayoutSettings({ source, read, table, set }: SettingsProps & { source: Source }): VNode {
  const setHeader = (value: string): void =>
    set({
      ...AFRESH,
      header: value === 'true' || value === 'false' ? value === 'true' : undefined,
      headerRow: Number(value) || undefined,
    });
  return (
    <div class="row">
      {table?.sheet && (
        <SelectField
          label="Sheet"
          value={table.sheet.name}
          options={table.sheet.names.map((name) => [name, name])}
          onChange={(sheet) => set({ ...AFRESH, sheet, header: undefined, headerRow: undefined })}
        />
      )}
      <SelectField
        label="Headings"
        value={String(read.headerRow ?? read.header ?? '')}
        options={[
          AUTOMATIC,
          ['false', 'None'],
          ['true', 'In the first row'],
          ...range(1, HEADER_ROWS_OFFERED).map((row): Choice => [String(row), `In row ${row}`]),
        ]}
        onChange={setHeader}
      />
      {!table?.sheet && (
        <SelectField
          label="Between columns"
          value={read.delimiter ?? ''}
          options={[AUTOMATIC, ...DELIMITERS.map((mark): Choice => [mark, DELIMITER_WORDS[mark]])]}
          onChange={(mark) => set({ ...AFRESH, delimiter: (mark || undefined) as ReadChoices['delimiter'] })}
        />
      )}
      {'name' in source && !table?.sheet && (
        <SelectField
          label="Encoding"
          value={read.encoding ?? ''}
          options={ENCODINGS}
          onChange={(value) => set({ ...AFRESH, encoding: value || undefined })}
        />
      )}
    </div>
  );
}

/** Overrules each choice of the reader. */
export function ReadSettings(props: SettingsProps): VNode {
  const { source, read, table, nameColumns, set } = props;
  const columns = columnChoices(table?.whole);
  const chosen =
    nameColumns.length > 0 ? nameColumns.flatMap((index) => columns[index]?.[0] ?? []) : (read.column ?? []);
  const further = read.alsoColumn ?? [];
  // A further list is no column of the table any more, once it has been put under the first.
  const others = [
    ...columns.filter(([column]) => !chosen.includes(column) && !further.includes(column)),
    ...further.map((column): Choice => [column, column]),
  ];
  const setLiteral = (text: string): void => {
    const words = text.split(',').flatMap((word) => word.trim() || []);
    set({ literal: words.length > 0 ? words : undefined });
  };
  const undoAll = (): void =>
    set({ ...AFRESH, ...Object.fromEntries(Object.keys(read).map((choice) => [choice, undefined])) });
  return (
    <div class="settings">
      {source && <LayoutSettings {...props} source={source} />}
      {columns.length > 1 && (
        <Columns
          label="Name columns"
          columns={columns}
          value={chosen}
          onChange={(column) => set({ column })}
        />
      )}
      {source && others.length > 0 && (
        <Columns
          label="Further lists of names"
          columns={others}
          value={further}
          onChange={(alsoColumn) => set({ alsoColumn })}
        />
      )}
      {columns.length > 1 && (
        <div class="row">
          <SelectField
            label="Decimal mark"
            value={read.decimal ?? ''}
            options={[AUTOMATIC, ['.', 'Point: 1.5'], [',', 'Comma: 1,5']]}
            onChange={(value) => set({ decimal: (value || undefined) as DecimalMark | undefined })}
          />
          <LateField
            label="Real values"
            placeholder="None, TBD"
            value={read.literal?.join(', ') ?? ''}
            onChange={setLiteral}
          />
          <LateField
            label="Between entries of a cell"
            placeholder="Automatic"
            value={read.separator ?? ''}
            onChange={(text) => set({ separator: text || undefined })}
          />
        </div>
      )}
      {source && Object.values(read).some((value) => value !== undefined) && (
        <Button words="Undo these corrections" class="quiet" run={undoAll} />
      )}
    </div>
  );
}
