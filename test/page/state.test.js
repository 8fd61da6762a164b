import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { groupNamesIn, likelyGoal, withGoalAdded } from '../../src/page/make/problem/goal-defaults.ts';
import { openedProblem, savedProblem } from '../../src/page/make/problem/problem-files.ts';
import { nextStep, workFor } from '../../src/page/make/result/next-step.ts';
import { withReadChoices } from '../../src/page/make/state/drafting.ts';
import { withAdded, withCell, withRemoved } from '../../src/page/make/state/editing.ts';
import { withKept } from '../../src/page/make/state/keeping.ts';
import { compared, firstSettled, withSettled } from '../../src/page/make/state/merging.ts';
import { migrated } from '../../src/page/make/state/migrating.ts';
import { castOf } from '../../src/page/make/state/people.ts';
import { moved, swapped } from '../../src/page/make/state/result.ts';
import { FORGETTING_KEY, loadList, save } from '../../src/page/make/state/saved.ts';
import { Shelf } from '../../src/page/make/state/shelf.ts';
import { changed, redone, undone, withList, withSetup } from '../../src/page/make/state/state.ts';
import { rewritesIn } from '../../src/page/make/state/wishes.ts';
import { pageWords } from '../../src/page/make/voice.ts';
import { taskFor } from '../../src/page/make/worker/task.ts';
import { NAMES } from '../support/making.js';
import { inRoot } from '../support/system.js';
import { cardsOf, pasted, preparedOf, searched, shown } from '../support/teacher.js';

const fixture = (format) => JSON.parse(readFileSync(inRoot(`test/fixtures/page-v${format}.json`), 'utf8'));
const labelled = ({ people }, ids) => ids.map((id) => castOf(people).labelOf(id));
const column = ({ people }, index) => people.listed.map(({ cells }) => cells[index]);
const edited = (state, edit, ...values) => withList(state, '', edit(state.people, ...values));
const opened = (problem) =>
  openedProblem(new TextEncoder().encode(JSON.stringify({ format: 1, ...problem })), '');
const linesOf = (state) => shown(state).lines.map(({ text }) => text);

describe('who is who', () => {
  const WISHES = 'Name,Friend\nKatherin,Alex\nAlex,Katherin; Bo\nBo,Kath';

  test('a wish follows a new name, and never goes to one who only has a name like that of a leaver', async () => {
    const state = await pasted(WISHES);
    expect(column(edited(state, withCell, 0, 0, 'Cate'), 1)).toEqual(['Alex', 'Cate; Bo', 'Cate']);
    const left = edited(state, withRemoved, 1);
    expect(column(edited(left, withAdded, 'Alexandra'), 1)[0]).toBe('');
    expect(column(edited(left, withAdded, 'Alex', 1), 1)[0]).toBe('Alex');
  });

  const keepingAll = (comparison) => ({ ...firstSettled(comparison), staying: new Set(comparison.missing) });

  test('a roster that is pasted again names those whom it named the first time', async () => {
    const roster = 'Name,Friend\nBen Cole,Dev\nDev Shah,Ivy\nIvy Day,Sam Lee\nSam Lee,Ben Cole';
    const left = edited(await pasted(roster), withRemoved, 1);
    const grown = ['Dev Patel', 'Ivy Stone', 'Sam Lee'].reduce(
      (state, name) => edited(state, withAdded, name),
      left,
    );
    expect(rewritesIn(grown.people)).toEqual([{ writer: 2, from: 'Sam Lee', to: 'Sam Lee#1' }]);
    expect(column(await pasted(roster, grown, keepingAll), 1).slice(0, 3)).toEqual([
      'Dev Shah',
      'Ivy Day',
      'Sam Lee#1',
    ]);
  });

  test("a leaver's short name does not go to a newcomer, however often it is pasted", async () => {
    const roster = 'Name,Friend\nKatherin,Alex\nAlexandra,Bo\nBo,Katherin';
    const once = await pasted(roster, await pasted(WISHES));
    expect([once, await pasted(roster, once)].map((state) => column(state, 1)[0])).toEqual(['', '']);
  });

  test('columns that a newer roster lacks stay, unless the user says otherwise or nobody remains', async () => {
    const state = await pasted('Name,Sex,Level\nAna,F,1\nBo,M,2');
    const textOf = ({ people }) => [people.header, ...people.listed.map(({ cells }) => cells)].join(' ');
    const deleting = (comparison) => ({ ...firstSettled(comparison), deletesColumns: true });
    expect(
      [
        await pasted('Kim\nLeo', state, keepingAll),
        await pasted('Name,Level\nBo,3\nCy,4', state),
        await pasted('Name,Level\nBo,3\nCy,4', state, deleting),
        await pasted('Kim\nLeo', state),
      ].map(textOf),
    ).toEqual([
      'Name,Sex,Level Kim,, Leo,, Ana,F,1 Bo,M,2',
      'Name,Level,Sex Bo,3,M Cy,4,',
      'Name,Level Bo,3 Cy,4',
      ' Kim Leo',
    ]);
  });

  test('a fault in a cell is told by its person', async () => {
    const goals = [{ id: 0, kind: 'average', column: 'Mark' }];
    const { faults } = preparedOf(withSetup(await pasted('Name,Mark\nAna,1\nBo,good\nCy,3'), { goals }));
    expect(pageWords(faults.get('goal 0'))).toContain('the row of Bo');
  });

  test('a comparison guesses, and leaves a respelling to the user', async () => {
    const state = edited(await pasted('Ana Li\nBo\nKatherin\nZoë\nDi'), withRemoved, 1);
    const next = await pasted('Li Ana\nBo\nKatherine\nZoe\nEd', state, (comparison) => {
      expect(comparison.doubts.map(({ kind, guess }) => [kind, guess])).toEqual([
        ['respelled', 0],
        ['back', 1],
        ['respelled', 2],
        ['respelled', 3],
        ['new', undefined],
      ]);
      expect([...firstSettled(comparison).who.keys()]).toEqual([1, 4]);
      return { ...withSettled(firstSettled(comparison), 2, 2), staying: new Set([4]) };
    });
    expect(labelled(next, [0, 1, 2, 3, 4])).toEqual(['Ana Li', 'Bo', 'Katherine', 'Zoë', 'Di']);
    expect(next.people.former.map(({ id }) => id)).toEqual([0, 3]);
  });

  test('a namesake is taken for someone on the list only where their cells leave no doubt', async () => {
    const settledIn = async (before, after) => {
      let who;
      await pasted(after, await pasted(before), (comparison) => {
        ({ who } = firstSettled(comparison));
        return { who, staying: new Set() };
      });
      return [...who.values()];
    };
    const marks = 'Name,Mark\nJack,3\nBo,4';
    expect([
      await settledIn(marks, 'Name,Mark\nJack,9\nJack,3\nBo,4'),
      await settledIn(marks, 'Name,Mark\nJack,9\nJack,8\nBo,4'),
      await settledIn(marks, 'Name,Mark\nJack,3\nJack,3\nBo,4'),
      await settledIn('Jack\nBo', 'Jack\nJack\nBo'),
    ]).toEqual([['new', 0], ['new'], ['new'], ['new']]);
    const twins = await pasted('Name,Mark\nSam,1\nSam,5');
    const openIn = async (text) =>
      compared(twins.people, (await pasted(text)).people).doubts.map(({ isOpen }) => isOpen);
    expect([await openIn('Name,Mark\nSam,4\nSam,2'), await openIn('Name,Mark\nSam,1\nSam,5')]).toEqual([
      [true, true],
      [],
    ]);
  });

  test('other name columns leave everyone who they are', async () => {
    const rules = [{ id: 0, kind: 'apart', people: [0, 1] }];
    const state = withSetup(await pasted('Name,Town\nAna,Ely\nBo,Ayr'), { rules });
    expect(labelled(withReadChoices(state, { column: ['Name', 'Town'] }), [0, 1])).toEqual([
      'Ana Ely',
      'Bo Ayr',
    ]);
  });
});

describe('the week', () => {
  const adjusted = (state) => {
    const { result } = shown(state);
    return changed(state, '', { result: swapped(result, 0, result.rounds[0][0][0], result.rounds[0][1][0]) });
  };
  const kept = (state, date) => withKept(state, shown(state).result, date);

  test('keeping again corrects the round, unless it is another day with other people', async () => {
    const first = kept(await searched(await pasted(NAMES.join('\n'))), '2026-09-01');
    const late = await searched(withSetup(first, { absent: [0] }), 'update');
    const datesOf = ({ history }) => history.map(({ date }) => date.slice(-2));
    expect(
      [kept(adjusted(first), '2026-09-02'), kept(late, '2026-09-01'), kept(late, '2026-09-08')].map(datesOf),
    ).toEqual([['01'], ['01'], ['01', '08']]);
    expect(['2026-09-01', '2026-09-08'].map((day) => nextStep(late, shown(late), day, true).main)).toEqual([
      'keep',
      'make',
    ]);
    const unkept = withSetup(adjusted(first), { absent: [0] });
    expect(
      ['2026-09-01', '2026-09-08'].map((day) => nextStep(unkept, shown(unkept), day, true).main),
    ).toEqual(['update', 'make']);
  });

  test('on a later day, groups that are made again or updated for others count the kept round, and follow it', async () => {
    const list = withSetup(await pasted(NAMES.slice(0, 8).join('\n')), { count: '4' });
    const first = kept(await searched(list), '2026-09-01');
    const on = (day, state, aim) => searched({ ...state, ...workFor(state, aim, day) }, aim, 2);
    const again = await on('2026-09-08', first, 'rest');
    expect([shown(again).status, kept(again, '2026-09-08').history.length]).toEqual([
      'Proven best: no pair meets again.',
      2,
    ]);
    expect(kept(await on('2026-09-01', first, 'rest'), '2026-09-01').history).toHaveLength(1);

    const updated = await on('2026-09-08', withSetup(first, { absent: [0] }), 'update');
    const saidOf = (state) => [shown(state).status, linesOf(state)];
    expect(linesOf(updated)[0]).toMatch(/^3 pairs meet again/);
    expect(saidOf(kept(updated, '2026-09-08'))).toEqual(saidOf(updated));
  });

  test('new pairs count before the goals or after', async () => {
    const goals = [{ id: 0, kind: 'friends', column: 'Friend' }];
    const list = withSetup(await pasted('Name,Friend\nAna,Bo\nBo,Ana\nCy,Di\nDi,Cy'), { goals });
    const state = kept(await searched(list), '2026-09-01');
    expect(linesOf(await searched(state)).join()).toMatch(/: 0 of the 4.*see “New pairs count”/);
    expect(linesOf(await searched(withSetup(state, { goalsFirst: true })))).toEqual([
      'At least one friend (Friend): everyone who named a friend has one.',
      expect.stringMatching(/^2 pairs meet again: (Ana & Bo and Cy & Di|Cy & Di and Ana & Bo)\.$/),
    ]);
  });

  test('a longer search gets more time, and never gives worse groups', async () => {
    const rows = Array.from({ length: 60 }, (_, i) => `P${i},${Math.sin(i).toFixed(6)}`);
    const goals = [{ id: 0, kind: 'average', column: 'Mark' }];
    const state = await searched(withSetup(await pasted(['Name,Mark', ...rows].join('\n')), { goals }));
    const [short, long] = [
      await searched(state, 'longer', 2, 1),
      await searched(state, 'longer', 2, 100_000),
    ];
    expect([taskFor(state, 'longer', 1).job.seconds, taskFor(short, 'longer', 1).job.seconds]).toEqual([
      30, 90,
    ]);
    expect(cardsOf(short)).toEqual(cardsOf(state));
    expect(long.result.claim.effort.costs.at(-1)).toBeLessThan(state.result.claim.effort.costs.at(-1));
  });

  test('a stopped search says so of its own groups, and leaves the verdict of better ones', async () => {
    const state = await searched(await pasted(NAMES.join('\n')));
    const claim = { ...state.result.claim, effort: { seconds: 10, costs: [1] } };
    const { resultOf } = taskFor({ ...state, result: { ...state.result, claim } }, 'longer', 1);
    const report = { status: 'feasible', partitions: state.result.rounds, goals: [], verdict: {} };
    const verdictAt = (cost) => resultOf({ report, seed: 1, costs: [cost] }, true).claim.verdict;
    expect([verdictAt(0), verdictAt(2)]).toEqual([`Stopped. ${claim.verdict}`, claim.verdict]);
  });

  test('the choices name the groups, even before they are a goal', async () => {
    const state = await pasted('Name,First choice,Second choice\nAna,Chess,Art\nBo,Art,Drama');
    expect(groupNamesIn(preparedOf(state).roster, state.setup)).toEqual(['Art', 'Chess', 'Drama']);
  });
});

describe('a new goal', () => {
  const goalsFor = async (count, ...rows) => {
    const { roster } = preparedOf(await pasted(rows.join('\n')));
    let goals = [];
    while (goals.length < count) goals = withGoalAdded(goals, likelyGoal(roster, goals));
    return goals.map(({ kind, column, moreColumns = [] }) => [kind, column, ...moreColumns].join());
  };

  test('takes all the columns of one answer, goes first if it is personal, and passes over addresses', async () => {
    expect(
      await goalsFor(
        6,
        'Name,Email,Test 1,Test 2,Sex,Friend 1,Friend 2,Not with,1st choice,Second choice',
        'Ana,a@x.example,1,5,F,Bo,Cy,Di,Art,Chess',
        'Bo,b@x.example,2,6,M,Ana,Di,Cy,Chess,Art',
        'Cy,c@x.example,3,7,M,Di,,,Art,Drama',
        'Di,d@x.example,4,8,F,Cy,Ana,,Drama,Art',
      ),
    ).toEqual([
      'friends,Friend 1,Friend 2',
      'avoid,Not with',
      'choices,1st choice,Second choice',
      'average,Test 1',
      'average,Test 2',
      'mix,Sex',
    ]);
  });

  test('tells a grid of ranks from a grid of marks', async () => {
    const header = 'Name,Q [Art],Q [Chess],Q [Drama]';
    expect([
      await goalsFor(1, header, 'Ana,1,2,3', 'Bo,2,,1', 'Cy,3,1,2'),
      await goalsFor(1, header, 'Ana,1,2,2', 'Bo,3,3,1', 'Cy,3,1,2'),
    ]).toEqual([['choices,Q [Art],Q [Chess],Q [Drama]'], ['average,Q [Art]']]);
  });
});

describe('problem files', () => {
  test.each([[{ shape: [3, 1] }], [{ blocks: 2, consecutive: true }]])(
    'a move against %j is told',
    (rule) => {
      const answer = { rounds: [[{ items: ['A', 'B', 'C'] }, { items: ['D'] }]] };
      const state = opened({ items: [...'ABCD'], ...rule, answer });
      const broken = changed(state, '', { result: moved(state.result, 0, 1, 1) });
      expect([shown(state).since, shown(broken).status]).toEqual([
        undefined,
        expect.stringMatching(/Some rules are broken/),
      ]);
    },
  );

  test('a split by size comes back as one, unless the file has been changed', async () => {
    const split = { split: 'size', size: '3', leftover: 'larger' };
    const saved = JSON.parse(savedProblem(withSetup(await pasted(NAMES.join('\n')), split)));
    expect(opened(saved).setup).toMatchObject(split);
    expect(opened({ ...saved, blocks: 6 }).setup).toMatchObject({ split: 'count', count: '6' });
  });

  test('links, likeness and who may go where are obeyed, follow people, and are saved whole', async () => {
    const asked = {
      alike: [{ column: 'Age', within: 1 }],
      onlyIn: ['Rooms'],
      linksBy: 'Beside',
      connected: true,
      links: [
        ['Cy', 'Di', 2],
        ['Ana', 'Ed'],
      ],
      groups: [{ name: 'A', size: { max: 3 }, without: ['Cy'] }, { name: 'B' }],
      goals: [{ kind: 'links' }],
    };
    const items = [
      ['Ana', 9, 'A', 'Bo'],
      ['Bo', 10, '', 'Ana'],
      ['Cy', 10, '', ''],
      ['Di', 11, '', ''],
      ['Ed', 9, '', ''],
    ];
    const state = opened({ ...asked, columns: ['Name', 'Age', 'Rooms', 'Beside'], items });
    expect(JSON.parse(savedProblem(state))).toMatchObject(asked);
    const later = edited(
      edited(edited(state, withCell, 2, 0, 'Cyrus'), withCell, 1, 0, 'Robert'),
      withRemoved,
      4,
    );
    expect(cardsOf(await searched(later))).toEqual([
      ['Ana', 'Robert'],
      ['Cyrus', 'Di'],
    ]);
    expect(JSON.parse(savedProblem(later))).toMatchObject({
      links: [['Cyrus', 'Di', 2]],
      groups: [{ without: ['Cyrus'] }, {}],
    });
  });
});

describe('earlier formats', () => {
  const named = ({ rounds, names }) => rounds[0].map((group) => group.map((position) => names[position]));
  const groupsIn = (state) =>
    state.result.rounds[0].map((group) =>
      labelled(
        state,
        group.map((at) => state.result.people[at]),
      ),
    );

  test.each([1, 2])(
    'format %i keeps its rules, groups, locks, past rounds and steps to undo',
    async (format) => {
      const old = fixture(format);
      let state = await migrated(old);
      const { rules, groups, absent, goals } = state.setup;
      expect(rules.map((rule) => (rule.people ? labelled(state, rule.people) : rule))).toEqual(
        old.setup.rules.map((rule) => rule.names ?? rule),
      );
      expect(groups.map((group) => ({ ...group, members: labelled(state, group.members) }))).toEqual(
        old.setup.groups,
      );
      expect([labelled(state, absent), goals]).toEqual([old.setup.absent ?? [], old.setup.goals]);
      expect(
        state.history.map(({ date, groups }) => ({
          date,
          groups: groups.map(({ items }) => ({ items: labelled(state, items) })),
        })),
      ).toEqual(old.setup.history ?? []);
      for (const result of [old.result, ...old.past.toReversed()]) {
        expect([groupsIn(state), state.result.locked, state.result.claim?.verdict]).toEqual([
          named(result),
          result.locked,
          result.verdict,
        ]);
        state = undone(state);
      }
    },
  );

  test('format 2 keeps its lines, steps to redo, namesakes, leavers and a name that was being retyped', async () => {
    const old = fixture(2);
    const result = {
      names: ['Ana#1', 'Ana#2', 'Katherin', 'Bo'],
      rounds: [
        [
          [0, 3],
          [1, 2],
        ],
      ],
      locked: [],
      seed: 1,
      revision: 3,
    };
    const rules = [
      ['Ana#1', 'Katherin'],
      ['Gone', 'Bo'],
    ].map((names, id) => ({ id, kind: 'apart', names }));
    const state = await migrated({
      setup: {
        ...old.setup,
        source: { text: 'Ana\nAna\nKatherine\nBo' },
        read: {},
        count: '2',
        goals: [],
        absent: [],
        history: [],
        rules,
      },
      result: { ...result, verdict: 'Fine.', lines: ['A line.'] },
      past: [],
      future: [3, 2].map((seed) => ({ ...result, seed })),
    });
    expect(state.setup.rules.map(({ people }) => labelled(state, people))).toEqual([
      ['Ana (1)', 'Katherine'],
      ['Gone', 'Bo'],
    ]);
    expect([cardsOf(state), shown(state).status, linesOf(state)]).toEqual([
      [
        ['Ana (1)', 'Bo'],
        ['Ana (2)', 'Katherine'],
      ],
      'Fine.',
      ['A line.'],
    ]);
    expect([redone(state), redone(redone(state))].map((each) => each.result.seed)).toEqual([2, 3]);
  });

  test.each([
    ['Child,Mother name\nAna,Lucia\nBo,Karin\nCy,Ada', ['Lucia', 'Karin', 'Ada']],
    ['Name,Town\nAna,Ely\nBo,Ayr\nCy,Rye', ['Ana Ely', 'Bo Ayr', 'Cy Rye']],
    ['Species\nfox\nowl', ['Species', 'fox', 'owl']],
    ['1. Ana\n2. Bo\n3.', ['1. Ana', '2. Bo', '3.']],
    ['Name,Age\nAna,3\nBo,4\n\nFlo Ito 2', ['Ana', 'Bo', 'Flo Ito 2']],
  ])('a source that is read in another way today keeps its people: %j', async (text, names) => {
    const setup = {
      ...fixture(2).setup,
      source: { text },
      read: {},
      rules: [],
      goals: [],
      absent: [],
      history: [],
    };
    const result = { names, rounds: [[[0], [1], [2]]], locked: [], seed: 1, revision: 0 };
    expect(cardsOf(await migrated({ setup, result, past: [] })).flat()).toEqual(names);
  });

  test('format 1 tells namesakes apart by their order, and a source that cannot be read waits', async () => {
    const { setup } = fixture(1);
    const result = { names: ['Ana', 'Ana'], rounds: [[[1], [0]]], locked: [], seed: 1, revision: 0 };
    const plain = { ...setup, read: {}, split: 'count', rules: [], goals: [] };
    expect(
      cardsOf(await migrated({ setup: { ...plain, source: { text: 'Ana\nAna' } }, result, past: [] })),
    ).toEqual([['Ana (2)'], ['Ana (1)']]);
    const source = { name: 'a.xlsx', base64: btoa('PK\x03\x04') };
    expect((await migrated({ setup: { ...plain, source }, past: [] })).draft.source).toEqual(source);
  });
});

describe('the storage', () => {
  function storageOf(room) {
    const storage = Object.create({
      getItem: (key) => storage[key] ?? null,
      removeItem: (key) => delete storage[key],
      setItem(key, text) {
        if (Object.values({ ...storage, [key]: text }).join('').length > room) throw new Error('full');
        storage[key] = text;
      },
    });
    vi.stubGlobal('localStorage', storage);
    onTestFinished(() => vi.unstubAllGlobals());
    return storage;
  }

  test('format 3 opens whole, with its fingerprint, its leaver and its steps', () => {
    storageOf(Infinity).setItem('a', JSON.stringify(fixture(3)));
    const { state } = loadList('a');
    expect([
      shown(state).status,
      labelled(state, state.setup.rules[0].people),
      state.people.former[0].name,
    ]).toEqual(['Updated. Nobody had to move.', ['Ana (1)', 'Bo'], 'Xia']);
    expect([state, redone(state), undone(state)].map(({ result }) => result.locked.length)).toEqual([
      1, 2, 0,
    ]);
  });

  test('the steps to undo give way before the list does', async () => {
    const state = edited(await pasted(NAMES.join('\n')), withAdded, 'Zed');
    storageOf(JSON.stringify(state).length - 100);
    save('a', state);
    expect([loadList('a').state.past, column(loadList('a').state, 0)]).toEqual([[], [...NAMES, 'Zed']]);
  });

  test('an unsaved list is saved once there is room, and forgotten when another tab says so', async () => {
    const state = await pasted(NAMES.join('\n'));
    const storage = storageOf(1.2 * JSON.stringify(state).length);
    const shelf = new Shelf(() => {});
    const keyOf = (title) => shelf.titles.find((each) => each[1] === title)[0];
    for (const title of ['A', 'B', 'C']) shelf.add({ ...state, title });
    shelf.open(keyOf('A'));
    expect(shelf.unsavedTitles).toEqual(['B', 'C']);
    shelf.remove(false);
    expect(shelf.unsavedTitles).toEqual(['C']);
    for (const key of Object.keys(storage)) storage.removeItem(key);
    await shelf.follow(FORGETTING_KEY);
    shelf.saveNow();
    expect([shelf.titles.length, shelf.state.people.listed, shelf.loss, Object.keys(storage)]).toEqual([
      1,
      [],
      undefined,
      [],
    ]);
  });
});
