import { createHash } from 'node:crypto';
import { readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

/** One file of a task, as it was when the run began. */
export interface ModuleSource {
  readonly path: string;
  readonly hash: string;
  /** Whether it may be loaded later than the task itself. */
  readonly isLate: boolean;
}

/** Hashes of texts and not of paths, so that a task is the same in any folder and with any line ends. */
export interface Fingerprint {
  readonly task: string;
  /** Of the local files that it imports, and those that they do. */
  readonly imports: string;
  readonly sources: readonly ModuleSource[];
}

const OWN_FOLDER = fileURLToPath(new URL('..', import.meta.url));

function hashOf(text: string): string {
  return createHash('sha256').update(text.replaceAll('\r\n', '\n')).digest('hex');
}

function textAt(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '\0missing';
  }
}

/** The file that a specifier names, unless that belongs to an installed package, or to this one. */
function localFile(specifier: string, parent: string): string | undefined {
  if (!/^(\.\.?(\/|$)|\/|file:|#)/.test(specifier)) return undefined;
  const isOutside = (path: string): boolean =>
    path.startsWith(OWN_FOLDER) ||
    path.split(`${sep}node_modules${sep}`).length > parent.split(`${sep}node_modules${sep}`).length;
  const asImport = (): string => fileURLToPath(new URL(specifier, pathToFileURL(parent)));
  for (const name of [(): string => specifier, asImport]) {
    try {
      const path = createRequire(parent).resolve(name());
      return isOutside(path) ? undefined : path;
    } catch {
      // It is no file by the rules of require; one that is missing fails when it is loaded.
    }
  }
  return undefined;
}

export async function fingerprintOf(task: URL): Promise<Fingerprint> {
  if (task.protocol !== 'file:') return { task: hashOf(task.href), imports: hashOf(''), sources: [] };
  const { parse } = await import('es-module-lexer/minimal/js');
  const importsIn = (text: string): [specifier: string, isLate: boolean][] => {
    const required = [...text.matchAll(/\brequire\s*\(\s*['"`]([^'"`\n]+)['"`]\s*\)/g)].map(
      ([, name]): [string, boolean] => [name, true],
    );
    try {
      return [
        ...parse(text)[0].flatMap(({ n, d }): [string, boolean][] => (n ? [[n, d >= 0]] : [])),
        ...required,
      ];
    } catch {
      return required;
    }
  };
  const sources: ModuleSource[] = [];
  // Entries added on the way are visited too.
  const found = new Map([[realpathSync(task), false]]);
  for (const [path, isLate] of found) {
    const text = textAt(path);
    sources.push({ path, hash: hashOf(text), isLate });
    for (const [specifier, isLateHere] of /\.(json|node|wasm)$/.test(path) ? [] : importsIn(text)) {
      const file = localFile(specifier, path);
      if (file && !found.has(file)) found.set(file, isLate || isLateHere);
    }
  }
  // A link is checked by its own path, since it may come to lead elsewhere.
  sources[0] = { ...sources[0], path: fileURLToPath(task) };
  return {
    task: sources[0].hash,
    imports: hashOf(
      sources
        .slice(1)
        .map(({ hash }) => hash)
        .join(),
    ),
    sources,
  };
}

/** The first of the files that is no longer as it was. */
export function changedSource(sources: readonly ModuleSource[]): string | undefined {
  return sources.find(({ path, hash }) => hashOf(textAt(path)) !== hash)?.path;
}
