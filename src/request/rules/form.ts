// What every rule of the front ends has: how it is asked for, stored, told and posed.
import type { GenericSchema } from 'valibot';
import type { Of, Rules, Weight } from '../../base/types.js';
import type { Roster, Wanted } from '../../roster/roster.js';
import type { DecimalMark } from '../../roster/values/numbers.js';
import type { CategoryColumn, MeasureColumn } from '../pose/columns.js';
import type * as SchemaParts from '../problem/schema-parts.js';
import type { Refusal } from '../problem/values.js';

/** A bound on every block's total of something. */
interface Bound extends Weight<number> {
  /** What is totalled: "weight", "Cores" or "Sex=F". */
  readonly name: string;
}

/** What the items of every block are alike in. A value of undefined binds nobody. */
export interface Likeness {
  /** The column's title. */
  readonly name: string;
  readonly of: Of<number, number | undefined>;
  readonly within?: number;
}

/** For each position, the names of the only groups that it may join; undefined where it may join any. */
export type Admission = readonly (readonly string[] | undefined)[];

/** A rule over the positions of those who are present. Lists that several rules give are joined. */
export interface PosedRule extends Omit<Rules<number>, 'blockWeight' | 'alike'> {
  readonly bounds?: readonly Bound[];
  readonly likenesses?: readonly Likeness[];
  readonly admissions?: readonly Admission[];
  /** The columns whose figures are worth showing for each block. */
  readonly measures?: readonly MeasureColumn[];
  readonly categories?: readonly CategoryColumn[];
}

/** What a rule may read besides its own entry. `Others` are the fields of the problem that it needs. */
export interface RuleContext<Others = unknown> {
  readonly problem: Others & { readonly roster: Roster };
  /** Without those who are absent. */
  readonly roster: Roster;
  /** rows[position] = its row in the problem. */
  readonly rows: readonly number[];
  /** From the column of weights; or the items themselves, where they are numbers and something needs weights. */
  readonly weights?: readonly number[];
  /** The positions of some rows, without those that are absent. */
  present(rows: readonly number[]): number[];
}

/** An `Entry` is what one use of the flag states. It becomes `Rowed` once the people that it names are rows. */
export interface RuleForm<Entry, Others = unknown, Rowed = Entry> {
  /** In camel case. The page's saved state knows a rule by it too. */
  readonly flag: string;
  readonly aliases?: readonly string[];
  /** For the help. A switch has no argument. */
  readonly argument?: string;
  readonly help: string;
  /** For the schema, where the help does not serve as a sentence. */
  readonly description?: string;
  /** Its name on the page. */
  readonly label: string;
  /**
   * What the page's form asks for. With a column alone, the entry is its name; with nothing, the rule is a switch.
   * Without this, the page takes the rule only from a problem file.
   */
  readonly fields?: readonly ('names' | 'column' | 'value' | 'span' | 'within')[];
  /** Whether its column names other items. */
  readonly readsNames?: boolean;
  /** Whether it binds nothing, and only gives other rules and goals their data. */
  readonly isData?: boolean;
  readonly readsLinks?: boolean;
  /** The flag of a rule that gives it its data. The page adds that one with it, and does not offer it alone. */
  readonly comesWith?: string;
  /** See `ListForm`. */
  readonly isList?: boolean;
  /** Whether it can hold where equal items are interchangeable. */
  readonly suitsMultiset: boolean;
  /** What to do instead, if `solve` and `rounds` cannot take it. */
  readonly notForSearches?: string;
  readonly notForRounds?: boolean;
  /** Whether it is about named groups, which only `solve` and `rounds` fill under rules. */
  readonly needsGroups?: boolean;
  /** Whether it keeps `rounds` from leaving everyone alone. */
  setsSizes?(entry: Entry): boolean;
  read(text: string, refusal: Refusal, decimal?: DecimalMark): Entry | Promise<Entry>;
  /** The way back from `read`. */
  text(entry: Entry): string | true;
  /** The entry in plain words, where its text is not. */
  words?(entry: Entry): string;
  /** Of its field in a problem file. A rule that is not for searches has no such field. */
  schema(parts: typeof SchemaParts): GenericSchema;
  /** Settles the forms that the schema leaves open. */
  fromFile?(entry: Entry): Entry;
  /** The columns that it names, for the reader of the file. */
  columns(entry: Entry): Partial<Wanted>;
  pose(entry: Rowed, context: RuleContext<Others>): PosedRule | PosedRule[];
}

export type SingleForm<Entry, Others = unknown> = RuleForm<Entry, Others> & { isList?: false };

/** A problem holds a list of its entries. The flag is repeatable, and an entry can be found at fault. */
export interface ListForm<Entry, Others = unknown, Rowed = Entry> extends RuleForm<Entry, Others, Rowed> {
  readonly isList: true;
}

/** Of a rule that names people. */
export interface NamesPeople<Entry, Rowed> {
  /** The entry with each list of people replaced. It also serves from rows to names, so it must not look into them. */
  people(entry: Entry, replace: (names: readonly string[]) => number[]): Rowed;
}

/** What all rules that are only on or off have. */
export const SWITCH = {
  read: () => true,
  text: () => true,
  schema: ({ boolean }) => boolean(),
  columns: () => ({}),
} satisfies Partial<SingleForm<boolean>>;

/** What all rules that take only the name of a column have. */
export const ON_COLUMN = {
  argument: 'column',
  read: String,
  text: String,
  schema: ({ string }) => string(),
  columns: (column) => ({ others: [column] }),
} satisfies Partial<SingleForm<string>>;

/** The same, for a rule that may be given for several columns. */
export const ON_COLUMNS = {
  ...ON_COLUMN,
  fields: ['column'],
  isList: true,
  schema: ({ oneOrMore, string }) => oneOrMore(string()),
} satisfies Partial<ListForm<string>>;
