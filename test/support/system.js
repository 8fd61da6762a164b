import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, test } from 'vitest';

export const inRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const MAIN = inRoot('dist/cli/main.cjs');
export const PROBE_TASK = inRoot('test/support/probe-task.js');
export const RELEASES = readdirSync(inRoot('test/fixtures/releases'), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => ({ name, folder: inRoot(`test/fixtures/releases/${name}`) }));

const children = new Set();
const folders = [];
afterAll(() => {
  for (const child of children) child.kill('SIGKILL');
  for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

export function scratchFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'setpart-')));
  return folders.at(-1);
}

export function scratchFile(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

/** Starts a program. `out` and `err` grow as it runs, and `ended` gives them with its exit code. */
export function start(program, args, { input = '', env, cwd = inRoot('.') } = {}) {
  // Node reads extra certificates at every start, which can take longer than the command. Only npm needs them.
  const certificates = program === 'npm' ? {} : { NODE_EXTRA_CA_CERTS: undefined };
  const child = spawn(program, args, { cwd, env: { ...process.env, ...certificates, ...env } });
  const run = { child, out: '', err: '' };
  children.add(child);
  child.stdin.on('error', () => {});
  if (input !== null) child.stdin.end(input);
  child.stdout.setEncoding('utf8').on('data', (text) => {
    run.out += text;
  });
  child.stderr.setEncoding('utf8').on('data', (text) => {
    run.err += text;
  });
  run.ended = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code) => resolve({ code, out: run.out, err: run.err }));
  });
  return run;
}

/** `args` is a list, or words with spaces between them. */
export function startSetpart(args, options) {
  return start(process.execPath, [MAIN, ...(Array.isArray(args) ? args : args.split(' '))], options);
}

export const setpart = (args, options) => startSetpart(args, options).ended;

/** Runs a shell script in which `setpart` is the built command. */
export function shell(script, options) {
  const preamble = `set -o pipefail; setpart() { "${process.execPath}" "${MAIN}" "$@"; }; export -f setpart`;
  return start('bash', ['-c', `${preamble}\n${script}`], options).ended;
}

/** Runs the command on a pseudo-terminal and gives what it shows. At the first `until`, Ctrl-C is pressed. */
export async function onTerminal(python, command, until = '\0') {
  const script =
    'import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(["sh", "-c", sys.argv[1]])) % 256)';
  const run = start(python, ['-c', script, `exec "${process.execPath}" "${MAIN}" ${command}`], {
    input: null,
  });
  const press = () =>
    run.out.includes(until) && run.child.stdout.off('data', press) && run.child.stdin.write('\x03');
  run.child.stdout.on('data', press);
  const { code, out } = await run.ended;
  return { code, shown: out.replaceAll('\r', '') };
}

export const linesOf = (text) => text.split('\n').slice(0, -1);

/** A suite that gets the path of a system program. Without the program it is skipped, or fails where CI is set. */
export function describeWith(names, title, suite) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const path = names.flatMap((name) => folders.map((folder) => resolve(folder, name))).find(existsSync);
  if (path) return describe(title, () => suite(path));
  const missing = `${title}: ${names[0]} is not on the PATH`;
  if (process.env.CI) {
    return test(title, () => {
      throw new Error(missing);
    });
  }
  process.stderr.write(`SKIPPED ${missing}\n`);
  return test.skip(missing, () => {});
}
