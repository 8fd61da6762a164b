// The threads of a search, taking turns on this one. With a budget of steps they do just what real threads do.
import { roundsNamed } from '../../dist/solve/rounds/rounds.js';
import { solveNamed } from '../../dist/solve/solve.js';
import { Helper } from '../../dist/solve/threads/helper.js';
import { Lead } from '../../dist/solve/threads/lead.js';

/**
 * Runs `rounds` if the options have a count, and otherwise `solve`. Each thread has the options' steps, less those before
 * the helpers start. `post(letter, place)` may change a letter on its way from a helper to the lead.
 */
export async function simulated(space, options, { threads, pace, post = (letter) => letter }) {
  const search = (budget, member) =>
    (options.count === undefined ? solveNamed : roundsNamed)(
      space,
      { ...options, ...budget },
      undefined,
      undefined,
      member,
    );
  const stop = new AbortController();
  const ends = [];
  const faults = [];
  const transport = {
    room: () => threads - 1,
    start(brief, deliver) {
      const helper = new Helper(brief, (letter) => deliver(post(structuredClone(letter), brief.place)));
      const run = search({ ...helper.budget, signal: stop.signal, onProgress: undefined }, helper);
      const note = (fault) => fault === stop.signal.reason || faults.push(fault);
      ends.push(run.catch(note).then(() => deliver({ isLast: true })));
      stop.signal.addEventListener('abort', () => helper.deliver({}));
      return (letter) => helper.deliver(structuredClone(letter));
    },
    async close() {
      stop.abort();
      await Promise.all(ends);
    },
  };
  const result = await search({}, new Lead(transport, options.seed ?? 0, pace));
  if (faults.length > 0) throw faults[0];
  return result;
}

/** For small problems: three threads that start at once, and meet after nearly every turn. */
export const onEagerThreads = (space, options, post) =>
  simulated(space, options, { threads: 3, pace: { startSteps: 0, stepsApart: 500 }, post });
