// Generated instances in which people are placed: classes, workshops, teams to rebalance, and jobs for agents.
import { times, total } from '../lists.js';

export function placements(random) {
  const between = (least, most) => least + random.below(most - least + 1);
  const distinct = (count, draw) => {
    const drawn = new Set();
    while (drawn.size < count) drawn.add(draw());
    return [...drawn];
  };

  /** Each pupil names three others, mostly from those nearby on the list. */
  const classes = (n, count) => ({
    name: `classes-${n}`,
    classes: count,
    sex: times(n, () => random.below(2)),
    marks: times(n, () => times(3, () => between(40, 99))),
    friends: times(n, (pupil) =>
      distinct(3, () => (pupil + (random.below(2) ? between(1, 12) : n - between(1, 12))) % n),
    ),
    apart: times(n / 12, (i) => [12 * i, 12 * i + between(1, 11)]),
  });
  /** The first workshops are far more popular than the last. */
  const workshops = (n, count) => ({
    name: `workshops-${n}`,
    choices: times(n, () => distinct(3, () => Math.floor(count * random.fraction() ** 2))),
    rankCosts: [0, 1, 3],
    otherCost: 10,
    sizes: times(count, () => ({ min: Math.floor((0.6 * n) / count), max: Math.ceil((1.2 * n) / count) })),
  });
  /** Teams that have drifted apart in size and skill. */
  const rebalance = (n, teams) => {
    const skill = times(n, () => between(1, 10));
    const senior = times(n, () => +(random.below(4) === 0));
    const around = (share, slack) => [Math.floor(share * (1 - slack)), Math.ceil(share * (1 + slack))];
    return {
      name: `rebalance-${n}`,
      teams,
      size: n / teams,
      home: skill.map((own) => Math.floor(teams * (0.7 * random.fraction() + 0.029 * own))),
      skill,
      skillTotal: around(total(skill) / teams, 0.02),
      senior,
      seniorCount: around(total(senior) / teams, 0),
    };
  };
  /** The generalised assignment problem, of Chu and Beasley's types C and D. */
  const assignment = (type, agents, n) => {
    const weights = times(agents, () => times(n, () => (type === 'c' ? between(5, 25) : between(1, 100))));
    return {
      name: `assignment-${type}-${agents}-${n}`,
      weights,
      costs: weights.map((row) =>
        row.map((weight) => (type === 'c' ? between(10, 50) : 111 - weight + between(-10, 10))),
      ),
      capacities: weights.map((row) => Math.floor((0.8 * total(row)) / agents)),
    };
  };

  return [
    classes(120, 5),
    classes(300, 10),
    workshops(1000, 40),
    workshops(10_000, 100),
    rebalance(60, 6),
    rebalance(200, 20),
    assignment('c', 10, 100),
    assignment('d', 5, 100),
  ];
}
