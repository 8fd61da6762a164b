// Changes that are made in the table of people.
import type { ReadChoices } from '../../../roster/roster.js';
import { columnsMatching } from '../../../roster/table.js';
import type { Id, People } from './people.js';
import { nameIn, tableOf, unusedId } from './people.js';

/** A change that would leave someone without a name is not made. */
function ifAllNamed(next: People, otherwise: People): People {
  const areNamed = next.nameColumns.length > 0 && next.listed.every((person) => nameIn(next, person) !== '');
  return areNamed ? next : otherwise;
}

/** `returning` is the id of one who had left. */
export function withAdded(people: People, name: string, returning?: Id): People {
  const { nameColumns, listed, header, former } = people;
  const [first, ...others] = name.split(' ');
  const parts = nameColumns.length > 1 ? [first, others.join(' ')] : [name];
  const length = header?.length ?? listed[0]?.cells.length ?? Math.max(...nameColumns) + 1;
  const cells = Array.from({ length }, (_, column) => parts[nameColumns.indexOf(column)] ?? '');
  return {
    ...people,
    listed: [...listed, { id: returning ?? unusedId(people), cells }],
    former: former.filter(({ id }) => id !== returning),
    isEdited: true,
  };
}

export function withRemoved(people: People, id: Id): People {
  const leavers = people.listed.filter((person) => person.id === id);
  return {
    ...people,
    listed: people.listed.filter((person) => person.id !== id),
    former: [...people.former, ...leavers.map((person) => ({ id, name: nameIn(people, person) }))],
    isEdited: true,
  };
}

export function withCell(people: People, id: Id, column: number, text: string): People {
  const listed = people.listed.map((person) =>
    person.id === id
      ? {
          id,
          cells: person.cells.with(column, text),
          stored: person.stored?.map((number, each) => (each === column ? undefined : number)),
          uncomputed: person.uncomputed?.filter((each) => each !== column),
        }
      : person,
  );
  return ifAllNamed({ ...people, listed, isEdited: true }, people);
}

/** Other name columns, or another way to read the cells. Everyone stays who they are. */
export function withChoices(people: People, choices: ReadChoices): People {
  const { column, ...cellChoices } = choices;
  const { origin } = people;
  const next = {
    ...people,
    nameColumns: column?.flatMap((name) => columnsMatching(name, tableOf(people))) ?? people.nameColumns,
    cellChoices: { ...people.cellChoices, ...cellChoices },
    origin: origin && { ...origin, read: { ...origin.read, ...choices } },
  };
  return ifAllNamed(next, people);
}
