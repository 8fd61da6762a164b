import { truncateSync } from 'node:fs';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { linesOf, scratchFile, scratchFolder, setpart, shell } from '../support/system.js';

const CLEAN = 'Name,Rating\nZoë,7.5\n"Lee, Bo",1200\nŠárka,3\n';
const SEMICOLONS = 'Name;Rating\nZoë;7,5\nLee, Bo;1200\nŠárka;3\n';
const TABS = 'Name\tRating\nZoë\t7.5\nLee, Bo\t1200\nŠárka\t3\n';
const NAMES = ['Zoë', 'Lee, Bo', 'Šárka'];

/** Runs a command on a file, or for the name "-" on standard input. */
function onFile(args, name, content) {
  const path = name === '-' ? name : scratchFile(name, content);
  return setpart([...args.split(' '), '--file', path], { input: name === '-' ? content : '' });
}

test.concurrent.each([
  ['nothing odd', 'a.csv', CLEAN],
  ['a byte-order mark', 'a.csv', `\ufeff${CLEAN}`],
  ['UTF-16', 'a.txt', iconv.encode(TABS, 'utf-16le', { addBOM: true })],
  ['unmarked big-endian UTF-16', 'a.csv', iconv.encode(CLEAN, 'utf-16be')],
  ['Windows-1252', 'a.csv', iconv.encode(CLEAN, 'windows-1252')],
  ['CRLF', 'a.csv', CLEAN.replaceAll('\n', '\r\n')],
  ['CR, and no last line end', 'a.csv', CLEAN.trim().replaceAll('\n', '\r')],
  ['semicolons and decimal commas', 'a.csv', SEMICOLONS],
  ['tabs', 'a.tsv', TABS],
  [
    'tabs and empty cells',
    'a.tsv',
    'Note\tName\tX\tRating\n\tZoë\t\t7.5\n\t"Lee, Bo"\t\t1200\nx\tŠárka\t\t3\n',
  ],
  ['a sep= line', 'a.csv', `sep=:\r\n${TABS.replaceAll('\t', ':')}`],
  ['a quoted decimal comma', 'a.csv', CLEAN.replace('7.5', '"7,5"')],
  ['thousands that the decimals settle', 'a.csv', CLEAN.replace('1200', '"1,200"')],
  ['thousands that the decimal commas settle', 'a.csv', SEMICOLONS.replace('1200', '1.200')],
  ['blank rows', 'a.csv', `\n,\n${CLEAN.replaceAll('\n', '\n\n , \n')}`],
  ['a title', 'a.csv', `League, spring\nSorted by nothing,\n\n${CLEAN}`],
  ['a title over semicolons', 'a.csv', `League, spring, 2026\n${SEMICOLONS}`],
  ['stray spaces', 'a.csv', ' Name , Rating \n Zoë\u00a0, 7.5\n "Lee, Bo" ,1 200\nŠárka ,3 \n'],
  ['headings in another case', 'a.csv', CLEAN.replace('Name,Rating', 'NAME,rating')],
  ['an id column and an unusual heading', 'a.csv', ',Who,Rating\n0,Zoë,7.5\n1,"Lee, Bo",1200\n2,Šárka,3\n'],
  ['a bare quote in another column', 'a.csv', 'Name,Rating,Height\nZoë,7.5,5\'4"\n"Lee, Bo",1200\nŠárka,3\n'],
  ['JSON records', 'a.json', JSON.stringify(NAMES.map((name, i) => ({ name, rating: [7.5, '1200', 3][i] })))],
  ['standard input', '-', SEMICOLONS],
])('a roster with %s reads as a clean one', async (_, name, content) => {
  const { out, err } = await onFile('best --weight Rating --blocks 3 --goal even', name, content);
  expect(out).toBe('{Zoë}        weight 7.5\n{"Lee, Bo"}  weight 1200\n{Šárka}      weight 3\n');
  expect(err).toMatch(/read 3 items from column "(name|who)"/i);
});

test.concurrent.each([
  ['a list', '', 'a.txt', ' Zoë\n\nLee, Bo \r\nŠárka', NAMES],
  ['a list with a comma on each line', '', '-', 'Lee, Bo\nKim, Cy\n', ['Lee, Bo', 'Kim, Cy']],
  [
    'a list with quotes and brackets',
    '',
    'a.txt',
    '[new] Al\n"Big" Bo\n5" nail\n',
    ['[new] Al', '"Big" Bo', '5" nail'],
  ],
  ['a table on standard input', '', '-', CLEAN, NAMES],
  ['a table under a title', '', 'a.csv', 'Our league\nWho,Age\nAl,3\nBo,4\n', ['Al', 'Bo']],
  ['one column under a title', '', 'a.csv', 'Our league\n\nName\nAl\nBo\n', ['Al', 'Bo']],
  ['JSON strings', '', '-', JSON.stringify(NAMES), NAMES],
  ['a chosen column', '--column rating', 'a.csv', CLEAN, ['7.5', '1200', '3']],
  ['no header', '--no-header --column 2', 'a.csv', '1,Al\n2,Bo\n', ['Al', 'Bo']],
])('%s gives its items', async (_, flags, name, content, items) => {
  const { out } = await onFile(`list --limit 1 --format jsonl ${flags}`.trim(), name, content);
  expect(JSON.parse(out)).toEqual([items]);
});

test.concurrent.each([
  ['a first row taken for an item', 'Al\nBo\nCy\n', /no header: line 1 .* is an item/],
  ['a title', `League\n${CLEAN}`, /1 row above the header on line 2 left out as a title: \["League"\]/],
  ['a repeated name', 'Name\nAl\nAl\n', /"Al" comes again on line 3/],
  ['a guessed encoding', iconv.encode(CLEAN, 'windows-1252'), /read as Windows-1252/],
])('%s is told', async (_, content, note) => {
  expect(await onFile('count', 'a.csv', content)).toMatchObject({
    code: 0,
    err: expect.stringMatching(note),
  });
});

test.concurrent.each([
  [
    'a missing weight',
    'Name,Rating\nAl,1\n\nBo\n',
    /line 4: the weight in column "Rating" is missing; fill it in/,
  ],
  ['a weight that is no number', 'Name,Rating\nAl,heavy\n', /line 2: the weight "heavy" .* not a number/],
  ['a negative weight', 'Name,Rating\nAl,-1\n', /line 2: .*"-1" .* negative/],
  [
    'an unsettled comma',
    'Name,Rating\nAl,"1,234"\nBo,5\n',
    /line 2: .*"1,234" .* may mean 1.234 or 1234; write/,
  ],
  ['an unsettled point among semicolons', 'Name;Rating\nAl;1.234\n', /may mean 1.234 or 1234/],
  ['an unquoted decimal comma', 'Name,Rating\nAl,1,5\nBo,2,5\n', /line 2 has 3 fields, but the header has 2/],
  [
    'an unknown column',
    'Name,Score\nAl,1\n',
    /--weight "Rating" is not a column; the columns are \["Name", "Score"\]/,
  ],
  ['a column twice', 'Name,Rating,Rating\nAl,1,2\n', /matches columns 2 and 3/],
  ['a missing name', 'Name,Rating\n,1\n', /line 2 has no item/],
  ['an open quote', 'Name,Rating\nAl,1\n"Bo,2\nCy,3\n', /line 3 has a stray quote/],
  ['a quote that would swallow a row', 'Name,Rating\nA"l,1\n"Bo,2\n"Cy",3\n', /line 3 has a stray quote/],
  ['a second header', CLEAN + CLEAN, /line 5 repeats the header/],
  ['a total', `${CLEAN}Total,1210.5\n`, /"Total" on line 5 looks like a summary/],
  ['nothing', ' \n', /it is empty/],
  ['a header alone', 'Name,Rating\n', /only the header .* --no-header/],
  ['a workbook', Buffer.from('504b030414000600', 'hex'), /workbook .* save the sheet as CSV/],
  [
    'two encodings',
    Buffer.concat([Buffer.from(CLEAN), Buffer.from('Jos\xe9,1\n', 'latin1')]),
    /save the file as UTF-8/,
  ],
  ['broken JSON', '[{"Name": "Al",\n"Rating" 1}]', /JSON is not valid on line 2/],
  ['a JSON object', '{"players": []}', /must be an array/],
  ['a nested value', '[{"Name": "Al", "Rating": [1]}]', /entry 1: column "Rating" must be text or a number/],
  ['too many rows', `Name,Rating\n${'Al,1\n\n'.repeat(10_001)}`, /over the limit of 10000 items/],
])('a roster with %s is refused', async (_, content, message) => {
  const { code, out, err } = await onFile('count --weight Rating', 'a.csv', content);
  expect([code, out, linesOf(err)]).toEqual([2, '', [expect.stringMatching(message)]]);
});

test('a missing, oversized or endless file is refused', async () => {
  const huge = scratchFile('huge.csv', '');
  truncateSync(huge, 2 ** 30);
  for (const [command, message] of [
    ['setpart count --file nowhere.csv', '--file nowhere.csv: there is no such file'],
    [`setpart count --file ${scratchFolder()}`, 'this is a folder'],
    [`setpart count --file ${huge}`, 'over the limit of 16 MB'],
    ['setpart count --file - < <(yes)', 'over the limit of 16 MB'],
  ]) {
    expect(await shell(command)).toMatchObject({ code: 2, err: expect.stringContaining(message) });
  }
});
