import { inSteps } from '../../engine/clock.js';
import type { Work } from '../../engine/turns.js';
import type { RoundsStage } from './stage.js';

/** Lets two units trade places in every round, which is the only freedom that a tight schedule has. */
export function* renaming({ incumbent, random }: RoundsStage): Work {
  const { units } = incumbent.model;
  for (;;) {
    const [unit, other] = [random.below(units), random.below(units)];
    const layouts = incumbent.current.layouts.map((slotOf) =>
      slotOf.with(unit, slotOf[other]).with(other, slotOf[unit]),
    );
    yield* inSteps(incumbent.offer(layouts), incumbent.offerSteps);
  }
}
