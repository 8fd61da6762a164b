import { show } from '../../base/checks.js';
import { decimalSum } from '../../base/decimals.js';
import { escapeControls, plainName, safeJson, visibleLength } from '../../base/text.js';
import type { Labels } from '../../base/types.js';
import { faultInLabels, groupByLabel } from '../../space/blocks.js';
import { GLYPHS } from '../../walk/kernel.js';
import type { LineLayout, TextLayout } from '../../walk/text-kernel.js';
import { regionOf } from '../pose/ruled-space.js';
import type { RuledSpace } from '../pose/types.js';

export const FORMAT_NAMES = ['blocks', 'labels', 'jsonl', 'csv'] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

const BLOCKS_LINE: LineLayout = {
  kind: 'line',
  open: '',
  gap: ' ',
  close: '\n',
  brackets: '{}',
  comma: ', ',
};
const JSON_LINE: LineLayout = { kind: 'line', open: '[', gap: ',', close: ']\n', brackets: '[]', comma: ',' };

export interface Format {
  readonly header: string;
  /** One partition, with its line end. */
  render(labels: Labels): string;
  /** What the text kernel needs to write the same bytes. */
  readonly text?: { readonly layout: TextLayout; readonly names: readonly string[] };
}

/** Whether the labels format has one character an item. */
export function hasGlyphLabels(ruled: RuledSpace): boolean {
  return regionOf(ruled).plan.mostBlocks <= GLYPHS.length;
}

/** CSV numbers the partitions from `firstIndex`. With `groups`, a label is a group's place, and its name is shown. */
export async function formatFor(
  name: FormatName | undefined,
  ruled: RuledSpace,
  toTerminal: boolean,
  firstIndex = 0n,
  groups = ruled.blockNames,
): Promise<Format> {
  if (name === 'csv') return csvFormat(ruled, toTerminal, firstIndex, groups);
  if (name === 'labels') {
    const hasGlyphs = groups ? groups.length <= GLYPHS.length : hasGlyphLabels(ruled);
    return { header: '', render: hasGlyphs ? glyphLine : (labels) => `${labels.join(' ')}\n` };
  }
  const isJson = name === 'jsonl';
  const names = ruled.items.map((item) => (isJson ? safeJson(item) : plainName(item)));
  if (groups) {
    const entry = (block: string[], i: number): string =>
      isJson ? `${safeJson(groups[i])}:[${block}]` : `${plainName(groups[i])}: {${block.join(', ')}}`;
    const entries = (labels: Labels): string[] => byLabel(labels, names, groups.length).map(entry);
    return {
      header: '',
      render: (labels) => (isJson ? `{${entries(labels)}}\n` : `${entries(labels).join(' ')}\n`),
    };
  }
  const layout = isJson ? JSON_LINE : BLOCKS_LINE;
  return { header: '', render: (labels) => lineOf(labels, names, layout), text: { layout, names } };
}

/** Unlike blocks, groups may be empty. */
function byLabel(labels: Labels, names: readonly string[], groups: number): string[][] {
  const blocks = Array.from({ length: groups }, (): string[] => []);
  for (const [position, name] of names.entries()) blocks[labels[position]].push(name);
  return blocks;
}

function glyphLine(labels: Labels): string {
  let line = '';
  for (const label of labels) line += GLYPHS[label];
  return `${line}\n`;
}

function lineOf(labels: Labels, names: readonly string[], layout: LineLayout): string {
  const { open, gap, close, brackets, comma } = layout;
  const blocks: string[] = [];
  for (let i = 0; i < names.length; i++) {
    if (labels[i] === blocks.length) blocks.push(brackets[0] + names[i]);
    else blocks[labels[i]] += comma + names[i];
  }
  return open + (blocks.length === 0 ? '' : blocks.join(brackets[1] + gap) + brackets[1]) + close;
}

async function csvFormat(
  { items }: RuledSpace,
  toTerminal: boolean,
  firstIndex: bigint,
  groups?: readonly string[],
): Promise<Format> {
  const { csvCell } = await import('../../roster/text/csv.js');
  // Quoted tabs and line ends are ordinary CSV. No other control is, and a pipe may well end at a terminal.
  const toCell = (text: string | number): string =>
    csvCell(escapeControls(String(text), toTerminal ? '' : '\t\r\n'));
  const cells = items.map(toCell);
  const groupCells = groups?.map(toCell);
  let index = firstIndex;
  return {
    header: 'partition,block,item\n',
    text: groups ? undefined : { layout: { kind: 'records', firstIndex }, names: cells },
    render(labels) {
      const partition = String(index++);
      return (groups ? byLabel(labels, cells, groups.length) : groupByLabel(labels, cells))
        .map((block, label) =>
          block.map((cell) => `${partition},${groupCells?.[label] ?? label},${cell}\n`).join(''),
        )
        .join('');
    },
  };
}

/** The same texts with spaces added, up to the width of the widest or else `most`. */
export function padded(texts: readonly string[], most = Infinity): string[] {
  const widths = texts.map(visibleLength);
  const widest = Math.min(Math.max(...widths), most);
  return texts.map((text, i) => text + ' '.repeat(Math.max(widest - widths[i], 0)));
}

/** For people: one block a line, with its weight where there is one. */
export function blockLines({ items, weights }: RuledSpace): Format {
  const names = items.map(plainName);
  const render = (labels: Labels): string => {
    const blocks = groupByLabel(labels, names).map((block) => `{${block.join(', ')}}`);
    if (!weights) return blocks.map((block) => `${block}\n`).join('');
    const totals = groupByLabel(labels, weights).map((block) => decimalSum(block));
    return padded(blocks)
      .map((block, label) => `${block}  weight ${totals[label]}\n`)
      .join('');
  };
  return { header: '', render };
}

function parseLabels(text: string): number[] | undefined {
  if (/^[0-9a-z]*$/.test(text)) return [...text].map((glyph) => GLYPHS.indexOf(glyph));
  return /^\d{1,9}(\s+\d{1,9})+$/.test(text) ? text.split(/\s+/).map(Number) : undefined;
}

/** The index of a partition in the labels format. */
export function indexOfLabels({ items, space, blockNames }: RuledSpace, text: string): bigint {
  const refusal = (problem: string): Error => new RangeError(`--labels ${show(text)}: ${problem}`);
  const labels = parseLabels(text.trim());
  if (!labels) throw refusal('use one character an item, 0-9a-z, or numbers with spaces between them');
  const fault = faultInLabels(labels, items.length);
  if (fault && (!blockNames || labels.length !== items.length)) throw refusal(fault);
  const index = space.rank(labels);
  if (index < 0n) throw refusal('this partition does not satisfy the rules');
  return index;
}
