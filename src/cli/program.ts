import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { messageOf } from '../base/checks.js';
import type { CommandForm } from './flags.js';
import { swallowedFlag, withSuggestion } from './guesses.js';
import { Exit, tell, write } from './output.js';

/** Each loads the command of that name. */
type Commands = Record<string, () => Promise<{ default: CommandForm }>>;

const EXAMPLES = [
  'list Ana Bo Cy Di --blocks 2',
  'count -n 20 --size 5',
  'sample Ana Bo Cy Di Ed Flo --size 2 --apart Ana,Bo',
  'solve --file examples/club.csv --blocks 8 --balanced --goal mix:Sex --goal even:Rating',
  'rounds -n 12 --size 3 --count 4',
];

function examplesHelp(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((example) => `  setpart ${example}`).join('\n')}`;
}

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));

/** Commander's own output, held back so that a full disk or a closed pipe is met as for any result. */
let helpText = '';

const program: Command = new Command('setpart')
  .description('List, count, draw and search the ways to split a set into blocks.')
  .version(version)
  .exitOverride()
  .showSuggestionAfterError(false)
  .configureOutput({
    writeOut: (text) => {
      helpText += text;
    },
    outputError: (text) => tell(withSuggestion(text.replace(/^error: /, '').trim(), program)),
  })
  .addHelpText('after', examplesHelp(EXAMPLES));

function add({ name, description, usage, items, options, appendix, examples, run }: CommandForm): void {
  const command = program.command(name).description(description);
  if (usage) command.usage(usage);
  if (items !== undefined) command.argument('[items...]', items);
  for (const option of options) command.addOption(option);
  if (appendix) command.addHelpText('after', appendix);
  command.addHelpText('after', examplesHelp(examples));
  command.action(() => run({ ...command.opts(), items: command.args }));
}

async function parse(commands: Commands): Promise<number> {
  const [name] = process.argv.slice(2);
  for (const load of Object.hasOwn(commands, name) ? [commands[name]] : Object.values(commands))
    add((await load()).default);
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
  const isBadInput = error instanceof TypeError || error instanceof RangeError;
  const cause = isBadInput && swallowedFlag(program, process.argv.slice(2));
  tell(messageOf(error) + (cause ? `; ${cause}` : ''));
  return isBadInput ? 2 : 1;
}

/** Runs the command line, and loads only the command that it names. */
export async function main(commands: Commands): Promise<never> {
  // Every write has been awaited. Exiting here ends whatever a user's module has left running.
  process.exit(await parse(commands).catch(exitCodeFor));
}
