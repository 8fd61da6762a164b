// What each thread in a pool runs.

import { workerData } from 'piscina';
import { messageOf } from '../base/checks.js';
import type { IndexRange } from '../space/region.js';
import { encodeValue } from './encoding.js';
import type { Reply, ThreadData } from './pool.js';
import { changedSource } from './sources.js';
import type { TaskModule } from './task.js';
import { loadTask } from './task.js';
import { spaceOf } from './work.js';

const { task, sources, work, encodes } = workerData as ThreadData;
const space = spaceOf(work);
const lateSources = sources.filter(({ isLate }) => isLate);
let loaded: TaskModule<unknown> | undefined;
/** Once a file has changed, nothing that this thread has loaded can be trusted. */
let changed: string | undefined;

/** Structured clone turns a DOMException into an empty object, and refuses some other values. */
function failureOf(thrown: unknown, context = ''): Reply {
  const message = context + messageOf(thrown);
  try {
    if (!(thrown instanceof DOMException)) return { message, thrown: structuredClone(thrown) };
  } catch {
    // Its message must do.
  }
  return { message, thrown: new Error(message) };
}

async function replyTo({ start, end }: IndexRange): Promise<Reply> {
  let value: unknown;
  try {
    loaded ??= await loadTask(new URL(task)).finally(() => {
      changed ??= changedSource(sources);
    });
    if (!changed) value = await loaded.map(space.slice(start, end), work.data);
  } catch (thrown) {
    return failureOf(thrown);
  }
  try {
    return { value: encodes ? encodeValue(value) : structuredClone(value) };
  } catch (thrown) {
    return failureOf(thrown, 'its result cannot be cloned: ');
  }
}

/** Never throws: Piscina would take a thrown null for success. The files are checked before and after they are loaded. */
export default async function mapPart(range: IndexRange): Promise<Reply> {
  if (!loaded) changed ??= changedSource(sources);
  const reply = changed ? undefined : await replyTo(range);
  changed ??= changedSource(lateSources);
  return changed ? { changed } : (reply as Reply);
}
