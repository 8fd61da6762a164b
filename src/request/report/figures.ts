import { decimalSum } from '../../base/decimals.js';
import { range } from '../../base/numbers.js';
import type { Blocks } from '../../solve/model/blocks.js';
import { meanOf, orderedCounts, valuesAt } from '../goals/columns.js';
import { extremesOf } from '../goals/words.js';
import type { CategoryColumn } from '../pose/columns.js';
import type { Search } from '../pose/search.js';
import { partsOf } from '../pose/search.js';

/** A block's figures: one entry a measure, and one list of counts a column of categories. */
export interface BlockSummary {
  readonly name: string;
  readonly totals: readonly number[];
  /** Undefined where no member has a value. */
  readonly means: readonly (number | undefined)[];
  /** Such as "9 to 11", for a measure that shows its span and has a value. */
  readonly spans: readonly (string | undefined)[];
  readonly counts: readonly (readonly (readonly [label: string, count: number])[])[];
  /** What the goals have to say of it. */
  readonly notes: readonly string[];
}

/** With more categories than this, a block lists only those that it has. */
const FEW_CATEGORIES = 8;

/** The same blocks with nobody on the bench. */
export function playedIn({ hasBench }: Search, blocks: Blocks): Blocks {
  return hasBench ? blocks.with(-1, []) : blocks;
}

/** Those who are tied to a group. */
export function hostsOf({ groups }: Search): Set<number> {
  return new Set(groups?.flatMap(({ members = [] }) => members));
}

/** The places of the blocks that play each other. */
export function matchesIn(search: Search, blocks: Blocks): [side: number, rival: number][] {
  if (!search.problem.versus) return [];
  return range(0, Math.floor(blocks.length / 2) - 1)
    .map((match): [number, number] => [2 * match, 2 * match + 1])
    .filter((sides) => sides.some((side) => blocks[side].length > 0));
}

function endsText(values: readonly number[]): string | undefined {
  return values.length > 0 ? [...new Set(extremesOf(values))].join(' to ') : undefined;
}

function labelledCounts(block: readonly number[], column: CategoryColumn): [string, number][] {
  const { labels } = column;
  const zeros = labels.length > FEW_CATEGORIES ? [] : labels.map((_, category) => [category, 0] as const);
  const counts = new Map([...zeros, ...orderedCounts(block, column)]);
  return [...counts].map(([category, count]) => [labels[category] || '(blank)', count]);
}

export function summariesOf(search: Search, blocks: Blocks): BlockSummary[] {
  const { measures, categories, groupNames } = search;
  const played = playedIn(search, blocks);
  return blocks.map((block, index) => {
    const own = measures.map((measure) => valuesAt(block, measure));
    const noting = played[index].length > 0 ? partsOf(search) : [];
    return {
      name: groupNames?.[index] ?? String(index + 1),
      totals: own.map((values) => decimalSum(values)),
      means: own.map(meanOf),
      spans: own.map((values, i) => (measures[i].showsSpan ? endsText(values) : undefined)),
      counts: categories.map((column) => labelledCounts(block, column)),
      notes: noting.flatMap((part) => part.blockNote?.(block) ?? []),
    };
  });
}

/** Two decimals, or three digits of a small number. */
export function rounded(value: number): number {
  return Number(Math.abs(value) < 1 ? value.toPrecision(3) : value.toFixed(2)) + 0;
}
