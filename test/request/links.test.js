// Links, `--connected`, `--alike` and who may go where, from files and flags to the answer.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { worded } from '../../dist/base/messages.js';
import { readGroupFile } from '../../dist/request/inputs/group-file.js';
import { readPastRounds } from '../../dist/request/inputs/history.js';
import { readLinkFile } from '../../dist/request/inputs/link-file.js';
import { toListedSpace } from '../../dist/request/pose/named-space.js';
import { toSearch } from '../../dist/request/pose/search.js';
import { problemFileText, readProblemFile } from '../../dist/request/problem/file.js';
import { groupText, parseGroup } from '../../dist/request/problem/group-text.js';
import { resolved } from '../../dist/request/problem/resolve.js';
import { runSearch } from '../../dist/request/run/running.js';
import { gridLinks } from '../support/graphs.js';
import { upTo } from '../support/oracle.js';
import { holds, property } from '../support/properties.js';
import { linesOf, scratchFile, setpart } from '../support/system.js';

const bytesOf = (text) => new TextEncoder().encode(text);
const rosterOf = (items) => items && { items, notes: [] };

async function read(text, items, choices = {}) {
  const { roster, links, notes } = await readLinkFile(bytesOf(text), 'links.txt', choices, rosterOf(items));
  const named = links.map(
    ([a, b, value = 1]) => `${[roster.items[a], roster.items[b]].sort().join('-')} ${value}`,
  );
  return { items: roster.items, links: named.sort(), notes: notes.map((note) => worded(note)).join('\n') };
}

function problemOf(fields) {
  const { asked, roster } = readProblemFile(bytesOf(JSON.stringify({ format: 1, ...fields })));
  return resolved(asked, roster);
}

async function solved(fields) {
  const search = toSearch(problemOf(fields));
  const { status, partitions, reason } = await runSearch(search, { steps: 1e6 });
  const blocks = partitions[0]?.map((block) => block.map((position) => search.items[position]).join(' '));
  const notes = search.roster.notes.map((note) => worded(note)).join('\n');
  return { status, blocks, names: search.groupNames, reason: reason && worded(reason), notes };
}

describe('a file of links', () => {
  const NAMES = [
    ['Ash', 'Birch', 'Cove End', 'Lee, Bo', 'Elm', 'Fen'],
    ['1', '2', '3', '4', '5', '6'],
    ['a', 'b', 'c', 'd', 'e', 'f'],
  ];
  const LAYOUTS = {
    list: (_, links) => links,
    headed: (_, links) => [['From', 'To', 'Weight'], ...links],
    bothWays: (_, links) =>
      links.flatMap(([a, b, value]) => [
        [a, b, value],
        [b, a, value],
      ]),
    matrix: (names, _, worth) => [['', ...names], ...names.map((a) => [a, ...names.map((b) => worth(a, b))])],
    reordered: (names, _, worth) => [
      ['', ...names.toReversed()],
      ...names.map((a) => [a, ...names.toReversed().map((b) => worth(a, b))]),
    ],
    triangle: (names, _, worth) => [
      ['', ...names],
      ...names.map((a, i) => [a, ...names.map((b, j) => (j < i ? worth(a, b) : ''))]),
    ],
  };

  property('reads back as it was written, in any layout', async () => {
    const drawn = fc.record({
      all: fc.constantFrom(...NAMES),
      n: fc.integer({ min: 2, max: 6 }),
      values: fc.array(fc.constantFrom(0, 0, 1, 2, 3, -2, 0.5), { minLength: 36, maxLength: 36 }),
      layout: fc.constantFrom(...Object.keys(LAYOUTS)),
      delimiter: fc.constantFrom(',', ';', '\t'),
      hasRoster: fc.boolean(),
    });
    const check = async ({ all, n, values, layout, delimiter, hasRoster }) => {
      const names = all.slice(0, n);
      const worth = (a, b) => {
        const [i, j] = [names.indexOf(a), names.indexOf(b)].sort();
        return i === j ? 0 : values[6 * i + j];
      };
      const links = names
        .flatMap((a, i) => names.slice(0, i).map((b) => [a, b, worth(a, b)]))
        .filter(([, , value]) => value);
      fc.pre(links.length > 0);
      const quoted = (cell) => (/,/.test(cell) ? `"${cell}"` : cell);
      const text = LAYOUTS[layout](names, links, worth)
        .map((row) => row.map(quoted).join(delimiter))
        .join('\n');
      const expected = links.map(([a, b, value]) => `${[a, b].sort().join('-')} ${value}`).sort();
      expect((await read(text, hasRoster ? names : undefined)).links, text).toEqual(expected);
    };
    await holds(fc.asyncProperty(drawn, check), { runs: 500, floor: 0.8 });
  });

  test.each([
    ['# a graph\n1 2\n2  10\n', undefined, ['1-2 1', '10-2 1'], /between 3 items/],
    ['0 1 0 0\n1 0 2 0\n0 2 0 0\n0 0 0 0', [...'wxyz'], ['w-x 1', 'x-y 2'], /in the order of the items/],
    ['"A","B","C"\n"A",0,1,0\n"B",1,0,0\n"C",0,0,0', undefined, ['A-B 1'], /matrix of 3 rows/],
    [',A,B\nA,1,4\nB,4,1', undefined, ['A-B 4'], /diagonal is left out/],
    ['[["A","B"],["B","C"]]', undefined, ['A-B 1', 'B-C 1'], /2 links/],
    ['A,B\nB,A\nC,C', undefined, ['A-B 1'], /itself, on line 3\n.*1 repeat on line 2/],
    [
      'Ash,Elm\nAsh,Virginia',
      ['Ash', 'Elm', 'West Virginia'],
      ['Ash-Elm 1'],
      /nobody on the list fits: "Virginia" \(line 2/,
    ],
    [',A,B,C\nA,,x,\nB,X,,1\nC,,yes,', undefined, ['A-B 1', 'B-C 1'], /are taken for a link that is worth 1/],
    [',A,B,C\nA,no,yes,n/a\nB,yes,no,no\nC,n/a,no,no', undefined, ['A-B 1'], /"n\/a" .* means no link/],
    ['A,B,Border\nAsh,Elm,3\nElm,Fen,n/a', undefined, ['Ash-Elm 3', 'Elm-Fen 1'], /"n\/a" .* worth 1/],
    ['[{"a":"A","b":"B"},{"a":"B","b":"C"}]', undefined, ['A-B 1', 'B-C 1'], /2 links between 3/],
    ['Ana,Bo\nCy,Di', undefined, ['Ana-Bo 1', 'Cy-Di 1'], /line 1, .* is read as a link/],
    ['Ahs,Brich\nAsh,Birch', ['Ash', 'Birch'], ['Ash-Birch 1'], /"Ahs" \(line 1; did you mean "Ash"/],
    ['Cove,Dael\nCove,Dale', undefined, ['Cove-Dael 1', 'Cove-Dale 1'], /look alike.*"Dael" and "Dale"/],
    [
      'Player 1,Player 2\nPlayer 3,Player 4',
      undefined,
      ['Player 1-Player 2 1', 'Player 3-Player 4 1'],
      /is read as a link/,
    ],
    ['from,to,kind\nA,B,road', undefined, ['A-B 1'], /not used: \["kind"\]/],
  ])('%j is understood, with a note', async (text, items, links, note) => {
    expect(await read(text, items)).toMatchObject({ links, notes: expect.stringMatching(note) });
  });

  test.each([
    [',A,B\nA,0,1\nB,2,0', undefined, 'not symmetric: "A" has 1 for "B" on line 2, but "B" has 2'],
    [',A,B\nA,0,1\nC,1,0', undefined, 'no column is headed "C"'],
    ['A,B,1\nB,A,2', undefined, 'is worth 1 on line 1, but 2 on line 2'],
    ['A,B,1\nB,C,far', undefined, 'line 2: the value "far"'],
    ['A,B,C,D\nB,A', undefined, '--links-by'],
    ['Area,Next\nA,"B,C"\nB,A\nC,A', undefined, '--links-by'],
    ['A,B C\nB,A\nC,A', ['A', 'B', 'C'], '--links-by'],
    ['Ash,Elm,Fen\nElm,Ash\nFen,Ash\nOak,Ash', undefined, '--links-by'],
    [',A,B\nA,0,0\nB,0,0', undefined, 'it has no links'],
    ['Wer,Wem\nA,B\nB,C', undefined, 'may be the header or a link'],
    ['A\nB', undefined, 'it has no links'],
    ['A,B\nB,C', ['x', 'y'], 'no link joins two items'],
    ['Ana,Bo', ['Ana', 'Ana', 'Bo'], 'ambiguous'],
    ['0,1,0,0\n1,0,0,0\n0,0,0,0\n0,0,0,0', ['x', 'y'], 'a matrix of 4 rows with no names, but there are 2'],
  ])('%j is refused', async (text, items, message) => {
    await expect(read(text, items)).rejects.toThrow(message);
  });

  test.each(['State,Neighbor', 'County,Borders', 'Town 1,Town 2', 'Name,Friend', 'Region,Adjacent', 'v1,v2'])(
    '%s is a header, unless the user says that it is a link',
    async (first) => {
      const text = `${first}\nAsh,Elm\nElm,Fen`;
      expect((await read(text)).items).toEqual(['Ash', 'Elm', 'Fen']);
      expect((await read(text, undefined, { linksHeader: false })).items).toHaveLength(5);
    },
  );

  test('may have far more rows than a roster, but no more names', async () => {
    const lines = (links) => links.map((link) => link.join()).join('\n');
    expect((await read(lines(gridLinks(80)))).links).toHaveLength(2 * 80 * 79);
    await expect(read(lines(gridLinks(101)))).rejects.toThrow('limit of 10000 items');
  });
});

describe('in a problem', () => {
  const AREAS = {
    columns: ['Area', 'Next to'],
    items: [
      ['A', 'B; D'],
      ['B', 'A C'],
      ['C', 'B, D'],
      ['D', 'A and C'],
      ['E', 'D; Z'],
    ],
    nameColumns: 'Area',
  };
  const KIDS = {
    columns: ['Name', 'Sex', 'Age', 'Rooms', 'Choice'],
    items: [
      ['Ana', 'F', 9, '', 'Oak'],
      ['Bo', 'M', 10, 'Oak; Elm', 'Oak'],
      ['Cy', 'm', 11, 'Elm', 'Oak'],
      ['Di', 'F', 12, 'any', 'Elm'],
      ['Ed', '', 13, 'Oak or Ash', 'Oak'],
    ],
  };

  test('a column gives links, and those who are absent take theirs away', () => {
    const problem = problemOf({ ...AREAS, linksBy: 'Next to', connected: true, blocks: 2 });
    expect(toListedSpace(problem).space.count()).toBe(7n);
    expect(problem.roster.notes.map(({ kind }) => kind)).toEqual(['unknown-names', 'one-way-links']);
    expect([...toListedSpace({ ...problem, absent: [3] }).space]).toEqual([[[0, 1, 2], [3]]]);
  });

  test('a link that pushes apart holds nothing together', async () => {
    const links = [
      ['A', 'B', 3],
      ['B', 'C', -1],
      ['C', { row: 4 }],
    ];
    const stated = { items: [...'ABCD'], links };
    expect((await solved({ ...stated, goals: [{ kind: 'links' }] })).blocks).toEqual(['A B', 'C D']);
    expect((await solved({ ...stated, connected: true, blocks: 1 })).reason).toMatch(
      '2 separate pieces (those of A, C)',
    );
  });

  test('alike reads categories and numbers, and an empty cell binds nobody', async () => {
    const alike = ['Sex', { column: 'Age', within: 2 }];
    expect((await solved({ ...KIDS, alike, blocks: 3, together: [['Di', 'Ed']] })).blocks).toEqual([
      'Ana',
      'Bo Cy',
      'Di Ed',
    ]);
    expect((await solved({ ...KIDS, alike, together: [['Ana', 'Di']] })).reason).toBe(
      'Ana, Di must be together, but are not alike in Age',
    );
  });

  test('choices are proven under onlyIn and without, and one who can go nowhere is named', async () => {
    const stated = { ...KIDS, onlyIn: 'Rooms', goals: [{ kind: 'choices', columns: ['Choice'] }] };
    const groups = [{ name: 'Oak', size: 2, without: 'Ana' }, { name: 'Elm' }, { name: 'Ash' }];
    expect(await solved({ ...stated, groups })).toMatchObject({
      status: 'optimal',
      blocks: ['Bo Ed', 'Cy Di', 'Ana'],
    });
    expect((await solved(stated)).names).toEqual(['Elm', 'Oak', 'Ash']);
    expect((await solved({ ...stated, groups: groups.with(1, { name: 'Elm', without: 'Cy' }) })).reason).toBe(
      'no group may take Cy',
    );
    expect(() => toListedSpace(problemOf(stated))).toThrow('--only-in is only for solve and rounds');
  });

  test('those who have no choice of group are named where they clash', async () => {
    const groups = [{ name: 'Oak', size: { max: 2 } }, { name: 'Elm' }];
    const reasonFor = async (rooms, more) => {
      const items = KIDS.items.map((row, i) => row.with(3, rooms[i] ?? ''));
      return (await solved({ ...KIDS, items, groups, onlyIn: 'Rooms', ...more })).reason;
    };
    expect(await reasonFor(['Yew', 'Yew'])).toBe('no group may take Ana, Bo');
    expect(await reasonFor(['Oak', 'Oak', 'Oak'])).toBe(
      '3 items (Ana, Bo, Cy) must be in Oak, which holds 2',
    );
    expect(await reasonFor(['Oak', 'Oak'], { alike: 'Age,Sex' })).toBe(
      'Ana and Bo must both be in Oak, but are not alike in Age',
    );
    expect(await reasonFor(['Oak', 'Oak'], { apart: [['Ana', 'Bo']] })).toBe(
      'Ana and Bo must be apart, but both in Oak',
    );
    for (const cell of ['not Oak', 'any but Elm', 'Elm; all rooms except Oak'])
      await expect(reasonFor([cell])).rejects.toThrow('says where not to go');
  });

  test.each([
    ['1A; 2A', [0, 2]],
    ['Court 2', [2, 3]],
    ['2b', [3]],
  ])('with versus, %j names the usual sides', (cell, slots) => {
    const items = upTo(8).map((i) => [`P${i}`, i === 0 ? cell : '']);
    const stated = { columns: ['Name', 'Court'], items, onlyIn: 'Court', size: 2, versus: true, rounds: 1 };
    const { groupNames, groups } = toSearch(problemOf(stated));
    expect(groupNames).toEqual(['1A', '1B', '2A', '2B']);
    expect(upTo(4).filter((slot) => groups[slot].without.length === 0)).toEqual(slots);
  });

  test('all of it is saved, and read back', () => {
    const problem = problemOf({
      ...KIDS,
      links: [
        ['Ana', 'Bo'],
        ['Cy', 'Bo', -2.5],
      ],
      connected: true,
      alike: [{ column: 'Age', within: 2 }],
      onlyIn: ['Rooms'],
      groups: [{ name: 'Oak', without: ['Di'] }],
    });
    const { format, ...saved } = JSON.parse(problemFileText(problem));
    expect({ ...problemOf(saved), roster: undefined }).toEqual({ ...problem, roster: undefined });
    expect(() => problemOf({ ...KIDS, links: [['Ana', 'Zed']] })).toThrow('names "Zed"');
  });

  test('a flag and a group file say who a group is without', async () => {
    expect(groupText(await parseGroup('A:with=Ana:without=Bo,Cy'))).toBe('A:with=Ana:without=Bo,Cy');
    const file = bytesOf('Room,Max,Without\nOak,4,Bo; Cy\nElm,4,\n');
    const { groups } = await readGroupFile(file, 'rooms.csv', {}, false, rosterOf(['Ana', 'Bo', 'Cy']));
    expect(groups.map(({ without }) => without)).toEqual([['Bo', 'Cy'], undefined]);
  });
});

test('the command takes its items from the links, and never writes over them', async () => {
  const path = scratchFile(
    'ring.csv',
    upTo(6)
      .map((i) => `${i + 1},${((i + 1) % 6) + 1}`)
      .join('\n'),
  );
  const [listed, refused] = await Promise.all([
    setpart(['list', '--links', path, '--connected', '--size', '3']),
    setpart(['solve', '--links', path, '--connected', '--output', path, '--force']),
  ]);
  expect(linesOf(listed.out)).toEqual(['{1, 2, 3} {4, 5, 6}', '{1, 2, 6} {3, 4, 5}', '{1, 5, 6} {2, 3, 4}']);
  expect(refused.err).toMatch('is also the --links');
});

describe('the command', () => {
  const ROSTER = 'Name,Sex,Age\nAna,F,9\n"Lee, Bo",M,10\nCy,M,11\nDi,F,10\nEd,M,14\nFlo,F,11\n';
  const run = (line) => setpart([...line.split(' '), '--file', scratchFile('kids.csv', ROSTER)]);

  test.concurrent.each([
    ['solve --size 2..3 --alike Age:within=2', /try --size 1\.\.3/],
    ['solve --blocks 3 --alike Age:within=2 --alike Sex', /Age 9 to 11 .*Age 14 /s],
    ['rounds --size 2 --versus --sit-out --count 1 --blocks 4', /try --blocks \.\.4/],
    ['rounds --size 1 --versus --count 5', /proven best: opponents repeat as seldom as can be/],
    [
      'rounds --size 2 --versus --sit-out --count 4 --quota Sex=F:1 --absent Flo --steps 300000',
      /Ana and Di play every round/,
    ],
  ])('%s', async (line, words) => {
    const { out, err } = await run(line);
    expect(out + err).toMatch(words);
  });

  test.concurrent('reads back the matches that it printed, in each format', async () => {
    const asked = 'rounds --size 2 --versus --sit-out --count 2 --steps 10000';
    const roster = rosterOf(['Ana', 'Lee, Bo', 'Cy', 'Di', 'Ed', 'Flo']);
    const [usual, ...others] = await Promise.all(
      ['', ' --format blocks', ' --format jsonl', ' --json'].map(async (format) => {
        const { history } = await readPastRounds(
          bytesOf((await run(asked + format)).out),
          'past',
          roster,
          {},
        );
        return history.map(({ groups }) => groups);
      }),
    );
    expect(usual).toHaveLength(2);
    expect(others).toEqual([usual, usual, usual]);
  });
});
