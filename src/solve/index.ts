export type { Budget } from './engine/clock.js';
export type { Goal } from './goals/kinds.js';
export type { Group } from './model/groups.js';
export { linearPrograms } from './proofs/highs.js';
export { rounds } from './rounds/rounds.js';
export { solve } from './solve.js';
export type { Schedule, Solution, Solved } from './types.js';
