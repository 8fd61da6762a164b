// usage: npm run bench [-- SECTION... [SOURCE]]
// SOURCE is for the sections solve, mixed and harmless: a folder of instances, or the start of the names of generated ones.
import { existsSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';

const SECTIONS =
  'walking rules steps start command text iteration multiset counting best sums solve mixed harmless districts rounds strategies sharing budget threads cluster'.split(
    ' ',
  );
const WITH_SOURCE = ['solve', 'mixed', 'harmless'];
const args = process.argv.slice(2);
const chosen = args.length > 0 ? args.filter((name) => SECTIONS.includes(name)) : SECTIONS;
const [other, ...more] = args.filter((name) => !SECTIONS.includes(name));
const path = other && resolve(process.env.INIT_CWD ?? '.', other);
const source = other && existsSync(path) ? path : other;
if (other && (more.length > 0 || !chosen.some((name) => WITH_SOURCE.includes(name)))) {
  throw new Error(
    `${more[0] ?? other} is neither a section (${SECTIONS.join(', ')}) nor the one source for ${WITH_SOURCE.join(', ')}`,
  );
}

// Sections get this as an argument, so that the processes they measure in do not load the plotting code.
const report = await import('./report.js');
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}\n`);
for (const name of chosen) {
  console.log(`## ${name}\n`);
  try {
    await (await import(`./sections/${name}.js`)).run(report, source);
  } catch (error) {
    if (error.code !== 'ENOENT' || !error.syscall?.startsWith('spawn')) throw error;
    console.log(`SKIPPED: ${error.path} is not installed\n`);
  }
}
