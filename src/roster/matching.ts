import { looseKey } from '../base/text.js';

/** The positions of `names` that match, by the first way that finds any: exactly, in NFC, in any letter case. */
export function matchesOf(name: string, names: readonly string[]): number[] {
  for (const keyOf of [(text: string) => text, (text: string) => text.normalize('NFC'), looseKey]) {
    const key = keyOf(name);
    const matches = [...names.keys()].filter((position) => keyOf(names[position]) === key);
    if (matches.length > 0) return matches;
  }
  return [];
}
