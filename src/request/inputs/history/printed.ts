// Rounds as the command prints them, or as people type them, turned into the rows of a table.
import { isRecord } from '../../../base/checks.js';
import type { Row } from '../../../roster/table.js';
import { lineRow, tooManyItems } from '../../../roster/table.js';
import { firstLines, MOST_ROWS } from '../../../roster/text/lines.js';

/** "Red: {Ana, "Lee, Bo"}  weight 7", as we print it, or "Group 1: Ana, Bo". */
const PRINTED =
  /^(?:("(?:[^"\\]|\\.)*"|[^{}:,;\t]+): *)?((?:\{(?:"(?:[^"\\]|\\.)*"|[^"{}])*\},? *)+|(?<=: +)[^{}]+$)/;
const NAMED_GROUP = /(?:"(?:[^"\\]|\\.)*"|[^{}:,;\t]+): *\{(?:"(?:[^"\\]|\\.)*"|[^"{}])*\} */gy;
const LONGEST_LINE = 200_000;

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

const unquoted = (text: string): string => String((text.startsWith('"') ? parsed(text) : text) ?? text);

/** "Ana & Bo, Cy & Di" is two groups. */
function plainGroups(listing: string): string[] {
  const pieces = listing.split(/[,;]/).map((piece) => piece.trim());
  return pieces.every((piece) => /[&+]| and /.test(piece)) ? pieces : [listing];
}

/** The groups of a round on one line, "Red: {Ana, Bo} Blue: {Cy, Di}"; or nothing, if the line holds anything else. */
function namedGroupsOn(line: string): string[] {
  const groups = (line.length > LONGEST_LINE ? undefined : line.match(NAMED_GROUP)) ?? [];
  return groups.length > 1 && groups.join('').length === line.length
    ? groups.map((group) => group.trim())
    : [];
}

/** The two sides of a printed match, "1A: {Ana, Bo}  v  1B: {Cy, Di}", or else the line as it is. */
function sidesOn(line: string): string[] {
  const listed = line.length > LONGEST_LINE ? undefined : PRINTED.exec(line)?.[0].trimEnd();
  const cut = listed ? line.indexOf('  v  ', listed.length) : -1;
  return cut < 0 ? [line] : [line.slice(0, cut), line.slice(cut + '  v  '.length)];
}

/** Printed groups, as rows of a label and a cell for each group. Undefined for any other text. */
export function printedRows(text: string): Row[] | undefined {
  const lines = firstLines(text, MOST_ROWS + 1).flatMap(({ number, text: line }) => {
    const sides = sidesOn(line.trim());
    const round = sides.length > 1 ? [] : namedGroupsOn(sides[0]);
    const parts = round.length > 0 ? round : sides;
    return parts.map((text, at) => ({ number, text, startsRound: round.length > 0 && at === 0 }));
  });
  const matches = lines.map(({ text }) => (text.length > LONGEST_LINE ? null : PRINTED.exec(text.trim())));
  if (lines.length > MOST_ROWS || 2 * matches.filter(Boolean).length < lines.length) return undefined;
  return lines.map(({ number, text, startsRound }, at) => {
    const [, label = '', listing = ''] = matches[at] ?? [];
    const groups = listing
      .match(/\{(?:"(?:[^"\\]|\\.)*"|[^"{}])*\}/g)
      ?.map((group) =>
        (group.slice(1, -1).match(/"(?:[^"\\]|\\.)*"|[^,\s][^,]*/g) ?? []).map(unquoted).join('\n'),
      );
    const cells = matches[at] ? [unquoted(label), ...(groups ?? plainGroups(listing))] : [text.trim()];
    const row = lineRow(number, cells, lines[at - 1]?.number);
    return startsRound ? { ...row, isAfterGap: true } : row;
  });
}

type JsonGroup = readonly [name: unknown, items: unknown];

const isName = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';

/** A round is an object by name, or an array of groups, each of which is its items or `{ name, items }`. */
function groupsInJson(round: unknown): JsonGroup[] {
  if (!Array.isArray(round)) return isRecord(round) ? Object.entries(round) : [];
  return round.map((group, at) => (group?.items ? [group.name, group.items] : [at + 1, group]));
}

/** The same rows for the output of `--json` or `--format jsonl`. Undefined for any other JSON. */
export function jsonRows(text: string): Row[] | undefined {
  const report = /^\s*\{\s*"status"/.test(text) ? parsed(text) : undefined;
  const { rounds: reported, groups } = (report ?? {}) as Record<string, unknown>;
  const listed = Array.isArray(groups) ? [groups] : reported;
  const rounds: JsonGroup[][] = [];
  for (const round of Array.isArray(listed) ? listed : firstLines(text, MOST_ROWS + 1)) {
    const own = groupsInJson(Array.isArray(listed) ? round : parsed(round.text));
    const areGroups = own.every(
      ([name, items]) => isName(name) && Array.isArray(items) && items.every(isName),
    );
    if (own.length === 0 || !areGroups) return undefined;
    rounds.push(own);
  }
  const rows = rounds.flatMap((own, round) =>
    own.map(([name, items], at) => ({
      place: `round ${round + 1}`,
      isAfterGap: at === 0,
      cells: [String(name), (items as unknown[]).join('\n')],
    })),
  );
  if (rows.length > MOST_ROWS) throw tooManyItems();
  return rows;
}
