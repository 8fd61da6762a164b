// `setpart list` in each format, as a whole process, beside C++ that prints the default format.
import assert from 'node:assert/strict';
import { baselinePath, inChild, inTurns, MAIN, output, timed } from '../measure.js';
import { stepProbe } from './steps.js';

const NAMES = 'Al Bea Çağrı Dimitri 李明 Фёдор Gwendolyn Hu Ισμήνη Jean-Baptiste كريم Lu Maximiliana';
const LISTS = {
  '`-n 13`': '-n 13',
  '`-n 13 --format jsonl`': '-n 13 --format jsonl',
  '13 names of mixed length and script': NAMES,
  '`-n 13 --format csv`': '-n 13 --format csv',
};

export function run({ figure, noted, printResults, printTable }) {
  const shell = (script) => output('bash', '-c', script);
  const list = (flags) => `"${process.execPath}" "${MAIN}" list ${flags}`;
  const native = `"${baselinePath('blocks')}" 13`;
  assert.equal(shell(`${list('-n 13')} | cksum`), shell(`${native} | cksum`));

  const commands = { 'C++, the bytes of `-n 13`': native };
  for (const [name, flags] of Object.entries(LISTS)) commands[name] = list(flags);
  const toNull = (command) => () => timed(() => shell(`${command} > /dev/null`)).ms;
  const ms = inTurns(
    5,
    Object.fromEntries(Object.entries(commands).map(([name, command]) => [name, toNull(command)])),
  );
  const rates = Object.entries(commands).map(([name, command]) => [
    name,
    Number(shell(`${command} | wc -c`)) / ms[name] / 1e6,
  ]);
  printTable(
    ['listing', 'seconds', 'GB a second', '÷ C++'],
    rates.map(([name, rate]) => [
      name,
      figure(ms[name] / 1000),
      figure(rate),
      `${figure(rate / rates[0][1])}×`,
    ]),
  );

  const gray = inTurns(3, {
    text: toNull(list('-n 14 --gray --format labels')),
    cursor() {
      const { ns, count } = inChild(new URL('steps.js', import.meta.url).href, stepProbe, 14, {}, true, 2);
      return (ns * count) / 1e6;
    },
  });
  printResults([
    noted('`-n 14 --gray --format labels`, time ÷ the Gray cursor alone', gray.text / gray.cursor, '×'),
  ]);
}
