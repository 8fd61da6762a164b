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
