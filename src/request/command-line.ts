/** A word as a POSIX shell reads it back. */
function quoted(word: string): string {
  return /^[\w.,:/@%+-][\w.,:/@%+=-]*$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** The flags of the command, by their names in camel case. */
export type Flags = Readonly<
  Record<string, string | number | boolean | readonly string[] | readonly number[] | undefined>
>;

/** The command that has these flags. With `input`, that text is its file. */
export function commandLine(command: string, flags: Flags, input?: string): string {
  const words = Object.entries(flags).flatMap(([key, value]) => {
    const name = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (value === undefined) return [];
    if (typeof value === 'boolean') return `--${value ? '' : 'no-'}${name}`;
    // Lists of text are repeated flags, and lists of numbers are one value.
    const values = Array.isArray(value) && typeof value[0] !== 'number' ? value : [value];
    return values.map((each) => `--${name} ${quoted(String(each))}`);
  });
  const line = ['setpart', command, ...words].join(' ');
  if (input === undefined) return line;
  let end = 'ROSTER';
  while (input.includes(end)) end += '_';
  return `${line} --file - <<'${end}'\n${input.replace(/\n$/, '')}\n${end}`;
}
