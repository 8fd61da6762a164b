import { Option } from 'commander';
import type { Message } from '../../base/messages.js';
import { worded } from '../../base/messages.js';
import { escapeControls, safeJson } from '../../base/text.js';
import { groupsAccount, historyAccount, understood } from '../../request/inputs/account.js';
import { readPastRounds } from '../../request/inputs/history.js';
import { repeatNote } from '../../request/pose/ruled-space.js';
import { wantedBy } from '../../request/problem/resolve.js';
import { groupsLines, historyLines, rosterLines } from '../account-text.js';
import { blaming, readBytes } from '../bytes.js';
import { repeatable } from '../flags.js';
import { write } from '../output.js';
import { checkReadFlags, groupsInFile, headingsIn, linksInFile } from '../problem.js';
import type { ProblemFlags } from '../problem-flags.js';
import { askedBy, problemCommand } from '../problem-flags.js';
import { groupFileOptions, historyOptions } from '../read-flags.js';

export default problemCommand({
  name: 'read',
  description: 'show how files are understood, and solve nothing',
  usage: '--file <path> [options]',
  options: [
    ...groupFileOptions(),
    ...historyOptions(),
    repeatable(
      '--goal <goal>',
      'as for solve: the columns that rules and goals name are evidence of the layout',
    ),
    new Option('--json', 'the same as data'),
  ],
  examples: [
    'read --file examples/league.csv',
    'read --file examples/choices.csv --group-file examples/workshops.csv',
  ],
  run: read,
});

/** JSON has each message as its kind and its words. */
function asJson(_: string, value: unknown): unknown {
  const isMessage = typeof value === 'object' && value !== null && 'words' in value;
  return isMessage ? { kind: (value as Message).kind, text: worded(value as Message) } : value;
}

/** What has been understood is shown even if a file is then refused. */
async function read(flags: ProblemFlags & { json?: boolean }): Promise<void> {
  const { items: names = [], file, groupFile = '', links = '', history = [], json } = flags;
  if (file === undefined || names.length > 0 || flags.n !== undefined)
    throw new RangeError(
      `read takes its items from --file${names.length === 1 ? `; use: setpart read --file ${names[0]}` : ''}`,
    );
  checkReadFlags(flags);
  const bytes = await blaming('--file', file, readBytes(file));
  const asked = await askedBy(flags, await headingsIn(bytes, file, flags));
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
    const listed = await groupsInFile(flags, asked.weight !== undefined, roster);
    if (listed) {
      const groups = groupsAccount(listed);
      data.groupFile = { path: groupFile, ...groups };
      lines.push('', groupFile, ...groupsLines(groups));
    }
    const linked = await linksInFile(flags, roster);
    if (linked) {
      data.links = { path: links, count: linked.links.length, notes: linked.notes };
      lines.push('', links, ...linked.notes.map((each) => `  ${worded(each)}`));
    }
    for (const path of history) {
      const reading = readBytes(path).then((own) => readPastRounds(own, path, roster, flags, asked));
      const past = historyAccount(await blaming('--history', path, reading), roster);
      data.history.push({ path, ...past });
      lines.push('', path);
      for (const line of historyLines(past)) lines.push(line);
    }
  } finally {
    if (json) await write(`${safeJson(data, asJson)}\n`);
    else if (lines.length > 1) await write(`${lines.map((line) => escapeControls(line)).join('\n')}\n`);
  }
}
