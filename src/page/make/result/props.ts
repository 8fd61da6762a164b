import type { Shelf } from '../state/shelf.js';
import type { Way } from '../state/state.js';
import type { Purpose } from '../worker/task.js';
import type { Searcher } from '../worker/use-search.js';
import type { Room } from './names-only.js';
import type { NextStep } from './next-step.js';
import type { View } from './view.js';

/** What the region of the groups, its bar and its verdict all get. */
export interface RegionProps {
  shelf: Shelf;
  view: View | undefined;
  next: NextStep;
  /** What the user has asked for, and does not count. */
  cautions: readonly string[];
  /** The list's name and the date, for print. */
  caption: string;
  searcher: Searcher;
  room: Room;
  /** With `after`, for longer than those seconds. */
  search(aim: Purpose, after?: number): void;
  step(way: Way): void;
}
