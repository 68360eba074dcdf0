import type { Cover } from 'riffler/mapping';
import { type Aig, nodeOf } from 'riffler/netlist';

/** One way to build the roots, with a mapping of it. */
export interface Version {
  readonly aig: Aig;
  readonly cover: Cover;
  /** The literal of each root, and when it can arrive: at `Infinity` if this version lacks it. */
  readonly literals: readonly number[];
  readonly arrivals: readonly number[];
}

const MOST_ROUNDS = 3;

/** A version for each root, and the LUTs that they take together. All start with version 0. */
export class Selection {
  readonly chosen: number[];
  luts: number = 0;
  private readonly versions: readonly Version[];
  private readonly references: readonly Int32Array[];
  private readonly stack: number[] = [];

  constructor(versions: readonly Version[]) {
    this.versions = versions;
    this.references = versions.map(({ aig }) => new Int32Array(aig.nodeCount));
    this.chosen = versions[0].literals.map(() => 0);
    for (const root of this.chosen.keys()) this.use(0, root, 1);
  }

  /** When the last root arrives. */
  get depth(): number {
    return this.chosen.reduce((latest, version, root) => Math.max(latest, this.versions[version].arrivals[root]), 0);
  }

  /**
   * Finds cheap versions that arrive by the `deadlines`, or returns false if some root has none. The roots of one
   * version share logic, so it tries each version for all roots at once, then for each group, and from each of these
   * starts moves single roots.
   */
  improve(groups: readonly (readonly number[])[], deadlines: readonly number[]): boolean {
    const allowed = deadlines.map((deadline, root) =>
      [...this.versions.keys()].filter((version) => this.versions[version].arrivals[root] <= deadline),
    );
    if (allowed.some((versions) => versions.length === 0)) return false;
    const all = [...deadlines.keys()];
    for (const root of all) if (!allowed[root].includes(this.chosen[root])) this.move(root, allowed[root][0]);
    for (const group of [all, ...groups]) {
      let best = group.map((root) => this.chosen[root]);
      let least = this.luts;
      for (const start of this.versions.keys()) {
        for (const root of group) if (allowed[root].includes(start)) this.move(root, start);
        this.descend(group, allowed);
        if (this.luts < least) best = group.map((root) => this.chosen[root]);
        least = Math.min(least, this.luts);
        for (const [index, root] of group.entries()) this.move(root, best[index]);
      }
    }
    return true;
  }

  private descend(group: readonly number[], allowed: readonly (readonly number[])[]): void {
    for (let round = 0, before = Infinity; round < MOST_ROUNDS && this.luts < before; round++) {
      before = this.luts;
      for (const root of group) {
        for (const version of allowed[root]) {
          const { luts } = this;
          const previous = this.chosen[root];
          this.move(root, version);
          if (this.luts >= luts) this.move(root, previous);
        }
      }
    }
  }

  private move(root: number, version: number): void {
    if (version === this.chosen[root]) return;
    this.use(version, root, 1);
    this.use(this.chosen[root], root, -1);
    this.chosen[root] = version;
  }

  private use(version: number, root: number, change: 1 | -1): void {
    const { aig, cover, literals } = this.versions[version];
    const references = this.references[version];
    const { stack } = this;
    stack.push(nodeOf(literals[root]));
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      references[node] += change;
      if (references[node] !== (change > 0 ? 1 : 0) || !aig.isAnd(node)) continue;
      this.luts += change;
      for (let index = 0; index < cover.sizes[node]; index++) stack.push(cover.leaf(node, index));
    }
  }
}
