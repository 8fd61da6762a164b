// Cells that say what their writer does not want. Split into entries, they would say the opposite.

/** After one of these come the people or things that are not wanted. */
export const NEGATION =
  /(?<![\p{L}'’])(?:not|no(?=\s+\p{L})|never|neither|except|excluding|without|avoid|(?:any|every)(?:one|body) (?!or |and )\p{L}+|(?:any|every|all)\p{L}*(?: \p{L}+)? but|(?:apart|away|separate) from|other than|(?:do|does|ca|wo)n['’]?t)(?!\p{L})/giu;

/** "Mon", of "not on Mon". Undefined for text with no negation. */
export function negatedIn(text: string): string | undefined {
  const [, ...after] = text.split(NEGATION);
  return after.at(-1)?.replace(/^[\s:]*((for|on|in|at) )?/i, '');
}

/** The start of "Please not with Bo". Where a column asks whom to avoid, it only repeats the question. */
export const AVOIDING =
  /(?<=^|[;,\n] ?)((please|keep) )*(not|never|no|avoid|without|(apart|away|separate) from)( (with|next to|near))?:? +/gi;
