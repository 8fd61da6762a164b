import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { flagName, say, setting, worded } from '../../dist/base/messages.js';
import { flagsOf } from '../../dist/request/problem/command-line.js';
import { problemFileText, readProblemFile } from '../../dist/request/problem/file.js';
import { resolved, wantedBy } from '../../dist/request/problem/resolve.js';
import { RULES, ruleSettings, rulesIn, statedRules } from '../../dist/request/rules/list.js';
import { readRoster } from '../../dist/roster/roster.js';
import { openedProblem } from '../../src/page/make/problem/problem-files.ts';
import { statedPieces } from '../../src/page/make/problem/stating.ts';
import { castOf } from '../../src/page/make/state/people.ts';
import { sentence } from '../../src/page/make/voice.ts';
import { inRoot } from '../support/system.js';

const TABLE = new TextEncoder().encode('Name,Sex,Number of items\nAna,F,1\nBo,M,2\n"Lee, Cy",F,3\n');
const USES = {
  blocks: '..4',
  size: '1,3',
  shape: '2,1',
  balanced: true,
  together: 'Ana,"Lee, Cy"',
  apart: 'Ana,Bo',
  togetherBy: 'Sex',
  apartBy: 'Sex',
  weight: 'Number of items',
  minWeight: '0',
  maxWeight: '2.5',
  total: 'Number of items:..28',
  quota: 'Sex=F:1..2',
  alike: 'Number of items:within=1.5',
  onlyIn: 'Sex',
  linksBy: 'Sex',
  connected: true,
  consecutive: true,
  noncrossing: true,
  multiset: true,
};

test.each(RULES)(
  '%s comes back from its flag, a problem file and the page, and the manual has it',
  async (name, form) => {
    const use = USES[form.flag];
    const entry = await form.read(String(use), (problem) => new Error(problem));
    const asked = statedRules([{ name, entry }]);
    expect([flagsOf(asked)[form.flag]].flat()).toEqual([use]);
    expect(sentence(ruleSettings(asked))).toContain(form.label);
    expect(readFileSync(inRoot('docs/command.md'), 'utf8')).toContain(`--${flagName(form.flag)}`);
    if (form.notForSearches) return;
    const roster = await readRoster(TABLE, 'a.csv', {}, wantedBy(asked));
    const problem = resolved(asked, roster);
    const file = new TextEncoder().encode(problemFileText(problem));
    expect(rulesIn(readProblemFile(file).asked).map((rule) => rule.entry)).toEqual([entry]);
    // The types cannot tell whether the page's fields hold all of an entry.
    const { setup, people } = openedProblem(file, 'a.json');
    expect(rulesIn({ ...statedPieces(setup, castOf(people)), ...setup.sizes })).toEqual(rulesIn(problem));
  },
);

test("the page never rewrites a user's text", () => {
  const said = say`[test] ${'de block'} has a Number of ${'items --goal'}; use ${setting('header', false)}`;
  expect([worded(said), sentence(said)]).toEqual([
    'de block has a Number of items --goal; use --no-header',
    'de block has a Number of items --goal; use “None” under “Headings”.',
  ]);
});

test('every message in the source starts with its kind', () => {
  const openings = readdirSync(inRoot('src'), { recursive: true })
    .filter((path) => /\.tsx?$/.test(path))
    .flatMap(
      (path) => readFileSync(inRoot(`src/${path}`), 'utf8').match(/(?<![`\w-])(say|fault)`[^ ]* ?/g) ?? [],
    );
  expect(openings.length).toBeGreaterThan(200);
  expect(openings.filter((opening) => !/^\w+`\[([a-z-]+|\$\{[\w.]+\})\] /.test(opening))).toEqual([]);
});
