import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { total, upTo } from '../support/oracle.js';
import {
  describeWith,
  linesOf,
  onTerminal,
  scratchFile,
  scratchFolder,
  setpart,
  start,
} from '../support/system.js';

const CLUB = 'solve --file examples/club.csv';
const PEOPLE =
  'Name,Sex,Rating,Age,Friends\nIvy,F,5,30,Raj\nRaj, m ,-3,,"Ivy, Uma"\nUma,f,4,20,\nZoë,M,2,25,none\n';
const rowsOf = (path) => parse(readFileSync(path), { bom: true, columns: true });

async function jsonOf(args, input) {
  const { code, out, err } = await setpart(`${args} --format jsonl`, { input });
  expect(code, err).toBe(0);
  return linesOf(out).map((line) => JSON.parse(line));
}

describe.concurrent('solve', () => {
  test('proves the teams of the example best', async () => {
    const { out, err } = await setpart(
      `${CLUB} --blocks 8 --balanced --apart Ana,Bo --goal mix:Sex --goal even:Rating`,
    );
    const figures = linesOf(out).map((line) =>
      /^\{(\w+, ){11}\w+\} +Rating (\d+) \(mean [\d.]+\) +Sex: (\d+) F, \d+ M$/.exec(line),
    );
    for (const column of [2, 3]) {
      const values = figures.map((match) => Number(match[column]));
      expect(Math.max(...values) - Math.min(...values)).toBeLessThanOrEqual(1);
    }
    expect([figures.length, linesOf(err).at(-1)]).toEqual([
      8,
      'setpart: proven best for mix:Sex, then even:Rating',
    ]);
  });

  test('takes numbers as their own weights, as every command does', async () => {
    expect((await setpart('best 18 12 22 22 --blocks 2 --goal even')).out).toBe(
      '{18, 22}  weight 40\n{12, 22}  weight 34\n',
    );
    expect((await setpart('count 1 2 3 --max-weight 3')).out).toBe('2\n');
    expect((await jsonOf('solve 6 5 4 3 2 --max-weight 10 --goal fewest'))[0]).toHaveLength(2);
  });

  test.each([
    [
      '--goal even:Rating',
      [
        ['Ivy', 'Raj'],
        ['Uma', 'Zoë'],
      ],
    ],
    [
      '--goal average:Age',
      [
        ['Ivy', 'Uma'],
        ['Raj', 'Zoë'],
      ],
    ],
    [
      '--goal mix:Sex --goal avoid:Friends',
      [
        ['Ivy', 'Zoë'],
        ['Raj', 'Uma'],
      ],
    ],
    [
      '--goal prefer:Friends',
      [
        ['Ivy', 'Raj'],
        ['Uma', 'Zoë'],
      ],
    ],
    [
      '--quota Sex=f:1 --apart Ivy,Raj',
      [
        ['Ivy', 'Zoë'],
        ['Raj', 'Uma'],
      ],
    ],
  ])('%s reads its column', async (flags, blocks) => {
    expect(await jsonOf(`solve --file - --size 2 ${flags}`, PEOPLE)).toEqual([blocks]);
  });

  test('keeps several totals', async () => {
    const input = 'Host,Memory,Cores\na,512,16\nb,2048,8\nc,4096,8\nd,8192,28\ne,6144,16\n';
    expect(
      (await jsonOf('solve --file - --total Memory:..8192 --total Cores:..28 --goal fewest', input))[0],
    ).toHaveLength(3);
    expect((await setpart('count --file - --total Cores:..28 --blocks 2', { input })).err).toContain(
      'the total Cores of 76 does not fit',
    );
  });

  test('names groups in every format', async () => {
    const run = async (format) =>
      (
        await setpart(
          `solve 1 2 9 --group Van:max-weight=3:with=1 --group =Car:size=1 --group Bus:size=0${format}`,
        )
      ).out;
    expect(await run('')).toBe(
      'Van: {1, 2}  weight 3 (mean 1.5)\n=Car: {9}    weight 9 (mean 9)\nBus: {}      weight 0\n',
    );
    expect(await run(' --format blocks')).toBe('Van: {1, 2} =Car: {9} Bus: {}\n');
    expect(await run(' --format jsonl')).toBe('{"Van":["1","2"],"=Car":["9"],"Bus":[]}\n');
    expect(await run(' --format csv')).toBe("partition,block,item\n0,Van,1\n0,Van,2\n0,'=Car,9\n");
    expect(await run(' --format labels')).toBe('001\n');
  });

  test("says in the user's units how good its answer is", async () => {
    const { code, err } = await setpart(
      `${CLUB} --blocks 8 --balanced --goal mix:Sex --goal average:Rating,Age --steps 60000`,
    );
    expect([code, err]).toEqual([
      0,
      expect.stringMatching(
        /mix:Sex is proven best: .*\n.*average:Rating,Age is not proven best: means of Rating run from [\d.]+ to [\d.]+; means of Age .*\n.*not proven best.* for average:Rating,Age\n/,
      ),
    ]);
  });

  test('exits 0 with a proof that there is no answer, and 1 with neither', async () => {
    expect(await setpart('solve -n 30 --group A:size=..20 --group B:size=..8')).toEqual({
      code: 0,
      out: '',
      err: 'setpart: nothing satisfies the rules: the groups hold 28, but there are 30 items\n',
    });
    const ring = upTo(7)
      .map((i) => `--apart ${i + 1},${((i + 1) % 7) + 1}`)
      .join(' ');
    expect(await setpart(`solve -n 7 --blocks 2 ${ring} --steps 0`)).toMatchObject({
      code: 1,
      out: '',
      err: expect.stringContaining('no proof'),
    });
    expect(await setpart(`solve -n 7 --blocks 2 ${ring}`)).toMatchObject({ code: 0, out: '' });
  });

  test('takes a module to score with', async () => {
    expect(await jsonOf('solve 1 2 3 20 21 40 --blocks 3 --score examples/spread-score.js')).toEqual([
      [['1', '2', '3'], ['20', '21'], ['40']],
    ]);
  });

  test.each([
    [`${CLUB} --goal mix:Sex`, /says nothing until .* add --blocks or --size/],
    [`${CLUB} --balanced --goal lightest:Age`, /add --blocks or --size/],
    [`${CLUB} --goal even:Age`, /needs one block count, such as --blocks/],
    [`${CLUB} --blocks 2 --goal even:Ratnig`, /is not a column.*did you mean "Rating"/],
    [`${CLUB} --apart Anna,Bo`, /not an item; did you mean "Ana"/],
    [`${CLUB} --goal evn`, /did you mean "even"/],
    [`${CLUB} --quota Position=Keper:1`, /did you mean "Keeper"/],
    [`${CLUB} --quota Sex:1`, /a form such as Sex=F:2..3/],
    [`${CLUB} --total Age:9..3`, /9 is above 3/],
    ['solve -n 4 --group A:sise=2', /did you mean "size"/],
    ['solve -n 4 --group A --group a', /given twice/],
    ['solve -n 4 --seconds 1 --steps 1', /--seconds.*--steps/],
    ['solve -n 4 --output nowhere/a.csv', /no such folder/],
    ['solve -n 4 --output a.pdf', /must end in .csv or .xlsx/],
    ['solve --max-weight 3 -- -1 2', /negative/],
    ['rounds -n 4 --count 2', /add --blocks or --size/],
  ])('%s gets one line and exit 2', async (args, message) => {
    const { code, out, err } = await setpart(args);
    expect([code, out, linesOf(err)]).toEqual([2, '', [expect.stringMatching(message)]]);
  });
});

describeWith(['python3'], 'on a terminal', (python) => {
  test('solve shows the best so far, and prints it on Ctrl-C', async () => {
    const { code, shown } = await onTerminal(
      python,
      `${CLUB} --blocks 8 --score ${scratchFile('s.mjs', 'export const score = () => 1;')} --seconds 100`,
      'best so far: the score is 8',
    );
    expect([code, shown.match(/\{.*\}/g).length, shown]).toEqual([
      130,
      8,
      expect.stringContaining('interrupted; not proven best'),
    ]);
  });
});

describe.concurrent('--output and --history', () => {
  test('a history is not written over, even by another name', async () => {
    const past = 'Name,Group\nAna,1\nBo,1\nCy,2\nDi,2\n';
    const path = scratchFile('past.csv', past);
    const link = join(scratchFolder(), 'latest.csv');
    symlinkSync(path, link);
    const { code, err } = await setpart(
      `rounds Ana Bo Cy Di --size 2 --count 1 --history ${path} --output ${link} --force`,
    );
    expect([code, err, readFileSync(path, 'utf8')]).toEqual([
      2,
      expect.stringContaining('is also a --history'),
      past,
    ]);
  });

  test('a CSV has the rows as they were, and replaces a file only with --force', async () => {
    const path = join(scratchFolder(), 'out.csv');
    const input = 'Name;Id;Note;Group\nZoë;007;=1+1;x\nRaj;-2,5;"a\nb";y\n';
    const run = (more = '') =>
      setpart(`solve --file - --group One:with=Raj --group Two --output ${path}${more}`, { input });
    await run();
    expect(readFileSync(path, 'utf8')).toBe(
      '\ufeffName;Id;Note;Group;Group 2\r\nZoë;007;\'=1+1;x;Two\r\nRaj;"-2,5";"a\nb";y;One\r\n',
    );
    writeFileSync(path, 'mine');
    expect(await run()).toMatchObject({ code: 2, err: expect.stringContaining('--force') });
    expect(readFileSync(path, 'utf8')).toBe('mine');
    await run(' --force');
    expect([readFileSync(path, 'utf8'), readdirSync(join(path, '..'))]).toEqual([
      expect.stringContaining('Zoë'),
      ['out.csv'],
    ]);
  });

  test('no file is written without an answer', async () => {
    const path = join(scratchFolder(), 'out.csv');
    await setpart(`solve -n 5 --size 2 --output ${path}`);
    expect(existsSync(path)).toBe(false);
  });

  test('weeks are added one at a time, while people come and go', async () => {
    const folder = scratchFolder();
    const paths = ['1.csv', '2.xlsx', '3.csv'].map((name) => join(folder, name));
    const met = [];
    for (const [week, path] of paths.entries()) {
      const input = `Name,Team\n${upTo(12)
        .map((i) => `P${i + week},Owls\n`)
        .join('')}`;
      const command =
        week === 0
          ? 'solve'
          : `rounds --count 1 ${paths
              .slice(0, week)
              .map((each) => `--history ${each}`)
              .join(' ')}`;
      const [blocks] = await jsonOf(`${command} --file - --size 3 --output ${path}`, input);
      met.push(
        ...blocks.flatMap(([a, b, c]) =>
          [
            [a, b],
            [a, c],
            [b, c],
          ].map(String),
        ),
      );
    }
    expect([new Set(met).size, Object.keys(rowsOf(paths[2])[0])]).toEqual([36, ['Name', 'Team', 'Round 3']]);
  });

  test.each([
    ['test/fixtures/output-v1.csv', 2],
    ['test/fixtures/output-v1.xlsx', 2],
    [scratchFile('a.csv', 'Who,Mon,Tue\nivy,a,x\nRaj,a,y\nUma,b,x\nZoë,b,y\nGone,a,\n'), 2],
  ])('%s is read as history', async (path, rounds) => {
    const { out, err } = await setpart(`rounds Ivy Raj Uma Zoë --size 2 --count 1 --history ${path}`);
    expect([out, err]).toEqual([
      'Round 3\n{Ivy, Zoë}\n{Raj, Uma}\n',
      expect.stringContaining(`read ${rounds} rounds`),
    ]);
  });
});

// Debian's openpyxl is for its own Python, which may not be the first on the PATH.
describeWith(['/usr/bin/python3'], 'workbooks, with openpyxl as the other program', (python) => {
  async function inPython(script, path) {
    const { code, out, err } = await start(python, [
      '-c',
      `import datetime, json, sys, openpyxl\npath = sys.argv[1]\n${script}`,
      path,
    ]).ended;
    expect(code, err).toBe(0);
    return out && JSON.parse(out);
  }

  async function workbook(script) {
    const path = join(scratchFolder(), 'in.xlsx');
    await inPython(`book = openpyxl.Workbook()\nsheet = book.active\n${script}\nbook.save(path)`, path);
    return path;
  }

  const ROSTER = `
sheet = book.create_sheet('Class & co')
for row in [['Spring'], [], ['Name', 'Id', 'Share', 'Born', 'Time', 'Code'], ['Zoë', 7, 0.85, datetime.date(2015, 3, 4), datetime.timedelta(hours=25), '007'], ['Raj', 12, 0.7, None, datetime.timedelta(minutes=1), '=x']]:
    sheet.append(row)
sheet['F5'].data_type = 's'
for row in (4, 5):
    for column, shown in zip('BCD', ['000', '0%', 'd mmm yyyy']):
        sheet[f'{column}{row}'].number_format = shown
book.create_sheet('Other').append(['Name'])
book['Other'].append(['Uma'])`;

  test('the first sheet with data is read as it is shown, or the one that is named', async () => {
    const file = `--file ${await workbook(ROSTER)}`;
    expect(await jsonOf(`list ${file} --limit 1 --column Id --column Share --column Born`)).toEqual([
      [['007 85% 4 Mar 2015', '012 70%']],
    ]);
    expect((await setpart(`best ${file} --weight Time --goal lightest`)).out).toBe(
      '{Zoë}  weight 90000\n{Raj}  weight 60\n',
    );
    expect(await jsonOf(`list ${file} --sheet other`)).toEqual([[['Uma']]]);
    expect((await setpart(`list ${file} --sheet Othr`)).err).toContain('did you mean "Other"');
  });

  test('a written workbook keeps text as text and numbers as numbers, and has a summary', async () => {
    const path = join(scratchFolder(), 'out.xlsx');
    await setpart(
      `solve --file ${await workbook(ROSTER)} --blocks 2 --goal even:Share --goal mix:Code --output ${path}`,
    );
    const [groups, summary] = await inPython(
      'print(json.dumps([[[[str(cell.value), cell.data_type] for cell in row] for row in sheet] for sheet in openpyxl.load_workbook(path)]))',
      path,
    );
    expect(groups.map((row) => row.map(([value]) => value))).toEqual([
      ['Name', 'Id', 'Share', 'Born', 'Time', 'Code', 'Group'],
      ['Zoë', '7', '0.85', '2015-03-04 00:00:00', '1 day, 1:00:00', '007', '1'],
      ['Raj', '12', '0.7', 'None', '0:01:00', '=x', '2'],
    ]);
    expect(groups.slice(1).map((row) => row[1][1] + row[5][1])).toEqual(['ns', 'ns']);
    expect(summary.map((row) => row.map(([value]) => value).join())).toEqual([
      'Group,Size,Share total,Share mean,Code: 007,Code: =x',
      '1,1,85,85,1,0',
      '2,1,70,70,0,1',
    ]);
  });

  test('a cell far away is refused, and not padded to', async () => {
    const { code, err } = await setpart(
      `count --file ${await workbook("sheet['A1'] = 'a'\nsheet['XFD1048576'] = 1")}`,
    );
    expect([code, err]).toEqual([2, expect.stringContaining('with the cell XFD1048576')]);
  });
});

describe.concurrent('archives', () => {
  const zipped = (files) =>
    scratchFile(
      'a.xlsx',
      zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)]))),
    );
  const bookOf = (rows) => ({
    'xl/workbook.xml':
      '<workbook xmlns:r="r"><sheets><sheet name="One" sheetId="1" r:id="a"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="a" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/></Relationships>',
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
  });

  test('a formula is read by its stored value', async () => {
    const rows =
      '<row r="1"><c r="A1"><f>1+2</f><v>3</v></c></row><row r="2"><c r="A2"><f>0.1+0.2</f><v>0.30000000000000004</v></c></row>';
    const [[items]] = await jsonOf(`list --limit 1 --file ${zipped(bookOf(rows))}`);
    expect(total(items.map(Number))).toBe(3.3);
  });

  test.each([
    ['a bomb', () => bookOf(' '.repeat(70e6)), /unzipped, it is over the limit of 64 MB/],
    [
      'an .ods file',
      () => ({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet' }),
      /\.ods.*save it as \.xlsx/,
    ],
  ])('%s is refused', async (_, files, message) => {
    expect(await setpart(`count --file ${zipped(files())}`)).toMatchObject({
      code: 2,
      err: expect.stringMatching(message),
    });
  });
});
