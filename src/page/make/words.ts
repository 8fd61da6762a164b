import type { Asked } from '../../request/problem/problem.js';
import type { Report } from '../../request/report/report.js';
import { ruleSettings } from '../../request/rules/list.js';
import { sentence } from './voice.js';

/** What a problem file asks, and the form has no field for. */
export function askedWords({ seconds, steps, seed, ...rules }: Asked<string>): string {
  const budget = Object.entries({ Seconds: seconds, Steps: steps, Seed: seed }).filter(
    ([, value]) => value !== undefined,
  );
  return [...ruleSettings(rules).map(({ label }) => label), ...budget.map((entry) => entry.join(': '))].join(
    '; ',
  );
}

export function peopleCount(count: number): string {
  return count === 1 ? '1 person' : `${count} people`;
}

export function verdictFor({ partitions, schedule, goals, verdict }: Report, hasLocks: boolean): string {
  if (partitions.length > 0 && !schedule && goals.length === 0)
    return 'These groups are random, and keep every rule. With no goal set, none is better than another.';
  return sentence(hasLocks ? ['with the locks, ', verdict] : verdict);
}
