// A file of links: two names and perhaps a value a row, or a square matrix.
import { show } from '../../base/checks.js';
import { MAX_ITEMS, MAX_LINKS } from '../../base/limits.js';
import type { Message, Value } from '../../base/messages.js';
import { Fault, fault, ITEMS, numberOf, say } from '../../base/messages.js';
import { counted } from '../../base/text.js';
import type { ReadChoices } from '../../roster/choices.js';
import type { Roster } from '../../roster/roster.js';
import { rawSheets } from '../../roster/sheets.js';
import type { RawSheet } from '../../roster/table.js';
import { textAt, tooManyItems } from '../../roster/table.js';
import { split } from '../../roster/text/delimited.js';
import { lookAlikes } from '../../roster/values/categories.js';
import type { Link } from '../problem/link-set.js';
import { LinkSet, tooManyLinks } from '../problem/link-set.js';
import { endsOf, listIn } from './links/list.js';
import type { Matrix } from './links/matrix.js';
import { matrixIn, matrixLinks } from './links/matrix.js';
import { type Reader, valueReader } from './links/values.js';

export interface LinkFile {
  /** The one that was given, or else one of the file's own names. */
  readonly roster: Roster;
  readonly links: readonly Link<number>[];
  readonly notes: readonly Message[];
}

const MOST_SHOWN = 5;

/** Graph tools write comments, and only spaces between the fields. */
function splitText(text: string): RawSheet {
  const bare = text.replace(/^(?:[#%](?:[ \t%].*)?\n)+/, (comments) => comments.replace(/.+/g, ''));
  const delimiter = /[,;|\t]/.test(bare) ? undefined : 'space';
  // A list may give each link from both of its ends.
  return split(bare, ',', delimiter, { most: 2 * MAX_LINKS + 1, fault: tooManyLinks });
}

/** The only sheet, or else the one that is called after links. */
async function sheetIn(bytes: Uint8Array, name: string, { choices, notes }: Reader): Promise<RawSheet> {
  const options = { encoding: choices.encoding, choice: 'links', takesRows: true, splitText };
  const { sheets } = await rawSheets(bytes, name, options, notes).catch((error) => {
    if (!(error instanceof Fault && error.said.kind === 'too-many-items')) throw error;
    throw fault`[too-many-rows] it has over ${MAX_ITEMS} rows, which only CSV or plain text may have; save it as CSV`;
  });
  const shown = sheets.filter(({ isHidden }) => !isHidden);
  if (shown.length === 0) throw fault`[empty] it is empty`;
  const called =
    shown.length === 1
      ? shown
      : shown.filter(({ name = '' }) => /link|edge|neighbo|adjacen|border|matrix/i.test(name));
  if (called.length === 1) return called[0];
  throw fault`[which-sheet] it has the sheets ${show(shown.map(({ name }) => name))}; call just the one with the links "Links"`;
}

/** In order of appearance, or of size if all are whole numbers. */
function rosterOf(names: Iterable<string>, { choices, notes }: Reader): Roster {
  const items = [...new Set(names)].filter((name) => name !== '');
  if (items.length > MAX_ITEMS) throw tooManyItems();
  if (items.every((name) => /^\d+$/.test(name))) items.sort((left, right) => Number(left) - Number(right));
  const alike = lookAlikes(items).map((set) => set.map((name) => show(name)).join(' and '));
  if (alike.length > 0)
    notes.push(
      say`[look-alikes] these look alike but count as different ${ITEMS}: ${alike.slice(0, MOST_SHOWN).join('; ')}; if they mean the same, spell them the same`,
    );
  return { items, decimal: choices.decimal, notes: [] };
}

interface Gathered {
  readonly roster: Roster;
  readonly set: LinkSet;
  /** Follows "read 5 links". */
  readonly how: Value;
}

function readList(sheet: RawSheet, reader: Reader): Gathered {
  const { given } = reader;
  const { header, rows, hasValues } = listIn(sheet.rows, reader);
  function* cells(): Generator<[string, string]> {
    for (const row of hasValues ? rows : []) yield [textAt(row, 2), row.place];
  }
  function* names(): Generator<string> {
    for (const row of rows) yield* endsOf(row);
  }
  const valueIn = valueReader(cells(), 'a link that is worth 1', sheet, reader);
  const roster = given ?? rosterOf(names(), reader);
  const set = new LinkSet(roster);
  for (const row of rows) {
    // A name by itself is an item with no links.
    const [one, other] = endsOf(row).map((name) => (name === '' ? undefined : set.rowOf(name, row.place)));
    set.add(one, other, hasValues ? valueIn(textAt(row, 2)) : undefined, row.place);
  }
  const title = header && hasValues && textAt(header, 2);
  const how = [
    given ? '' : [' between ', numberOf(roster.items.length, 'item')],
    title ? `, with the values in ${show(title)}` : '',
    header?.number ? `; ${header.place} is the header` : '',
  ];
  return { roster, set, how };
}

function readMatrix(matrix: Matrix, sheet: RawSheet, reader: Reader): Gathered {
  const { given, notes } = reader;
  const { length } = matrix.rows;
  if (given && !matrix.names && given.items.length !== length)
    throw fault`[matrix-size] it is a matrix of ${length} rows with no names, but there are ${given.items.length} ${ITEMS}; give it a row and a column of names`;
  const roster = given ?? rosterOf(matrix.names ?? matrix.rows.map((_, i) => String(i + 1)), reader);
  const cells = matrix.rows.flatMap(({ cells, place }) =>
    [...new Set(cells)].map((cell) => [cell, place] as const),
  );
  const set = new LinkSet(roster);
  notes.push(...matrixLinks(matrix, valueReader(cells, 'no link', sheet, reader), set));
  const order = given && !matrix.names ? ['; its rows are in the order of the ', ITEMS] : '';
  return { roster, set, how: [` from a matrix of ${counted(length, 'row')}`, order] };
}

/** With no roster, the file's names are the items. */
export async function readLinkFile(
  bytes: Uint8Array,
  fileName: string,
  choices: ReadChoices,
  given?: Roster,
): Promise<LinkFile> {
  const notes: Message[] = [];
  const reader = { given, choices, notes };
  const sheet = await sheetIn(bytes, fileName, reader);
  const matrix = matrixIn(sheet.rows);
  const { roster, set, how } = matrix ? readMatrix(matrix, sheet, reader) : readList(sheet, reader);
  const { links } = set;
  notes.push(...set.settle());
  if (links.length === 0) throw fault`[no-links] it has no links between two different ${ITEMS}`;
  return { roster, links, notes: [say`[read-links] read ${counted(links.length, 'link')}${how}`, ...notes] };
}
