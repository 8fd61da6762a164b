import type { Clock } from '../../engine/clock.js';
import type { Random } from '../../engine/random.js';
import type { ScheduleIncumbent } from '../incumbent.js';

/** What a strategy of `rounds` is given. */
export interface RoundsStage {
  readonly incumbent: ScheduleIncumbent;
  /** Which costs are pursued: the aims before the goals, the goals, or the later aims. The earlier ones are held. */
  readonly seeks: 'aims' | 'goals' | 'later';
  readonly clock: Clock;
  readonly random: Random;
}
