// Changes that an answer already satisfies, so that a search should do about as well after them.
// Each takes the arguments of `partitions` and `solve` on n items, and the answer's blocks. It gives others, or undefined.

const hasFewest = ({ goals }) => goals.some(({ kind }) => kind === 'fewest');
const withRules = ([n, rules, options], more) => [n, { ...rules, ...more }, options];
const withGoals = ([n, rules, options], goals) => [n, rules, { ...options, goals }];

export const CHANGES = {
  'a pair together and one apart'(problem, blocks) {
    const [, { together = [], apart = [] }] = problem;
    const [first, second, third = second] = blocks.filter(({ length }) => length > 1);
    if (!second) return undefined;
    return withRules(problem, {
      together: [...together, first.slice(0, 2)],
      apart: [...apart, [first.at(-1), third.at(-1)]],
    });
  },
  'a limit that never binds'(problem) {
    const [n, { blockWeight = [] }] = problem;
    const loose = { of: (item) => 1 + (item % 7), max: 4 * n - 8 };
    return withRules(problem, { blockWeight: [blockWeight, loose].flat() });
  },
  'an earlier goal that is met'(problem, blocks) {
    const [item, friend] = blocks.find(({ length }) => length > 1);
    const met = { kind: 'friends', of: (each) => (each === item ? [friend] : []) };
    return withGoals(problem, [met, ...problem[2].goals]);
  },
  'a blend of one goal'(problem) {
    const { goals } = problem[2];
    const last = goals.at(-1);
    if (last.kind === 'lightest') return undefined;
    return withGoals(problem, goals.with(-1, { kind: 'blend', of: [{ ...last, times: 1 }] }));
  },
  'groups with no rules'([n, rules, options], blocks) {
    const isCountSet = typeof rules.blockCount === 'number' || typeof rules.blockSize === 'number';
    if (options.groups || !isCountSet || hasFewest(options)) return undefined;
    return [n, rules, { ...options, groups: blocks.map(() => ({})) }];
  },
};

/** The values of the goals before a change, from those after it. */
export function valuesBefore([, , before], [, , after], values) {
  const isNegated = after.goals.at(-1).kind === 'blend' && before.goals.at(-1).goal === 'max';
  return values
    .slice(-before.goals.length)
    .map((value, i, all) => (isNegated && i === all.length - 1 ? -value : value));
}
