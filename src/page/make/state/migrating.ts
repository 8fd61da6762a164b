// Formats 1 and 2 of the saved state. They held the list as its source, and knew people by their names.
import type { Asked, PastRound } from '../../../request/problem/problem.js';
import { withPeople } from '../../../request/rules/list.js';
import { columnsInUse } from '../problem/stating.js';
import { earlierReading } from './earlier-reading.js';
import { basisOf, earlierRounds, linkedHistory } from './keeping.js';
import { compared } from './merging.js';
import type { Id } from './people.js';
import { NOBODY, peopleOf } from './people.js';
import { Register } from './register.js';
import type { Result } from './result.js';
import type { ColumnRule, GroupEntry, Setup } from './setup.js';
import { FIRST_SETUP } from './setup.js';
import type { Input } from './source.js';
import { isEmpty } from './source.js';
import type { State } from './state.js';
import { FIRST_STATE } from './state.js';

interface OldSetup extends Input, Omit<Setup, 'groups' | 'rules' | 'absent' | 'others'> {
  /** It rose with every change. */
  readonly revision: number;
  readonly groups: readonly (Omit<GroupEntry, 'members'> & { members: readonly string[] })[];
  readonly rules: readonly (ColumnRule | { id: number; kind: string; names: readonly string[] })[];
  readonly others?: Asked<string>;
  /** Format 1 had neither. */
  readonly absent?: readonly string[];
  readonly history?: readonly PastRound<string>[];
}

interface OldResult extends Omit<Result, 'people' | 'number' | 'claim'> {
  /** In format 2 the second of one name is "Ana#2". Format 1 has her name twice. */
  readonly names: readonly string[];
  readonly revision: number;
  readonly verdict?: string;
  readonly lines?: readonly string[];
}

export interface OldState {
  readonly title?: string;
  readonly setup: OldSetup;
  readonly result?: OldResult;
  readonly past: readonly OldResult[];
  readonly future?: readonly OldResult[];
}

/** Those who were on the list at some time. */
function namesIn({ result, setup: { absent = [], groups, rules, history = [] } }: OldState): string[] {
  const all = [
    ...(result?.names ?? []),
    ...absent,
    ...groups.flatMap(({ members }) => members),
    ...rules.flatMap((rule) => ('names' in rule ? rule.names : [])),
    ...(history.at(-1)?.groups.flatMap(({ items }) => items) ?? []),
  ];
  return [...new Set(all)];
}

/** Format 2 followed a name that had been retyped since the groups were made, though it stored the old one. */
function followRetyped(register: Register, { result, setup }: OldState): void {
  const names = [...(result?.names ?? []), ...(setup.absent ?? [])];
  const grouped = peopleOf({ items: names, notes: [] });
  for (const { row, kind, guess } of compared(grouped, register.people).doubts)
    if (kind === 'respelled' && guess !== undefined && !register.isListed(names[guess]))
      register.alias(names[guess], row);
}

export async function migrated(old: OldState): Promise<State> {
  const { source, read, revision, groups, rules, others, absent = [], history = [], ...plain } = old.setup;
  const columnRules = rules.filter((rule) => 'column' in rule);
  const forReading = { ...FIRST_SETUP, ...plain, rules: columnRules, others: others as Asked<never> };
  const { input, roster } = await earlierReading({ source, read }, columnsInUse(forReading), namesIn(old));
  const list = roster ? peopleOf(roster, 'rows' in source ? undefined : input) : NOBODY;
  const register = new Register(list, roster?.items ?? []);
  followRetyped(register, old);
  const idsOf = (names: readonly string[]): Id[] => register.idsOf([...new Set(names)]);

  const setup: Setup = {
    ...FIRST_SETUP,
    ...plain,
    groups: groups.map((group) => ({ ...group, members: idsOf(group.members) })),
    rules: rules.map((rule) =>
      'names' in rule ? { id: rule.id, kind: rule.kind, people: idsOf(rule.names) } : rule,
    ),
    absent: idsOf(absent),
    others: others && {
      ...(others as Asked<never>),
      ...withPeople(others, (names) => register.idsOf(names)),
    },
  };
  const unlinked = history.map((round) => register.roundOf(round));
  const all = [...old.past, ...(old.result ? [old.result] : []), ...(old.future ?? []).toReversed()];
  // A move or a lock kept the seed, and an update told whom it had moved. Anything else was new groups.
  let number = 0;
  const numbers = all.map(({ seed, changed }, i) =>
    i > 0 && (changed || seed === all[i - 1].seed) ? number : ++number,
  );
  const seatings = all.map(({ names, revision: _, verdict, lines, ...rest }, i) => ({
    ...rest,
    people: register.idsOf(names),
    number: numbers[i],
  }));
  const kept = seatings.reduce(linkedHistory, unlinked as State['history']);
  const { people } = register;
  const results = seatings.map((result, i): Result => {
    const { verdict, lines } = all[i];
    if (verdict === undefined) return result;
    const basis =
      all[i].revision === revision
        ? basisOf({ people, setup, history: earlierRounds({ history: kept, result }) })
        : '';
    return { ...result, claim: { basis, verdict, lines: lines?.map((text) => ({ text })) } };
  });
  const steps = results.map((result) => ({ what: 'the change of the groups', parts: { result } }));
  return {
    title: old.title ?? FIRST_STATE.title,
    people,
    setup,
    history: kept,
    result: old.result ? results[old.past.length] : null,
    draft: roster || isEmpty(source) ? undefined : input,
    past: steps.slice(0, old.past.length),
    future: steps.slice(old.past.length + (old.result ? 1 : 0)).reverse(),
  };
}
