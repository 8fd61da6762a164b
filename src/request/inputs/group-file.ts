// A table of groups: a name, and columns such as Min, Max or Capacity.

import { show } from '../../base/checks.js';
import type { Message } from '../../base/messages.js';
import { fault, say } from '../../base/messages.js';
import { counted } from '../../base/text.js';
import { columnIn, numbersIn } from '../../roster/columns.js';
import type { ReadChoices, WholeTable } from '../../roster/roster.js';
import { readTable, rosterIn } from '../../roster/roster.js';
import { textAt } from '../../roster/table.js';
import { plainKey } from '../../roster/values/matching.js';
import type { NamedGroup } from '../problem/problem.js';
import { parseCounts, parseNames } from '../problem/values.js';

const PEOPLE = '(?: (?:size|people|places|seats|members|students|pupils|players|participants))?';
const HEADINGS = {
  minWeight: /^min(imum)? (weight|load)$/,
  maxWeight: /^(max(imum)? (weight|load)|weight limit|payload)$/,
  min: new RegExp(`^(min(imum)?|at least|least)${PEOPLE}$`),
  max: new RegExp(`^((max(imum)?|at most|most|limit)${PEOPLE}|seats|places|spaces|beds)$`),
  capacity: /^(max(imum)? )?cap(acity)?$/,
  size: /^(group )?size$/,
  members: /^(with|members?|hosts?)$/,
  name: /^(\w+ )?name$|^(group|team|workshop|project|room|table|class|station|activity|van|vehicle)s?$/,
};

type Field = keyof typeof HEADINGS;

function fieldOf(heading: string): Field | undefined {
  const words = plainKey(heading.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'))
    .replace(/\(.*\)/, '')
    .replace(/[^\p{L}]+/gu, ' ')
    .trim();
  return (Object.keys(HEADINGS) as Field[]).find((field) => HEADINGS[field].test(words));
}

/** The header is the first row that names a limit, whatever stands above it. */
async function groupTable(
  bytes: Uint8Array,
  name: string,
  encoding: string | undefined,
): Promise<WholeTable> {
  const readWith = (others: string[]): Promise<WholeTable> =>
    readTable(bytes, name, { encoding }, { numbers: [], others });
  const isLimit = (cell: unknown): boolean => (fieldOf(String(cell)) ?? 'name') !== 'name';
  const read = await readWith([]);
  const { header = [], rows } = read.whole;
  const limits = rows.slice(0, 3).flatMap(({ cells }) => cells.filter(isLimit).map(String));
  const isTable = rows.some(({ cells }) => cells.length > 1) || limits.length > 1;
  return header.some(isLimit) || limits.length === 0 || !isTable ? read : readWith(limits);
}

/** A capacity counts items, unless they have weights. */
export async function readGroupFile(
  bytes: Uint8Array,
  name: string,
  { encoding, decimal }: ReadChoices,
  hasWeights: boolean,
): Promise<{ groups: NamedGroup<string>[]; notes: Message[] }> {
  const read = await groupTable(bytes, name, encoding);
  const { header = [], rows } = read.whole;
  const fields = header
    .map(fieldOf)
    .map((field) => (field === 'capacity' ? (hasWeights ? 'maxWeight' : 'max') : field));
  const twice = fields.findIndex(
    (field, column) => field && field !== 'name' && fields.indexOf(field) < column,
  );
  if (twice >= 0)
    throw fault(
      'limit-twice',
    )`${show(header[fields.indexOf(fields[twice])])} and ${show(header[twice])} say the same; keep one`;
  if (!read.whole.header && rows.some(({ cells }) => cells.filter((cell) => cell !== '').length > 1))
    throw fault('no-header')`it has no header; head its columns Name, and Min, Max, Size or Capacity`;
  const nameColumn = fields.includes('name')
    ? fields.indexOf('name')
    : Math.max(fields.indexOf(undefined), 0);
  const roster = rosterIn(read, { column: [String(nameColumn + 1)], decimal }, { numbers: [], others: [] });
  const table = roster.file?.table ?? read.whole;
  const [min, max, minWeight, maxWeight] = (['min', 'max', 'minWeight', 'maxWeight'] as const).map((field) =>
    fields.includes(field)
      ? numbersIn(roster, columnIn(roster, '', String(fields.indexOf(field) + 1)), 'limit', {
          mayBeEmpty: true,
          mayBeAllEmpty: true,
        })
      : [],
  );
  const groups: NamedGroup<string>[] = [];
  for (const [i, row] of table.rows.entries()) {
    const refusal = (problem: string): Error =>
      fault('bad-limit')`${row.place}: ${problem[0].toLowerCase()}${problem.slice(1)}`;
    const [size, members] = (['size', 'members'] as const).map((field) => textAt(row, fields.indexOf(field)));
    const fraction = [min[i], max[i]].find((limit) => !Number.isInteger(limit ?? 0));
    if (fraction !== undefined) throw refusal(`${fraction} is no whole number`);
    if ((min[i] ?? 0) > (max[i] ?? Infinity)) throw refusal(`${min[i]} is above ${max[i]}`);
    const hasSpan = (min[i] ?? max[i]) !== undefined;
    if (size !== '' && hasSpan) throw refusal('give a size, or a minimum and a maximum, but not both');
    groups.push({
      name: String(roster.items[i]),
      size:
        size === ''
          ? hasSpan
            ? { min: min[i], max: max[i] }
            : undefined
          : parseCounts(size.replace(/\s*(-|–|to)\s*/g, '..'), refusal),
      minWeight: minWeight[i],
      maxWeight: maxWeight[i],
      members:
        members === '' ? undefined : await parseNames(`${row.place}:`, members.replace(/[;\n]/g, ','), 1),
    });
  }
  const meanings = {
    min: 'the least size',
    max: 'the greatest size',
    size: 'the size',
    minWeight: 'the least weight',
    maxWeight: 'the greatest weight',
    members: 'who must be in it',
  };
  const used = fields.flatMap((field, column) =>
    field && field !== 'name' ? `${show(header[column])} is ${meanings[field]}` : [],
  );
  const unused = header.filter(
    (heading, column) => heading && column !== nameColumn && (fields[column] ?? 'name') === 'name',
  );
  const notes = [
    say('read-groups')`read ${[counted(groups.length, 'group'), ...used].join('; ')}`,
    ...roster.notes,
  ];
  if (unused.length > 0)
    notes.push(
      say(
        'columns-unused',
      )`not used: ${show(unused)}; a column is used if it is headed Min, Max, Size, Capacity, Max weight or With`,
    );
  return { groups, notes };
}
