import type { Value } from '../../base/messages.js';
import { counted } from '../../base/text.js';
import type { Asked } from '../../request/problem/problem.js';
import type { Report } from '../../request/report/report.js';
import { ruleSettings, withPeople } from '../../request/rules/list.js';
import type { Cast, Id } from './state/people.js';
import type { Line } from './state/result.js';
import type { State } from './state/state.js';
import { sentence } from './voice.js';

/** What a problem file asks, and the form has no field for. */
export function askedWords({ seconds, steps, seed, links, ...rules }: Asked<Id>, cast: Cast): string {
  const budget = Object.entries({ Links: links?.length, Seconds: seconds, Steps: steps, Seed: seed }).filter(
    ([, value]) => value !== undefined,
  );
  return [
    ...ruleSettings(withPeople(rules, (ids) => cast.labelsOf(ids))).map(({ label }) => label),
    ...budget.map((entry) => entry.join(': ')),
  ].join('; ');
}

export function peopleCount(count: number): string {
  return count === 1 ? '1 person' : `${count} people`;
}

/** The set-up in a few words. */
export function setupWords({ title, people, setup: { rules, goals } }: State): string {
  const counts = [
    rules.length > 0 && counted(rules.length, 'rule'),
    goals.length > 0 && counted(goals.length, 'goal'),
  ];
  return [title, peopleCount(people.listed.length), ...counts].filter(Boolean).join(' · ');
}

/** A day that is stored as 2026-09-01, as the reader writes it. */
export function dateText(date: string): string {
  const day = new Date(`${date}T12:00`);
  return Number.isNaN(day.getTime()) ? date : day.toLocaleDateString(undefined, { dateStyle: 'medium' });
}

/** What holds of the whole. Each goal has a line of its own, so this names none. */
export function verdictFor(report: Report, hasLocks: boolean): string {
  const { status, partitions, schedule, goals, verdict } = report;
  const withLocks = (said: Value): string => sentence(hasLocks ? ['with the locks, ', said] : said);
  if (verdict.kind === 'updated') return sentence(verdict);
  if (partitions.length === 0 || schedule || verdict.kind === 'goals-first') return withLocks(verdict);
  if (goals.length === 0)
    return 'These groups are random, and keep every rule. With no goal set, none is better than another.';
  return withLocks(
    status === 'optimal'
      ? 'proven best for your goals, and every rule is kept'
      : 'not proven best, but every rule is kept. A longer search may do better',
  );
}

/** By the kind of a goal's verdict. */
const STANDINGS: Record<string, string> = {
  met: 'met',
  'close-enough': 'close enough',
  best: 'best possible',
  open: 'not proven best',
};

export const isProven = (standing: string): boolean => standing !== STANDINGS.open;

export const fallsShort = ({ standing }: Line): boolean =>
  standing !== undefined && standing !== STANDINGS.met && standing !== STANDINGS['close-enough'];

export function goalLine(name: Value, summary: Value): Line {
  return { text: sentence([name, ': ', summary]) };
}

/** Undefined where the search says nothing of the goals, so that they are worked out from the groups. */
export function linesOf({ goals, details, schedule }: Report): Line[] | undefined {
  if (goals.length === 0) return undefined;
  const own = goals.map(({ name, summary = '', verdict }, i) => {
    const standing = STANDINGS[verdict?.kind ?? ''];
    const isSecondary = verdict?.kind === 'best' && (i > 0 || schedule !== undefined);
    return { ...goalLine(name, summary), standing: isSecondary ? 'best, given what counts more' : standing };
  });
  return [...own, ...details.map((detail) => ({ text: sentence(detail) }))];
}
