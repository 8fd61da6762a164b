// How long the command takes to start, beside Node with nothing to do.
import { inTurns, MAIN, output, timed } from '../measure.js';

export function run({ noted, printResults }) {
  const timeOf =
    (...args) =>
    () =>
      timed(() => output(process.execPath, ...args)).ms;
  const ms = inTurns(40, { node: timeOf('-e', '0'), count: timeOf(MAIN, 'count', '-n', 5) });
  printResults([
    noted('`setpart count -n 5`', ms.count, ' ms'),
    noted('time ÷ `node -e 0`', ms.count / ms.node, '×'),
  ]);
}
