// Which strategies of `rounds` run at each stage, and their shares of the steps. Swaps have 1, and 0 leaves one out.

import type { StrategyEntry } from '../engine/turns.js';
import { LIMITS } from '../rules/limits.js';
import { annealedSwaps } from './strategies/annealed-swaps.js';
import { symmetry } from './strategies/designs.js';
import { exhaustion, isExhaustible } from './strategies/exhaustion.js';
import { renaming } from './strategies/renaming.js';
import { resolving } from './strategies/resolving.js';
import type { RoundsStage } from './strategies/stage.js';
import { symmetricMatches } from './strategies/symmetric-matches.js';
import { tabuSwaps } from './strategies/tabu-swaps.js';

/** Swaps are far quicker at the aims, but few keep every limit on weight, and they prove nothing of a lone round. */
const RESOLVING_FOR_AIMS = { usual: 0.05, underLimits: 0.5, loneRound: 4 };
/** Swaps most often end the matter in the time of this many offers, which is before one round could be set up. */
const OFFERS_BEFORE_RESOLVING = 100;

function resolvingShare({ incumbent: { model, count }, seeks }: RoundsStage): number {
  if (seeks !== 'aims') return +(seeks === 'goals');
  if (count === 1) return RESOLVING_FOR_AIMS.loneRound;
  return LIMITS.binds(model) ? RESOLVING_FOR_AIMS.underLimits : RESOLVING_FOR_AIMS.usual;
}

const forAims = (stage: RoundsStage, share: number): number => (stage.seeks === 'aims' ? share : 0);
const hasOneAim = ({ incumbent }: RoundsStage): boolean => incumbent.aims.length === 1;

/** Solving a round anew is far better at the goals, but cannot see opponents. */
function annealingShare(stage: RoundsStage): number {
  if (stage.seeks === 'goals') return +stage.incumbent.occasion.isVersus;
  return +(stage.seeks === 'later' || !hasOneAim(stage));
}

export const ROUND_STRATEGIES: readonly StrategyEntry<RoundsStage>[] = [
  // It finds the tight schedules that swaps seldom do.
  { name: 'symmetry', ...symmetry, share: (stage) => forAims(stage, 1.5) },
  { name: 'symmetric matches', ...symmetricMatches, share: (stage) => forAims(stage, 1) },
  { name: 'tabu swaps', run: tabuSwaps, share: (stage) => forAims(stage, +hasOneAim(stage)) },
  { name: 'annealed swaps', run: annealedSwaps, share: annealingShare },
  {
    name: 'resolving',
    run: resolving,
    share: resolvingShare,
    delay: ({ incumbent, seeks }) =>
      seeks === 'aims' && incumbent.count > 1 ? OFFERS_BEFORE_RESOLVING * incumbent.offerSteps : 0,
  },
  // Each try costs a whole offer.
  { name: 'renaming', run: renaming, share: ({ seeks }) => (seeks === 'aims' ? 0 : 0.3) },
  {
    name: 'exhaustion',
    run: exhaustion,
    isSolo: true,
    share: ({ incumbent, seeks }) => +(seeks !== 'later' && isExhaustible(incumbent.model)),
  },
];
