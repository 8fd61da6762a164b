import type { ComponentChildren, VNode } from 'preact';
import { plainName } from '../../../base/text.js';
import { matchesIn } from '../../../request/report/figures.js';
import type { FileKind } from '../../../request/report/result-file.js';
import { resultFile } from '../../../request/report/result-file.js';
import { csvFile } from '../../../roster/text/csv.js';
import { workbookFile } from '../../../roster/workbook/write-workbook.js';
import { Button, Menu } from '../../fields.js';
import { Action, copy, offerFile } from '../action.js';
import { savedProblem } from '../problem/problem-files.js';
import type { Blocks } from '../state/result.js';
import { groupTitle, inNameOrder, namesInOrder, roundTitle, unplacedIn } from '../state/result.js';
import type { State } from '../state/state.js';
import type { Shown } from './view.js';

function textOf({ search, result }: Shown): string {
  const listOf = (title: string, block: readonly number[]): string =>
    `${title}: ${namesInOrder(search, block).map(plainName).join(', ')}`;
  const roundText = (blocks: Blocks, round: number): string => {
    const firstSides = new Set(matchesIn(search, blocks).map(([side]) => side));
    const unplaced = unplacedIn(result, round);
    return [
      result.rounds.length > 1 ? `${roundTitle(result, round)}\n` : '',
      ...blocks.map(
        (block, group) => listOf(groupTitle(result, group), block) + (firstSides.has(group) ? '  v  ' : '\n'),
      ),
      unplaced.length > 0 ? `${listOf('In no group yet', unplaced)}\n` : '',
    ].join('');
  };
  return result.rounds.map(roundText).join('\n');
}

async function download(kind: FileKind, { search, result }: Shown): Promise<void> {
  const { rounds, firstRound = 1 } = result;
  const schedule = rounds.length > 1 || firstRound > 1 ? { firstRound } : undefined;
  offerFile(`groups.${kind}`, await resultFile(kind, search, { partitions: rounds, schedule }));
}

/** A row for each person, by name, with nothing but their groups. */
async function downloadNames(kind: FileKind, { search, result }: Shown): Promise<void> {
  const { items } = search;
  const header = [
    'Name',
    ...result.rounds.map((_, round) => (result.rounds.length > 1 ? roundTitle(result, round) : 'Group')),
  ];
  const cells = items.map((item) => [String(item), ...result.rounds.map(() => '')]);
  for (const [round, blocks] of result.rounds.entries())
    for (const [group, block] of blocks.entries())
      for (const position of block)
        cells[position][round + 1] = result.groupNames?.[group] ?? String(group + 1);
  const rows = [header, ...inNameOrder(search, [...items.keys()]).map((position) => cells[position])];
  offerFile(
    `names.${kind}`,
    kind === 'csv' ? csvFile(rows, ',') : await workbookFile([{ name: 'Groups', rows }]),
  );
}

export async function downloadProblem(state: State): Promise<void> {
  offerFile(`${state.title.trim() || 'problem'}.json`, new TextEncoder().encode(savedProblem(state)));
}

interface ExportProps extends Shown {
  isNamesOnly?: boolean;
  /** Further ways. */
  children?: ComponentChildren;
}

/** Every way to take the groups away. */
export function ExportMenu({ isNamesOnly, children, ...shown }: ExportProps): VNode {
  const save = isNamesOnly ? downloadNames : download;
  return (
    <Menu title="Export">
      <Action words="Copy" done="Copied" work={() => copy(textOf(shown))} />
      <Button words="Print" run={() => print()} />
      <Action words="Download CSV" work={() => save('csv', shown)} />
      <Action words="Download workbook" work={() => save('xlsx', shown)} />
      {children}
    </Menu>
  );
}
