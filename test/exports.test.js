// What an editor shows of the package's exports, and what the manual says of them.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { inRoot } from './support/system.js';

const textOf = (path) => readFileSync(inRoot(path), 'utf8');

/** Each declaration that an entry point exports, with the comment just before it. An overloaded function has several. */
function declarationsIn(path, wanted) {
  const text = textOf(path);
  const own = [
    ...text.matchAll(
      /(\/\*\*(?:(?!\*\/).)*\*\/\n)?^export (?:declare )?(?:function|class|const|interface|type) (\w+)/gms,
    ),
  ].map(([, comment = '', name]) => ({ name, comment }));
  const passedOn = [...text.matchAll(/^export (?:type )?\{(.*?)\} from '(.*)\.js'/gm)].flatMap(
    ([, names, from]) =>
      names.match(/\b(?!type\b)\w+/g).flatMap((name) => {
        if (wanted && name !== wanted) return [];
        const found = declarationsIn(posix.join(posix.dirname(path), `${from}.d.ts`), name);
        return found.length > 0 ? found : { name, comment: '' };
      }),
  );
  return [...own.filter(({ name }) => !wanted || name === wanted), ...passedOn];
}

const ENTRIES = Object.values(JSON.parse(textOf('package.json')).exports).filter(({ types }) => types);
const EXPORTS = ENTRIES.flatMap(({ types }) => declarationsIn(types));

test('every export has a summary on hover', async () => {
  const values = await Promise.all(ENTRIES.map(({ default: path }) => import(inRoot(path))));
  expect(EXPORTS.map(({ name }) => name)).toEqual(
    expect.arrayContaining([...values.flatMap(Object.keys), 'Goal']),
  );
  const isSummary = (comment) => /^\/\*\*[\s*]*[^@\s*].{10}/.test(comment);
  expect(EXPORTS.filter(({ comment }) => !isSummary(comment)).map(({ name }) => name)).toEqual([]);
});

test('the manual names every export', () => {
  const manual = readdirSync(inRoot('docs'))
    .filter((name) => name.endsWith('.md') && name !== 'architecture.md')
    .map((name) => textOf(`docs/${name}`))
    .join('\n');
  expect(EXPORTS.map(({ name }) => name).filter((name) => !new RegExp(`\`${name}\\b`).test(manual))).toEqual(
    [],
  );
});
