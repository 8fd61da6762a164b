import {
  existsSync,
  fstatSync,
  linkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf } from '../base/checks.js';

const SYSTEM_PROBLEMS: Record<string, string> = {
  ENOENT: 'there is no such folder',
  ENOTDIR: 'there is no such folder',
  EACCES: 'you may not write there',
  EROFS: 'you may not write there',
  ENAMETOOLONG: 'the name is too long',
};

const problemIn = (error: unknown): string =>
  SYSTEM_PROBLEMS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);

/** The path of a file to write. Making one checks it, so that no search is wasted on a file that cannot be written. */
export class ResultPath {
  /** Where a link leads, so that replacing the file keeps the link. */
  private readonly target: string;

  constructor(
    readonly path: string,
    private readonly force: boolean,
    flag = '--output',
  ) {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (stats && !stats.isFile())
        throw new Error(stats.isDirectory() ? 'this is a folder' : 'this is no ordinary file');
      if (stats && !force) throw new Error('the file exists; add --force to replace it');
      this.target = stats ? realpathSync(path) : path;
      this.withDraft('', () => {});
    } catch (error) {
      throw new RangeError(`${flag} ${path}: ${problemIn(error)}`);
    }
  }

  /** The file appears whole or not at all. */
  write(content: Uint8Array | string): void {
    try {
      this.withDraft(content, (draft) => {
        if (this.force) return renameSync(draft, this.target);
        try {
          // Unlike a rename, this fails if the file has appeared meanwhile.
          linkSync(draft, this.target);
        } catch {
          if (existsSync(this.target)) throw new Error('the file has appeared meanwhile, and is kept');
          renameSync(draft, this.target);
        }
      });
    } catch (cause) {
      throw new Error(`cannot write ${this.path}: ${problemIn(cause)}`, { cause });
    }
  }

  private withDraft(content: Uint8Array | string, use: (draft: string) => void): void {
    const draft = join(dirname(this.target), `.setpart-${crypto.randomUUID()}`);
    try {
      writeFileSync(draft, content, {
        flag: 'wx',
        flush: true,
        mode: statSync(this.target, { throwIfNoEntry: false })?.mode,
      });
      use(draft);
    } finally {
      if (existsSync(draft)) rmSync(draft);
    }
  }
}

/** Under any names, and false if either is missing. Standard input may be a file too. */
export function isSameFile(left: string | undefined, right: string | undefined): boolean {
  try {
    const [one, other] = [left, right].map((path) => (path === '-' ? fstatSync(0) : statSync(path ?? '')));
    return one.isFile() && one.ino === other.ino && one.dev === other.dev;
  } catch {
    return false;
  }
}
