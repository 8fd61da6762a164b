import club from '../../../examples/club.csv';
import { peopleRead } from './state/drafting.js';
import type { People } from './state/people.js';
import { FIRST_SETUP } from './state/setup.js';
import { sourceReading } from './state/source.js';
import type { State } from './state/state.js';
import { FIRST_STATE } from './state/state.js';

const PEOPLE = 24;

export async function example(): Promise<State> {
  const source = { text: club.split('\n', PEOPLE + 1).join('\n') };
  const people = peopleRead(await sourceReading({ source, read: {} }, { numbers: [], others: [] })) as People;
  const setup = {
    ...FIRST_SETUP,
    count: '4',
    rules: [{ id: 0, kind: 'apart', people: people.listed.slice(0, 2).map(({ id }) => id) }],
    goals: [
      { id: 0, kind: 'mix', column: 'Sex', within: '0.5' },
      { id: 1, kind: 'average', column: 'Rating', within: '0.5' },
    ],
  };
  return { ...FIRST_STATE, title: 'Example', people, setup };
}
