import { messageOf, show } from '../base/checks.js';
import type { Search } from '../request/pose/search.js';
import { withScore } from '../request/pose/search.js';
import type { SearchFlags } from './search-flags.js';

interface Scorer {
  score(block: unknown[], weights?: number[]): unknown;
}

/** The same search with the score of --score, if that is given, as its last goal. */
export async function withScoreModule(
  search: Search,
  { score: path, maximize }: SearchFlags,
): Promise<Search> {
  if (path === undefined) return search;
  const { items, weights } = search;
  const { importFunctions, moduleUrl } = await import('../parallel/task.js');
  const scorer = await importFunctions<Scorer>('--score', moduleUrl('--score', path), ['score']);
  const scoreOf = (positions: number[]): number => {
    const block = positions.map((position) => items[position]);
    try {
      const value = scorer.score(block, weights && positions.map((position) => weights[position]));
      if (typeof value === 'number' && !Number.isNaN(value)) return value;
      throw new Error(`it returned ${show(value)}`);
    } catch (cause) {
      throw new Error(`--score ${path} failed on ${show(block)}: ${messageOf(cause)}`, { cause });
    }
  };
  return withScore(search, scoreOf, maximize ? 'max' : 'min');
}
