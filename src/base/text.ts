/** Controls, line separators, and the marks that reorder text on screen. */
const UNSAFE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Spells unsafe characters, other than those in `kept`, as JSON does: \u001b. */
export function escapeControls(text: string, kept = ''): string {
  return text.replace(UNSAFE, (character) =>
    kept.includes(character) ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** JSON that is safe on a terminal, and parses to the same value. */
export function safeJson(value: unknown, replacer?: (key: string, value: unknown) => unknown): string {
  return escapeControls(JSON.stringify(value, replacer) ?? 'null');
}

/** A name as the blocks format shows it: quoted as in JSON, wherever it could be misread. */
export function plainName(item: string | number): string {
  const name = String(item);
  return /^$|^\s|\s$|[,{}"]/.test(name) || escapeControls(name) !== name ? safeJson(name) : name;
}

/** Names that differ only in Unicode form or letter case get the same key. */
export function looseKey(name: string): string {
  return name.normalize('NFKC').trim().toUpperCase().toLowerCase().normalize('NFKC').replace(/\s+/g, ' ');
}

export function counted(count: number | bigint, noun: string): string {
  return `${count} ${noun}${Number(count) === 1 ? '' : 's'}`;
}

/** "a, b and c", or past `most` entries, "a, b and 3 more". */
export function listed(entries: readonly (string | number)[], most = Infinity, last = 'and'): string {
  const shown =
    entries.length > most ? [...entries.slice(0, most), `${entries.length - most} more`] : entries;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${last} ${shown.at(-1)}`;
}

const SEGMENTED_LENGTH = 256;
let segmenter: Intl.Segmenter | undefined;

/** How many characters a reader sees. `Intl.Segmenter` is quadratic, so it gets the text in pieces. */
export function visibleLength(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  segmenter ??= new Intl.Segmenter();
  let length = 0;
  for (let start = 0; start < text.length; ) {
    const end = start + SEGMENTED_LENGTH + +((text.codePointAt(start + SEGMENTED_LENGTH - 1) ?? 0) > 0xffff);
    const starts = Array.from(segmenter.segment(text.slice(start, end)), ({ index }) => index);
    // The last character may go on in the next piece.
    const isCut = end < text.length;
    length += starts.length - +isCut;
    start = isCut && starts.length > 1 ? start + starts[starts.length - 1] : end;
  }
  return length;
}
