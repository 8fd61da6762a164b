// A usual integer program for each family, for HiGHS alone.
import loadHighs from 'highs';
import { costsOf, familyOf } from './families.js';
import { greedyValue, spreadOf } from './greedy.js';

const upTo = (count) => Array.from({ length: count }, (_, i) => i);
const term = (factor, name) => `${factor < 0 ? '-' : '+'} ${Math.abs(factor)} ${name}`;
const sumOf = (entries, termOf) => entries.map(termOf).join(' ');
const x = (item, block) => `x${item}_${block}`;

/** Each item is in one block. */
function assignment(n, blocks) {
  return {
    rows: upTo(n).map((item) => `${sumOf(upTo(blocks), (block) => term(1, x(item, block)))} = 1`),
    binaries: upTo(n).flatMap((item) => upTo(blocks).map((block) => x(item, block))),
  };
}
const loadOf = (amounts, block) => sumOf(amounts, (amount, item) => term(amount, x(item, block)));

const spanRows = (amounts, block, [min, max]) => [
  `${loadOf(amounts, block)} >= ${min}`,
  `${loadOf(amounts, block)} <= ${max}`,
];

/** The least total cost of the items' groups, with the rows that `rowsOf` gives for each group. */
function placement(instance, rowsOf) {
  const costs = costsOf(instance);
  const { rows, binaries } = assignment(costs.length, costs[0].length);
  const ones = costs.map(() => 1);
  return {
    objective: sumOf(costs, (own, item) => sumOf(own, (cost, group) => term(cost, x(item, group)))),
    rows: [...rows, ...costs[0].flatMap((_, group) => rowsOf(group, ones))],
    binaries,
  };
}

const MODELS = {
  workshops: (instance) =>
    placement(instance, (group, ones) =>
      spanRows(ones, group, [instance.sizes[group].min, instance.sizes[group].max]),
    ),
  rebalance: (instance) =>
    placement(instance, (team, ones) => [
      ...spanRows(ones, team, [instance.size, instance.size]),
      ...spanRows(instance.skill, team, instance.skillTotal),
      ...spanRows(instance.senior, team, instance.seniorCount),
    ]),
  assignment: (instance) =>
    placement(instance, (agent) => [
      `${loadOf(instance.weights[agent], agent)} <= ${instance.capacities[agent]}`,
    ]),
  /** The earlier goals are rows. A wish is met in a class if both are in it. */
  classes({ classes, sex, marks, friends, apart }) {
    const { rows, binaries } = assignment(sex.length, classes);
    const size = sex.length / classes;
    const share = sex.filter(Boolean).length / classes;
    const met = (pupil, friend, block) => `met${pupil}_${friend}_${block}`;
    const metOf = (pupil) =>
      friends[pupil].flatMap((friend) => upTo(classes).map((block) => met(pupil, friend, block)));
    for (const block of upTo(classes)) {
      rows.push(
        ...spanRows(
          sex.map(() => 1),
          block,
          [size, size],
        ),
        ...spanRows(sex, block, [Math.floor(share), Math.ceil(share)]),
        ...apart.map(([a, b]) => `${x(a, block)} + ${x(b, block)} <= 1`),
      );
      for (const subject of marks[0].keys()) {
        const column = marks.map((own) => own[subject]);
        const ideal = column.reduce((sum, mark) => sum + mark) / classes;
        rows.push(...spanRows(column, block, [ideal - size / 2, ideal + size / 2]));
      }
      friends.forEach((own, pupil) => {
        for (const friend of own)
          for (const end of [pupil, friend])
            rows.push(`${met(pupil, friend, block)} - ${x(end, block)} <= 0`);
      });
    }
    rows.push(...friends.map((_, pupil) => `${metOf(pupil).join(' + ')} >= 1`));
    return {
      objective: sumOf(friends, (_, pupil) => sumOf(metOf(pupil), (name) => term(-1, name))),
      rows,
      binaries,
      valueFrom: ({ ObjectiveValue }) => -ObjectiveValue,
    };
  },
  /** The least gap between the heaviest and lightest team, with the category shared out. */
  teams({ ratings, categories, size }) {
    const teams = upTo(ratings.length / size);
    const share = categories.filter(Boolean).length / teams.length;
    const { rows, binaries } = assignment(ratings.length, teams.length);
    for (const team of teams) {
      rows.push(
        `${loadOf(
          ratings.map(() => 1),
          team,
        )} = ${size}`,
        `${loadOf(categories, team)} >= ${Math.floor(share)}`,
        `${loadOf(categories, team)} <= ${Math.ceil(share)}`,
        `${loadOf(ratings, team)} - top <= 0`,
        `${loadOf(ratings, team)} - bottom >= 0`,
      );
    }
    const loadIn = (columns, team) =>
      ratings.reduce((load, rating, item) => load + rating * Math.round(columns[x(item, team)].Primal), 0);
    return {
      objective: 'top - bottom',
      rows,
      binaries,
      integers: ['top', 'bottom'],
      valueFrom: ({ Columns }) => spreadOf(teams.map((team) => loadIn(Columns, team))),
    };
  },
  /** Arc flow: a bin is a path from 0 to the capacity, with its heavier items first. */
  bins({ weights, capacity }) {
    const flows = upTo(capacity + 1).map(() => []);
    const reached = new Set([0]);
    const [rows, integers] = [[], []];
    for (const weight of [...new Set(weights)].sort((left, right) => right - left)) {
      const arcs = [];
      for (let from = 0; from + weight <= capacity; from++) {
        if (!reached.has(from)) continue;
        reached.add(from + weight);
        arcs.push(x(weight, from));
        flows[from].push(`- ${arcs.at(-1)}`);
        flows[from + weight].push(`+ ${arcs.at(-1)}`);
      }
      rows.push(`${arcs.join(' + ')} >= ${weights.filter((each) => each === weight).length}`);
      integers.push(...arcs);
    }
    flows[0].push('+ bins');
    for (const flow of flows) if (flow.length > 0) rows.push(`${flow.join(' ')} >= 0`);
    return { objective: 'bins', rows, integers: [...integers, 'bins'] };
  },
  loads({ weights, blocks }) {
    const { rows, binaries } = assignment(weights.length, blocks);
    for (const block of upTo(blocks)) rows.push(`${loadOf(weights, block)} - top <= 0`);
    return { objective: 'top', rows, binaries, integers: ['top'] };
  },
  /** With as many colours to choose from as the greedy way needs, used in order. */
  colourings(instance) {
    const colours = upTo(greedyValue(instance));
    const { rows, binaries } = assignment(instance.n, colours.length);
    for (const colour of colours) {
      for (const [a, b] of instance.edges)
        rows.push(`${x(a, colour)} + ${x(b, colour)} - used${colour} <= 0`);
      if (colour > 0) rows.push(`used${colour} - used${colour - 1} <= 0`);
      binaries.push(`used${colour}`);
    }
    return { objective: sumOf(colours, (colour) => term(1, `used${colour}`)), rows, binaries };
  },
  /** Glover's linear form: an item's gain is at most its pairs within the block that it is in. */
  diverse({ pairs, sizes }) {
    const { rows, binaries } = assignment(pairs.length, sizes.length);
    const largest = Math.max(...sizes.map(({ max }) => max));
    sizes.forEach(({ min, max }, block) => {
      const size = loadOf(
        pairs.map(() => 1),
        block,
      );
      rows.push(`${size} >= ${min}`, `${size} <= ${max}`);
      pairs.forEach((row, item) => {
        const most = row
          .toSorted((left, right) => right - left)
          .slice(0, largest - 1)
          .reduce((sum, value) => sum + value, 0);
        rows.push(
          `gain${item} ${loadOf(
            row.map((value) => -value),
            block,
          )} ${term(most, x(item, block))} <= ${most}`,
        );
      });
    });
    const valueFrom = ({ Columns }) => {
      const blockOf = pairs.map((_, item) =>
        sizes.findIndex((_, block) => Columns[x(item, block)].Primal > 0.5),
      );
      return pairs.reduce(
        (sum, row, a) => row.reduce((more, value, b) => more + value * (blockOf[a] === blockOf[b]), sum),
        0,
      );
    };
    return { objective: sumOf(pairs, (_, item) => term(-1, `gain${item}`)), rows, binaries, valueFrom };
  },
  /** Triangle inequalities, but only where one of the two given pairs attracts: the others never bind. */
  clusters({ pairs }) {
    const pair = (a, b) => x(Math.max(a, b), Math.min(a, b));
    const attracts = (a, b) => pairs[Math.max(a, b)][Math.min(a, b)] >= 0;
    const rows = [];
    for (const hub of pairs.keys())
      for (const a of pairs.keys())
        for (let b = 0; b < a; b++)
          if (a !== hub && b !== hub && (attracts(hub, a) || attracts(hub, b)))
            rows.push(`${pair(hub, a)} + ${pair(hub, b)} - ${pair(a, b)} <= 1`);
    return {
      objective: sumOf(pairs, (row, a) => sumOf(row, (value, b) => term(-value, pair(a, b)))),
      rows,
      binaries: pairs.flatMap((row, a) => row.map((_, b) => pair(a, b))),
      valueFrom: ({ ObjectiveValue }) => -ObjectiveValue,
    };
  },
};

export const hasModel = (instance) => familyOf(instance) in MODELS;

export async function solveByHighs(instance, seconds) {
  const { objective, rows, binaries = [], integers = [], valueFrom } = MODELS[familyOf(instance)](instance);
  const program = [
    'Minimize',
    objective,
    'Subject To',
    ...rows,
    'General',
    ...integers,
    'Binary',
    ...binaries,
    'End',
  ].join('\n');
  const highs = await loadHighs();
  const start = performance.now();
  const result = highs.solve(program, { time_limit: seconds, mip_rel_gap: 0, output_flag: false });
  const ms = performance.now() - start;
  if (!Number.isFinite(result.ObjectiveValue)) return { ms };
  return { ms, value: valueFrom?.(result) ?? result.ObjectiveValue, isProven: result.Status === 'Optimal' };
}
