import { messageOf } from '../../base/checks.js';
import type { Asked } from '../../request/problem.js';
import { merged } from '../../request/problem.js';
import { resolved, wantedBy } from '../../request/resolve.js';
import type { Search } from '../../request/search.js';
import { toSearch } from '../../request/search.js';
import type { Roster, Wanted, WholeTable } from '../../roster/roster.js';
import { readTable, rosterIn } from '../../roster/roster.js';
import type { Setup, Source } from './setup.js';
import { bytesOf } from './source.js';
import { askedIn, piecesOf } from './stating.js';

/** A setup, worked out as far as it goes. Each step that fails leaves its message. */
export interface Prepared extends Reading {
  readonly setup: Setup;
  readonly search?: Search;
  /** In place of `search`: one without rules or goals. */
  readonly bare?: Search;
  /** Of single rules, goals and groups, by their keys. */
  readonly faults?: ReadonlyMap<string, string>;
  /** Of the sizes, or of the whole. */
  readonly splitFault?: string;
}

interface Reading {
  readonly table?: WholeTable;
  readonly roster?: Roster;
  readonly readFault?: string;
}

let last: { source: Source; key: string; reading: Promise<Reading> } | undefined;

/** A rule that cannot be stated names no column. Its fault shows later. */
function wantedIn(setup: Setup): Wanted {
  let asked: Asked<string> = {};
  for (const piece of piecesOf(setup)) {
    try {
      asked = merged(asked, piece.asked());
    } catch {}
  }
  return wantedBy(asked);
}

/** The rules, goals and groups that are refused even on their own. */
function faultsIn(setup: Setup, roster: Roster): Map<string, string> {
  const faults = new Map<string, string>();
  for (const { key, asked } of piecesOf(setup)) {
    try {
      toSearch(resolved({ blocks: 1, ...asked() }, roster));
    } catch (error) {
      faults.set(key, messageOf(error));
    }
  }
  return faults;
}

async function read({ source, read: choices }: Setup, wanted: Wanted): Promise<Reading> {
  if ('text' in source && source.text.trim() === '') return {};
  let table: WholeTable | undefined;
  try {
    table = await readTable(bytesOf(source), 'name' in source ? source.name : '', choices, wanted);
    return { table, roster: rosterIn(table, choices, wanted) };
  } catch (error) {
    return { table, readFault: messageOf(error) };
  }
}

export async function prepare(setup: Setup): Promise<Prepared> {
  const wanted = wantedIn(setup);
  const key = JSON.stringify([setup.read, wanted]);
  if (last?.source !== setup.source || last.key !== key)
    last = { source: setup.source, key, reading: read(setup, wanted) };
  const reading = { ...(await last.reading), setup };
  const { roster } = reading;
  if (!roster) return reading;
  try {
    return { ...reading, search: toSearch(resolved(askedIn(setup, roster.items.length), roster)) };
  } catch (error) {
    const faults = faultsIn(setup, roster);
    return {
      ...reading,
      bare: toSearch({ roster }),
      faults,
      splitFault: faults.size > 0 ? undefined : messageOf(error),
    };
  }
}
