// No output replaces an input with less. This is the one check of every file that is written against every one that is read.
import { resolve } from 'node:path';
import { isSameFile } from './result-path.js';
import type { SearchFlags } from './search-flags.js';

/**
 * Only two may be written over, since the new one can hold all that the old did: the roster by `--output`, for which
 * `checkDestination` has the last word, and the problem by `--save-problem`, unless its table is being replaced.
 */
export function checkOutputs(flags: SearchFlags): void {
  const { file, problem, groupFile, links, history = [], score, output, saveProblem } = flags;
  if (
    output !== undefined &&
    saveProblem !== undefined &&
    (resolve(output) === resolve(saveProblem) || isSameFile(output, saveProblem))
  )
    throw new RangeError(`--output and --save-problem both name ${output}; write two files`);
  const keepsTable = file === undefined && flags.n === undefined && !flags.items?.length;
  const inputs = [
    { path: file, what: 'the --file, whose table', mayBe: '--output' },
    {
      path: problem,
      what: `the --problem, whose ${keepsTable ? 'rules' : 'own table'}`,
      mayBe: keepsTable && '--save-problem',
    },
    { path: groupFile, what: 'the --group-file, whose groups' },
    { path: links, what: 'the --links, whose links' },
    { path: score, what: 'the --score, whose code' },
    ...history.map((path) => ({
      path,
      what: 'a --history, whose rounds',
      mayBe: isSameFile(path, file) && '--output',
    })),
  ];
  for (const [flag, written] of Object.entries({ '--output': output, '--save-problem': saveProblem })) {
    const lost = inputs.find(({ path, mayBe }) => mayBe !== flag && isSameFile(path, written));
    if (lost)
      throw new RangeError(`${flag} ${written} is also ${lost.what} would be lost; write another file`);
  }
}
