import { decimalSum } from '../../base/decimals.js';
import { BLOCKS, say, setting } from '../../base/messages.js';
import type { Blocks } from '../../solve/model/blocks.js';
import { linksIn } from '../pose/links.js';
import type { GoalForm } from './form.js';
import { groupsOf } from './group-names.js';
import { figure } from './words.js';

export const LINKS_FORM: GoalForm = {
  example: 'links',
  help: 'the greatest value of links inside blocks, so the least cut',
  label: 'Keep links inside groups',
  columns: 'none',
  options: [],
  ignoresSizes: true,
  readsLinks: true,
  showsWeightsOnly: true,
  pose(_, context) {
    const links = linksIn(context, setting('goal', 'links'));
    const hasValues = links.some(([, , value = 1]) => value !== 1);
    const ideal = decimalSum(links.map(([, , value = 1]) => Math.max(value, 0)));
    /** The values of the links inside blocks, and between them. One with an end on the bench is neither. */
    const tally = (partitions: readonly Blocks[]): [inside: number[], cut: number[]] => {
      const [inside, cut]: number[][] = [[], []];
      for (const blockOf of partitions.map(groupsOf))
        for (const [one, other, value = 1] of links)
          if (blockOf.has(one) && blockOf.has(other))
            (blockOf.get(one) === blockOf.get(other) ? inside : cut).push(value);
      return [inside, cut];
    };
    return {
      goal: { kind: 'links', of: links, goal: 'max' },
      summary(partitions) {
        const [inside, cut] = tally(partitions);
        const counts = `${figure(cut.length)} of ${figure(inside.length + cut.length)} links cut`;
        return hasValues
          ? say`[links-kept] the links inside ${BLOCKS} are worth ${figure(decimalSum(inside))}, and those cut ${figure(decimalSum(cut))}`
          : say`[links-cut] ${counts}`;
      },
      isMet(partitions) {
        const [inside, cut] = tally(partitions);
        return inside.every((value) => value >= 0) && cut.every((value) => value <= 0);
      },
      limit(bound) {
        if (bound >= ideal) return undefined;
        return hasValues
          ? say`[limit] those inside cannot be worth over ${figure(bound)}`
          : say`[limit] no answer cuts fewer than ${figure(ideal - bound)}`;
      },
    };
  },
};
