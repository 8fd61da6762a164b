// Gives an answer to the user: on standard output, in a file, and in words on standard error.

import { worded } from '../base/messages.js';
import type { Search } from '../request/pose/search.js';
import type { Report } from '../request/report/report.js';
import { blockNotesOf, reportIn, reportJson, reportLines } from '../request/report/report-text.js';
import type { FileKind } from '../request/report/result-file.js';
import { checkWritable, isOwnWorkbook, resultFile } from '../request/report/result-file.js';
import { readBytes } from './bytes.js';
import { note, notes, tell, toTerminal, write } from './output.js';
import { checkOutputs } from './overwriting.js';
import { isSameFile, ResultPath } from './result-path.js';
import type { ReportFlags, SearchFlags } from './search-flags.js';

export interface Destination {
  readonly path: ResultPath;
  readonly kind: FileKind;
  /** Whether it is the file that the items come from. */
  readonly isSource: boolean;
}

/** Checks, before anything is read, all the files that the flags would write. */
export function destinationOf(flags: SearchFlags): Destination | undefined {
  const { output, force = false, file, saveProblem } = flags;
  checkOutputs(flags);
  if (output === undefined) {
    if (force && saveProblem === undefined) throw new RangeError('--force needs --output');
    return undefined;
  }
  const kind = (['csv', 'xlsx'] as const).find((ending) => output.toLowerCase().endsWith(`.${ending}`));
  if (!kind) throw new RangeError(`--output ${output}: the name must end in .csv or .xlsx`);
  const isSource = isSameFile(output, file);
  if (isSource && !force)
    throw new RangeError(
      `--output ${output}: this is the file that is read; write another file, or add --force to replace it`,
    );
  return { path: new ResultPath(output, force), kind, isSource };
}

/** Refuses, before the search, to write what is too large, or to replace the source with less than it holds. */
export async function checkDestination({ path, kind, isSource }: Destination, search: Search): Promise<void> {
  const { table, sheet } = search.roster.file ?? {};
  const isOurs = async (): Promise<boolean> =>
    kind === 'xlsx' && sheet?.name === 'Groups' && isOwnWorkbook(await readBytes(path.path));
  if (isSource && (table?.isPartial || (sheet && !(await isOurs())))) {
    const lost = sheet ? 'its other sheets, notes, titles, formulas and formatting' : 'its title or layout';
    throw new RangeError(
      `--output ${path.path}: this is the file that is read, and ${lost} would be lost; write another file`,
    );
  }
  checkWritable(kind, search);
}

/** The file comes first, since a reader that closes the pipe ends the command; but its failure must not lose the answer. */
export async function saveAndPrint(
  destination: Destination | undefined,
  search: Search,
  placed: Parameters<typeof resultFile>[2],
  print: () => Promise<unknown>,
): Promise<void> {
  const saving =
    destination && placed.partitions.length > 0
      ? resultFile(destination.kind, search, placed).then((bytes) => destination.path.write(bytes))
      : undefined;
  await saving?.catch(() => {});
  await print();
  await saving;
  if (saving) tell(`wrote ${destination?.path.path}`);
}

export async function printReport(search: Search, report: Report, flags: ReportFlags): Promise<void> {
  const { format, json } = flags;
  if (json || format) for (const each of blockNotesOf(search, report)) note(each);
  if (json || format === 'json')
    return write(reportJson(search, report, [...notes, ...report.details.map((detail) => worded(detail))]));
  if (report.partitions.length > 0)
    await write(format ? await reportIn(format, search, report, toTerminal) : reportLines(search, report));
}
