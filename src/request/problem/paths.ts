import type { Message, Value } from '../../base/messages.js';
import { say } from '../../base/messages.js';

/** Where in a problem something is, such as ['goals', 1, 'columns', 0]. */
export type Path = readonly (string | number)[];

export function pathText(path: Path): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i > 0 ? '.' : ''}${key}`)).join('');
}

const paths = /* @__PURE__ */ new WeakMap<Error, Path>();

/** Does some work on a part of a problem. An error from it then knows that part. */
export function at<R>(path: Path, work: () => R): R {
  try {
    return work();
  } catch (error) {
    if (error instanceof RangeError) paths.set(error, [...path, ...(paths.get(error) ?? [])]);
    throw error;
  }
}

export function pathOf(error: unknown): Path | undefined {
  return paths.get(error as Error);
}

function withoutSubject({ kind, words, values }: Message): Value {
  const [first, ...others] = values;
  if (words[0] !== '' || typeof first !== 'object') return { kind, words, values };
  if ('words' in first) return { kind, words, values: [withoutSubject(first), ...others] };
  if (!('setting' in first)) return { kind, words, values };
  return { kind, words: [words[1].replace(/^:? /, ''), ...words.slice(2)], values: others };
}

/** A message about a part of a problem, with the path in place of the setting that would state it. */
export function byPath(path: Path, said: Message): Message {
  return say`[${said.kind}] ${pathText(path)}: ${withoutSubject(said)}`;
}
