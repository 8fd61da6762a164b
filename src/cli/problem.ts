// Reads the problem that the flags state, with its files.

import { show } from '../base/checks.js';
import { fault, saidBy, say, setting, worded } from '../base/messages.js';
import { range } from '../base/numbers.js';
import { goalForm } from '../request/goals/list.js';
import { needsHeadings } from '../request/goals/text.js';
import type { GroupFile } from '../request/inputs/group-file.js';
import type { LinkFile } from '../request/inputs/link-file.js';
import { easings, emptinessWords, listingHint, sizesInNames } from '../request/pose/hints.js';
import { toListedSpace } from '../request/pose/named-space.js';
import { contradictionIn, repeatNote } from '../request/pose/ruled-space.js';
import type { RuledSpace } from '../request/pose/types.js';
import type { ProblemFile } from '../request/problem/file.js';
import { byPath, pathOf } from '../request/problem/paths.js';
import type { Asked, Problem } from '../request/problem/problem.js';
import { merged } from '../request/problem/problem.js';
import { resolved, wantedBy } from '../request/problem/resolve.js';
import { rulesIn } from '../request/rules/list.js';
import { describeRoster } from '../roster/columns.js';
import type { Roster } from '../roster/roster.js';
import { FileFault } from '../roster/table.js';
import type { Wording } from './bytes.js';
import { blaming, faultWords, isOfLayout, readBytes, SEE_READ } from './bytes.js';
import { loneItemNote, pipeAdvice } from './guesses.js';
import { note, tell } from './output.js';
import type { ProblemFlags } from './problem-flags.js';
import { askedBy } from './problem-flags.js';
import { READ_WITH } from './read-flags.js';

/** Where the items come from. The roster is read once the columns that are asked for are known. */
interface Source {
  readonly headings: readonly string[];
  /** Undefined where the links' names are the items. */
  roster(asked: Asked<string>): Promise<Roster> | Roster | undefined;
}

/** None for a file that cannot be read, which is told of later. */
export async function headingsIn(
  bytes: Uint8Array,
  file: string,
  flags: ProblemFlags,
): Promise<readonly string[]> {
  const { readTable } = await import('../roster/roster.js');
  const read = await readTable(bytes, file, flags, wantedBy({})).catch(() => undefined);
  return read?.whole.header ?? [];
}

async function fileSource(file: string, flags: ProblemFlags): Promise<Source> {
  // The readers are loaded only when needed, because start-up is a good part of a short run.
  const { readRoster } = await import('../roster/roster.js');
  const bytes = await blaming('--file', file, readBytes(file));
  return {
    headings: flags.goal?.some(needsHeadings) ? await headingsIn(bytes, file, flags) : [],
    roster: (asked) => blaming('--file', file, readRoster(bytes, file, flags, wantedBy(asked)), faultWords),
  };
}

/** A flag that says how to read a file needs that file. */
export function checkReadFlags(flags: ProblemFlags): void {
  for (const [file, choices] of Object.entries(READ_WITH)) {
    const stray =
      flags[file as keyof typeof READ_WITH] === undefined &&
      choices.find((choice) => flags[choice] !== undefined);
    if (!stray) continue;
    const [value] = [flags[stray]].flat();
    throw fault`[needs-file] ${setting(stray, typeof value === 'string' ? show(value) : value)} needs ${setting(file)}`;
  }
}

async function sourceOf(flags: ProblemFlags, saved?: ProblemFile): Promise<Source> {
  const { items: names = [], n, file, decimal, literal, separator } = flags;
  const ways = [
    names.length > 0 && `the argument ${show(names[0])}`,
    n !== undefined && `-n ${n}`,
    file !== undefined && `--file ${show(file)}`,
  ].filter(Boolean);
  if (ways.length === 0 && !saved && flags.links === undefined)
    throw new RangeError(`give the items as arguments, with -n, or with --file${pipeAdvice()}`);
  if (ways.length > 1) throw new RangeError(`give the items one way, not by ${ways.join(' and ')}`);
  checkReadFlags(flags);
  if (file !== undefined) return fileSource(file, flags);
  if (ways.length > 0) {
    const roster = { items: n === undefined ? names : range(1, n), decimal, notes: loneItemNote(names) };
    return { headings: [], roster: () => roster };
  }
  const own = saved?.roster;
  const roster = own && {
    ...own,
    decimal: decimal ?? own.decimal,
    literal: literal ?? own.literal,
    separator: separator ?? own.separator,
  };
  return { headings: own?.file?.table.header ?? [], roster: () => roster };
}

async function savedProblem({ problem: path }: ProblemFlags): Promise<ProblemFile | undefined> {
  if (path === undefined) return undefined;
  const { readProblemFile } = await import('../request/problem/file.js');
  return blaming('--problem', path, readBytes(path).then(readProblemFile));
}

export async function groupsInFile(
  flags: ProblemFlags,
  hasWeights: boolean,
  roster: Roster,
  words?: Wording,
): Promise<GroupFile | undefined> {
  const { groupFile: path } = flags;
  if (path === undefined) return undefined;
  const { readGroupFile } = await import('../request/inputs/group-file.js');
  const reading = readBytes(path).then((bytes) => readGroupFile(bytes, path, flags, hasWeights, roster));
  return blaming('--group-file', path, reading, words);
}

export async function linksInFile(flags: ProblemFlags, roster?: Roster): Promise<LinkFile | undefined> {
  const { links: path } = flags;
  if (path === undefined) return undefined;
  const { readLinkFile } = await import('../request/inputs/link-file.js');
  const reading = readBytes(path).then((bytes) => readLinkFile(bytes, path, flags, roster));
  return blaming('--links', path, reading);
}

function noteIdleLinks(problem: Problem): void {
  const { links, linksBy, goals = [] } = problem;
  const forms = [...rulesIn(problem).map(({ form }) => form), ...goals.map(({ kind }) => goalForm(kind))];
  if ((links ?? linksBy) !== undefined && !forms.some((form) => form.readsLinks))
    note(
      say`[links-unused] the links count for nothing without ${setting('connected')} or ${setting('goal', 'links')}`,
    );
}

/** Reads the problem, lets `use` read more of its table, and then says on standard error what was read. */
export async function withProblem<R>(
  flags: ProblemFlags,
  use: (problem: Problem) => R | Promise<R>,
  repeatAdvice = '',
): Promise<R> {
  const { problem: path, file } = flags;
  const piped = (['problem', 'file', 'links'] as const).filter((flag) => flags[flag] === '-');
  if (piped.length > 1) throw new RangeError(`--${piped[0]} and --${piped[1]} cannot both be standard input`);
  const saved = await savedProblem(flags);
  const source = await sourceOf(flags, saved);
  const own = await askedBy(flags, source.headings);
  const given = await source.roster(merged(saved?.asked ?? {}, own));
  const linked = await linksInFile(flags, given);
  const roster = given ?? (linked as LinkFile).roster;
  const hasWeights = (own.weight ?? saved?.asked.weight) !== undefined;
  const listed = await groupsInFile(flags, hasWeights, roster, faultWords);
  const asked = [{ groups: listed?.groups }, own].reduce<Asked<string>>(merged, saved?.asked ?? {});
  try {
    const problem = linked
      ? { ...resolved({ ...asked, links: undefined }, roster), links: linked.links }
      : resolved(asked, roster);
    const result = await use(problem);
    const table = file ?? (given?.file && path);
    const name = table === '-' ? 'standard input' : table;
    if (name !== undefined) note(describeRoster(roster, name, asked.weight));
    for (const each of [...roster.notes, !asked.multiset && repeatNote(roster, repeatAdvice)])
      if (each) note(name === undefined ? each : [name, ': ', each]);
    for (const each of listed?.notes ?? []) note([`${flags.groupFile}: `, each]);
    for (const each of linked?.notes ?? []) note([`${flags.links}: `, each]);
    noteIdleLinks(problem);
    if (file !== undefined && [...roster.notes, ...(listed?.notes ?? [])].some(isOfLayout)) tell(SEE_READ);
    return result;
  } catch (error) {
    const place = pathOf(error) ?? [];
    const [field, index] = place as [keyof Asked<string>, number | undefined];
    const isSaved =
      index === undefined
        ? own[field] === undefined
        : index < ((saved?.asked[field] as unknown[] | undefined)?.length ?? 0);
    if (saved && place.length > 0 && isSaved)
      throw new RangeError(`--problem ${path}: ${worded(byPath(place, saidBy(error)))}`);
    if (!(error instanceof FileFault)) throw error;
    const flag = file === undefined ? `--problem ${path}` : `--file ${file}`;
    throw new RangeError(`${flag}: ${faultWords(error)}`);
  }
}

/** For the commands that list, count or draw, in which equal names would give repeats. */
export async function readSpace(flags: ProblemFlags): Promise<RuledSpace> {
  const ruled = await withProblem(flags, toListedSpace, ', unless you add --multiset');
  const hint = listingHint(sizesInNames(ruled.problem));
  if (hint) note(hint);
  return ruled;
}

/** An empty space is an answer and not a failure, but one that deserves its reason. */
export function tellEmpty(ruled: RuledSpace): void {
  tell(emptinessWords(contradictionIn(ruled), listingHint(easings(ruled))));
}
