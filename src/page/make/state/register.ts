import { Names } from '../../../request/problem/names.js';
import type { PastRound } from '../../../request/problem/problem.js';
import type { Id, People } from './people.js';

/** Gives ids to the names that were stored beside a list. A name that is nobody's on it becomes one who has left. */
export class Register {
  private readonly names: Names;
  private readonly others = new Map<string, Id>();
  private readonly former: People['former'][number][] = [];

  /** Each person's id is their row. */
  constructor(
    private readonly list: People,
    items: readonly (string | number)[],
  ) {
    this.names = new Names({ items, notes: [] });
  }

  get people(): People {
    return { ...this.list, former: this.former };
  }

  isListed(name: string): boolean {
    return this.names.rowsCalled(name).length > 0;
  }

  alias(name: string, id: Id): void {
    this.others.set(name, id);
  }

  /** Equal names are matched in their order. */
  idsOf(names: readonly string[]): Id[] {
    const taken = new Set<Id>();
    return names.map((name) => {
      const id = this.names.rowsCalled(name).find((row) => !taken.has(row)) ?? this.unlisted(name, taken);
      taken.add(id);
      return id;
    });
  }

  roundOf({ groups, ...rest }: PastRound<string>): PastRound<Id> {
    const ids = this.idsOf(groups.flatMap(({ items }) => items)).reverse();
    return {
      ...rest,
      groups: groups.map((group) => ({ ...group, items: group.items.map(() => ids.pop() as Id) })),
    };
  }

  private unlisted(name: string, taken: ReadonlySet<Id>): Id {
    const known = this.others.get(name);
    if (known !== undefined && !taken.has(known)) return known;
    const id = this.list.listed.length + this.former.length;
    this.former.push({ id, name });
    this.others.set(name, id);
    return id;
  }
}
