export { solve } from './solve.js';
export type { Budget, Goal, Group, Solution } from './types.js';
