// Every property gets its seed here: a fixed one, or the one in SEED, which `npm run soak` keeps changing.
import fc from 'fast-check';
import { TestRunner, test } from 'vitest';

export const SEED = Number(process.env.SEED ?? 20_210_515);
if (!Number.isSafeInteger(SEED)) throw new Error(`SEED must be a whole number, not ${process.env.SEED}`);

const SHARE_OF_RUNS = Number(process.env.SHARE_OF_RUNS ?? 1);

const tagged = () => ({ tags: ['property'], skip: Date.now() > Number(process.env.SOAK_UNTIL) });

/** Declares a test that `npm run soak` runs. It is used as `test` and `test.each` are. */
export const property = (title, body) => test(title, tagged(), body);
property.each = (rows) => (title, body) => test.each(rows)(title, tagged(), body);

/**
 * Checks an `fc.property`, or an `fc.asyncProperty` if awaited, on `runs` cases.
 * A case that `fc.pre` skips is replaced by another. `floor` is the least share of all cases that must not be skipped.
 */
export function holds(claim, { runs, floor = 1 }) {
  if (!TestRunner.getCurrentTest()?.tags?.includes('property'))
    throw new Error('declare this test with property(), or the soak will pass it by');
  const judge = (details) => {
    if (details.failed) {
      throw new Error(`with SEED=${SEED}: ${fc.defaultReportMessage(details)}`, {
        cause: details.errorInstance,
      });
    }
    const drawn = details.numRuns + details.numSkips;
    if (details.numRuns < floor * drawn)
      throw new Error(
        `with SEED=${SEED}: ${details.numRuns} of ${drawn} cases ran, under the floor of ${floor}`,
      );
  };
  const outcome = fc.check(claim, { seed: SEED, numRuns: Math.ceil(runs * SHARE_OF_RUNS) });
  return claim.isAsync() ? outcome.then(judge) : judge(outcome);
}
