import { show } from '../base/checks.js';
import { decimalSum } from '../base/decimals.js';
import { escapeControls, plainName, safeJson } from '../base/text.js';
import type { Labels } from '../base/types.js';
import { faultInLabels, groupByLabel } from '../space/blocks.js';
import { GLYPHS } from '../walk/kernel.js';
import type { Problem } from './problem.js';
import { regionOf } from './problem.js';

export const FORMAT_NAMES = ['blocks', 'labels', 'jsonl', 'csv'] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

export interface Format {
  readonly header: string;
  /** One partition, with its line end. */
  render(labels: Labels): string;
}

/** Whether the labels format has one character an item. */
export function hasGlyphLabels(problem: Problem): boolean {
  return regionOf(problem).plan.mostBlocks <= GLYPHS.length;
}

/** CSV numbers the partitions from `firstIndex`. */
export async function formatFor(
  name: FormatName | undefined,
  problem: Problem,
  toTerminal: boolean,
  firstIndex = 0n,
): Promise<Format> {
  if (name === 'csv') return csvFormat(problem, toTerminal, firstIndex);
  if (name === 'labels')
    return { header: '', render: hasGlyphLabels(problem) ? glyphLine : (labels) => `${labels.join(' ')}\n` };
  if (name === 'jsonl') {
    const names = problem.items.map((item) => safeJson(item));
    return { header: '', render: (labels) => `[${joinBlocks(labels, names, '[', ',', ']', ',')}]\n` };
  }
  const names = problem.items.map(plainName);
  return { header: '', render: (labels) => `${joinBlocks(labels, names, '{', ', ', '}', ' ')}\n` };
}

function glyphLine(labels: Labels): string {
  let line = '';
  for (const label of labels) line += GLYPHS[label];
  return `${line}\n`;
}

function joinBlocks(
  labels: Labels,
  names: readonly string[],
  open: string,
  comma: string,
  close: string,
  gap: string,
): string {
  const blocks: string[] = [];
  for (let i = 0; i < names.length; i++) {
    if (labels[i] === blocks.length) blocks.push(open + names[i]);
    else blocks[labels[i]] += comma + names[i];
  }
  return blocks.length === 0 ? '' : blocks.join(close + gap) + close;
}

async function csvFormat({ items }: Problem, toTerminal: boolean, firstIndex: bigint): Promise<Format> {
  const { stringify } = await import('csv-stringify/sync');
  // Quoted tabs and line ends are ordinary CSV. No other control is, and a pipe may well end at a terminal.
  const cells = items.map((item) =>
    stringify([[escapeControls(String(item), toTerminal ? '' : '\t\r\n')]], {
      escape_formulas: true,
      quoted_match: /[\t\r;]|^\s|\s$/,
    }),
  );
  let index = firstIndex;
  return {
    header: 'partition,block,item\n',
    render(labels) {
      const partition = String(index++);
      return groupByLabel(labels, cells)
        .map((block, label) => block.map((cell) => `${partition},${label},${cell}`).join(''))
        .join('');
    },
  };
}

/** For people: one block a line, with its weight where there is one. */
export function blockLines({ items, weights }: Problem): Format {
  const names = items.map(plainName);
  const render = (labels: Labels): string => {
    const blocks = groupByLabel(labels, names).map((block) => `{${block.join(', ')}}`);
    if (!weights) return blocks.map((block) => `${block}\n`).join('');
    const widths = blocks.map((block) => [...new Intl.Segmenter().segment(block)].length);
    const widest = Math.max(...widths);
    return groupByLabel(labels, weights)
      .map(
        (block, label) =>
          `${blocks[label]}${' '.repeat(widest - widths[label])}  weight ${decimalSum(block)}\n`,
      )
      .join('');
  };
  return { header: '', render };
}

function parseLabels(text: string): number[] | undefined {
  if (/^[0-9a-z]*$/.test(text)) return [...text].map((glyph) => GLYPHS.indexOf(glyph));
  return /^\d{1,9}(\s+\d{1,9})+$/.test(text) ? text.split(/\s+/).map(Number) : undefined;
}

/** The index of a partition in the labels format. */
export function indexOfLabels({ items, space }: Problem, text: string): bigint {
  const refusal = (problem: string): Error => new RangeError(`--labels ${show(text)}: ${problem}`);
  const labels = parseLabels(text.trim());
  if (!labels) throw refusal('use one character an item, 0-9a-z, or numbers with spaces between them');
  const fault = faultInLabels(labels, items.length);
  if (fault) throw refusal(fault);
  const index = space.rank(labels);
  if (index < 0n) throw refusal('this partition does not satisfy the rules');
  return index;
}
