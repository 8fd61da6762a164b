import type { Message } from '../../../base/messages.js';
import { saidBy } from '../../../base/messages.js';
import type { Search } from '../../../request/pose/search.js';
import { toSearch } from '../../../request/pose/search.js';
import type { Asked } from '../../../request/problem/problem.js';
import { merged } from '../../../request/problem/problem.js';
import { resolved, wantedBy } from '../../../request/problem/resolve.js';
import type { Roster, Wanted, WholeTable } from '../../../roster/roster.js';
import { readTable, rosterIn, rosterOfTable } from '../../../roster/roster.js';
import { correctionsIn, stillListed } from '../state/people.js';
import type { Setup, Source } from '../state/setup.js';
import { bytesOf } from '../state/source.js';
import { setupRenamed } from '../state/state.js';
import { askedIn, piecesOf } from './stating.js';

/** A setup, worked out as far as it goes. Each step that fails leaves its message. */
export interface Prepared extends Reading {
  readonly setup: Setup;
  /** The names that have been retyped since the groups were made. `search` follows them. */
  readonly corrections?: ReadonlyMap<string, string>;
  readonly search?: Search;
  /** In place of `search`: one without rules or goals. */
  readonly bare?: Search;
  /** Of single rules, goals and groups, by their keys. */
  readonly faults?: ReadonlyMap<string, Message>;
  /** Of the sizes, or of the whole. */
  readonly splitFault?: Message;
}

interface Reading {
  readonly table?: WholeTable;
  readonly roster?: Roster;
  readonly readFault?: Message;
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
function faultsIn(setup: Setup, roster: Roster): Map<string, Message> {
  const faults = new Map<string, Message>();
  for (const { key, asked } of piecesOf(setup, roster)) {
    try {
      toSearch(resolved({ blocks: 1, weight: setup.others?.weight, ...asked() }, roster));
    } catch (error) {
      faults.set(key, saidBy(error));
    }
  }
  return faults;
}

async function read({ source, read: choices }: Setup, wanted: Wanted): Promise<Reading> {
  if ('text' in source && source.text.trim() === '') return {};
  let table: WholeTable | undefined;
  try {
    if ('rows' in source) {
      const whole = {
        header: source.header,
        rows: source.rows.map((cells, i) => ({ place: `row ${i + 1}`, cells })),
      };
      table = { whole, notes: [] };
      return { table, roster: rosterOfTable(whole, choices, wanted) };
    }
    table = await readTable(bytesOf(source), 'name' in source ? source.name : '', choices, wanted);
    return { table, roster: rosterIn(table, choices, wanted) };
  } catch (error) {
    return { table, readFault: saidBy(error) };
  }
}

/** `grouped` are the names for which groups were last made. */
export async function prepare(setup: Setup, grouped: readonly string[] = []): Promise<Prepared> {
  const wanted = wantedIn(setup);
  const key = JSON.stringify([setup.read, wanted]);
  if (last?.source !== setup.source || last.key !== key)
    last = { source: setup.source, key, reading: read(setup, wanted) };
  const { roster, ...rest } = await last.reading;
  if (!roster) return { ...rest, setup };
  const corrections = correctionsIn(grouped, roster, setup.absent);
  const reading = { ...rest, roster, setup, corrections };
  try {
    return {
      ...reading,
      search: toSearch(resolved(askedIn(setupRenamed(setup, corrections), roster), roster)),
    };
  } catch (error) {
    const faults = faultsIn(setup, roster);
    return {
      ...reading,
      bare: toSearch(
        resolved({ absent: stillListed(setup.absent, roster).slice(0, roster.items.length - 1) }, roster),
      ),
      faults,
      splitFault: faults.size > 0 ? undefined : saidBy(error),
    };
  }
}
