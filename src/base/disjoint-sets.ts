/** Union-find over 0 … size-1, in which a set's root is always its least member. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size).map((_, member) => member);
  }

  rootOf(member: number): number {
    const { parent } = this;
    let root = member;
    while (parent[root] !== root) root = parent[root] = parent[parent[root]];
    return root;
  }

  unite(first: number, second: number): void {
    const [left, right] = [this.rootOf(first), this.rootOf(second)];
    this.parent[Math.max(left, right)] = Math.min(left, right);
  }
}
