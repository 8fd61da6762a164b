// The rules of the front ends. Flags, help, problem files, command lines, blame and the page's form read this list.

import type { Setting } from '../../base/messages.js';
import { fault, setting } from '../../base/messages.js';
import type { Counts, Rules } from '../../base/types.js';
import type { Linked } from '../pose/links.js';
import type { Path } from '../problem/paths.js';
import { shellWord } from '../problem/values.js';
import type { StatedAlike } from './alike.js';
import { ALIKE_FORM } from './alike.js';
import { CONNECTED_FORM, LINKS_BY_FORM } from './connected.js';
import type { NamesPeople, RuleForm } from './form.js';
import { APART_BY_FORM, APART_FORM, TOGETHER_BY_FORM, TOGETHER_FORM } from './lists-of-people.js';
import { MULTISET_FORM } from './multiset.js';
import { ONLY_IN_FORM } from './only-in.js';
import { CONSECUTIVE_FORM, NONCROSSING_FORM } from './order.js';
import type { Quota } from './quota.js';
import { QUOTA_FORM } from './quota.js';
import { BALANCED_FORM, BLOCKS_FORM, SHAPE_FORM, SIZE_FORM } from './sizes.js';
import type { Total } from './total.js';
import { TOTAL_FORM } from './total.js';
import { MAX_WEIGHT_FORM, MIN_WEIGHT_FORM, WEIGHT_FORM } from './weight.js';

/** What one use of each rule's flag states, by the rule's field in a problem. */
interface Singles {
  blocks: Counts;
  size: Counts;
  shape: readonly number[];
  balanced: boolean;
  weight: string;
  minWeight: number;
  maxWeight: number;
  linksBy: string;
  connected: boolean;
  consecutive: boolean;
  noncrossing: boolean;
  multiset: boolean;
}

/** The same for the rules that may be given many times. `Who` refers to an item. */
interface Lists<Who> {
  together: readonly Who[];
  apart: readonly Who[];
  togetherBy: string;
  apartBy: string;
  alike: StatedAlike;
  onlyIn: string;
  totals: Total;
  quotas: Quota;
}

type Entries<Who> = Singles & Lists<Who>;
type RuleName = keyof Entries<unknown>;
export type StatedRules<Who> = Readonly<Partial<Singles>> & {
  readonly [Name in keyof Lists<Who>]?: readonly Lists<Who>[Name][];
};

/** What a rule may read of the problem. */
type Others = StatedRules<number> & Linked & { sitOut?: boolean; groups?: readonly { name: string }[] };

/** A rule that may be given many times must say so. One whose entry differs between names and rows must say where its people are. */
type FormOf<Name, Entry, Rowed> = RuleForm<Entry, Others, Rowed> &
  (Name extends keyof Singles ? { isList?: false } : { isList: true }) &
  ([Entry] extends [Rowed] ? unknown : NamesPeople<Entry, Rowed>);

type Forms = { readonly [Name in RuleName]: FormOf<Name, Entries<string>[Name], Entries<number>[Name]> };

/** The library's rules, but for those that forms of other names pose. */
type Needed = Exclude<keyof Rules<number>, 'blockCount' | 'blockSize' | 'blockWeight'>;

/** In the order of the help. */
const FORMS: Forms & Record<Needed, object> = {
  blocks: BLOCKS_FORM,
  size: SIZE_FORM,
  shape: SHAPE_FORM,
  balanced: BALANCED_FORM,
  together: TOGETHER_FORM,
  apart: APART_FORM,
  togetherBy: TOGETHER_BY_FORM,
  apartBy: APART_BY_FORM,
  alike: ALIKE_FORM,
  onlyIn: ONLY_IN_FORM,
  weight: WEIGHT_FORM,
  minWeight: MIN_WEIGHT_FORM,
  maxWeight: MAX_WEIGHT_FORM,
  totals: TOTAL_FORM,
  quotas: QUOTA_FORM,
  linksBy: LINKS_BY_FORM,
  connected: CONNECTED_FORM,
  consecutive: CONSECUTIVE_FORM,
  noncrossing: NONCROSSING_FORM,
  multiset: MULTISET_FORM,
};

export type AnyRuleForm = RuleForm<unknown> & Partial<NamesPeople<unknown, unknown>>;

export const RULES = Object.entries(FORMS) as readonly (readonly [RuleName, AnyRuleForm])[];

export function ruleFlagged(flag: string): readonly [RuleName, AnyRuleForm] | undefined {
  return RULES.find(([, form]) => form.flag === flag);
}

/** One entry of a problem's rules. */
export interface StatedRule {
  readonly name: RuleName;
  readonly form: AnyRuleForm;
  readonly entry: unknown;
  readonly path: Path;
}

export function rulesIn(stated: StatedRules<unknown>): StatedRule[] {
  return RULES.flatMap(([name, form]): StatedRule[] => {
    const value = stated[name] ?? false;
    if (value === false) return [];
    if (!form.isList) return [{ name, form, entry: value, path: [name] }];
    // A problem file may give a list of one as its entry.
    const entries: unknown[] = Array.isArray(value) ? value : [value];
    return entries.map((entry, i) => ({ name, form, entry, path: [name, i] }));
  });
}

/** For a command that is no search. */
export function refuseRulesOnGroups(stated: StatedRules<unknown>): void {
  const rule = rulesIn(stated).find(({ form }) => form.needsGroups);
  if (rule) throw fault`[only-for-searches] ${setting(rule.form.flag)} is only for solve and rounds`;
}

/** The way back from `rulesIn`. A rule that is not among them is undefined. */
export function statedRules<Who>(rules: readonly Pick<StatedRule, 'name' | 'entry'>[]): StatedRules<Who> {
  return Object.fromEntries(
    RULES.map(([name, { isList }]) => {
      const entries = rules.filter((rule) => rule.name === name).map(({ entry }) => entry);
      return [name, isList && entries.length > 0 ? entries : entries[0]];
    }),
  );
}

/** The same rules, with each list of people in them replaced. */
export function withPeople<From, To>(
  stated: StatedRules<From>,
  replace: (people: readonly From[], rule: StatedRule) => To[],
): StatedRules<To> {
  const rules = rulesIn(stated).map((rule) => {
    const { name, form, entry } = rule;
    const replaced = form.people?.(entry, (people) => replace(people as From[], rule) as number[]);
    return { name, entry: replaced ?? entry };
  });
  return statedRules(rules);
}

/** Each of the rules, as a message tells of it. */
export function ruleSettings(stated: StatedRules<string>): Setting[] {
  return rulesIn(stated).map(({ form, entry }) => {
    const value = form.text(entry);
    const label = value === true ? form.label : `${form.label}: ${form.words?.(entry) ?? value}`;
    return { setting: form.flag, value: value === true ? value : shellWord(value), label };
  });
}
