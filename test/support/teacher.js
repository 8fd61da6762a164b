// The page's actions as changes of its state, with no browser.
import { prepare } from '../../src/page/make/problem/prepare.ts';
import { columnsInUse } from '../../src/page/make/problem/stating.ts';
import { viewOf } from '../../src/page/make/result/view.ts';
import {
  peopleRead,
  withMerged,
  withReadChoices,
  withReading,
  withSource,
} from '../../src/page/make/state/drafting.ts';
import { earlierRounds } from '../../src/page/make/state/keeping.ts';
import { compared, firstSettled } from '../../src/page/make/state/merging.ts';
import { sourceReading } from '../../src/page/make/state/source.ts';
import { changed, FIRST_STATE } from '../../src/page/make/state/state.ts';
import { taskFor } from '../../src/page/make/worker/task.ts';
import { answerTo } from '../../src/page/make/worker/worker.ts';

const STEPS = 3000;

/** A state never changes, and a test looks at each many times. */
function once(work) {
  const known = new WeakMap();
  return (state) => (known.has(state) ? known : known.set(state, work(state))).get(state);
}

export const preparedOf = once((state) => prepare({ ...state, history: earlierRounds(state) }));
export const shown = once((state) => viewOf(preparedOf(state), state.result));

/** `settle` answers for the user, where the list is not empty. */
export async function pasted(text, state = FIRST_STATE, settle = firstSettled) {
  const drafted = withReadChoices(
    withSource(state, { text }),
    text.startsWith('Name') ? { column: ['Name'], header: true } : {},
  );
  const reading = await sourceReading(drafted.draft, columnsInUse(state.setup));
  const read = withReading(drafted, reading);
  if (!read.draft) return read;
  const incoming = peopleRead(reading);
  return withMerged(read, incoming, settle(compared(state.people, incoming), incoming));
}

/** It goes by steps, so that it is quick and repeats itself. Where there are no groups, the state stays. */
export async function searched(state, aim = 'new', seed = 1, steps = STEPS) {
  const task = taskFor(state, aim, seed);
  const job = task && { ...task.job, seconds: undefined, problem: { ...task.job.problem, steps } };
  const result = task?.resultOf(await answerTo(job, () => {}));
  return result ? changed(state, 'the search', { result }) : state;
}

/** The names on each card of the first round. */
export function cardsOf(state) {
  const { search, result } = shown(state);
  return result.rounds[0].map((block) => block.map((position) => search.items[position]));
}
