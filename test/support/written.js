// Each writer makes up a table, writes it in a random layout, and reads it back. It gives what was meant and how to read it.
import { readGroupFile } from '../../dist/request/inputs/group-file.js';
import { readPastRounds } from '../../dist/request/inputs/history.js';
import { WishReader } from '../../dist/request/inputs/wish-reader.js';
import { columnIn, textsIn } from '../../dist/roster/columns.js';
import { readRoster } from '../../dist/roster/roster.js';
import { Dice, fileOf, listOf, people, THINGS } from './made-up.js';

const NOTHING = { numbers: [], others: [] };
const NONE = listOf('|||N/A|-|TBD|none');
const sum = (numbers) => numbers.reduce((all, each) => all + each, 0);

/** Further columns: their headings, and a maker of cells. `others` are people who are not on the list. */
const EXTRAS = [
  ['Sex|Gender|M/F|Geschlecht', (dice) => dice.pick(['F', 'M'])],
  ['Rating|Score|Punkte|Kg|Week 1|Handicap', (dice) => dice.int(1, 99)],
  ['Age|Alter|Years', (dice) => dice.int(8, 12)],
  ['Email|E-mail address|Contact', (_, i) => `p${i}@example.org`],
  ['ID|Student ID|Badge', (_, i) => `S${1000 + 7 * i}`],
  ['Timestamp|Joined|Date of birth', (dice, i) => `2026-0${dice.int(1, 9)}-${10 + (i % 18)}`],
  ['House|Team name|Class|Side', (dice) => dice.pick(['Red', 'Blue', 'Green'])],
  ['Event Name|School name|Course', () => 'Quiz Night'],
  ['Role|Type', (dice) => dice.pick(['Student', 'Student', 'Guest', 'Staff'])],
  [
    'Diet|Notes|Comment',
    (dice) =>
      dice.percent(40) ? dice.pick(['vegan', 'nuts', 'Has to leave early on Fridays']) : dice.pick(NONE),
  ],
  [
    "Mother's Name|Tutor name|Emergency contact|Plus One Name|Name of your doctor",
    (_, i, others) => others[i].full,
  ],
].map(([headings, cell]) => ({ headings: listOf(headings), cell }));

const NAME_HEADINGS = listOf(
  'Name|name|NAME|Full name|Student|Pupil|Player Name|Participant|Nom|Nombre|姓名|What is your name?|Please type your name as it is on the register|Swimmer|Attendee|Who',
);
const TITLES = listOf(
  'Spring league|Class 7B|Autumn term 2026|Register of pupils|Quiz Night|Exported on 3 May 2026',
);
const FOOTERS = listOf(
  'Updated 3 Sept by Ms Quill|Printed on 2026-05-03|Boys: 4|Note: bring a packed lunch|* joined after the start of term|Page 1 of 1',
);

function namesOf(dice, count) {
  const all = people(dice, 2 * count);
  const [own, others] = [all.slice(0, count), all.slice(count)];
  if (dice.percent(20)) {
    const { heading, names } = dice.pick(THINGS);
    return {
      headings: [dice.pick([heading, heading, 'Name'])],
      cells: dice.some(names, count).map((name) => [name]),
      others,
      areThings: true,
    };
  }
  const form = dice.pick(['first', 'full', 'full', 'reversed', 'parts']);
  if (form === 'parts') {
    const headings = listOf(
      dice.pick(['First name|Last name', 'Given Name|Surname', 'Vorname|Nachname', 'first_name|last_name']),
    );
    return { headings, cells: own.map(({ first, last }) => [first, last]), others };
  }
  return {
    headings: [dice.pick(NAME_HEADINGS)],
    cells: own.map((each) => [each[form] ?? `${each.last}, ${each.first}`]),
    others,
  };
}

function roster(dice) {
  const count = dice.int(4, 16);
  const { headings, cells, others, areThings } = namesOf(dice, count);
  // Nothing tells a list that starts with a staff, or with the film "Boys", from one that is headed so.
  const hasHeader = headings.length > 1 || ['Staff', 'Boys'].includes(cells[0][0]) || dice.percent(88);
  const extras = dice.some(
    areThings ? EXTRAS.slice(1, 2) : EXTRAS.slice(0, hasHeader ? undefined : -1),
    dice.int(0, 4),
  );
  const isNumbered = hasHeader && dice.percent(20);
  const before = hasHeader && dice.percent(30) ? dice.int(0, extras.length) : 0;
  const line = (names, more, number = '') => [
    ...(isNumbered ? [number] : []),
    ...more.slice(0, before),
    ...names,
    ...more.slice(before),
  ];
  const values = cells.map((_, i) => {
    const isBare = dice.percent(6);
    return extras.map(({ cell }) => (isBare ? '' : cell(dice, i, others)));
  });
  let body = cells.map((names, i) => line(names, values[i], i + 1));
  const isWide = extras.some((_, at) => values.filter((own) => !NONE.includes(own[at])).length > 0.7 * count);
  const rows = [];
  if (hasHeader && isWide && dice.percent(25))
    rows.push([dice.pick(TITLES)], ...(dice.percent(60) ? [[]] : []));
  if (hasHeader)
    rows.push(
      line(
        headings,
        extras.map((extra) => dice.pick(extra.headings)),
        dice.pick(['No', '#', 'No.']),
      ),
    );
  if (hasHeader && isWide && !areThings && dice.percent(12)) {
    const [first, second] = listOf(
      dice.pick(['Year 7|Year 8', 'Boys|Girls', 'Morning:|Afternoon:', 'Class A|Class B']),
    );
    body = [
      [first],
      ...body.slice(0, count >> 1),
      ...(dice.percent(50) ? [[]] : []),
      [second],
      ...body.slice(count >> 1),
    ];
  }
  rows.push(...body);
  const numeric = extras.map((_, at) =>
    values.map((own) => own[at]).filter((cell) => typeof cell === 'number'),
  );
  if (isNumbered && dice.percent(30)) for (const more of [1, 2]) rows.push([count + more]);
  else if (isWide && numeric.some(({ length }) => length > 2) && dice.percent(30)) {
    const isMean = dice.percent(40);
    const figures = numeric.map((own) =>
      own.length === 0 ? '' : isMean ? Number((sum(own) / own.length).toFixed(1)) : sum(own),
    );
    const label = dice.pick(
      listOf(isMean ? 'Average|Class average|Moyenne' : 'Total|TOTAL|Grand total|Summe|合计'),
    );
    rows.push(
      ...(dice.percent(30) ? [[]] : []),
      line(
        headings.map((_, i) => (i === 0 ? label : '')),
        figures,
      ),
    );
  }
  if (isWide && !areThings && dice.percent(20)) rows.push([], [dice.pick(FOOTERS)]);
  const file = fileOf(dice, rows, {
    others: dice.percent(4) ? { 'Read me': [['Please fill in the next sheet by Friday']] } : {},
  });
  const meant = cells.map((names) => names.join(' '));
  return {
    file,
    meant,
    // A lone column's first line stays an item, with a note, unless it is plainly a heading.
    allowed: (got, notes) =>
      rows.every((row) => row.length <= 1) &&
      hasHeader &&
      String(got.slice(1)) === String(meant) &&
      notes.includes('no-header'),
    async read(choices) {
      const { items, fullNames, notes } = await readRoster(file.bytes, file.name, choices, NOTHING);
      return { got: fullNames ?? items, notes };
    },
  };
}

const sortedRounds = (rounds) => rounds.map((groups) => groups.map((group) => group.toSorted()).sort());
const transposed = (lists) => lists[0].map((_, i) => lists.map((list) => list[i] ?? ''));

/** Each takes the rounds as groups of names, and gives rows. */
const HISTORIES = {
  columns(dice, rounds, { names, label, title }) {
    const groupOf = (groups, name) => groups.findIndex((group) => group.includes(name));
    const hasSex = dice.percent(25);
    const cellsOf = (name) =>
      rounds.map((groups) =>
        groupOf(groups, name) < 0 ? dice.pick(['', '-', 'absent']) : label(groupOf(groups, name)),
      );
    const header = [
      dice.pick(NAME_HEADINGS),
      ...(hasSex ? ['Sex'] : []),
      ...rounds.map((_, i) =>
        rounds.length === 1 && dice.percent(50) ? dice.pick(['Group', 'Team', 'group_name']) : title(i),
      ),
    ];
    return [
      header,
      ...names.map((name) => [name, ...(hasSex ? [dice.pick(['F', 'M'])] : []), ...cellsOf(name)]),
    ];
  },
  partners(dice, rounds, { names, title }) {
    const between = dice.pick([', ', ' & ', '; ']);
    const partnersOf = (groups, name) =>
      groups
        .find((group) => group.includes(name))
        ?.filter((each) => each !== name)
        .join(between) ?? '';
    return [
      ['Name', ...rounds.map((_, i) => title(i))],
      ...names.map((name) => [name, ...rounds.map((groups) => partnersOf(groups, name))]),
    ];
  },
  long(dice, rounds, { label }) {
    const [hasDate, isOnce] = [dice.percent(30), dice.percent(30)];
    const order = dice.shuffled([0, 1, 2]);
    const line = (cells, date) => [...(hasDate ? [date] : []), ...order.map((i) => cells[i])];
    const rows = rounds.flatMap((groups, round) =>
      groups.flatMap((group, at) =>
        group.map((name, i) =>
          line(
            [isOnce && at + i > 0 ? '' : round + 1, isOnce && i > 0 ? '' : label(at), name],
            `2026-03-0${1 + (round >> 1)}`,
          ),
        ),
      ),
    );
    return [
      line(
        [
          dice.pick(['Round', 'Week', 'Session', 'Sprint']),
          dice.pick(['Group', 'Table', 'Team', 'Crew']),
          'Name',
        ],
        'Date',
      ),
      ...rows,
    ];
  },
  rows(dice, rounds, { label, stack }) {
    const word = dice.pick(['Member', 'Participant', 'Player', 'Student']);
    const hasLabel = dice.percent(50);
    const members = Array.from(
      { length: Math.max(...rounds.flat().map(({ length }) => length)) },
      (_, i) => `${word} ${i + 1}`,
    );
    const header = [...(hasLabel ? ['Group'] : []), ...members];
    const linesOf = (groups) => groups.map((group, at) => [...(hasLabel ? [label(at)] : []), ...group]);
    if (dice.percent(50)) return stack((groups) => [header, ...linesOf(groups)]);
    return [
      ['Round', ...header],
      ...rounds.flatMap((groups, round) => linesOf(groups).map((cells) => [round + 1, ...cells])),
    ];
  },
  lists(dice, _, { stack }) {
    const heading = dice.pick([
      (i) => `Group ${i + 1}`,
      (i) => `Table ${'ABCDEFGH'[i]}`,
      (i) => listOf('Owls|Foxes|Hares|Bees|Elks|Wrens|Seals|Moles')[i],
      (i) => listOf('Oak|Elm|Ash|Yew|Fir|Pine|Lime|Box')[i],
    ]);
    return stack((groups) => [groups.map((_, i) => heading(i)), ...transposed(groups)]);
  },
  cells(dice, rounds, { label, title, stack }) {
    const between = dice.pick([', ', '; ', '\n', ' and ']);
    if (dice.percent(50))
      return stack((groups) => [
        ['Group', 'Members'],
        ...groups.map((group, at) => [label(at), group.join(between)]),
      ]);
    return [
      ['Table', ...rounds.map((_, i) => title(i))],
      ...rounds[0].map((_, at) => [at + 1, ...rounds.map((groups) => groups[at].join(between))]),
    ];
  },
};

function history(dice) {
  const [size, groups, count] = [dice.int(2, 4), dice.int(2, 6), dice.int(1, 4)];
  const form = dice.pick(['first', 'full']);
  const names = people(dice, size * groups + dice.int(0, 1)).map((each) => each[form]);
  const rounds = Array.from({ length: count }, () => {
    const order = dice.shuffled(names);
    return Array.from({ length: groups }, (_, at) => order.slice(at * size, (at + 1) * size));
  });
  // One may have left since, and one may have joined. Off the roster, nothing tells that "Nil" is someone.
  const items = [
    ...names.slice(+(names.length > 5 && names[0] !== 'Nil' && dice.percent(30))),
    ...(dice.percent(30) ? ['Newt Comer'] : []),
  ];
  const typed = dice.pick([
    String,
    String,
    String,
    (name) => name.toLowerCase(),
    (name) =>
      name
        .normalize('NFD')
        .replace(/(?<=[a-z])[\u0300-\u036f]+/gi, '')
        .normalize('NFC'),
  ]);
  const written = rounds.map((own) => own.map((group) => group.map(typed)));
  const title = dice.pick([
    (i) => `Round ${i + 1}`,
    (i) => `Week ${i + 1}`,
    (i) => `2026-03-1${i}`,
    (i) => `Sept ${i + 8}`,
  ]);
  const label = dice.pick([
    (i) => i + 1,
    (i) => 'ABCDEF'[i],
    (i) => `Team ${i + 1}`,
    (i) => listOf('Red|Blue|Green|Gold|Teal|Plum')[i],
  ]);
  const hasGaps = dice.percent(70);
  const stack = (tableOf) =>
    written.flatMap((own, i) => [
      ...(i > 0 && hasGaps ? [[]] : []),
      ...(count > 1 ? [[title(i)]] : []),
      ...tableOf(own),
    ]);
  const file = fileOf(
    dice,
    dice.pick(Object.values(HISTORIES))(dice, written, { names: names.map(typed), label, title, stack }),
  );
  return {
    file,
    meant: sortedRounds(
      rounds.map((own) => own.map((group) => group.map((name) => (items.includes(name) ? name : 'left')))),
    ),
    async read(choices) {
      const { history, notes } = await readPastRounds(file.bytes, file.name, { items, notes: [] }, choices, {
        size,
      });
      return {
        got: sortedRounds(
          history.map((round) => round.groups.map((group) => group.items.map((row) => items[row] ?? 'left'))),
        ),
        notes,
      };
    },
  };
}

function wishes(dice) {
  const all = people(dice, dice.int(7, 16));
  const [own, outsiders] = [all.slice(2), all.slice(0, 2)];
  const isReversed = dice.percent(20);
  const listed = ({ first, last, full }) => (isReversed ? `${last}, ${first}` : full);
  const emailOf = (person) => `p${own.indexOf(person)}@example.org`;
  const style = dice.pick([
    listed,
    listed,
    ({ full }) => full.toLowerCase(),
    ({ first }) => first,
    ({ first, last }) => `${first} ${last[0]}`,
    emailOf,
  ]);
  const between = dice.pick([', ', '; ', ' and ', '\n', ' & ']);
  const meant = own.map((self) =>
    dice.some(
      own.filter((other) => other !== self),
      dice.int(0, 3),
    ),
  );
  const cells = meant.map((wished, row) => {
    if (wished.length > 0)
      return [...wished.map(style), ...(dice.percent(10) ? [dice.pick(outsiders).full] : [])].join(between);
    const other = own[(row + 1) % own.length];
    return dice.pick([
      ...NONE,
      'No preference',
      'anyone',
      'ok',
      `Not ${other.first}`,
      `Anyone except ${own[(row + 2) % own.length].first}, ${other.first}`,
      outsiders[0].full,
    ]);
  });
  const file = fileOf(dice, [
    ['Name', 'Email', 'Friends'],
    ...own.map((each, row) => [listed(each), emailOf(each), cells[row]]),
  ]);
  return {
    file,
    meant: meant.map((wished) => wished.map((each) => own.indexOf(each))),
    async read(choices) {
      const read = await readRoster(file.bytes, file.name, choices, { numbers: [], others: ['Friends'] });
      const texts = textsIn(columnIn(read, '', 'Friends'));
      const reader = new WishReader(read, texts);
      const got = texts.map((text, row) => reader.rowsIn(text, `row ${row}`, row));
      reader.settle('Friends');
      return { got, notes: read.notes };
    },
  };
}

const GROUP_NAMES = listOf(
  'Art|Chess|Dance class|Media|Media 1|Boys|Girls|Staff|Team A|Year 7|Room 12|Notes|Max|Maths: extra|Build a robot from scratch|Table 1|Reserves|Sum',
);

function groups(dice) {
  const names = dice.some(GROUP_NAMES, dice.int(2, 7));
  const everyone = people(dice, 24);
  const items = everyone.slice(8).map(({ full }) => full);
  const [hasMin, hasMax, hasMembers, hasLeader] = [30, 80, 25, 30].map((chance) => dice.percent(chance));
  const meant = names.map((name, i) => ({
    name,
    min: hasMin ? dice.int(1, 2) : undefined,
    max: hasMax && dice.percent(85) ? dice.int(2, 6) : undefined,
    members: hasMembers && dice.percent(50) ? items.slice(2 * i, 2 * i + dice.int(1, 2)) : undefined,
  }));
  const between = dice.pick([', ', '; ', ' and ']);
  const columns = dice.shuffled(
    [
      [dice.pick(listOf('Name|Group|Workshop|Team name|Room|Activity')), ...names],
      hasMin && [dice.pick(listOf('Min|Minimum|Min size|At least')), ...meant.map(({ min }) => min)],
      hasMax && [
        dice.pick(listOf('Max|Capacity|Max group size|Seats|Places|Maximum number of students')),
        ...meant.map(({ max }) => max ?? dice.pick(['', '', '-', 'any'])),
      ],
      hasMembers && ['With', ...meant.map(({ members = [] }) => members.join(between))],
      hasLeader && [
        dice.pick(listOf('Leader|Leader name|Teacher|Run by')),
        ...names.map((_, i) => everyone[i].first),
      ],
    ].filter(Boolean),
  );
  const rows = transposed(columns).slice(+(columns.length === 1 && dice.percent(50)));
  if (columns.length > 1 && dice.percent(20)) rows.unshift([dice.pick(TITLES)], []);
  const file = fileOf(dice, rows, {
    sheet: 'Options',
    others: dice.percent(10) ? { People: [['Name'], ...items.map((item) => [item])] } : {},
  });
  return {
    file,
    meant,
    async read(choices) {
      const read = await readGroupFile(file.bytes, file.name, choices, false, { items, notes: [] });
      return {
        got: read.groups.map(({ name, size, members }) => ({
          name,
          min: size?.min,
          max: size?.max,
          members,
        })),
        notes: read.notes,
      };
    },
  };
}

export const WRITERS = { roster, history, wishes, groups };

/**
 * `read`: the same came back. `noted`: so it did, but for a lone column's heading, which stayed an item with its note.
 * `asked`: a refusal that names its cause; if it offers readings, one of them leads to what was meant. Else `misread`.
 */
export async function writeThenRead(kind, seed) {
  const { file, meant, read, allowed } = WRITERS[kind](new Dice(seed));
  const attempt = async (choices, depth) => {
    try {
      const { got, notes } = await read(choices);
      if (JSON.stringify(got) === JSON.stringify(meant)) return { outcome: 'read' };
      return {
        outcome: allowed?.(
          got,
          notes.map((note) => note.kind),
        )
          ? 'noted'
          : 'misread',
        got,
      };
    } catch (error) {
      if (!error.said) throw error;
      const tries =
        depth < 3
          ? await Promise.all(
              (error.readings ?? []).map((each) => attempt({ ...choices, ...each.choices }, depth + 1)),
            )
          : [];
      const leadsOn = !error.readings || tries.some(({ outcome }) => outcome !== 'misread');
      return { outcome: leadsOn ? 'asked' : 'misread', got: error.message };
    }
  };
  return { ...(await attempt({}, 0)), meant, file: file.shown };
}
