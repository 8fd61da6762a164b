// The commands that search. They have a bundle of their own, so that the quick ones need not read it.
import { main } from './program.js';

main({
  best: async () => (await import('./commands/best.js')).addBest,
  solve: async () => (await import('./commands/solve.js')).addSolve,
  rounds: async () => (await import('./commands/rounds.js')).addRounds,
});
