export { rounds } from './rounds/rounds.js';
export { solve } from './solve.js';
export type { Budget, Goal, Group, Schedule, Solution } from './types.js';
