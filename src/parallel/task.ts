import { existsSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { messageOf, wrongType } from '../base/checks.js';
import type { Space } from '../space/types.js';
import type { Fingerprint } from './sources.js';
import { fingerprintOf } from './sources.js';

/** What a task module exports. */
export interface TaskModule<R> {
  map(part: Space<unknown>, data: unknown): R | Promise<R>;
  reduce(left: R, right: R): R | Promise<R>;
}

/** A string is a path from the working directory, unless it is a `file:` URL. */
export function moduleUrl(name: string, module: URL | string): URL {
  if (module instanceof URL) return module;
  if (typeof module !== 'string') throw wrongType(name, 'a URL or a path', module);
  return module.startsWith('file:') ? new URL(module) : pathToFileURL(module);
}

/** Imports a user's module, and checks that each of `functions` is one. `name` is the option that gave it. */
export async function importFunctions<M>(name: string, url: URL, functions: readonly string[]): Promise<M> {
  const shown = `${name} ${url.protocol === 'file:' ? fileURLToPath(url) : url.href}`;
  if (url.protocol === 'file:' && !existsSync(url)) throw new RangeError(`${shown} does not exist`);
  const module = await import(url.href).catch((cause) => {
    throw new Error(`${shown} failed to load: ${messageOf(cause)}`, { cause });
  });
  // A CommonJS module arrives as its default export, and a lone function may be that export.
  const lone = functions.length === 1 ? module.default : undefined;
  const found = functions.map((key) => [key, module[key] ?? module.default?.[key] ?? lone] as const);
  const missing = found.filter(([, value]) => typeof value !== 'function').map(([key]) => key);
  if (missing.length > 0)
    throw new TypeError(`${shown} does not export a function named ${missing.join(' or ')}`);
  return Object.fromEntries(found) as M;
}

export function loadTask<R>(url: URL, name = 'task'): Promise<TaskModule<R>> {
  return importFunctions(name, url, ['map', 'reduce']);
}

/** The hash of each task when this process first loaded it. */
const firstLoaded = new Map<string, string>();

/** The task as its file is now, with its fingerprint. Node would give an edited module as it was at first. */
export async function loadCurrentTask<R>(url: URL): Promise<[TaskModule<R>, Fingerprint]> {
  const task = await loadTask<R>(url);
  const fingerprint = await fingerprintOf(url);
  if (!firstLoaded.has(url.href)) firstLoaded.set(url.href, fingerprint.task);
  if (firstLoaded.get(url.href) === fingerprint.task) return [task, fingerprint];
  return [await loadTask<R>(new URL(`#${fingerprint.task}`, url)), fingerprint];
}

/** What a task threw, with its words: not all that is thrown keeps them across threads. */
export class TaskThrew extends Error {}
