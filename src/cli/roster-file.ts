import type { Roster } from '../request/problem.js';
import type { FileFlags } from '../roster/roster.js';
import { readRoster } from '../roster/roster.js';
import { readBytes } from './bytes.js';
import { tell } from './output.js';

/** Says on standard error what it read. */
export async function readRosterFile(path: string, flags: FileFlags): Promise<Roster> {
  try {
    const { told, ...roster } = readRoster(await readBytes(path), path, flags);
    for (const line of told) tell(line);
    return roster;
  } catch (error) {
    throw error instanceof RangeError ? new RangeError(`--file ${path}: ${error.message}`) : error;
  }
}
