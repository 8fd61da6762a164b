// Where people come from, before they are on the list.
import type { RosterAccount } from '../../../request/inputs/account.js';
import { rosterAccount, understood } from '../../../request/inputs/account.js';
import type { ReadChoices, Roster, Wanted, WholeTable } from '../../../roster/roster.js';
import { rosterOfTable } from '../../../roster/roster.js';

/** A table of which every row is a person. */
export interface PlainTable {
  readonly header?: readonly string[];
  readonly rows: readonly (readonly (string | number)[])[];
}

/** Pasted text, a file in base 64, or a table. */
export type Source =
  { readonly text: string } | { readonly name: string; readonly base64: string } | PlainTable;

/** A source, and how the user has overruled its reader. */
export interface Input {
  readonly source: Source;
  readonly read: ReadChoices;
}

/** As far as an input could be read. */
export interface SourceReading {
  readonly input: Input;
  readonly table?: WholeTable;
  readonly roster?: Roster;
  readonly account: RosterAccount;
}

/** `String.fromCharCode` takes only so many arguments. */
const PIECE_BYTES = 8192;

export function fileSource(name: string, bytes: Uint8Array): Source {
  let binary = '';
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    binary += String.fromCharCode(...bytes.subarray(at, at + PIECE_BYTES));
  return { name, base64: btoa(binary) };
}

function bytesOf(source: Exclude<Source, PlainTable>): Uint8Array {
  if ('text' in source) return new TextEncoder().encode(source.text);
  const binary = atob(source.base64);
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
}

export const isEmpty = (source: Source): boolean => 'text' in source && source.text.trim() === '';

export async function sourceReading(input: Input, wanted: Wanted): Promise<SourceReading> {
  const { source, read } = input;
  let table: WholeTable | undefined;
  try {
    if (!('rows' in source))
      return {
        input,
        ...(await understood(bytesOf(source), 'name' in source ? source.name : '', read, wanted)),
      };
    const rows = source.rows.map((cells, i) => ({ place: `row ${i + 1}`, cells }));
    table = { whole: { header: source.header, rows }, notes: [] };
    const roster = rosterOfTable(table.whole, read, wanted);
    return { input, table, roster, account: rosterAccount(table, roster) };
  } catch (error) {
    return { input, table, account: rosterAccount(table, undefined, error) };
  }
}
