// Each sentence of a report is true of the groups beside it. The arithmetic here shares nothing with the source.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { worded } from '../../dist/base/messages.js';
import { GOAL_FORMS } from '../../dist/request/goals/list.js';
import { parseGoal } from '../../dist/request/goals/text.js';
import { toSearch } from '../../dist/request/pose/search.js';
import { resolved, wantedBy } from '../../dist/request/problem/resolve.js';
import { reportOf } from '../../dist/request/report/report.js';
import { withCourtsSettled } from '../../dist/request/run/courts.js';
import { findingsOn } from '../../dist/request/run/findings.js';
import { runSearch } from '../../dist/request/run/running.js';
import { rosterOfTable } from '../../dist/roster/roster.js';
import { sentence } from '../../src/page/make/voice.ts';
import { holds, property } from '../support/properties.js';

const NAMES = ['Ana', 'Bo', 'Cy', 'Di', 'Ed', 'Flo', 'Gus', 'Hal', 'Ivy'];
const GROUPS = ['Red', 'Blue', 'Teal'];
const GOALS =
  `even:Mark even:Mark:within=2 sizes sizes:within=1 lightest:Mark fewest average:Mark average:Mark:within=1
  spread:Mark mix:Sex mix:Sex:within=1 friends:Pals prefer:Pals avoid:Pals links company:Sex company:Sex=F overlap:Free
  overlap:Free:least=2 choices:First,Second stay:Team similar:Mark even:Mark:times=1 prefer:Pals:times=2`.split(
    /\s+/,
  );

const maybe = (arbitrary, freq = 2) => fc.option(arbitrary, { nil: undefined, freq });
const seldom = (arbitrary) => fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, arbitrary);

const cases = fc.integer({ min: 4, max: NAMES.length }).chain((n) => {
  const names = NAMES.slice(0, n);
  const some = (minLength, maxLength) => fc.shuffledSubarray(names, { minLength, maxLength });
  const person = fc.record({
    Mark: fc.integer({ min: 1, max: 9 }),
    Sex: fc.constantFrom('F', 'M'),
    Pals: some(0, 2),
    Free: fc.subarray(['Mon', 'Tue', 'Wed'], { minLength: 1 }),
    Team: fc.constantFrom('', ...GROUPS),
    choices: fc.shuffledSubarray(GROUPS, { minLength: 2, maxLength: 2 }),
  });
  const groups = fc
    .array(fc.constantFrom(undefined, { max: 3 }, { max: 5 }, { min: 2 }, [0, 2]), {
      minLength: 2,
      maxLength: 3,
    })
    .chain((sizes) =>
      seldom(some(1, 1)).map((hosts) =>
        sizes.map((size, i) => ({ name: GROUPS[i], size, members: i === 0 ? hosts : undefined })),
      ),
    );
  const count = fc.integer({ min: 2, max: 3 });
  const split = fc.oneof(
    fc.record({ blocks: count, balanced: fc.boolean() }),
    fc.record({ size: count }),
    fc.record({ groups }),
  );
  const benched = fc.oneof(
    fc.record({ size: count, blocks: maybe(fc.integer({ min: 1, max: 2 })), sitOut: fc.constant(true) }),
    fc.record({ groups, sitOut: fc.constant(true) }),
  );
  const pastRound = fc
    .array(fc.constantFrom('1', '2', '3', 'Red', 'Blue', 'Bench', 'away'), { minLength: n, maxLength: n })
    .map((places) => ({
      groups: [...new Set(places)]
        .filter((name) => name !== 'away')
        .map((name) => ({ name, items: names.filter((_, i) => places[i] === name) })),
    }));
  const rounds = fc.record({
    rounds: fc.integer({ min: 1, max: 4 }),
    rotate: seldom(fc.constant(true)),
    history: maybe(fc.array(pastRound, { minLength: 1, maxLength: 2 })),
  });
  const rest = fc.record({
    goals: fc.uniqueArray(fc.constantFrom(...GOALS), { maxLength: 3 }),
    absent: seldom(some(1, 1)),
    apart: seldom(fc.array(some(2, 3), { minLength: 1, maxLength: 2 })),
    together: seldom(fc.array(some(2, 2), { minLength: 1, maxLength: 1 })),
    steps: fc.constantFrom(300, 20_000),
  });
  return fc.record({
    people: fc.tuple(
      ...names.map((Name) =>
        person.map((own) => ({ ...own, Name, Pals: own.Pals.filter((pal) => pal !== Name) })),
      ),
    ),
    asked: fc
      .oneof(fc.tuple(rest, split), fc.tuple(rest, split, rounds), fc.tuple(rest, benched, rounds))
      .map((parts) => Object.assign({}, ...parts)),
  });
});

function searchFor(people, { goals, ...rest }) {
  const linksBy = goals.includes('links') ? 'Pals' : undefined;
  const asked = { ...rest, linksBy, goals: goals.map((text) => parseGoal(text)) };
  const header = ['Name', 'Mark', 'Sex', 'Pals', 'Free', 'Team', 'First', 'Second'];
  const rows = people.map(({ Name, Mark, Sex, Pals, Free, Team, choices }, i) => ({
    place: `row ${i + 1}`,
    cells: [Name, Mark, Sex, Pals.join(';'), Free.join(';'), Team, ...choices],
  }));
  return toSearch(resolved(asked, rosterOfTable({ header, rows }, { column: ['Name'] }, wantedBy(asked))));
}

const sum = (values) => values.reduce((all, value) => all + value, 0);
const mean = (values) => sum(values) / values.length;
const marks = (members) => members.map(({ Mark }) => Mark);
const scatter = (values) => sum(values.map((value) => (value - mean(values)) ** 2));
const namesIn = (text) => text.split(/, | and /).sort();
const distinctNames = (people) => [...new Set(people.map(({ Name }) => Name))].sort();

/** "are all 4", "run from 3 to 5", "3 or 4" */
function spans(text, figures, slack = 1e-9) {
  // Where nobody plays, every group has 0.
  const values = figures.length > 0 ? figures : [0];
  const ends = text.match(/\d+(\.\d+)?/g).map(Number);
  expect(Math.abs(ends[0] - Math.min(...values))).toBeLessThanOrEqual(slack);
  expect(Math.abs(ends.at(-1) - Math.max(...values))).toBeLessThanOrEqual(slack);
}

/** What is so in some rounds, each of which is a list of `{ name, members }`. */
function factsOf(present, asked, rounds) {
  const playing = rounds.map((round) => round.filter(({ name }) => name !== 'Bench'));
  const blocks = playing
    .flat()
    .map(({ members }) => members)
    .filter(({ length }) => length > 0);
  const seats = playing.flatMap((round) =>
    round.flatMap(({ name, members }) =>
      members.map((person) => {
        const among = (others) => others.filter(({ Name }) => person.Pals.includes(Name)).length;
        return {
          ...person,
          group: name,
          members,
          met: among(members),
          playing: among(round.flatMap((group) => group.members)),
        };
      }),
    ),
  );
  const past = (asked.history ?? []).map(({ groups }) =>
    groups.map(({ name, items }) => ({ name, members: present.filter(({ Name }) => items.includes(Name)) })),
  );
  const hosts = asked.groups?.[0].members ?? [];
  const journeys = present
    .filter(({ Name }) => !hosts.includes(Name))
    .map((person) =>
      [...past, ...rounds].map((round) => round.find(({ members }) => members.includes(person))?.name),
    );
  const newly = (counts) =>
    sum(
      journeys.map(
        (places) => places.filter((place, i) => i >= past.length && counts(place, i, places)).length,
      ),
    );
  const times = new Map();
  const earlier = [...past, ...rounds].flatMap((round, i) =>
    round
      .filter(({ name }) => name !== 'Bench')
      .flatMap(({ members }) =>
        members.flatMap((a) =>
          members
            .filter((b) => a.Name < b.Name)
            .flatMap((b) => {
              const before = times.get(a.Name + b.Name) ?? 0;
              times.set(a.Name + b.Name, before + 1);
              return i < past.length ? [] : before;
            }),
        ),
      ),
  );
  const empty = [
    ...new Set(
      playing
        .flat()
        .filter(({ members }) => members.length === 0)
        .map(({ name }) => name),
    ),
  ].sort();
  return { present, blocks, seats, journeys, newly, earlier, empty, playing };
}

/** For each link between two who play in one round, whether it is cut. */
const cutsOf = ({ playing }) =>
  playing.flatMap((round) => {
    const seats = round.flatMap(({ members }, group) => members.map((person) => ({ ...person, group })));
    const areLinked = (a, b) => a.Name < b.Name && (a.Pals.includes(b.Name) || b.Pals.includes(a.Name));
    return seats.flatMap((a) => seats.filter((b) => areLinked(a, b)).map((b) => a.group !== b.group));
  });
const isAlone = (seat) => seat.members.filter(({ Sex }) => Sex === seat.Sex).length === 1;
const commonTo = (block) =>
  block[0].Free.filter((day) => block.every(({ Free }) => Free.includes(day))).length;
const hasMoved = ({ Team, group }) => Team !== '' && Team !== group;
const sizesOf = ({ blocks }) => blocks.map(({ length }) => length);
const totalsOf = ({ blocks }) => blocks.map((block) => sum(marks(block)));
const wishing = ({ seats }) => seats.filter(({ Pals }) => Pals.length > 0);
/** Whoever chose only groups that do not exist has made no choice. */
const choosing = ({ seats, playing }) =>
  seats.filter(({ choices }) => playing[0].some(({ name }) => choices.includes(name)));
const countOf = (word) => (word === undefined || word === 'nobody' ? 0 : Number(word));
const same = (said, real) => expect(said).toEqual(real);
const SPAN = '(are all [\\d.]+|run from [\\d.]+ to [\\d.]+)';

/** A clause, and its check on what the pattern captures. */
const CLAUSES = [
  [
    `totals of Mark ${SPAN}(?: \\([\\d.]+%\\))?(?:, but 0 in the empty (.+))?`,
    (facts, span, empty) => {
      spans(span, totalsOf(facts));
      if (empty) same(namesIn(empty), facts.empty);
    },
  ],
  [
    `sizes ${SPAN}(?:, but 0 in the empty (.+))?`,
    (facts, span, empty) => {
      spans(span, sizesOf(facts));
      if (empty) same(namesIn(empty), facts.empty);
    },
  ],
  ['the greatest total of Mark is (\\d+)', (facts, most) => same(+most, Math.max(...totalsOf(facts)))],
  ['(\\d+) blocks? used', ({ blocks }, count) => same(+count, blocks.length)],
  [
    `means of Mark ${SPAN}`,
    ({ blocks }, span) =>
      spans(
        span,
        blocks.map((block) => mean(marks(block))),
        0.0051,
      ),
  ],
  [
    `standard deviations of Mark, about the overall mean, ${SPAN}`,
    ({ blocks, present }, span) =>
      spans(
        span,
        blocks.map((block) =>
          Math.sqrt(mean(marks(block).map((mark) => (mark - mean(marks(present))) ** 2))),
        ),
        0.0051,
      ),
  ],
  [
    'by Sex, each block has (.+)',
    ({ blocks }, counts) => {
      for (const count of counts.split(' and '))
        spans(
          count,
          blocks.map((block) => block.filter(({ Sex }) => Sex === count.at(-1)).length),
        );
    },
  ],
  [
    'everyone who named a friend has one',
    (facts) =>
      same(
        [],
        wishing(facts).filter(({ met }) => met === 0),
      ),
  ],
  [
    '(\\d+) of the (\\d+) who named a friend have one',
    (facts, content, all) =>
      same([+content, +all], [wishing(facts).filter(({ met }) => met > 0).length, wishing(facts).length]),
  ],
  [
    'the goal passes over the (\\d+) whose friends are all absent(?: or sit out)?',
    (facts, count) => same(+count, wishing(facts).filter(({ playing }) => playing === 0).length),
  ],
  [
    '(\\d+) of (\\d+) links cut',
    (facts, cut, all) => same([+cut, +all], [sum(cutsOf(facts)), cutsOf(facts).length]),
  ],
  [
    '(\\d+) of (\\d+) wishes( to be apart)? met',
    ({ seats }, met, all, apart) =>
      same(
        [apart ? all - met : +met, +all],
        [sum(seats.map((seat) => seat.met)), sum(seats.map((seat) => seat.playing))],
      ),
  ],
  [
    '(\\w+) (?:is|are) the only (F|one of their Sex) in a block',
    ({ seats }, count, who) =>
      same(countOf(count), seats.filter((seat) => isAlone(seat) && (who !== 'F' || seat.Sex === 'F')).length),
  ],
  [
    '(?:every block|(\\d+) of (\\d+) blocks?) ha(?:s|ve) (a|2) values? of Free in common',
    ({ blocks }, some, all, least) =>
      same(
        [+(some ?? blocks.length), +(all ?? blocks.length)],
        [blocks.filter((block) => commonTo(block) >= (least === 'a' ? 1 : 2)).length, blocks.length],
      ),
  ],
  [
    '(\\d+ got .+|nobody made a choice)',
    (facts, text) =>
      same(
        ['none', 'their first', 'their second'].map((rank) =>
          countOf(new RegExp(`(\\d+) got ${rank}`).exec(text)?.[1]),
        ),
        [-1, 0, 1].map(
          (rank) => choosing(facts).filter(({ choices, group }) => choices.indexOf(group) === rank).length,
        ),
      ),
  ],
  ['nobody moved', ({ seats }) => same([], seats.filter(hasMoved))],
  [
    '(\\d+) of (\\d+) moved',
    ({ seats }, moved, all) =>
      same([+moved, +all], [seats.filter(hasMoved).length, seats.filter(({ Team }) => Team !== '').length]),
  ],
  [
    'the blocks explain ([\\d.]+)% of the variance in Mark',
    ({ blocks, playing }, percent) => {
      const whole = sum(playing.map((round) => scatter(marks(round.flatMap(({ members }) => members)))));
      spans(
        percent,
        [whole === 0 ? 100 : 100 - (100 * sum(blocks.map((block) => scatter(marks(block))))) / whole],
        0.051,
      );
    },
  ],
  [
    'moved: (.+)',
    ({ seats }, moves) =>
      same(
        namesIn(moves),
        seats
          .filter(hasMoved)
          .map(({ Name, group }) => `${Name} to ${group}`)
          .sort(),
      ),
  ],
  [
    '(\\d+) (with none of their friends|outside their choices|listed too few under Free|alone)(?: in some round)?: (.+)',
    (facts, count, what, names) => {
      const candidates = {
        w: [wishing(facts).filter(({ met }) => met === 0)],
        o: [choosing(facts).filter(({ choices, group }) => !choices.includes(group))],
        l: [facts.seats.filter(({ Free }) => Free.length < 2)],
        a: [facts.seats.filter(isAlone), facts.seats.filter((seat) => isAlone(seat) && seat.Sex === 'F')],
      };
      expect(candidates[what[0]].map(distinctNames)).toContainEqual(namesIn(names));
      same(+count, namesIn(names).length);
    },
  ],
  ['the blocks have (\\d+ to \\d+) items, .*', (facts, span) => spans(span, sizesOf(facts))],
  [
    'where no size is given, the blocks have (\\d+ to \\d+) items, .*',
    ({ seats, asked }, span) => {
      const isFree = ({ group }) => asked.groups.find(({ name }) => name === group).size === undefined;
      spans(
        span,
        seats.filter(isFree).map(({ members }) => members.length),
      );
    },
  ],
  [
    'nobody sits out',
    ({ newly }) =>
      same(
        0,
        newly((place) => place === 'Bench'),
      ),
  ],
  [
    'each(?: but the hosts)? sits out (.+) times?(?:, counting the earlier rounds)?, (?:never|with (\\d+) cases? of) twice running',
    ({ journeys, newly }, span, twice) => {
      spans(
        span,
        journeys.map((places) => places.filter((place) => place === 'Bench').length),
      );
      same(
        countOf(twice),
        newly((place, i, places) => place === 'Bench' && places[i - 1] === 'Bench'),
      );
    },
  ],
  [
    '(?:nobody|(\\d+) times?(?: in the new rounds)?, someone)(?: but the hosts)? comes back to a group',
    ({ newly }, count) =>
      same(
        countOf(count),
        newly((place, i, places) => place !== 'Bench' && places.indexOf(place) < i),
      ),
  ],
  [
    '(.+) never plays?(?:: no block of an allowed size can hold .+)?',
    ({ seats, present }, names) =>
      same(
        names.split(/, | and /),
        present.map(({ Name }) => Name).filter((name) => !seats.some(({ Name }) => Name === name)),
      ),
  ],
  [
    '(.+) plays? every round, (?:since the rules allow no fairer turns|and the search found no fairer turns under the rules)',
    ({ seats, present }, names) => {
      const games = (name) => seats.filter(({ Name }) => Name === name).length;
      const most = Math.max(...present.map(({ Name }) => games(Name)));
      expect(namesIn(names).filter((name) => games(name) < most)).toEqual([]);
      expect(present.some(({ Name }) => games(Name) <= most - 2)).toBe(true);
    },
  ],
  [
    '(.+) lost a draw against others with the same claim; another --seed draws again',
    ({ present, seats }, names) => {
      const own = (name) => seats.filter(({ Name }) => Name === name);
      const ranks = (name) => sum(own(name).map(({ choices, group }) => (choices.indexOf(group) + 4) % 4));
      const moves = (name) => own(name).filter(hasMoved).length;
      const didBetter = (other, name) => ranks(other.Name) < ranks(name) || moves(other.Name) < moves(name);
      expect(namesIn(names).some((name) => present.some((other) => didBetter(other, name)))).toBe(true);
    },
  ],
];

function checkClause(clause, facts, seen) {
  const [pattern, check] = CLAUSES.find(([each]) => new RegExp(`^${each}$`).test(clause)) ?? [];
  expect(pattern, `no check for: ${clause}`).toBeDefined();
  seen.add(pattern);
  try {
    check(facts, ...new RegExp(`^${pattern}$`).exec(clause).slice(1));
  } catch (cause) {
    throw new Error(
      `"${clause}" is false of ${JSON.stringify(facts.playing.map((round) => round.map(({ name, members }) => `${name}: ${distinctNames(members)}`)))}`,
      { cause },
    );
  }
}

/** Whether a goal is as near to its ideal as "met" and "close enough" claim, in each round. */
function isWithin(text, { playing, seats, blocks, present }) {
  const { kind, within = 0, least = 1, value } = parseGoal(text);
  const near = (measure, ideal) =>
    playing.every((round) => {
      const used = round.map(({ members }) => members).filter(({ length }) => length > 0);
      return used.every((block) => Math.abs(measure(block) - ideal(used, block)) <= within + 1e-9);
    });
  const women = (members) => members.filter(({ Sex }) => Sex === 'F').length;
  // A mean that counts the empty groups too is as much the ideal.
  const even = (measure) =>
    [(used) => used.length, () => playing[0].length].some((count) =>
      near(measure, (used) => measure(used.flat()) / count(used)),
    );
  const variance = (members) => mean(marks(members).map((mark) => (mark - mean(marks(present))) ** 2));
  return {
    even: () => even((block) => sum(marks(block))),
    sizes: () => even((block) => block.length),
    average: () =>
      near(
        (block) => mean(marks(block)),
        (used) => mean(marks(used.flat())),
      ),
    spread: () => near(variance, (used) => variance(used.flat())),
    mix: () => near(women, (used, block) => (women(used.flat()) * block.length) / used.flat().length),
    friends: () => seats.every(({ Pals, met }) => Pals.length === 0 || met > 0),
    prefer: () => seats.every((seat) => seat.met === seat.playing),
    avoid: () => seats.every(({ met }) => met === 0),
    links: () => !cutsOf({ playing }).includes(true),
    company: () => !seats.some((seat) => isAlone(seat) && seat.Sex === (value ?? seat.Sex)),
    overlap: () => blocks.every((block) => commonTo(block) >= least),
    choices: () => choosing({ seats, playing }).every(({ choices, group }) => group === choices[0]),
    stay: () => !seats.some(hasMoved),
  }[kind]();
}

function checkGoalLine(line, facts, seen) {
  const [, name, standing, summary] =
    /^(.+?) is (met|close enough|proven best|not proven best)(?:, given what counts more)?: (?:over (?:all \d|both) rounds, )?(?:among those who play, )?(.+)$/.exec(
      line,
    );
  const unbounded = summary.replace(/(, and (no answer|at least|it cannot)|; it scores).*/, '');
  for (const clause of unbounded.split('; ')) checkClause(clause, facts, seen);
  if (standing !== 'met' && standing !== 'close enough') return;
  // "Met" leaves no margin, whatever was allowed.
  const claimed = standing === 'met' ? name.replace(/:within=[^:]*/, '') : name;
  same([line, standing === 'met' || name.includes('within'), isWithin(claimed, facts)], [line, true, true]);
}

function checkRepeats(verdict, { earlier }, asked) {
  const [, count, weighing] = /no pair meets|there (?:is|are) (\d+) repeated meetings?( \(a third)?/.exec(
    verdict,
  );
  same([countOf(count), weighing !== undefined], [sum(earlier), earlier.some((times) => times > 1)]);
  // Turns come before repeats, so a claim on the fewest must own up to them.
  if (asked.sitOut || asked.rotate) expect(verdict).not.toMatch(/no schedule has/);
}

/** Advice on sizes leads to an answer, and the rules that are blamed suffice for the contradiction. */
async function checkAdvice(people, asked, lines) {
  const statusWith = async (changes) =>
    (await runSearch(searchFor(people, { ...asked, ...changes }), { steps: 300_000 })).status;
  const text = lines.join('\n');
  const [, min, max] = /try --size (\d)\.\.(\d)/.exec(text) ?? [];
  if (min) expect(await statusWith({ size: { min: +min, max: +max } })).toMatch(/^(optimal|feasible)$/);
  if (text.includes('add --balanced'))
    expect(await statusWith({ balanced: true })).toMatch(/^(optimal|feasible)$/);
  if (!text.includes('nothing satisfies')) return;
  const blamed = (rule) =>
    [...text.matchAll(new RegExp(`--${rule} (\\w+(?:,\\w+)*)`, 'g'))].map(([, list]) => list.split(','));
  expect(await statusWith({ apart: blamed('apart'), together: blamed('together') })).toBe('infeasible');
}

const ADVICE = ['sizeless', 'starved', 'at-fault', 'few-blocks', 'deserted', 'loose-sizes'];

async function checkReport({ people, asked }, seen) {
  let search;
  try {
    search = await withCourtsSettled(searchFor(people, asked));
  } catch (error) {
    if (!error.said) throw error;
    expect(sentence(error.said)).not.toMatch(/--|\b(item|block)s?\b|undefined/);
    fc.pre(false);
  }
  const outcome = await runSearch(search, {});
  const report = reportOf(search, outcome, await findingsOn(search, outcome));
  const goalLines = report.goals.flatMap(({ verdict }) => verdict ?? []);
  const all = [...goalLines, ...report.details, report.verdict];
  for (const said of all) expect(sentence(said)).not.toMatch(/--|\b(item|block)s?\b|undefined|NaN/);
  await checkAdvice(
    people,
    asked,
    all.map((said) => worded(said)),
  );
  if (outcome.partitions.length === 0) return;

  const present = people.filter(({ Name }) => !asked.absent?.includes(Name));
  const rounds = outcome.partitions.map((blocks) =>
    blocks.map((block, i) => ({
      name: search.groupNames?.[i] ?? String(i + 1),
      members: block.map((position) => present[position]),
    })),
  );
  const facts = { ...factsOf(present, asked, rounds), asked };
  expect(goalLines).toHaveLength(report.goals.length);
  for (const line of goalLines) checkGoalLine(worded(line), facts, seen);
  for (const detail of report.details)
    if (!ADVICE.includes(detail.kind)) checkClause(worded(detail), facts, seen);
  if (asked.rounds) checkRepeats(worded(report.verdict), facts, asked);
  const isOpen = goalLines.some(({ kind }) => kind === 'open');
  if (isOpen) expect(worded(report.verdict)).not.toMatch(/^proven best/);
}

property('every sentence of a report is true, and the page words it with no flag', async () => {
  expect(GOAL_FORMS.filter(({ kind }) => !GOALS.some((text) => text.startsWith(kind)))).toEqual([]);
  const seen = new Set();
  const check = (each) => checkReport(each, seen);
  await holds(fc.asyncProperty(cases, check), { runs: 250, floor: 0.7 });
  expect(seen.size).toBeGreaterThan(0.8 * CLAUSES.length);
});

const plainPerson = (Name) => ({
  Name,
  Mark: 1,
  Sex: 'F',
  Pals: [],
  Free: ['Mon'],
  Team: '',
  choices: ['Red', 'Teal'],
});

test('a round in which the rules let nobody play says so', async () => {
  const people = ['Ana', 'Bo', 'Cy', 'Di'].map(plainPerson);
  const asked = {
    goals: ['even:Mark', 'choices:First,Second'],
    apart: [['Cy', 'Bo', 'Ana']],
    steps: 300,
    size: 3,
    sitOut: true,
    rounds: 1,
  };
  const seen = new Set();
  await checkReport({ people, asked }, seen);
  expect([...seen].join('\n')).toContain('never plays?');
});

test('those who play every round while others rest twice are named truly', async () => {
  const people = ['Ana', 'Bo', 'Cy', 'Di', 'Ed', 'Flo', 'Gus'].map(plainPerson);
  const asked = {
    goals: [],
    apart: [['Flo', 'Cy', 'Bo']],
    together: [['Cy', 'Gus']],
    steps: 300,
    groups: [{ name: 'Red' }, { name: 'Blue' }],
    sitOut: true,
    rounds: 3,
    rotate: true,
  };
  const seen = new Set();
  await checkReport({ people, asked }, seen);
  expect([...seen].join()).toContain('every round');
});

test('the sizes of the groups that were given none are told truly', async () => {
  const names = ['Ana', 'Bo', 'Cy', 'Di', 'Ed', 'Flo', 'Gus', 'Hal'];
  const people = names.map((Name, i) => ({
    ...plainPerson(Name),
    Pals: names.slice(0, 6).filter((_, other) => i < 6 && other !== i),
  }));
  const groups = [{ name: 'Red' }, { name: 'Blue', size: { max: 3 } }, { name: 'Teal' }];
  const seen = new Set();
  await checkReport({ people, asked: { goals: ['prefer:Pals'], groups, steps: 1e5 } }, seen);
  expect([...seen].join()).toContain('where no size is given');
});
