import { messageOf } from '../../base/checks.js';
import type { Fault } from '../../request/blame.js';
import { faultsIn } from '../../request/blame.js';
import type { Choices } from '../../request/choices.js';
import { wantedBy } from '../../request/choices.js';
import { toProblem } from '../../request/problem.js';
import type { Search } from '../../request/search.js';
import { toSearch } from '../../request/search.js';
import type { Roster, Wanted, WholeTable } from '../../roster/roster.js';
import { readTable, rosterIn } from '../../roster/roster.js';
import type { Setup, Source } from './setup.js';
import { bytesOf } from './source.js';
import { choicesOf, roundCountOf, rulesAndGoalsOf } from './stating.js';

/** A setup, worked out as far as it goes. Each step that fails leaves its message. */
export interface Prepared extends Reading {
  readonly setup: Setup;
  readonly choices?: Choices;
  readonly search?: Search;
  /** In place of `search`: one without rules or goals. */
  readonly bare?: Search;
  readonly rounds?: number;
  /** Of single rules, goals and groups. */
  readonly faults?: readonly Fault[];
  /** Of the sizes, or of the whole. */
  readonly splitFault?: string;
}

interface Reading {
  readonly table?: WholeTable;
  readonly roster?: Roster;
  readonly readFault?: string;
}

let last: { source: Source; key: string; reading: Promise<Reading> } | undefined;

/** A rule that cannot be parsed names no column. Its fault shows later. */
function wantedIn(setup: Setup): Wanted {
  try {
    return wantedBy(rulesAndGoalsOf(setup));
  } catch {
    return wantedBy(rulesAndGoalsOf({ ...setup, rules: [] }));
  }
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
  let choices: Choices | undefined;
  try {
    const rounds = roundCountOf(setup);
    choices = choicesOf(setup, roster.items.length);
    return { ...reading, choices, rounds, search: toSearch(await toProblem(roster, choices, true), choices) };
  } catch (error) {
    const faults = choices ? await faultsIn(roster, choices) : [];
    const bare = toSearch(await toProblem(roster, {}), {});
    return { ...reading, bare, faults, splitFault: faults.length > 0 ? undefined : messageOf(error) };
  }
}
