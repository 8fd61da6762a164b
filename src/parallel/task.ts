import { existsSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { messageOf, wrongType } from '../base/checks.js';
import type { Space } from '../space/types.js';

/** What a task module exports. */
export interface Task<R> {
  map(part: Space<unknown>, data: unknown): R | Promise<R>;
  reduce(left: R, right: R): R;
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

export function loadTask<R>(url: URL, name = 'task'): Promise<Task<R>> {
  return importFunctions(name, url, ['map', 'reduce']);
}
