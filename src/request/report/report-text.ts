// A report in each of the command's formats.
import { worded } from '../../base/messages.js';
import { escapeControls, plainName, safeJson } from '../../base/text.js';
import type { Labels } from '../../base/types.js';
import type { Blocks } from '../../solve/model/blocks.js';
import { opposite } from '../../solve/rounds/aims/opponents.js';
import type { FormatName } from '../listing/formats.js';
import { formatFor, padded } from '../listing/formats.js';
import type { Search } from '../pose/search.js';
import type { BlockSummary } from './figures.js';
import { matchesIn, rounded, summariesOf } from './figures.js';
import type { Report } from './report.js';

/** Figures stand in a column, unless a block is longer than this. */
const WIDEST_ALIGNED = 100;

function figuresOf({ measures, categories }: Search, summary: BlockSummary): string {
  const { totals, means, spans, counts, notes } = summary;
  return [
    ...measures.flatMap(({ title, showsSpan }, i) => {
      const total = `${totals[i]}${means[i] === undefined ? '' : ` (mean ${rounded(means[i])})`}`;
      const figure = showsSpan ? spans[i] : total;
      return figure === undefined ? [] : `${escapeControls(title)} ${figure}`;
    }),
    ...categories.map(
      ({ title }, i) =>
        `${escapeControls(title)}: ${counts[i].map(([label, count]) => `${count} ${plainName(label)}`).join(', ')}`,
    ),
    ...notes.map((note) => escapeControls(note)),
  ].join('  ');
}

/** For people: one block or one match a line, with its totals, means and category counts. */
export function reportLines(search: Search, { partitions, schedule }: Report): string {
  const names = search.items.map(plainName);
  const render = (blocks: Blocks): string => {
    const summaries = summariesOf(search, blocks);
    const lines = blocks.map(
      (block, i) =>
        `${search.groupNames ? `${plainName(summaries[i].name)}: ` : ''}{${block.map((position) => names[position]).join(', ')}}`,
    );
    const described = padded(lines, WIDEST_ALIGNED).map((line, i) =>
      `${line}  ${figuresOf(search, summaries[i])}`.trimEnd(),
    );
    const matches = matchesIn(search, blocks);
    const firstSides = padded(
      matches.map(([side]) => described[side]),
      WIDEST_ALIGNED,
    );
    const playing = new Set(matches.flat());
    return [
      ...matches.map(([, rival], i) => `${firstSides[i]}  v  ${described[rival]}`),
      ...described.filter((_, i) => !playing.has(i)),
    ]
      .map((line) => `${line}\n`)
      .join('');
  };
  return partitions
    .map((blocks, round) => (schedule ? `Round ${schedule.firstRound + round}\n` : '') + render(blocks))
    .join('\n');
}

/** What `reportLines` shows beside each block, for the formats that have no room for it. */
export function blockNotesOf(search: Search, { partitions, schedule }: Report): string[] {
  return partitions.flatMap((blocks, round) =>
    summariesOf(search, blocks).flatMap(({ name, notes }) =>
      notes.map(
        (note) => `${schedule ? `round ${schedule.firstRound + round}, ` : ''}block ${name}: ${note}`,
      ),
    ),
  );
}

/** In a format of `list`: one partition a round. Groups go by their names, or in labels by their order. */
export async function reportIn(
  name: FormatName,
  search: Search,
  { partitions }: Report,
  toTerminal: boolean,
): Promise<string> {
  const format = await formatFor(name, search, toTerminal, 0n, search.groupNames);
  const labelsOf = (blocks: Blocks): Labels => {
    const labels = new Uint16Array(search.items.length);
    for (const [label, block] of blocks.entries()) for (const position of block) labels[position] = label;
    return labels;
  };
  return format.header + partitions.map((blocks) => format.render(labelsOf(blocks))).join('');
}

/** One object, for scripts. JSON has no infinity, so such a bound is null. */
export function reportJson(search: Search, report: Report, notes: readonly string[]): string {
  const { items, groupNames, problem } = search;
  const { status, partitions, goals, reason, schedule } = report;
  const all = partitions.map((blocks) =>
    blocks.map((block, i) => ({
      name: groupNames?.[i] ?? String(i + 1),
      items: block.map((position) => items[position]),
      ...(problem.versus && { against: groupNames?.[opposite(i)] ?? null }),
    })),
  );
  const answer = schedule
    ? {
        rounds: all.length > 0 ? all : null,
        repeats: all.length > 0 ? schedule.repeats : null,
        bound: schedule.bound,
        ...(problem.versus && { opponentRepeats: all.length > 0 ? schedule.opponentRepeats : null }),
      }
    : { groups: all[0] ?? null };
  const figures = goals.map(({ name, value = null, bound = null, summary }) => ({
    goal: worded(name),
    value,
    bound,
    summary: summary ? worded(summary) : null,
  }));
  return `${safeJson({ status, ...answer, goals: figures, reason: reason ? worded(reason) : null, notes })}\n`;
}
