// What people write in a cell in place of a value. Each reader lets a real value, such as a person called Nil, come first.

/** `none`: there is no value, or not yet. `any`: every value will do. */
export type Placeholder = 'none' | 'any';

const NONE =
  /^(|#?n ?[/.] ?a|none|nil|null|no ?(one|body)|nothing|absent|vacant|not (sure|interested|applicable|known|assigned|set)|tb[acd]|un(assigned|allocated|decided|known)|idk|(i )?(do not|don't) know|no (friend|wish|choice|group|team|partner)(s|es)?)$/;
const ANY =
  /^(any ?(one|body|thing|time|day|where)?|whoever|whatever|whenever|either|(i )?(do not|don't) (mind|care)|no (preferences?|limit|max(imum)?)|unlimited)$/;
/** These are often real values: a code, an answer, a name. */
const CURT: ReadonlyMap<string, Placeholder> = new Map([
  ...['na', 'no', 'nope', 'x', '0', 'sick', 'ill', 'off', 'away'].map((word) => [word, 'none'] as const),
  ...['all', 'always', 'everyone'].map((word) => [word, 'any'] as const),
]);
const LONGEST = 40;

/** With `mayBeCurt`, the caller knows the real values, and this text is none of them. An empty cell is `none`. */
export function placeholderOf(text: string, mayBeCurt = false): Placeholder | undefined {
  if (text.length > LONGEST) return undefined;
  const words = text
    .toLowerCase()
    .replaceAll('’', "'")
    .replace(/^[-–—?.\s(]+|[-–—?.!\s)]+$/g, '');
  if (NONE.test(words)) return 'none';
  if (ANY.test(words)) return 'any';
  return mayBeCurt ? CURT.get(words) : undefined;
}
