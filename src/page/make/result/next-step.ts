// Where the user is in the week, and so which button leads.
import { listed } from '../../../base/text.js';
import { correctsKept, keptState, onDay } from '../state/keeping.js';
import { castOf } from '../state/people.js';
import type { Undoable } from '../state/state.js';
import type { Purpose } from '../worker/task.js';
import type { View } from './view.js';

export interface NextStep {
  readonly main: 'make' | 'update' | 'keep' | 'show';
  readonly mayUpdate: boolean;
  readonly mayKeep: boolean;
  /** Whether keeping would replace a round, so that the user may ask for a new one instead. */
  readonly replaces?: boolean;
  /** It follows the verdict. */
  readonly advice?: string;
}

/** While the list is not `isSaved`, nothing is called kept. */
export function nextStep(work: Undoable, view: View | undefined, today: string, isSaved: boolean): NextStep {
  if (!view) return { main: 'make', mayUpdate: false, mayKeep: false };
  const { since, result } = view;
  const kept = keptState(work);
  const own = work.history.flatMap(({ from, number }, i) =>
    from === result.number ? (number ?? i + 1) : [],
  );
  const rounds =
    own.length > 2 ? `rounds ${own[0]} to ${own.at(-1)}` : `round${own.length > 1 ? 's' : ''} ${listed(own)}`;
  const mayUpdate = since !== undefined;
  if (kept === 'kept') {
    const stored = isSaved
      ? `These groups are kept as ${rounds}.`
      : `These groups count as ${rounds} only until this page closes, since saving has failed.`;
    const late = since === 'attendance' ? ' “Update groups” is for a change to these same groups.' : '';
    const advice = `${stored} “Make groups” gives new ones, with new pairs.${late}`;
    return { main: 'make', mayUpdate, mayKeep: false, advice };
  }
  const isOfEarlierDay = work.history.some(({ from, date }) => from === result.number && date !== today);
  if (since === 'attendance' && isOfEarlierDay) {
    const advice = `They come from ${rounds}. “Make groups” gives new ones, with new pairs.`;
    return { main: 'make', mayUpdate, mayKeep: false, advice };
  }
  if (since === 'attendance') {
    const advice = '“Update groups” moves as few people as it can.';
    return { main: 'update', mayUpdate, mayKeep: false, advice };
  }
  if (kept === 'adjusted' && correctsKept(work, result, today)) {
    const advice = `They differ from ${rounds}. “Keep these groups” puts them in its place.`;
    return { main: since === 'breach' ? 'update' : 'keep', mayUpdate, mayKeep: true, replaces: true, advice };
  }
  if (kept === 'adjusted') {
    const advice = `They are those of ${rounds} with a few changes, so most pairs meet again. “Make groups” gives new ones.`;
    return { main: 'make', mayUpdate, mayKeep: true, advice };
  }
  const main = since === 'breach' ? 'update' : since === 'choices' ? 'make' : 'show';
  return { main, mayUpdate, mayKeep: true };
}

/** The work that a search sets out from today. */
export function workFor(work: Undoable, aim: Purpose, today: string): Undoable {
  const { people, setup, result } = work;
  if (!result || (aim !== 'update' && aim !== 'rest')) return work;
  const present = castOf(people).ids.filter((id) => !setup.absent.includes(id));
  // Newcomers will be placed, so they count as present.
  const expected = { ...result, people: present, rounds: [[[...present.keys()]]] };
  return { ...work, result: { ...result, number: onDay(work, expected, today, aim === 'rest').number } };
}
