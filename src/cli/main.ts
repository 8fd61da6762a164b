#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { messageOf } from '../base/checks.js';
import { addBest } from './commands/best.js';
import { addCount } from './commands/count.js';
import { addList } from './commands/list.js';
import { addPage } from './commands/page.js';
import { addRank } from './commands/rank.js';
import { addRemove } from './commands/remove.js';
import { addRounds } from './commands/rounds.js';
import { addRun } from './commands/run.js';
import { addSample } from './commands/sample.js';
import { addSolve } from './commands/solve.js';
import { addWorker } from './commands/worker.js';
import { examples } from './flags.js';
import { Exit, tell, write } from './output.js';

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));

/** Commander's own output, held back so that a full disk or a closed pipe is met as for any result. */
let helpText = '';

const program = new Command('setpart')
  .description('List, count, draw and search the ways to split a set into blocks.')
  .version(version)
  .exitOverride()
  .configureOutput({
    writeOut: (text) => {
      helpText += text;
    },
    outputError: (text) =>
      tell(
        text
          .replace(/^error: /, '')
          .trim()
          .replace('\n(', ' ('),
      ),
  })
  .addHelpText(
    'after',
    examples(
      'list Ana Bo Cy Di --blocks 2',
      'count -n 20 --size 5',
      'sample Ana Bo Cy Di Ed Flo --size 2 --apart Ana,Bo',
      'solve --file examples/club.csv --blocks 8 --balanced --goal mix:Sex --goal even:Rating',
      'rounds -n 12 --size 3 --count 4',
    ),
  );
for (const add of [
  addList,
  addCount,
  addRank,
  addSample,
  addBest,
  addSolve,
  addRounds,
  addPage,
  addRun,
  addWorker,
  addRemove,
])
  add(program);

async function main(): Promise<number> {
  try {
    await program.parseAsync();
    return 0;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (helpText) await write(helpText);
    return error.exitCode === 0 ? 0 : 2;
  }
}

/** As in the library, TypeError and RangeError mean bad input. Errors from a user's module come wrapped. */
function exitCodeFor(error: unknown): number {
  if (error instanceof Exit) return error.code;
  tell(messageOf(error));
  return error instanceof TypeError || error instanceof RangeError ? 2 : 1;
}

// Every write has been awaited. Exiting here ends whatever a user's module has left running.
process.exit(await main().catch(exitCodeFor));
