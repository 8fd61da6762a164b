// Runs the properties in rounds, each on a fresh seed: npm run soak -- MINUTES [FILE …] [vitest's options]
// The first round always ends, so that every property has run. A later one is cut off when the time is up.
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const [minutes = '10', ...options] = process.argv.slice(2);
if (!(Number(minutes) >= 0)) {
  console.error(`soak: give the minutes first, not "${minutes}", as in: npm run soak -- 10 test/sums`);
  process.exit(2);
}
const until = Date.now() + Number(minutes) * 60_000;

// Loading a file can take seconds, so those with no property are left out.
const withoutProperties = readdirSync('test', { recursive: true })
  .map((name) => join('test', name))
  .filter((path) => path.endsWith('.test.js') && !readFileSync(path, 'utf8').includes('/properties.js'));
const vitest = [
  'node_modules/vitest/vitest.mjs',
  'run',
  '--tagsFilter=property',
  ...withoutProperties.map((path) => `--exclude=${path}`),
  ...options,
];

const failedSeeds = [];
let rounds = 0;
do {
  const seed = randomInt(2 ** 31);
  console.log(`Round ${++rounds}: SEED=${seed}`);
  const env = { ...process.env, SEED: seed, SOAK_UNTIL: rounds === 1 ? undefined : until };
  const { status, signal } = spawnSync(process.execPath, vitest, { env, stdio: 'inherit' });
  if (signal || status > 128) process.exit(130);
  if (status !== 0) failedSeeds.push(seed);
} while (Date.now() < until);

console.log(`Rounds: ${rounds}. Failed: ${failedSeeds.length}.`);
for (const seed of failedSeeds)
  console.log(`To see it again: SEED=${seed} npx vitest run --tagsFilter=property ${options.join(' ')}`);
process.exitCode = failedSeeds.length > 0 ? 1 : 0;
