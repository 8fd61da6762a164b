// Which strategies of `rounds` run at each stage, and their shares of the steps. A share of 0 leaves one out.

import type { Entry, Strategy } from '../engine/turns.js';
import { strategiesFor } from '../engine/turns.js';
import { LIMITS } from '../rules/limits.js';
import { annealedSwaps } from './strategies/annealed-swaps.js';
import { symmetry } from './strategies/designs.js';
import { exhaustion, isExhaustible } from './strategies/exhaustion.js';
import { renaming } from './strategies/renaming.js';
import { resolving } from './strategies/resolving.js';
import type { RoundsStage } from './strategies/stage.js';
import { symmetricMatches } from './strategies/symmetric-matches.js';
import { tabuSwaps } from './strategies/tabu-swaps.js';

/** Swaps that keep every rule are few under limits on weight, so whole rounds are solved more often. */
function resolvingShare({ incumbent: { model, count }, seeks }: RoundsStage): number {
  if (seeks !== 'aims') return +(seeks === 'goals');
  if (count === 1) return 4;
  return LIMITS.binds(model) ? 0.5 : 0.05;
}

const forAims = (stage: RoundsStage, share: number): number => (stage.seeks === 'aims' ? share : 0);
const hasOneAim = ({ incumbent }: RoundsStage): boolean => incumbent.aims.length === 1;

/** Solving a round anew is far better at the goals, but cannot see opponents. */
function annealingShare(stage: RoundsStage): number {
  if (stage.seeks === 'goals') return +stage.incumbent.occasion.isVersus;
  return +(stage.seeks === 'later' || !hasOneAim(stage));
}

export const ROUND_STRATEGIES: readonly Entry<RoundsStage>[] = [
  { name: 'symmetry', ...symmetry, share: (stage) => forAims(stage, 1.5) },
  { name: 'symmetric matches', ...symmetricMatches, share: (stage) => forAims(stage, 1) },
  { name: 'tabu swaps', run: tabuSwaps, share: (stage) => forAims(stage, +hasOneAim(stage)) },
  { name: 'annealed swaps', run: annealedSwaps, share: annealingShare },
  {
    name: 'resolving',
    run: resolving,
    share: resolvingShare,
    // Swaps most often end the matter before one round could be set up.
    delay: ({ incumbent, seeks }) =>
      seeks === 'aims' && incumbent.count > 1 ? 100 * incumbent.offerSteps : 0,
  },
  { name: 'renaming', run: renaming, share: ({ seeks }) => (seeks === 'aims' ? 0 : 0.3) },
  {
    name: 'exhaustion',
    run: exhaustion,
    isSolo: true,
    share: ({ incumbent, seeks }) => +(seeks !== 'later' && isExhaustible(incumbent.model)),
  },
];

export const roundStrategies = (stage: RoundsStage): Strategy[] => strategiesFor(ROUND_STRATEGIES, stage);
