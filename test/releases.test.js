// The command lines of each release's manual, with what that release printed. Its programs run in package.test.js.
import { copyFileSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { inRoot, linesOf, RELEASES, scratchFolder, shell } from './support/system.js';

const cwd = scratchFolder();
symlinkSync(inRoot('examples'), join(cwd, 'examples'), 'junction');
writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
for (const name of ['task.js', 'task.mjs'])
  copyFileSync(inRoot('test/fixtures/releases/task.js'), join(cwd, name));

/** The manuals share most of their lines, and some lines write files that must not exist yet. So each runs once. */
const runs = new Map();
function resultOf(command) {
  if (!runs.has(command)) runs.set(command, shell(command, { cwd }));
  return runs.get(command);
}

/** A search may find another good answer, so this keeps the number of lines, or a JSON value's fields and types. */
function formOf(out) {
  const typesIn = (value) => {
    if (Array.isArray(value)) return value.map(typesIn);
    if (typeof value !== 'object' || value === null) return typeof value;
    return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, typesIn(field)]));
  };
  return /^\{\s*"/.test(out) ? { json: typesIn(JSON.parse(out)) } : { lines: linesOf(out).length };
}

describe.each(RELEASES)('the manual of $name', ({ folder }) => {
  const transcript = readFileSync(join(folder, 'commands.txt'), 'utf8');
  const entries = transcript
    .split(/^\$ /m)
    .slice(1)
    .map((entry) => {
      const [, command, out, code = 0] = /^(.*?)\n(.*?)(?:\[exit (\d+)\]\n)?$/s.exec(entry);
      return [command, out, Number(code)];
    });

  test.each(entries)('%s', async (command, out, code) => {
    const now = await resultOf(command);
    expect(now.code, now.err).toBe(code);
    if (/setpart (solve|rounds)/.test(command)) expect(formOf(now.out)).toMatchObject(formOf(out));
    else expect(now.out).toBe(out);
  });
});
