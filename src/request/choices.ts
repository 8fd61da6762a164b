import type { DecimalMark } from '../roster/numbers.js';
import type { Wanted } from '../roster/roster.js';
import type { BoundSpec } from './specs.js';
import { parseBound, parseGoal } from './specs.js';

/** The rules as a user states them. Each is named after its flag. */
export interface RuleChoices {
  blocks?: number[];
  size?: number[];
  shape?: number[];
  balanced?: boolean;
  together?: string[];
  apart?: string[];
  weight?: string;
  minWeight?: number;
  maxWeight?: number;
  total?: string[];
  quota?: string[];
  consecutive?: boolean;
  noncrossing?: boolean;
  multiset?: boolean;
  decimal?: DecimalMark;
}

/** The rules, with what a search adds. */
export interface Choices extends RuleChoices {
  goal?: string[];
  group?: string[];
}

export function boundSpecsOf({ total = [], quota = [], decimal }: RuleChoices): BoundSpec[] {
  return [
    ...total.map((text) => parseBound('--total', text, decimal)),
    ...quota.map((text) => parseBound('--quota', text)),
  ];
}

/** The columns that the choices name, for the reader of the file. */
export function wantedBy(choices: Choices): Wanted {
  const bounds = boundSpecsOf(choices);
  const goals = (choices.goal ?? []).map(parseGoal);
  const columnsOf = (isNumeric: boolean): string[] => [
    ...bounds.filter(({ flag }) => (flag === '--total') === isNumeric).map(({ column }) => column),
    ...goals
      .filter(({ kind }) => ['even', 'lightest', 'average'].includes(kind) === isNumeric)
      .flatMap(({ columns }) => columns),
  ];
  return {
    numbers: [...(choices.weight === undefined ? [] : [choices.weight]), ...columnsOf(true)],
    others: columnsOf(false),
  };
}
