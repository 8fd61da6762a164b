import { fstatSync, writeFileSync } from 'node:fs';
import { isatty } from 'node:tty';
import { messageOf } from '../base/checks.js';
import type { Value, Voice } from '../base/messages.js';
import { PLAIN_VOICE, worded } from '../base/messages.js';
import { escapeControls } from '../base/text.js';

const STDOUT = 1;

/** Ends the command with this code, and with nothing more to say. */
export class Exit extends Error {
  constructor(readonly code: number) {
    super();
  }
}

export const toTerminal: boolean = isatty(STDOUT);

const stats = fstatSync(STDOUT);
/** For a file, process.stdout overlooks a short write, which is how a disk that fills up first shows. */
const toStream = toTerminal || stats.isFIFO() || stats.isSocket();
if (toStream) process.stdout.on('error', () => {}); // the callback in `write` gets the error too

/** Resolves once the system has taken the chunk, which gives back-pressure and frees the chunk for reuse. */
export async function write(chunk: string | Uint8Array): Promise<void> {
  try {
    if (!toStream) return writeFileSync(STDOUT, chunk);
    await new Promise<void>((resolve, reject) => {
      process.stdout.write(chunk, (error) => (error ? reject(error) : resolve()));
    });
  } catch (cause) {
    // The reader has closed the pipe, as `head` does. That is no failure.
    if (['EPIPE', 'ECONNRESET'].includes((cause as NodeJS.ErrnoException).code ?? '')) throw new Exit(0);
    throw new Error(`cannot write the output: ${messageOf(cause)}`, { cause });
  }
}

/** A message may quote a mistyped argument, so any password in a URL is hidden, whole or cut short. */
function masked(message: string): string {
  return message
    .replace(/(rediss?:(?:\/|%2f)+)(?!\/)(?!:PASSWORD@HOST)(?:.*(?=@)|.*(?=…))/gis, '$1***')
    .replace(/(password=)[^&\s'"]*/gi, '$1***');
}

/** The flag that the user gave for a setting, where it has several. Advice keeps to it. */
export const spellings: Map<string, string> = new Map();

const VOICE: Voice = {
  ...PLAIN_VOICE,
  setting: (given) =>
    PLAIN_VOICE.setting({ ...given, setting: spellings.get(given.setting) ?? given.setting }),
};

/** One line on standard error. */
export function tell(said: Value): void {
  if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => {});
  process.stderr.write(`setpart: ${escapeControls(masked(worded(said, VOICE)))}\n`);
}

/** All that `note` has told, for the JSON format. */
export const notes: string[] = [];

export function note(said: Value): void {
  const message = worded(said, VOICE);
  notes.push(masked(message));
  tell(message);
}
