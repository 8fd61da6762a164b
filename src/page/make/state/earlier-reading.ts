// Earlier formats held a list as its source, which today's reader may take in another way. The names that were stored
// beside it show how it was read then.
import { Names } from '../../../request/problem/names.js';
import type { ReadChoices, Wanted } from '../../../roster/roster.js';
import { textAt } from '../../../roster/table.js';
import { columnChoices } from '../problem/columns.js';
import type { Input, SourceReading } from './source.js';
import { sourceReading } from './source.js';

const wordsIn = (text: string): string[] => text.split(/[\s#]+/);

/** The ways to overrule one choice of a reading, so that it might find the `missing` names. */
function correctionsOf({ input, account, table }: SourceReading, missing: readonly string[]): ReadChoices[] {
  const words = new Set(missing.flatMap(wordsIn));
  const columns = columnChoices(table?.whole).flatMap(([name], column) =>
    table?.whole.rows.some((row) => words.has(wordsIn(textAt(row, column))[0])) ? name : [],
  );
  const dropped = account.leftOut.flatMap(({ number = [], text }) =>
    missing.some((name) => text.includes(name)) ? number : [],
  );
  return [
    ...(dropped.length > 0 ? [{ keep: [...(input.read.keep ?? []), ...dropped] }] : []),
    ...(account.refusal?.readings ?? []).map(({ choices }) => choices),
    ...columns.map((name) => ({ column: [name] })),
    ...columns.slice(1).map((name, i) => ({ column: [columns[i], name] })),
    ...(table?.sheet?.names ?? []).map((sheet) => ({ sheet })),
    { header: false },
  ];
}

function missingIn({ roster }: SourceReading, known: readonly string[]): readonly string[] {
  const names = roster && new Names(roster);
  return known.filter((name) => !names?.rowsCalled(name).length);
}

/** Today's reading, overruled for as long as that finds more of the `known` names. */
export async function earlierReading(
  input: Input,
  wanted: Wanted,
  known: readonly string[],
): Promise<SourceReading> {
  let best = await sourceReading(input, wanted);
  let missing = missingIn(best, known);
  for (let last: SourceReading | undefined; last !== best && missing.length > 0; ) {
    last = best;
    for (const choices of correctionsOf(last, missing)) {
      const reading = await sourceReading({ ...input, read: { ...last.input.read, ...choices } }, wanted);
      const own = missingIn(reading, known);
      if (own.length < missing.length) [best, missing] = [reading, own];
    }
  }
  return best;
}
