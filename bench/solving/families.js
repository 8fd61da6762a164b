// Each family of instances as the arguments of `partitions` and `solve`.

const FAMILIES = [
  ['cols', 'mixed'],
  ['load', 'capacitated'],
  ['ratings', 'teams'],
  ['friends', 'classes'],
  ['choices', 'workshops'],
  ['home', 'rebalance'],
  ['capacities', 'assignment'],
  ['points', 'kmeans'],
  ['maxSize', 'cuts'],
  ['capacity', 'bins'],
  ['blocks', 'loads'],
  ['sizes', 'diverse'],
  ['pairs', 'clusters'],
];

/** These have a section of their own. */
export const MIXED_FAMILIES = ['mixed', 'capacitated'];

/** A graph whose known value is a fraction asks for modularity, and any other for colours. */
export function familyOf(instance) {
  const [, family] = FAMILIES.find(([key]) => instance[key]) ?? [];
  return family ?? (instance.modularity || instance.known < 1 ? 'communities' : 'colourings');
}

const at = (values) => (item) => values[item];
const spanOf = (values, [min, max]) => ({ of: at(values), min, max });
const mostPairs = (pairs) => [{ kind: 'pairs', goal: 'max', of: (a, b) => pairs[b][a] }];

function degreesOf({ n, edges }) {
  const degrees = new Array(n).fill(0);
  for (const end of edges.flat()) degrees[end]++;
  return degrees;
}

/** costs[item][group], for the families that are sums over groups. */
export function costsOf({ choices, rankCosts, otherCost, sizes, home, teams, costs }) {
  if (choices)
    return choices.map((own) => sizes.map((_, group) => rankCosts[own.indexOf(group)] ?? otherCost));
  if (home) return home.map((own) => Array.from({ length: teams }, (_, team) => +(team !== own)));
  return costs[0].map((_, item) => costs.map((row) => row[item]));
}

const placed = (instance, groups) => {
  const costs = costsOf(instance);
  return [costs.length, {}, { groups, goals: [{ kind: 'place', goal: 'min', of: at(costs) }] }];
};

/** A goal of a mixed instance, which names its column. */
function mixedGoal({ col, ...goal }, { cols, groups, statesAlike }) {
  if (goal.kind === 'links') return { ...goal, goal: 'max' };
  if (goal.kind === 'place') {
    const of = (item) => groups.map((_, group) => goal.ranks[cols[col][item].indexOf(group)] ?? goal.other);
    return { kind: 'place', goal: 'min', of };
  }
  if (goal.kind !== 'pairs') return col ? { ...goal, of: (item) => cols[col][item] ?? undefined } : goal;
  const differs = (name, a, b) => cols[name][a] !== cols[name][b];
  const of = (a, b) =>
    !statesAlike && differs(goal.same, a, b)
      ? Infinity
      : goal.differ.reduce((all, [name, weight]) => all + weight * differs(name, a, b), 0);
  return { kind: 'pairs', goal: 'min', of };
}

/** With `statesAlike`, the rule `alike` keeps the sexes apart, and otherwise the goal forbids their pairs. */
function mixed(instance) {
  const { n, cols, groups, together, apart, alike } = instance;
  const readers = Object.fromEntries(Object.entries(cols).map(([name, values]) => [name, at(values)]));
  const weightsOf = ({ limits }) =>
    limits.map(([name, min, max]) => ({ of: readers[name], min: min ?? undefined, max: max ?? undefined }));
  const goals = instance.goals.map((goal) => mixedGoal(goal, instance));
  const same = instance.statesAlike && instance.goals.find((goal) => goal.same)?.same;
  if (alike)
    return [
      n,
      { together, apart, blockCount: groups.length, balanced: true, blockWeight: weightsOf(groups[0]) },
      { goals },
    ];
  const stated = groups.map((group) => ({
    blockSize: { min: group.min, max: group.max },
    blockWeight: weightsOf(group),
    members: group.members,
  }));
  return [n, { together, apart, alike: same ? { of: readers[same] } : undefined }, { goals, groups: stated }];
}

const PROBLEMS = {
  mixed,
  capacitated: ({ pairs, blocks, weights, load }) => [
    pairs.length,
    { blockCount: blocks, blockWeight: spanOf(weights, load) },
    { goals: mostPairs(pairs) },
  ],
  teams: ({ ratings, categories, size }) => [
    ratings.length,
    { blockSize: size },
    {
      goals: [
        { kind: 'mix', of: at(categories) },
        { kind: 'even', of: at(ratings) },
      ],
    },
  ],
  bins: ({ weights, capacity }) => [
    weights.length,
    { blockWeight: { of: at(weights), max: capacity } },
    { goals: [{ kind: 'fewest' }] },
  ],
  loads: ({ weights, blocks }) => [
    weights.length,
    { blockCount: blocks },
    { goals: [{ kind: 'lightest', of: at(weights) }] },
  ],
  colourings: ({ n, edges }) => [n, { apart: edges }, { goals: [{ kind: 'fewest' }] }],
  diverse: ({ pairs, sizes }) =>
    sizes.every(({ min, max }) => min === max && min === sizes[0].min)
      ? [pairs.length, { blockSize: sizes[0].min }, { goals: mostPairs(pairs) }]
      : [pairs.length, {}, { goals: mostPairs(pairs), groups: sizes.map((blockSize) => ({ blockSize })) }],
  clusters: ({ pairs }) => [pairs.length, {}, { goals: mostPairs(pairs) }],
  classes: ({ classes, sex, friends, apart, marks }) => [
    sex.length,
    { blockCount: classes, balanced: true, apart },
    {
      goals: [
        { kind: 'friends', of: at(friends) },
        { kind: 'mix', of: at(sex) },
        { kind: 'average', of: marks[0].map((_, i) => (item) => marks[item][i]), within: 0.5 },
        { kind: 'links', goal: 'max', of: friends.flatMap((own, item) => own.map((other) => [item, other])) },
      ],
    },
  ],
  workshops: (instance) =>
    placed(
      instance,
      instance.sizes.map((blockSize) => ({ blockSize })),
    ),
  rebalance(instance) {
    const { teams, size, skill, skillTotal, senior, seniorCount } = instance;
    const blockWeight = [spanOf(skill, skillTotal), spanOf(senior, seniorCount)];
    return placed(instance, new Array(teams).fill({ blockSize: size, blockWeight }));
  },
  assignment: (instance) =>
    placed(
      instance,
      instance.capacities.map((max, group) => ({
        blockSize: { min: 0 },
        blockWeight: { of: at(instance.weights[group]), max },
      })),
    ),
  kmeans: ({ points, blocks, balanced }) => [
    points.length,
    { blockCount: blocks, balanced },
    { goals: [{ kind: 'similar', of: points[0].map((_, axis) => (item) => points[item][axis]) }] },
  ],
  cuts: ({ n, blocks, maxSize, edges }) => [
    n,
    { blockCount: blocks, blockSize: { max: maxSize } },
    { goals: [{ kind: 'links', goal: 'max', of: edges }] },
  ],
  communities(instance) {
    const { n, edges } = instance;
    const degrees = degreesOf(instance);
    const linked = new Set(edges.map(([a, b]) => Math.min(a, b) * n + Math.max(a, b)));
    const of = (a, b) => 2 * edges.length * linked.has(a * n + b) - degrees[a] * degrees[b];
    return [n, {}, { goals: [{ kind: 'pairs', goal: 'max', of }] }];
  },
};

export const problemOf = (instance) => PROBLEMS[familyOf(instance)](instance);

/** The last goal's value, in the terms of `known`: edges cut, or modularity. */
export function scoreOf(instance, value) {
  const { edges } = instance;
  if (familyOf(instance) === 'cuts') return edges.length - value;
  if (familyOf(instance) !== 'communities') return value;
  return (
    (2 * value - degreesOf(instance).reduce((all, degree) => all + degree ** 2, 0)) / (4 * edges.length ** 2)
  );
}
