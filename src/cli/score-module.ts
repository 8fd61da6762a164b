import { messageOf, show } from '../base/checks.js';
import type { Search } from '../request/pose/search.js';
import { withScore } from '../request/pose/search.js';
import type { RuledSpace } from '../request/pose/types.js';

export interface ScoreModule {
  readonly path: string;
  readonly goal: 'min' | 'max';
}

export async function withScoreModule(search: Search, score: ScoreModule | undefined): Promise<Search> {
  return score ? withScore(search, await loadScore(score.path, search), score.goal) : search;
}

/** The score of --score, as a function of positions. */
export async function loadScore(
  path: string,
  { items, weights }: RuledSpace,
): Promise<(positions: number[]) => number> {
  type Scorer = { score(block: unknown[], weights?: number[]): unknown };
  const { importFunctions, moduleUrl } = await import('../parallel/task.js');
  const scorer = await importFunctions<Scorer>('--score', moduleUrl('--score', path), ['score']);
  return (positions) => {
    const block = positions.map((position) => items[position]);
    try {
      const value = scorer.score(block, weights && positions.map((position) => weights[position]));
      if (typeof value === 'number' && !Number.isNaN(value)) return value;
      throw new Error(`it returned ${show(value)}`);
    } catch (cause) {
      throw new Error(`--score ${path} failed on ${show(block)}: ${messageOf(cause)}`, { cause });
    }
  };
}
