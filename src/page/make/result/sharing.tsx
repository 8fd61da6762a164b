import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { plainName } from '../../../base/text.js';
import type { Search } from '../../../request/pose/search.js';
import { commandLine, flagsOf } from '../../../request/problem/command-line.js';
import { problemFileText } from '../../../request/problem/file.js';
import { withNames } from '../../../request/problem/resolve.js';
import type { FileKind } from '../../../request/report/result-file.js';
import { resultFile } from '../../../request/report/result-file.js';
import { csvFile } from '../../../roster/text/csv.js';
import { workbookFile } from '../../../roster/workbook/write-workbook.js';
import { Action, copy, offerFile } from '../action.js';
import type { Result } from '../state/result.js';
import { groupTitle, inNameOrder, roundTitle } from '../state/result.js';
import type { Setup } from '../state/setup.js';
import { lockedProblem } from '../worker/job.js';

export interface Shown {
  search: Search;
  result: Result;
}

function textOf({ search: { items }, result }: Shown): string {
  const lineOf = (block: readonly number[], group: number): string =>
    `${groupTitle(result, group)}: ${inNameOrder(result, block)
      .map((position) => plainName(items[position]))
      .join(', ')}\n`;
  return result.rounds
    .map(
      (blocks, round) =>
        (result.rounds.length > 1 ? `${roundTitle(result, round)}\n` : '') + blocks.map(lineOf).join(''),
    )
    .join('\n');
}

async function download(
  kind: FileKind,
  { search, result: { rounds, firstRound = 1 } }: Shown,
): Promise<void> {
  const schedule = rounds.length > 1 || firstRound > 1 ? { firstRound } : undefined;
  offerFile(`groups.${kind}`, await resultFile(kind, search, { partitions: rounds, schedule }));
}

/** A row for each person, by name, with nothing but their groups. */
async function downloadNames(kind: FileKind, { search: { items }, result }: Shown): Promise<void> {
  const header = [
    'Name',
    ...result.rounds.map((_, round) => (result.rounds.length > 1 ? roundTitle(result, round) : 'Group')),
  ];
  const cells = items.map((item) => [String(item), ...result.rounds.map(() => '')]);
  for (const [round, blocks] of result.rounds.entries())
    for (const [group, block] of blocks.entries())
      for (const position of block)
        cells[position][round + 1] = result.groupNames?.[group] ?? String(group + 1);
  const rows = [header, ...inNameOrder(result, [...items.keys()]).map((position) => cells[position])];
  offerFile(
    `names.${kind}`,
    kind === 'csv' ? csvFile(rows, ',') : await workbookFile([{ name: 'Groups', rows }]),
  );
}

export function Sharing({ isNamesOnly, ...shown }: Shown & { isNamesOnly?: boolean }): VNode {
  const save = isNamesOnly ? downloadNames : download;
  return (
    <>
      <Action words="Copy" done="Copied" work={() => copy(textOf(shown))} />
      <Action words="Download CSV" work={() => save('csv', shown)} />
      <Action words="Download workbook" work={() => save('xlsx', shown)} />
      <button type="button" onClick={() => print()}>
        Print
      </button>
    </>
  );
}

/** Flags cannot hold a history or an edited table, so those go in as a problem file. */
function commandFor({ source, read }: Setup, search: Search, result: Result | undefined): string {
  const { problem } = lockedProblem(search, result);
  const command = problem.rounds ? 'rounds' : 'solve';
  const seed = result?.seed ?? problem.seed;
  if ('rows' in source || problem.history?.length)
    return commandLine(command, {}, problemFileText({ ...problem, seed }), 'problem');
  const flags = {
    file: 'name' in source ? source.name : undefined,
    ...read,
    ...flagsOf({ ...withNames(problem), seed }),
  };
  return commandLine(command, flags, 'text' in source ? source.text : undefined);
}

export function Command({
  setup,
  search,
  result,
}: {
  setup: Setup;
  search: Search;
  result: Result | undefined;
}): VNode {
  const text = useMemo(() => commandFor(setup, search, result), [search, result]);
  return (
    <div class="command">
      <div class="heading">
        <h3>The same in a terminal</h3>
        <Action words="Copy command" done="Command copied" work={() => copy(text)} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be within the keyboard's reach */}
      <section class="scroll" aria-label="Command" tabIndex={0}>
        <pre>
          <code>{text}</code>
        </pre>
      </section>
    </div>
  );
}
