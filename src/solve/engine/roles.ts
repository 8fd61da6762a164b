// How threads divide the strategies. Most gain from running on every thread, each with its own seed. A proof does not.

import { sum } from '../../base/numbers.js';
import type { Company } from './clock.js';

/** A thread keeps at least the rest for the other strategies, since it may be the only one left. */
const MOST_FOR_PROOFS = 0.9;
/** The lead keeps this part of the share of a proof that it has handed over, in case that helper fails. */
const HANDED_OVER = 0.02;

interface Shared {
  readonly share: number;
  readonly isSolo?: boolean;
}

/**
 * One thread's shares. The solo strategies are dealt out among the first half of the threads, the largest to the lead.
 * Each gets there the time that all threads together would have given it, as far as one thread has that much.
 */
export function sharesFor(strategies: readonly Shared[], company: Company | undefined): number[] {
  if (!company || company.working.length === 1) return strategies.map(({ share }) => share);
  const { place, threads, working } = company;
  const solos = strategies.filter(({ isSolo }) => isSolo).sort((left, right) => right.share - left.share);
  const isOwn = (solo: Shared): boolean => {
    const owner = solos.indexOf(solo) % (threads >> 1);
    return place === (working.includes(owner) ? owner : 0);
  };
  const total = (some: readonly Shared[]): number => sum(some.map(({ share }) => share));
  const [all, own] = [total(strategies), total(solos.filter(isOwn))];
  const part = Math.max(Math.min((working.length * own) / all, MOST_FOR_PROOFS), own / all);
  const growth = part < 1 ? Math.max((part / (1 - part)) * ((all - total(solos)) / own), 1) : 1;
  return strategies.map((each) => {
    if (!each.isSolo) return each.share;
    return each.share * (isOwn(each) ? growth : place === 0 ? HANDED_OVER : 0);
  });
}
