import type { Command } from 'commander';
import type { Message } from '../../base/messages.js';
import { worded } from '../../base/messages.js';
import { escapeControls, safeJson } from '../../base/text.js';
import { groupsAccount, historyAccount, understood } from '../../request/inputs/account.js';
import { readGroupFile } from '../../request/inputs/group-file.js';
import { readPastRounds } from '../../request/inputs/history.js';
import { readLinkFile } from '../../request/inputs/link-file.js';
import { repeatNote } from '../../request/pose/ruled-space.js';
import { wantedBy } from '../../request/problem/resolve.js';
import { readTable } from '../../roster/roster.js';
import { groupsLines, historyLines, rosterLines } from '../account-text.js';
import { blaming, readBytes } from '../bytes.js';
import { examples, repeatable } from '../flags.js';
import { write } from '../output.js';
import { checkReadFlags } from '../problem.js';
import type { ProblemFlags } from '../problem-flags.js';
import { askedBy, problemCommand } from '../problem-flags.js';
import { groupFileOptions, historyOptions } from '../read-flags.js';

interface ReadFlags extends ProblemFlags {
  json?: boolean;
}

export function addRead(program: Command): void {
  const command = problemCommand(program, 'read', 'show how files are understood, and solve nothing').usage(
    '--file <path> [options]',
  );
  for (const option of [...groupFileOptions(), ...historyOptions()]) command.addOption(option);
  command
    .addOption(
      repeatable(
        '--goal <goal>',
        'as for solve: the columns that rules and goals name are evidence of the layout',
      ),
    )
    .option('--json', 'the same as data')
    .addHelpText(
      'after',
      examples(
        'read --file examples/league.csv',
        'read --file examples/choices.csv --group-file examples/workshops.csv',
      ),
    )
    .action(read);
}

/** JSON has each message as its kind and its words. */
function asJson(_: string, value: unknown): unknown {
  const isMessage = typeof value === 'object' && value !== null && 'words' in value;
  return isMessage ? { kind: (value as Message).kind, text: worded(value as Message) } : value;
}

/** What has been understood is shown even if a file is then refused. */
async function read(names: string[], flags: ReadFlags): Promise<void> {
  const { file, groupFile, links, history = [], json } = flags;
  if (file === undefined || names.length > 0 || flags.n !== undefined)
    throw new RangeError(
      `read takes its items from --file${names.length === 1 ? `; use: setpart read --file ${names[0]}` : ''}`,
    );
  checkReadFlags(flags);
  const bytes = await blaming('--file', file, () => readBytes(file));
  const headings = await readTable(bytes, file, flags, wantedBy({})).then(
    ({ whole }) => whole.header ?? [],
    () => [],
  );
  const asked = await askedBy(flags, headings);
  const { roster, account } = await understood(bytes, file, flags, wantedBy(asked));
  const repeats = roster && !asked.multiset && repeatNote(roster);
  const own = { ...account, notes: [...account.notes, ...(repeats ? [repeats] : [])] };
  const data = {
    file: { path: file, ...own },
    groupFile: undefined as object | undefined,
    links: undefined as object | undefined,
    history: [] as object[],
  };
  const lines = [file === '-' ? 'standard input' : file, ...rosterLines(own)];
  try {
    if (!roster) throw new RangeError(`--file ${file}: ${worded(account.refusal?.said ?? '')}`);
    if (groupFile !== undefined) {
      const groups = groupsAccount(
        await blaming('--group-file', groupFile, async () =>
          readGroupFile(await readBytes(groupFile), groupFile, flags, asked.weight !== undefined, roster),
        ),
      );
      data.groupFile = { path: groupFile, ...groups };
      lines.push('', groupFile, ...groupsLines(groups));
    }
    if (links !== undefined) {
      const read = await blaming('--links', links, async () =>
        readLinkFile(await readBytes(links), links, flags, roster),
      );
      data.links = { path: links, count: read.links.length, notes: read.notes };
      lines.push('', links, ...read.notes.map((each) => `  ${worded(each)}`));
    }
    for (const path of history) {
      const past = historyAccount(
        await blaming('--history', path, async () =>
          readPastRounds(await readBytes(path), path, roster, flags, asked),
        ),
        roster,
      );
      data.history.push({ path, ...past });
      lines.push('', path);
      for (const line of historyLines(past)) lines.push(line);
    }
  } finally {
    if (json) await write(`${safeJson(data, asJson)}\n`);
    else if (lines.length > 1) await write(`${lines.map((line) => escapeControls(line)).join('\n')}\n`);
  }
}
