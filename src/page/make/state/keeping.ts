// Groups become past rounds.
import type { KeptSeating, Result } from './result.js';
import { roundsOf } from './result.js';
import type { KeptRound, State, Undoable } from './state.js';
import { changed } from './state.js';

type Groups = KeptRound['groups'];

const textOf = (rounds: readonly Groups[]): string =>
  JSON.stringify(rounds.map((groups) => groups.map(({ items }) => items.toSorted())));

const attendanceOf = (groups: Groups): string =>
  groups
    .flatMap(({ items }) => items)
    .sort()
    .join();

/** The past rounds that are not the present groups themselves. Those groups are judged and adjusted against these. */
export function earlierRounds({
  history,
  result,
}: Pick<Undoable, 'history' | 'result'>): readonly KeptRound[] {
  const earlier = history.filter(({ from }) => from === undefined || from !== result?.number);
  return earlier.length === history.length ? history : earlier;
}

/** Whether the present groups are among the past rounds: as they are, or as they were before an adjustment. */
export function keptState({ history, result }: Undoable): 'kept' | 'adjusted' | undefined {
  const own = history.filter(({ from }) => result && from === result.number);
  if (!result || own.length === 0) return undefined;
  return textOf(own.map(({ groups }) => groups)) === textOf(roundsOf(result)) ? 'kept' : 'adjusted';
}

export function unusedNumber({ history, result }: Undoable): number {
  return history.reduce((most, { from = 0 }) => Math.max(most, from), result?.number ?? 0) + 1;
}

export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

/**
 * Whether keeping these groups corrects the rounds that were kept from them. On a later day and with other people
 * present, they are another occasion, and the earlier one must stay.
 */
export function correctsKept({ history }: Undoable, result: Result, date: string): boolean {
  const own = history.find(({ from }) => from === result.number);
  return (
    own !== undefined && (own.date === date || attendanceOf(own.groups) === attendanceOf(roundsOf(result)[0]))
  );
}

const asAnother = (work: Undoable, result: Result): Result => ({
  ...result,
  number: unusedNumber(work),
  firstRound: undefined,
});

/**
 * Groups that were kept on an earlier day begin another round once other people are present, or once they are
 * `madeAgain`. The kept round is then one whose pairs count. `result` is over those who are here.
 */
export function onDay(work: Undoable, result: Result, date: string, madeAgain = false): Result {
  const own = work.history.find(({ from }) => from === result.number);
  const isAnother = own && own.date !== date && (madeAgain || !correctsKept(work, result, date));
  return isAnother ? asAnother(work, result) : result;
}

/** `shown` are the present groups, over those who are here. With `asNew`, they never replace a round. */
export function withKept(state: State, shown: Result, date: string, asNew = false): State {
  const own = state.history.findIndex(({ from }) => from === shown.number);
  const corrects = !asNew && correctsKept(state, shown, date);
  // What a search said of them took no account of the round that they came from.
  const claim = { basis: basisOf(state), verdict: 'These groups were adjusted from an earlier round.' };
  const result = own >= 0 && !corrects ? { ...asAnother(state, shown), claim } : shown;
  const rounds = roundsOf(result).map((groups) => ({
    date: corrects ? state.history[own].date : date,
    groups,
    from: result.number,
  }));
  const history = corrects
    ? earlierRounds(state).toSpliced(own, 0, ...rounds)
    : [...state.history, ...rounds];
  return changed(state, 'keeping the groups', { history, result });
}

/** For what was stored without the link: if the history ends with just these groups, it was kept from them. */
export function linkedHistory(
  history: readonly KeptRound[],
  result: KeptSeating & Pick<Result, 'number'>,
): readonly KeptRound[] {
  const first = history.length - result.rounds.length;
  const isKept =
    first >= 0 && textOf(history.slice(first).map(({ groups }) => groups)) === textOf(roundsOf(result));
  return isKept
    ? history.map((round, i) => (i < first ? round : { ...round, from: result.number }))
    : history;
}

/** Two 32-bit FNV-1a hashes, of different primes. */
function hashOf(text: string): string {
  let [low, high] = [0x811c9dc5, 0x811c9dc5];
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
    high = Math.imul(high ^ text.charCodeAt(at), 0x5bd1e995);
  }
  return `${(low >>> 0).toString(36)}.${(high >>> 0).toString(36)}`;
}

/** A fingerprint of all that a search is asked. It comes back when a change is taken back, by whatever way. */
export function basisOf({ people, setup, history }: Omit<Undoable, 'result'>): string {
  const { header, nameColumns, cellChoices, listed } = people;
  const asked = [header, nameColumns, cellChoices, listed, setup, history.map(({ groups }) => groups)];
  return hashOf(JSON.stringify(asked));
}
