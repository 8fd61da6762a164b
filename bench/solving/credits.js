/** How many improvements each strategy made, and who ended the search. A bound that is met needs no strategy's proof. */
export function creditsIn(journal) {
  const gains = journal.filter(({ event }) => event === 'improvement').map(({ strategy }) => strategy);
  const names = [...new Set(gains.toReversed())].reverse();
  return {
    gains: names.map((name) => `${name} ${gains.filter((each) => each === name).length}`).join(', '),
    prover: journal.findLast(({ event }) => event !== 'improvement')?.strategy ?? 'the bound',
  };
}
