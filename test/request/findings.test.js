// What a report adds so that a true answer does not mislead, and what it says of matches.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { worded } from '../../dist/base/messages.js';
import { parseGoal } from '../../dist/request/goals/text.js';
import { toSearch } from '../../dist/request/pose/search.js';
import { resolved, wantedBy } from '../../dist/request/problem/resolve.js';
import { reportOf } from '../../dist/request/report/report.js';
import { withCourtsSettled } from '../../dist/request/run/courts.js';
import { findingsOn } from '../../dist/request/run/findings.js';
import { runSearch } from '../../dist/request/run/running.js';
import { rosterOfTable } from '../../dist/roster/roster.js';
import { upTo } from '../support/oracle.js';
import { opponentRepeatsIn, repeatsIn } from '../support/schedules.js';
import { scratchFile, scratchFolder, setpart } from '../support/system.js';

const [HEADER, ...ROWS] = `Name Sex Mark Team First Second
Ana F 90 Red Art Chess
Bo M 80 Red Art Chess
Cy M 70 Red Art Chess
Di F 65 Red Art Chess
Ed M 60 Blue Chess Art
Flo F 55 Blue Chess Art
Gus M 50 Blue Drama Art
Hal M 40 Green Drama Art
Ivy F 30 Green _ _
Jo M 12 Blue Drama Chess`
  .split('\n')
  .map((line) => line.split(' ').map((cell) => cell.replace('_', '')));

/** The names in each block of each round, and all that is said of them. */
async function reportFor({ goals = [], ...rest }) {
  const asked = { steps: 50_000, ...rest, goals: goals.map((text) => parseGoal(text)) };
  const rows = ROWS.map((cells, i) => ({ place: `row ${i + 1}`, cells }));
  const roster = rosterOfTable({ header: HEADER, rows }, { column: ['Name'] }, wantedBy(asked));
  const search = await withCourtsSettled(toSearch(resolved(asked, roster)));
  const outcome = await runSearch(search, {});
  const { goals: told, details, verdict } = reportOf(search, outcome, await findingsOn(search, outcome));
  const lines = [...told.flatMap((goal) => goal.verdict ?? []), ...details, verdict];
  return {
    rounds: outcome.partitions.map((blocks) => blocks.map((block) => block.map((at) => search.items[at]))),
    text: lines.map((line) => worded(line)).join('\n'),
  };
}

const upToSize = (max, ...names) => names.map((name) => ({ name, size: { min: 0, max } }));
const women = (count) => [{ column: 'Sex', value: 'F', min: count, max: count }];
const BENCHED = { sitOut: true, rounds: 3, size: 4 };
const WORKSHOPS = [...upToSize(3, 'Art', 'Chess'), ...upToSize(4, 'Drama')];

describe('a report says', () => {
  test.each([
    [
      'to use them all, add --blocks 2',
      { groups: upToSize(10, 'A', 'B'), balanced: true, goals: ['average:Mark'] },
    ],
    ['all are in one block', { blocks: { max: 3 }, balanced: true, goals: ['mix:Sex'] }],
    [
      'where no size is given, the blocks have',
      { groups: [{ name: 'A', size: 2 }, { name: 'B' }, { name: 'C' }], goals: ['average:Mark'] },
    ],
    [
      'if its capacity is in Mark, add --weight Mark',
      { groups: upToSize(300, 'A', 'B'), goals: ['even:Mark'] },
    ],
    ['all who were in Green are absent', { goals: ['sizes', 'stay:Team'], absent: ['Hal', 'Ivy'] }],
    ['sizes:within=1 is met', { blocks: 2, size: 5, goals: ['sizes:within=1'] }],
    ['sizes:within=1 is close enough', { blocks: 3, balanced: true, goals: ['sizes:within=1'] }],
    ['and 1 made no choice', { groups: WORKSHOPS, goals: ['choices:First,Second'] }],
    ['try --blocks 2', { blocks: 3, togetherBy: ['Sex'], goals: ['average:Mark'] }],
    ['try --size 3..4, or let some take turns to rest, with --sit-out', { size: 4, rounds: 3 }],
    [
      'Ana, Bo, Cy, Di and Ed never play: no block of an allowed size can hold Ana under --together Ana,Bo,Cy,Di,Ed',
      { ...BENCHED, together: [['Ana', 'Bo', 'Cy', 'Di', 'Ed']], apart: [['Gus', 'Hal']] },
    ],
    ['the groups need more Sex=F than the items have', { ...BENCHED, blocks: 2, quotas: women(3) }],
    ['cannot add up to the size of group 1', { ...BENCHED, size: 5, togetherBy: ['Sex'] }],
    ['the groups need 12, but there are 10 items', { ...BENCHED, blocks: 3 }],
    ['a block needs more than the 10 items', { ...BENCHED, size: 11 }],
    [
      'whoever sits out, the rest cannot',
      { ...BENCHED, blocks: 2, apart: [['Ana', 'Bo', 'Cy', 'Di', 'Ed']] },
    ],
    [
      'in the new rounds, someone comes back',
      { blocks: 2, size: 5, rounds: 2, rotate: true, history: [{ groups: [{ name: '1', items: ['Ana'] }] }] },
    ],
    [
      'in 1 earlier round only the partners count',
      { ...BENCHED, size: 2, versus: true, history: [{ groups: [{ name: '1', items: ['Ana', 'Bo'] }] }] },
    ],
  ])('%s', async (words, asked) => {
    expect((await reportFor(asked)).text).toContain(words);
  });

  test('who lost a draw, and each of those with the same claim does on some seed', async () => {
    const losers = new Set();
    // A fair draw misses one of the four in 24 seeds once in 250 tries, and in 60 once in millions.
    for (const seed of upTo(60)) {
      const { rounds, text } = await reportFor({ groups: WORKSHOPS, goals: ['choices:First,Second'], seed });
      const [loser] = ['Ana', 'Bo', 'Cy', 'Di'].filter((name) => !rounds[0][0].includes(name));
      expect(text).toContain(`\n${loser} lost a draw`);
      losers.add(loser);
    }
    expect(losers.size).toBe(4);
  });

  test('nothing of a draw where a goal tells them apart', async () => {
    const { text } = await reportFor({ groups: WORKSHOPS, goals: ['choices:First,Second', 'average:Mark'] });
    expect(text).not.toContain('draw');
  });
});

test('versus fields as many matches as a quota allows, and leaves no court idle', async () => {
  const { rounds } = await reportFor({
    ...BENCHED,
    size: 2,
    versus: true,
    quotas: women(1),
    absent: ['Ivy'],
  });
  expect(rounds.map((blocks) => blocks.map(({ length }) => length))).toEqual(upTo(3).fill([2, 2, 5]));
});

describe.concurrent('the command', () => {
  const DOUBLES = 'rounds -n 10 --size 2 --versus --sit-out';

  test.each(['evening.csv', 'evening.xlsx', 'printed'])('reads the matches back from %s', async (name) => {
    const folder = scratchFolder();
    const [output, saved] = [name.replace('printed', 'unused.csv'), 'problem.json'].map((each) =>
      join(folder, each),
    );
    const first = await setpart(`${DOUBLES} --count 2 --output ${output} --save-problem ${saved}`);
    expect(JSON.parse(readFileSync(saved, 'utf8')).versus).toBe(true);
    const matches = [...first.out.matchAll(/^\dA: \{(.*)\} +v {2}\dB: \{(.*)\}$/gm)];
    const sides = matches.flatMap(([, ...both]) => both.map((side) => side.split(', ').map(Number)));
    expect(sides).toHaveLength(8);
    const history = name === 'printed' ? scratchFile('evening.txt', first.out) : output;
    // Seven rounds hold 56 duels for 45 pairs, and any that was not read back would lower the count.
    const next = JSON.parse(
      (await setpart(`${DOUBLES} --count 5 --history ${history} --steps 300000 --json`)).out,
    );
    const planned = next.rounds.map((round) => round.slice(0, 4).map(({ items }) => items));
    expect(next.rounds[0].map(({ against }) => against)).toEqual(['1B', '1A', '2B', '2A', null]);
    expect([next.repeats, next.opponentRepeats]).toEqual(
      [repeatsIn, opponentRepeatsIn].map((count) => count(planned, [sides.slice(0, 4), sides.slice(4)])),
    );
    expect(next.opponentRepeats).toBeGreaterThan(10);
  });

  test.each([
    ['rounds -n 10 --size 2 --versus --count 1', 'makes 5 blocks; --sit-out lets the rest take turns'],
    ['solve -n 4 --groups 3 --together 1,2 --together 3,4 --goal even', 'try --groups 2'],
    ['solve -n 4 --max-weight 9 --weight --goal fewest', '--weight <column> needs a value, and took --goal'],
  ])('%s is told: %s', async (args, words) => {
    expect((await setpart(args)).err).toContain(words);
  });
});
