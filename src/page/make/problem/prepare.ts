import type { Message } from '../../../base/messages.js';
import { saidBy } from '../../../base/messages.js';
import { toRuledSpace } from '../../../request/pose/ruled-space.js';
import type { Search } from '../../../request/pose/search.js';
import { searchIn, toSearch } from '../../../request/pose/search.js';
import type { Problem } from '../../../request/problem/problem.js';
import { RULES } from '../../../request/rules/list.js';
import type { Roster } from '../../../roster/roster.js';
import { basisOf } from '../state/keeping.js';
import type { Cast, Id } from '../state/people.js';
import { castOf, labelsIn } from '../state/people.js';
import type { Setup } from '../state/setup.js';
import type { Undoable } from '../state/state.js';
import { askedIn, setupPieces, statedPieces } from './stating.js';

/** What is asked of a list, worked out as far as it goes. Each step that fails leaves its message. */
export interface Prepared {
  readonly setup: Setup;
  readonly cast: Cast;
  readonly basis: string;
  /** Absent for an empty list. Its notes are those of the rules and goals. */
  readonly roster?: Roster;
  readonly search?: Search;
  /** In place of `search`: one without rules or goals. */
  readonly bare?: Search;
  /** Of single rules, goals and groups, by their keys. */
  readonly faults?: ReadonlyMap<string, Message>;
  /** Of the sizes, or of the whole. */
  readonly splitFault?: Message;
}

/** As `toSearch`, but its items are the page's labels, so that every message tells namesakes apart. */
export function searchOf(problem: Problem): Search {
  const ruled = toRuledSpace(problem, true);
  const labels = labelsIn(problem.roster);
  return searchIn({ ...ruled, items: ruled.rows.map((row) => labels[row]) });
}

/** The id at each position. */
export const presentIn = ({ rows }: Search, { ids }: Cast): Id[] => rows.map((row) => ids[row]);

/** The rules, goals and groups that are refused even on their own. */
function faultsIn(setup: Setup, cast: Cast, roster: Roster): Map<string, Message> {
  const faults = new Map<string, Message>();
  const stated = statedPieces(setup, cast);
  const data = RULES.filter(([, form]) => form.isData).map(([name]) => [name, stated[name]]);
  for (const { key, asked } of setupPieces(setup, cast)) {
    try {
      toSearch({ ...asked(), blocks: 1, ...Object.fromEntries(data), links: stated.links, roster });
    } catch (error) {
      faults.set(key, saidBy(error));
    }
  }
  return faults;
}

export function prepare(work: Omit<Undoable, 'result'>): Prepared {
  const { people, setup, history } = work;
  const cast = castOf(people);
  const known = { setup, cast, basis: basisOf(work) };
  if (people.listed.length === 0) return known;
  const roster = { ...cast.roster, notes: [] };
  try {
    return { ...known, roster, search: searchOf({ ...askedIn(setup, history, cast), roster }) };
  } catch (error) {
    const faults = faultsIn(setup, cast, roster);
    const bare = searchOf({ roster, absent: cast.rowsOf(setup.absent).slice(0, roster.items.length - 1) });
    return { ...known, roster, bare, faults, splitFault: faults.size > 0 ? undefined : saidBy(error) };
  }
}
