// `setpart list -n 14 --format labels`, as a whole process, beside the baseline's text mode.
import assert from 'node:assert/strict';
import { baselinePath, inTurns, MAIN, output, timed } from '../measure.js';

const PRINT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS/1024))';

export function run({ noted, printResults }) {
  const shell = (script) => output('bash', '-c', script);
  const list = (nodeFlags = '') => `"${process.execPath}" ${nodeFlags} "${MAIN}" list -n 14 --format labels`;
  const native = `"${baselinePath()}" text 14`;
  // The baseline prints the labels 10 to 13 as the characters that follow "9".
  assert.equal(shell(`${list()} | cksum`), shell(`${native} | tr ':;<=' abcd | cksum`));

  const toNull = (command) => () => timed(() => shell(`${command} > /dev/null`)).ms;
  const ms = inTurns(7, { ours: toNull(list()), native: toNull(native) });
  const peak = (sink) => Number(shell(`{ ${list(`--import '${PRINT_PEAK}'`)} ${sink} > /dev/null; } 2>&1`));
  printResults([
    noted('`list -n 14 --format labels` to the null device', ms.ours, ' ms'),
    noted("speed ÷ the baseline's `text`", ms.native / ms.ours, '×'),
    noted('peak memory', peak(''), ' MB'),
    noted('peak memory into a pipe that first stalls for 3 s', peak('| (sleep 3; cat)'), ' MB'),
  ]);
}
