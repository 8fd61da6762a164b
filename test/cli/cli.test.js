import { existsSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { grayCursor, partitions, samples } from 'set-partitions';
import { describe, expect, test } from 'vitest';
import { signOf, valueFor } from '../support/goal-oracle.js';
import { bruteForce, total, upTo } from '../support/oracle.js';
import {
  describeWith,
  inRoot,
  linesOf,
  MAIN,
  onTerminal,
  PROBE_TASK,
  scratchFile,
  setpart,
  shell,
  start,
} from '../support/system.js';
import { texts } from '../support/walks.js';

const outputOf = async (args, options) => linesOf((await setpart(args, options)).out);

describe.concurrent('list', () => {
  test('prints the four formats', async () => {
    const list = (format) => outputOf(`list Ana Bo Cy --blocks 2 --limit 2 --from 1 --format ${format}`);
    expect(await list('blocks')).toEqual(['{Ana, Cy} {Bo}', '{Ana} {Bo, Cy}']);
    expect(await list('labels')).toEqual(['010', '011']);
    expect(await list('jsonl')).toEqual(['[["Ana","Cy"],["Bo"]]', '[["Ana"],["Bo","Cy"]]']);
    expect(await list('csv')).toEqual([
      'partition,block,item',
      '1,0,Ana',
      '1,0,Cy',
      '1,1,Bo',
      '2,0,Ana',
      '2,1,Bo',
      '2,1,Cy',
    ]);
    expect(await outputOf('list -n 2 --format jsonl')).toEqual(['[[1,2]]', '[[1],[2]]']);
    expect(await outputOf('list -n 0 --format labels')).toEqual(['']);
  });

  test.each([
    ['--blocks 2..4', { blockCount: { min: 2, max: 4 } }],
    ['--blocks ..2', { blockCount: { max: 2 } }],
    ['--blocks 2,5', { blockCount: [2, 5] }],
    ['--size 2..', { blockSize: { min: 2 } }],
    ['--shape 3,3,1', { shape: [3, 3, 1] }],
    [
      '--balanced --together 1,7 --apart 2,3 --apart 3,4',
      {
        balanced: true,
        together: [[0, 6]],
        apart: [
          [1, 2],
          [2, 3],
        ],
      },
    ],
  ])('and count match brute force under %s', async (flags, rules) => {
    const expected = texts(bruteForce(7, rules));
    expect(await outputOf(`list -n 7 --format labels ${flags}`)).toEqual(expected);
    expect(await outputOf(`count -n 7 ${flags}`)).toEqual([String(expected.length)]);
  });

  test('cuts shards from the reversed order, and then applies --from and --limit', async () => {
    const all = texts(bruteForce(10)).reverse();
    const shards = await Promise.all(
      [1, 2, 3].map((i) => outputOf(`list -n 10 --format labels --reverse --shard ${i}/3`)),
    );
    expect(shards.flat().join()).toBe(all.join());
    expect(await outputOf('list -n 10 --format labels --reverse --shard 2/3 --from 7 --limit 20000')).toEqual(
      shards[1].slice(7, 20_007),
    );
    expect(await setpart('list -n 3 --shard 1/2 --from 3')).toEqual({ code: 0, out: '', err: '' });
  });

  test('keeps labels unambiguous past 9 and past 36 blocks, and rank reads them back', async () => {
    for (const [n, last] of [
      [12, '0123456789ab'],
      [
        36,
        upTo(36)
          .map((i) => i.toString(36))
          .join(''),
      ],
      [37, upTo(37).join(' ')],
    ]) {
      expect(await outputOf(`list -n ${n} --format labels --reverse --limit 1`)).toEqual([last]);
      expect(await outputOf(['rank', '-n', `${n}`, '--labels', last])).toEqual([
        String(partitions(n).count() - 1n),
      ]);
    }
  });

  test.each(['labels', 'blocks', 'jsonl', 'csv'])('gives the same %s without WebAssembly', async (format) => {
    for (const flags of [
      `Ana Bo Çağrı 李明 a,b =1+2 ${'long'.repeat(30)} 😀 Di Ed --limit 30000 --gray`,
      '-n 10 --apart 2,9 --from 9990 --limit 30000',
      '-n 40 --blocks 3,20 --reverse --from 99999999999999999990 --limit 9000',
      '-n 256 --reverse --limit 500',
      // Either side of what the kernel takes for a short line: in items, in the last name, and in length.
      `${[...'abcdefghijklmnopq'].join(' ')} --blocks 2..8 --limit 30000 --gray`,
      `${[...'abcdefghijklmnopqr'].join(' ')} --blocks 2 --limit 30000 --gray`,
      `aaaa bbbb cccc dddd eeee ffff gggg hhhh iiii ${'j'.repeat(13)} --limit 30000`,
      `a b c d e f g h i ${'j'.repeat(14)} --limit 30000`,
    ]) {
      const args = [MAIN, 'list', '--format', format, ...flags.split(' ')];
      const blocked = await start(process.execPath, [
        '--import',
        'data:text/javascript,delete globalThis.WebAssembly',
        ...args,
      ]).ended;
      expect(blocked.out.length).toBeGreaterThan(300_000);
      expect(blocked.out === (await start(process.execPath, args).ended).out).toBe(true);
    }
  });

  test.each([
    [10, undefined],
    [19, [2]],
    [5, [1, 3]],
  ])('lists %i items in blocks of %j as the Gray cursor walks them', async (n, blockCount) => {
    const cursor = grayCursor(partitions(n, { blockCount }));
    const lines = [];
    while (cursor.next()) lines.push(cursor.labels.join(''));
    const listed = await outputOf(
      `list -n ${n} --gray --format labels${blockCount ? ` --blocks ${blockCount}` : ''}`,
    );
    expect(listed.join() === lines.join()).toBe(true);
  });

  test('walks in Gray order', async () => {
    expect(await outputOf('list -n 4 --gray --blocks 2 --limit 4 --format labels')).toEqual([
      '0001',
      '0011',
      '0111',
      '0101',
    ]);
  });

  test('takes a limit on 10,000 items', async () => {
    expect(await outputOf('list -n 10000 --blocks 2 --limit 1 --format labels')).toEqual([
      `${'0'.repeat(9999)}1`,
    ]);
  });

  test.each(['labels', 'blocks'])('ends quietly under head, as %s', async (format) => {
    expect(await shell(`setpart list -n 30 --format ${format} | head -n 2 | wc -l`)).toMatchObject({
      code: 0,
      err: '',
    });
  });

  test.runIf(existsSync('/dev/full'))('fails with a message on a full disk', async () => {
    for (const args of ['list -n 12 --format labels', 'count -n 3', '--help']) {
      expect(await shell(`setpart ${args} > /dev/full`)).toEqual({
        code: 1,
        out: '',
        err: expect.stringMatching(/^setpart: cannot write .*no space.*\n$/),
      });
    }
  });
});

describe.concurrent('names stay text', () => {
  const names = ['=1+1', '+a', '-b', '@c', 'Lee, Bo', '{x}', 'say "hi"', 'esc\x1b[2J\x9b\u202e'];
  const first = async (format) =>
    (await setpart(['list', '--limit', '1', '--format', format, '--', ...names])).out;

  test('in blocks', async () => {
    expect(await first('blocks')).toBe(
      '{=1+1, +a, -b, @c, "Lee, Bo", "{x}", "say \\"hi\\"", "esc\\u001b[2J\\u009b\\u202e"}\n',
    );
  });

  test('in jsonl', async () => {
    const line = await first('jsonl');
    expect(JSON.parse(line)).toEqual([names]);
    expect(line).toMatch(/^[ -~]*\n$/);
  });

  test('in csv', async () => {
    const cells = parse(await first('csv'), { columns: true }).map(({ item }) => item);
    expect(cells).toEqual([
      "'=1+1",
      "'+a",
      "'-b",
      "'@c",
      'Lee, Bo',
      '{x}',
      'say "hi"',
      'esc\\u001b[2J\\u009b\\u202e',
    ]);
  });

  test('and match across case and normal forms, exact matches first', async () => {
    const list = (...flags) =>
      outputOf(['list', 'Zoë', 'bo', 'Bo', 'Lee, Cy', '--blocks', '3', '--format', 'labels', ...flags]);
    expect(await list('--together', 'ZOE\u0308, Bo')).toEqual(['0102']);
    expect(await list('--together', 'bo,"lee, cy"')).toEqual(['0121']);
  });
});

describe.concurrent('sample', () => {
  test('draws as the library does', async () => {
    const expected = [
      ...samples(partitions('abcdef', { blockCount: 3 }), { count: 4, seed: -5, unique: true }),
    ];
    const { out, err } = await setpart(
      'sample a b c d e f --blocks 3 --count 4 --seed -5 --unique --format jsonl',
    );
    expect([linesOf(out).map((line) => JSON.parse(line)), err]).toEqual([expected, '']);
  });

  test('prints the seed that repeats its draw', async () => {
    const { out, err } = await setpart('sample -n 30');
    expect((await setpart(`sample -n 30 ${/--seed \d+/.exec(err)}`)).out).toBe(out);
  });

  test('says when unique draws run out', async () => {
    const { out, err } = await setpart('sample -n 3 --unique --count 9 --seed 1');
    expect([new Set(linesOf(out)).size, err]).toEqual([
      5,
      expect.stringContaining('more than the 5 partitions'),
    ]);
  });
});

describe.concurrent('best', () => {
  const weights = [7.1, 3.3, 9, 4.2, 6.6, 1.5, 8.4];
  const loads = (blocks) => blocks.map((block) => Math.round(10 * total(block.map((item) => weights[item]))));
  const input = `Name,Load\n${weights.map((weight, item) => `${item},${weight}\n`).join('')}`;

  test.each([
    ['even --blocks 3', { blockCount: 3 }, (blocks) => total(loads(blocks).map((load) => load ** 2))],
    ['lightest --blocks ..4', { blockCount: { max: 4 } }, (blocks) => Math.max(...loads(blocks))],
    [
      'fewest --max-weight 10,4',
      { blockWeight: { of: (item) => weights[item], max: 10.4 } },
      (blocks) => blocks.length,
    ],
  ])('--goal %s matches brute force', async (flags, rules, cost) => {
    const [line] = await outputOf(`best --file - --weight Load --format jsonl --goal ${flags}`, { input });
    expect(cost(JSON.parse(line))).toBe(Math.min(...bruteForce(7, rules).map(({ blocks }) => cost(blocks))));
  });

  const sexes = [...'FMMFFMM'];
  const friends = [[1], [2, 4], [], [0], [6], [0, 3], [5]];
  const free = ['Mon Tue', 'Tue', 'Wed Mon', 'Mon', 'Wed', 'Tue Wed', 'Mon Wed'].map((days) =>
    days.split(' '),
  );
  const rows = weights.map((weight, i) => [
    `P${i}`,
    weight,
    sexes[i],
    friends[i].map((j) => `P${j}`).join(';'),
    free[i].join(';'),
  ]);
  const table = ['Name,Load,Sex,Friends,Free', ...rows].join('\n');
  const wishes = friends.flatMap((own, item) => own.map((other) => [item, other]));
  const mean = total(weights) / weights.length;

  test.each([
    ['average:Load', { kind: 'average', of: (item) => weights[item] }],
    ['spread:Load', { kind: 'average', of: (item) => (weights[item] - mean) ** 2 }],
    ['similar:Load', { kind: 'similar', of: (item) => weights[item] }],
    ['mix:Sex', { kind: 'mix', of: (item) => sexes[item] }],
    ['company:Sex', { kind: 'company', of: (item) => sexes[item] }],
    ['friends:Friends', { kind: 'friends', of: (item) => friends[item] }],
    ['prefer:Friends', { kind: 'links', of: wishes, goal: 'max' }],
    ['avoid:Friends', { kind: 'links', of: wishes, goal: 'min' }],
    ['overlap:Free', { kind: 'overlap', of: (item) => free[item] }],
  ])('--goal %s matches brute force', async (text, goal) => {
    const { out } = await setpart(`best --file - --size 2..4 --json --goal ${text}`, { input: table });
    const { groups, goals } = JSON.parse(out);
    const cost = (blocks) => signOf(goal) * valueFor(goal, blocks);
    const least = Math.min(
      ...bruteForce(7, { blockSize: { min: 2, max: 4 } }).map(({ blocks }) => cost(blocks)),
    );
    expect(cost(groups.map(({ items }) => items.map((name) => Number(name[1]))))).toBeCloseTo(least, 9);
    expect(signOf(goal) * goals[0].value).toBeCloseTo(least, 9);
  });

  test.each([
    ['--blocks 2 --goal stay:Sex', /stay needs named groups/],
    ['--goal mix:Sex', /says nothing until the number or size/],
    ['--blocks 2 --multiset --goal mix:Sex', /the rows of "Ana" differ in Sex/],
    ['--blocks 2 --multiset --goal even:Load', /the rows of "Ana" differ in Load/],
    ['--blocks 2 --multiset --goal overlap:Sex', /cannot go with --multiset/],
  ])('%s is refused', async (flags, words) => {
    const input = 'Name,Load,Sex\nAna,1,F\nBo,2,M\nAna,3,M\n';
    expect(await setpart(`best --file - --column Name ${flags}`, { input })).toMatchObject({
      code: 2,
      err: expect.stringMatching(words),
    });
  });

  test('takes a module to score with, in either direction', async () => {
    const module = scratchFile('score.mjs', 'export default (block) => block.length ** 2;');
    expect(await outputOf(`best a b c --score ${module}`)).toEqual(['{a}', '{b}', '{c}']);
    expect(await outputOf(`best a b c --score ${module} --maximize`)).toEqual(['{a, b, c}']);
  });

  test('shows the block on which a module fails', async () => {
    const module = scratchFile(
      'score.mjs',
      'export const score = (block) => (block.length === 2 ? NaN : 1);',
    );
    expect(await setpart(`best a b --score ${module}`)).toMatchObject({
      code: 1,
      err: expect.stringContaining('failed on ["a", "b"]: it returned NaN'),
    });
  });
});

test.concurrent.each([
  ['list -n 100 --together 99,100 --apart 100,99', ': 99 and 100 must be both together and apart'],
  ['count a b c --blocks 2 --apart a,b,c', ': 3 items must be apart (a, b, c)'],
  ['sample -n 5 --size 2', ': no allowed number of blocks of allowed sizes holds 5 items'],
  [
    'best --file examples/league.csv --weight Rating --blocks 2 --max-weight 500 --goal even',
    ': the total weight of 1096 does not fit',
  ],
  ['list -n 100 --blocks 2 --apart 98,99 --apart 99,100 --apart 98,100', '\n'],
])('%s says that nothing satisfies the rules', async (args, reason) => {
  const { code, out, err } = await setpart(args);
  expect([code, out]).toEqual([0, args.startsWith('count') ? '0\n' : '']);
  expect(err).toContain(`nothing satisfies the rules${reason}`);
});

test.concurrent.each([
  ['list', /give the items/],
  ['list a -n 3', /"a" and -n 3/],
  ['list -n 2.5', /-n .*'2.5'/],
  ['list -n 10001', /-n .*'10001'.* 10000/],
  ['list -n 3 --blocks two', /--blocks "two"/],
  ['list -n 3 --blocks 3..2', /--blocks "3..2"/],
  ['list -n 3 --blocks 1 --blocks 2', /--blocks .*'2'.* twice/],
  ['list -n 3 --block 1', /unknown option '--block'.*--blocks/],
  ['list -n 3 --shape 2,2', /--shape 2,2 sums to 4, but there are 3 items/],
  ['list -n 3 --format xml', /--format .*'xml'/],
  ['list -n 3 --from -1', /--from .*'-1'/],
  ['list -n 3 --shard 0/2', /--shard .*'0\/2'/],
  ['list -n 2000 --from 5', /--from 5: indexing takes at most 1000 items/],
  ['list -n 4 --gray --size 2', /--gray.*--size/],
  ['list -n 4 --gray --shard 1/2', /--gray.*--shard/],
  ['list a b --apart a,z', /--apart "a,z" names "z", which is not an item/],
  ['list a b --apart a', /--apart "a" must name two/],
  ['list Bo bo c --together BO,c', /"BO", which is ambiguous/],
  ['list a b --max-weight 3', /--max-weight 3 needs --weight/],
  ['list a b --max-weight 1,234', /--max-weight "1,234".* 1.234 or 1234/],
  ['list a b --column Name', /--column "Name" needs --file/],
  ['count -n 2001', /at most 2000 items, got 2001/],
  ['rank -n 3 --labels 021', /--labels "021"/],
  ['rank -n 3 --blocks 1 --labels 001', /--labels "001".* does not satisfy/],
  ['sample -n 3 --seed 1.5', /--seed .*'1.5'/],
  ['best -n 3', /needs --goal/],
  ['best a b --goal even', /--goal even needs --weight, or items that are all numbers, which "a" is not/],
  ['best -n 3 --goal even', /--goal even needs one block count/],
  ['best -n 3 --goal fewest --maximize', /--goal.*--maximize/],
  ['best -n 40 --goal fewest', /at most 26 items, got 40; use solve/],
  ['best -n 3 --score nowhere.js', /--score .*nowhere.js does not exist/],
  ['run -n 3 --task examples/spread-score.js', /--task .* does not export a function named map or reduce/],
  [`run -n 3 --task ${PROBE_TASK} --job first`, /--job "first" needs --redis/],
  ['list -n 3 --redis=redis://:hunter2@localhost', /redis:\/\/\*\*\*@localhost/],
])('%s gets one line and exit 2', async (args, message) => {
  const { code, out, err } = await setpart(args, { env: { SETPART_REDIS_URL: '' } });
  expect([code, out, linesOf(err)]).toEqual([2, '', [expect.stringMatching(message)]]);
});

test('--version and --help work', async () => {
  expect(await outputOf('--version')).toEqual([
    JSON.parse(readFileSync(inRoot('package.json'), 'utf8')).version,
  ]);
  for (const command of [
    'help',
    'list --help',
    'count -h',
    'rank -h',
    'sample -h',
    'best -h',
    'solve -h',
    'rounds -h',
    'page -h',
    'run -h',
    'worker -h',
  ]) {
    expect(await setpart(command)).toMatchObject({
      code: 0,
      out: expect.stringContaining('Examples:\n  setpart '),
    });
  }
});

test.concurrent.each([
  ['count', ['--only-in']],
  ['best --goal fewest', ['--only-in']],
  ['solve', ['--noncrossing', '--multiset']],
  ['rounds --count 1', ['--consecutive', '--noncrossing', '--multiset']],
  ['read', ['-n']],
])('the help of %s leaves out just the flags that it refuses', async (command, refused) => {
  const input = 'Name,Room\nAna,A\nBo,B\n';
  const { out: help } = await setpart(`${command.split(' ')[0]} --help`);
  for (const [flag, ...value] of [
    ['--only-in', 'Room'],
    ['--consecutive'],
    ['--noncrossing'],
    ['--multiset'],
    ['-n', '2'],
  ]) {
    const items = flag === '-n' ? [] : ['--file', '-'];
    const { code } = await setpart([...command.split(' '), ...items, '--blocks', '2', flag, ...value], {
      input,
    });
    expect([flag, code, help.includes(`\n  ${flag} `)]).toEqual(
      refused.includes(flag) ? [flag, 2, false] : [flag, 0, true],
    );
  }
});

describeWith(['python3'], 'on a terminal', (python) => {
  const shownBy = async (command, until) => (await onTerminal(python, command, until)).shown;

  test('a long listing, search or run shows a bar with an ETA', async () => {
    const slow = scratchFile(
      'score.mjs',
      'export function score() { for (let i = 0; i < 50; i++) JSON.stringify({ i }); return 1; }',
    );
    const counting = scratchFile(
      'task.mjs',
      'export const map = () => new Promise((done) => setTimeout(done, 100)); export const reduce = () => 0;',
    );
    for (const command of [
      'list -n 18 --format labels > /dev/null',
      `best -n 22 --score ${slow}`,
      `run -n 9 --threads 1 --task ${counting}`,
    ]) {
      expect(await shownBy(command, 'ETA')).toMatch(/\[[=-]+\] [\d.]+% \| ETA \d+ \w+/);
    }
  });

  test('a listing that finds nothing for long says so, and Ctrl-C ends it', async () => {
    // A Mycielski graph of 95 vertices needs 7 colours, though it has no triangle.
    let [n, edges] = [2, [[1, 2]]];
    while (n < 95) {
      const shadows = Array.from({ length: n }, (_, i) => [n + i + 1, 2 * n + 1]);
      edges = [
        ...edges.flatMap(([a, b]) => [
          [a, b],
          [a, n + b],
          [b, n + a],
        ]),
        ...shadows,
      ];
      n = 2 * n + 1;
    }
    const apart = edges.map((edge) => `--apart ${edge}`).join(' ');
    const { code, shown } = await onTerminal(python, `list -n 95 --blocks 6 ${apart}`, 'Ctrl-C');
    expect(shown).toMatch(/still searching.*setpart solve may be quicker/);
    expect(code).not.toBe(0);
  });

  test('a single sample has one block a line, with its weight', async () => {
    const shown = await shownBy('sample --file examples/league.csv --weight Rating --size 4 --seed 1');
    expect(shown.match(/^\{[^{}]+\} +weight \d+$/gm)).toHaveLength(4);
  });
});
