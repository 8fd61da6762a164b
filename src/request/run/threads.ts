// A search on several threads. A front end adds a transport, and a way for each helper to pose the search anew.

import type { Budget } from '../../solve/engine/clock.js';
import { Helper } from '../../solve/threads/helper.js';
import type { Transport } from '../../solve/threads/lead.js';
import { Lead } from '../../solve/threads/lead.js';
import type { Brief, Letter } from '../../solve/threads/letters.js';
import type { Search } from '../pose/search.js';
import type { Outcome } from '../report/report.js';
import { runSearch } from './running.js';

export type { Brief, Letter, Transport };

/** Past this many, another thread seldom gives a better answer, so the cores are left to other programs. */
const MOST_USUAL_THREADS = 8;

/** What a helper is taken to need: for itself, for each item and each link, and in rounds for each pair of items. */
const BYTES = { thread: 150e6, item: 20e3, link: 600, pair: 50 };
/** The helpers together may take this part of the memory that is free. */
const MEMORY_PART = 0.5;

export interface Machine {
  readonly cores: number;
  readonly freeBytes: number;
}

/** How many helpers to start. A budget of steps gets none unless `threads` asks, so that its answer is the same everywhere. */
export function helperCount(
  { problem, items }: Search,
  countsSteps: boolean,
  machine: Machine,
  threads?: number,
): number {
  const usual = countsSteps ? 1 : Math.min(machine.cores, MOST_USUAL_THREADS);
  const pairs = problem.rounds === undefined ? 0 : items.length ** 2;
  const bytes =
    BYTES.thread + BYTES.item * items.length + BYTES.link * (problem.links?.length ?? 0) + BYTES.pair * pairs;
  return Math.max(Math.min((threads ?? usual) - 1, Math.floor((MEMORY_PART * machine.freeBytes) / bytes)), 0);
}

/** As `runSearch`, with helpers once the problem has proven hard. They have all ended by the time that it does. */
export function leadSearch(
  search: Search,
  budget: Budget,
  onProgress: (best: Outcome) => void,
  transport: Transport,
): Promise<Outcome> {
  return runSearch(search, budget, onProgress, new Lead(transport, budget.seed ?? search.problem.seed ?? 0));
}

/** A helper's end of the line to the lead. */
export interface ThreadLine {
  send(letter: Letter): void;
  listen(deliver: (letter: Letter) => void): void;
}

/** The whole work of a helper. `pose` must give the very search that the lead has. */
export async function helpSearch(
  pose: () => Search | Promise<Search>,
  brief: Brief,
  line: ThreadLine,
): Promise<void> {
  const helper = new Helper(brief, line.send);
  line.listen((letter) => helper.deliver(letter));
  const search = await pose();
  await runSearch(search, helper.budget, undefined, helper);
  // A search that ends in its set-up has said nothing.
  line.send({ isLast: true });
}
