// A random term. Each person has a tag in a column, by which a model that knows nothing of ids follows them.
import fc from 'fast-check';
import { expect } from 'vitest';
import { lapsesIn } from '../../src/page/make/problem/lapses.ts';
import { openedProblem, savedProblem } from '../../src/page/make/problem/problem-files.ts';
import { nextStep } from '../../src/page/make/result/next-step.ts';
import { friendsOf } from '../../src/page/make/result/view.ts';
import { withAdded, withCell, withRemoved } from '../../src/page/make/state/editing.ts';
import { withKept } from '../../src/page/make/state/keeping.ts';
import { castOf } from '../../src/page/make/state/people.ts';
import { moved, swapped, withLockToggled } from '../../src/page/make/state/result.ts';
import { changed, redone, undone, withList, withSetup } from '../../src/page/make/state/state.ts';
import { holds, property } from '../support/properties.js';
import { pasted, preparedOf, searched, shown } from '../support/teacher.js';

/** Many are the start of another, or a slip away from it, and each may be given twice. */
const NAMES = 'Alex|Alexandra|Katherin|Katherine|Jack Green|Jack Grey|Bo|Bob|Sam Ito|Sam|Zoë|Zoe'.split('|');
const TAG = 1;
const TODAY = '2026-09-01';

const pick = (all, at) => all[at % all.length];
const pairsIn = (groups) =>
  groups.flatMap((tags) => tags.flatMap((a) => tags.filter((b) => a < b).map((b) => a + b)));
const tagsOf = (state) => state.people.listed.map(({ cells }) => cells[TAG]);
const idOf = (state, tag) => state.people.listed.find(({ cells }) => cells[TAG] === tag)?.id;
const workOf = ({ people, setup, history, result }) =>
  JSON.parse(JSON.stringify({ people, setup, history, result }));

/** As the teacher's spreadsheet has it. She numbers namesakes by their rows. */
function sheetOf(people) {
  const keyOf = (tag) => {
    const { name } = people.find((each) => each.tag === tag);
    const namesakes = people.filter((each) => each.name === name).map((each) => each.tag);
    return namesakes.length > 1 ? `${name}#${namesakes.indexOf(tag) + 1}` : name;
  };
  const rows = people.map(({ name, tag, friend }) => [
    name,
    tag,
    people.some((each) => each.tag === friend) ? keyOf(friend) : '',
  ]);
  return [['Name', 'Tag', 'Friend'], ...rows].map((cells) => cells.join('\t')).join('\n');
}

/** rounds[round][group] = tags, without the bench. */
function tagsShown(state) {
  const { search, result } = shown(state);
  const tags = search.rows.map((row) => tagsOf(state)[row]);
  return result.rounds.map((blocks) =>
    blocks.slice(0, search.hasBench ? -1 : undefined).map((block) => block.map((at) => tags[at])),
  );
}

/** The teacher settles who is who. Undefined where a row has just the name of another, and so cannot be told from them. */
async function pastedOver(state, sheet, people, othersStay) {
  let isWrong = false;
  const next = await pasted(sheet, state, ({ sure, doubts, missing }) => {
    isWrong = [...sure].some(([row, id]) => idOf(state, people[row].tag) !== id);
    return {
      who: new Map(doubts.map(({ row }) => [row, idOf(state, people[row].tag) ?? 'new'])),
      staying: new Set(othersStay ? missing : []),
    };
  });
  return isWrong ? undefined : next;
}

const setting = (changesOf) => (state, model, a) => [withSetup(state, changesOf(a)), model];

/** Each takes the state, the model and two random numbers, and gives the next state and model, or nothing. */
const ACTIONS = {
  rename(state, model, a, b) {
    const { tag } = pick(model.people, a);
    const people = model.people.map((each) => (each.tag === tag ? { ...each, name: pick(NAMES, b) } : each));
    return [
      withList(state, '', withCell(state.people, idOf(state, tag), 0, pick(NAMES, b))),
      { ...model, people },
    ];
  },
  add(state, model, a) {
    const person = { tag: `t${model.made}.`, name: pick(NAMES, a) };
    const added = withAdded(state.people, person.name);
    const tagged = withCell(added, added.listed.at(-1).id, TAG, person.tag);
    return [
      withList(state, '', tagged),
      { ...model, people: [...model.people, person], made: model.made + 1 },
    ];
  },
  remove(state, model, a) {
    const { tag } = pick(model.people, a);
    const people = model.people.filter((each) => each.tag !== tag);
    return (
      people.length > 4 && [
        withList(state, '', withRemoved(state.people, idOf(state, tag))),
        { ...model, people },
      ]
    );
  },
  async pasteOver(state, model, a, b) {
    const [, respelled, ...others] = [...model.people.slice(a % 4), ...model.people.slice(0, a % 4)];
    const people = [
      { tag: `t${model.made}.`, name: pick(NAMES, a) },
      { ...respelled, name: pick(NAMES, b) },
      ...others,
    ];
    const next = await pastedOver(state, sheetOf(people), people, false);
    return next && [next, { ...model, people, made: model.made + 1 }];
  },
  /** Some of the list and a newcomer, with or without their friends. The others stay. */
  async pasteSome(state, model, a, b) {
    const some = [{ tag: `t${model.made}.`, name: pick(NAMES, b) }, ...model.people.slice(1 + (a % 3))];
    const hasFriends = a % 2 === 0;
    const sheet = hasFriends ? sheetOf(some) : sheetOf(some).replace(/\t[^\t\n]*$/gm, '');
    const next = await pastedOver(state, sheet, some, true);
    const lacks = (tag) => some.every((each) => each.tag !== tag);
    const losesFriend = ({ tag, friend }) => hasFriends && !lacks(tag) && lacks(friend);
    const people = [
      some[0],
      ...model.people.map((each) => (losesFriend(each) ? { ...each, friend: undefined } : each)),
    ];
    return next && [next, { ...model, people, made: model.made + 1 }];
  },
  toggleAbsent(state, model, a) {
    const { tag } = pick(model.people, a);
    const toggled = (all, one) => (all.includes(one) ? all.filter((each) => each !== one) : [...all, one]);
    return [
      withSetup(state, { absent: toggled(state.setup.absent, idOf(state, tag)) }),
      { ...model, absent: toggled(model.absent, tag) },
    ];
  },
  everyoneIsBack: (state, model) => [withSetup(state, { absent: [] }), { ...model, absent: [] }],
  addRule(state, model, a, b) {
    const tags = [a, b].map((at) => pick(model.people, at).tag);
    const kind = (a + b) % 4 === 0 ? 'together' : 'apart';
    const rule = { id: model.rules.length, kind, people: tags.map((tag) => idOf(state, tag)) };
    return (
      tags[0] !== tags[1] && [
        withSetup(state, { rules: [...state.setup.rules, rule] }),
        { ...model, rules: [...model.rules, { kind, tags }] },
      ]
    );
  },
  count: setting((a) => ({
    split: 'count',
    count: pick(['', '2', '3'], a),
    sitOut: undefined,
    versus: undefined,
  })),
  bench: setting((a) => ({ split: 'size', size: '2', sitOut: true, versus: a % 2 === 0 || undefined })),
  rounds: setting((a) => ({ rounds: pick(['1', '1', '2'], a) })),
  goalsFirst: setting((a) => ({ goalsFirst: a % 3 > 0 || undefined })),
  async make(state, model, a) {
    const next = await searched(state, 'new', a);
    return [next, { ...model, past: [...model.past, ...model.own], own: [] }];
  },
  update: async (state, model, a) => shown(state) && [await searched(state, 'update', a), model],
  solveTheRest: async (state, model, a) => shown(state) && [await searched(state, 'rest', a), model],
  move(state, model, a, b) {
    const { result } = shown(state) ?? {};
    if (!result) return undefined;
    const [one, other] = [a, b].map((at) => pick(result.rounds[0].flat(), at));
    const next =
      a % 3 === 0 ? moved(result, 0, one, b % result.rounds[0].length) : swapped(result, 0, one, other);
    return [changed(state, '', { result: next }), model];
  },
  lock: (state, model, a) =>
    state.result && [
      changed(state, '', { result: withLockToggled(state.result, pick(state.result.people, a)) }),
      model,
    ],
  keep: (state, model) =>
    nextStep(state, shown(state), TODAY, true).mayKeep && [
      withKept(state, shown(state).result, TODAY),
      { ...model, own: tagsShown(state) },
    ],
};
const WEIGHTED = [
  ...Object.keys(ACTIONS),
  'make',
  'make',
  'make',
  'keep',
  'keep',
  'update',
  'update',
  'undo',
  'undo',
  'redo',
  'reload',
];

function checkIdentity(state, model) {
  const tags = tagsOf(state);
  const prepared = preparedOf(state);
  expect(state.people.listed.map(({ cells }) => cells.slice(0, 2).join()).sort()).toEqual(
    model.people.map(({ name, tag }) => `${name},${tag}`).sort(),
  );
  expect(new Set(castOf(state.people).labels).size).toBe(tags.length);
  expect(state.history).toHaveLength(model.past.length + model.own.length);
  const isHere = (tag) => tags.includes(tag) && !model.absent.includes(tag);
  expect(lapsesIn(prepared)).toHaveLength(model.rules.filter((rule) => !rule.tags.every(isHere)).length);
  const { search, faults } = prepared;
  // A column is refused once all whom it names have left.
  const namesNobody = model.people.every(({ friend }) => !tags.includes(friend));
  if (!namesNobody) expect([...(faults ?? [])]).toEqual([]);
  if (!search) return;
  const present = search.rows.map((row) => tags[row]);
  expect(present).toEqual(tags.filter(isHere));
  for (const [position, tag] of present.entries()) {
    const { friend } = model.people.find((each) => each.tag === tag);
    expect(friendsOf(search, position).map((at) => present[at])).toEqual([friend].filter(isHere));
  }
}

/** Gives the claims that it has checked. */
function checkClaims(state, model) {
  const view = shown(state);
  if (!view || !preparedOf(state).search) return [];
  const words = [view.status, ...view.lines.map(({ text }) => text)].join('\n');
  const rounds = tagsShown(state);
  const isHere = (tag) => tagsOf(state).includes(tag) && !model.absent.includes(tag);
  const together = (groups, a, b) => groups.some((tags) => tags.includes(a) && tags.includes(b));
  const met = new Set(model.past.flatMap(pairsIn));
  const repeated = new Set(
    rounds.flatMap((groups) => pairsIn(groups).filter((pair) => met.size === met.add(pair).size)),
  );
  const claims = {
    '(every rule is kept|keep every rule|(?<!not )proven best|^Updated)(?!.*broken)'() {
      for (const groups of rounds)
        for (const { kind, tags } of model.rules.filter((rule) => rule.tags.every(isHere)))
          if (groups.flat().some((tag) => tags.includes(tag)))
            expect(together(groups, ...tags)).toBe(kind === 'together');
    },
    'no (pair (meets|plays together)|two are partners)': () => expect([...repeated]).toEqual([]),
    '(\\d+) pairs? (meet|play)': (count) => expect(repeated.size).toBe(Number(count)),
    'everyone who named a friend has one'() {
      for (const groups of rounds)
        for (const { tag, friend } of model.people)
          if (groups.flat().includes(tag) && isHere(friend)) expect(together(groups, tag, friend)).toBe(true);
    },
  };
  if (repeated.size > 0) expect(words).toMatch(/\d pairs? (meet|play)/);
  return Object.entries(claims).flatMap(([pattern, check]) => {
    const match = new RegExp(pattern, 'im').exec(words);
    if (match) check(match[1]);
    return match ? pattern : [];
  });
}

property(
  'over a random term, everyone stays who they are, every claim is true, and undo restores everything',
  async () => {
    const step = fc.tuple(fc.constantFrom(...WEIGHTED), fc.nat(100), fc.nat(100));
    const checked = new Set();
    await holds(
      fc.asyncProperty(
        fc.array(fc.nat(100), { minLength: 6, maxLength: 9 }),
        fc.array(step, { minLength: 10, maxLength: 40, size: 'max' }),
        async (draws, steps) => {
          const people = draws.map((draw, i) => ({
            tag: `t${i}.`,
            name: pick(NAMES, draw),
            friend: `t${(i + 1 + (draw % 4)) % draws.length}.`,
          }));
          let state = withSetup(await pasted(sheetOf(people)), {
            goals: [{ id: 0, kind: 'friends', column: 'Friend' }],
          });
          let trail = [
            {
              work: workOf(state),
              model: { people, made: people.length, absent: [], rules: [], past: [], own: [] },
            },
          ];
          let at = 0;
          for (const [name, a, b] of steps) {
            if (name === 'reload') state = JSON.parse(JSON.stringify(state));
            else if (name === 'undo' && at > 0) [state, at] = [undone(state), at - 1];
            else if (name === 'redo' && at < trail.length - 1) [state, at] = [redone(state), at + 1];
            const [next = state, model] = (await ACTIONS[name]?.(state, trail[at].model, a, b)) || [];
            if (next.past.at(-1) !== state.past.at(-1))
              trail = [...trail.slice(0, ++at), { work: workOf(next), model }];
            state = next;
            expect(workOf(state)).toEqual(trail[at].work);
            checkIdentity(state, trail[at].model);
            for (const claim of checkClaims(state, trail[at].model)) checked.add(claim);
            // A search that has just ended leaves nothing to mend.
            if (
              model &&
              ['make', 'update', 'solveTheRest'].includes(name) &&
              next.past.at(-1)?.what === 'the search' &&
              shown(state)?.claim
            )
              expect(shown(state).since).toBeUndefined();
          }
          if (preparedOf(state).search) {
            const saved = savedProblem(state);
            expect(JSON.parse(savedProblem(openedProblem(new TextEncoder().encode(saved), '')))).toEqual(
              JSON.parse(saved),
            );
          }
          for (; at > 0; at--) {
            state = undone(state);
            expect(workOf(state)).toEqual(trail[at - 1].work);
          }
        },
      ),
      { runs: 30 },
    );
    expect(checked.size).toBe(4);
  },
);
