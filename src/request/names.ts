import { parse } from 'csv-parse/sync';
import { show } from '../base/checks.js';
import { matchesOf } from '../roster/matching.js';

/** The positions of the items that a value such as `Ana,"Lee, Bo"` lists. */
export function positionsIn(flag: string, list: string, names: readonly string[]): number[] {
  const fail = (problem: string): never => {
    throw new RangeError(`${flag} ${show(list)} ${problem}`);
  };
  let listed: string[] = [];
  try {
    listed = parse(list, { trim: true, relax_quotes: true, record_delimiter: '\0' }).flat();
  } catch {
    fail('has a stray quote; write a name with a comma as "Lee, Bo"');
  }
  if (listed.length < 2) fail('must name two items or more, with commas between them');
  const positions = listed.map((name) => {
    const matches = matchesOf(name, names);
    if (matches.length === 0) fail(`names ${show(name)}, which is not an item`);
    if (matches.length > 1)
      fail(`names ${show(name)}, which is ambiguous: items ${matches.map((p) => p + 1).join(' and ')} match`);
    return matches[0];
  });
  const repeated = positions.findIndex((position, i) => positions.indexOf(position) < i);
  if (repeated >= 0) fail(`names ${show(listed[repeated])} twice`);
  return positions;
}
