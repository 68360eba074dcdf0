import { TruthTable } from '@riffler/netlist';
import { IfThenElse } from './if-then-else.ts';
import { FALSE, NodeLimitError, NodeTable, TRUE } from './node-table.ts';

/**
 * Reduced ordered BDDs with complement edges (Brace, Rudell and Bryant, "Efficient Implementation of a BDD Package",
 * 1990). A function is a number: equal functions are equal numbers, and `f >> 1` is shared by just `f` and its
 * complement. The order is fixed, with variable 0 on top, and nodes are freed only by a failed `attempt`.
 */
export class BddManager {
  static readonly FALSE: number = FALSE;
  static readonly TRUE: number = TRUE;

  private readonly nodes: NodeTable;
  private readonly ifThenElse: IfThenElse;

  /** Going over `nodeLimit` throws a `RangeError`, except inside `attempt`. A node takes 40 to 80 bytes. */
  constructor(nodeLimit: number = 2 ** 22) {
    this.nodes = new NodeTable(nodeLimit);
    this.ifThenElse = new IfThenElse(this.nodes);
  }

  /** All nodes held, with the constant and those of intermediate results. */
  get nodeCount(): number {
    return this.nodes.count;
  }

  /**
   * The result of `build`, or `undefined` if it overruns the node limit or adds more than `budget` nodes. Its nodes
   * are then freed: older functions stay valid, but no function that `build` made may be kept.
   */
  attempt<Result>(build: () => Result, budget: number = Infinity): Result | undefined {
    const { count, limit } = this.nodes;
    this.nodes.limit = Math.min(limit, count + budget);
    try {
      return build();
    } catch (error) {
      if (!(error instanceof NodeLimitError)) throw error;
      this.nodes.truncate(count);
      return undefined;
    } finally {
      this.nodes.limit = limit;
    }
  }

  /** The function that is this variable. Variables need no declaration. */
  variable(variable: number): number {
    if (!Number.isInteger(variable) || variable < 0 || variable >= this.nodes.topVariable(FALSE)) {
      throw new RangeError(`${variable} is not a BDD variable; number them from 0`);
    }
    return this.nodes.unique(variable, FALSE, TRUE);
  }

  not(f: number): number {
    return f ^ 1;
  }

  /** `g` where `f` holds, and `h` elsewhere. */
  ite(f: number, g: number, h: number): number {
    return this.ifThenElse.apply(f, g, h);
  }

  and(f: number, g: number): number {
    return this.ite(f, g, FALSE);
  }

  or(f: number, g: number): number {
    return this.ite(f, TRUE, g);
  }

  xor(f: number, g: number): number {
    return this.ite(f, this.not(g), g);
  }

  /** The first variable that `f` depends on. For a constant it is higher than any. */
  topVariable(f: number): number {
    return this.nodes.topVariable(f);
  }

  /** `cofactor` in constant time, for a variable that does not come after the top one of `f`. */
  branch(f: number, variable: number, value: boolean): number {
    return this.nodes.branch(f, variable, value);
  }

  cofactor(f: number, variable: number, value: boolean): number {
    const { nodes } = this;
    const results = new Map<number, number>();
    const resultOf = (edge: number): number =>
      nodes.topVariable(edge) < variable
        ? (results.get(edge & ~1) as number) ^ (edge & 1)
        : nodes.branch(edge, variable, value);
    for (const edge of Int32Array.from(this.reachable(f, variable)).sort()) {
      const top = nodes.topVariable(edge);
      const low = resultOf(nodes.branch(edge, top, false));
      results.set(edge, nodes.unique(top, low, resultOf(nodes.branch(edge, top, true))));
    }
    return resultOf(f);
  }

  /** `f` with the function `g` in place of `variable`. */
  compose(f: number, variable: number, g: number): number {
    return this.ite(g, this.cofactor(f, variable, true), this.cofactor(f, variable, false));
  }

  /** True where some value of `variable` makes `f` true. */
  exists(f: number, variable: number): number {
    return this.or(this.cofactor(f, variable, true), this.cofactor(f, variable, false));
  }

  /** The variables that `f` depends on, in rising order. */
  support(f: number): number[] {
    const variables = new Set(Array.from(this.reachable(f), (edge) => this.nodes.topVariable(edge)));
    return [...variables].sort((first, second) => first - second);
  }

  /** The number of nodes of `f`, without the constant. */
  size(f: number): number {
    return this.reachable(f).size;
  }

  /** The table's function of the functions `inputs`, by default of the variables 0, 1, and so on. */
  fromTruthTable(table: TruthTable, inputs?: ArrayLike<number>): number {
    if (inputs && inputs.length !== table.variables) {
      throw new RangeError(`a truth table of ${table.variables} variables cannot take ${inputs.length} inputs`);
    }
    const level = new Int32Array(1 << table.variables).map((_, minterm) => (table.get(minterm) ? TRUE : FALSE));
    for (let variable = table.variables - 1; variable >= 0; variable--) {
      const select = inputs ? inputs[variable] : this.variable(variable);
      const half = 1 << variable;
      for (let at = 0; at < half; at++) level[at] = this.ite(select, level[at + half], level[at]);
    }
    return level[0];
  }

  /** The table whose variable `i` is `variables[i]`. They must include the support of `f`. */
  toTruthTable(f: number, variables: readonly number[]): TruthTable {
    const { nodes } = this;
    if (variables.length > TruthTable.MAX_VARIABLES) {
      throw new RangeError(`a truth table has at most ${TruthTable.MAX_VARIABLES} variables, not ${variables.length}`);
    }
    return TruthTable.from(variables.length, (minterm) => {
      let edge = f;
      while (edge > TRUE) {
        const top = nodes.topVariable(edge);
        const position = variables.indexOf(top);
        if (position < 0) throw new RangeError(`the function depends on variable ${top}, which is not listed`);
        edge = nodes.branch(edge, top, ((minterm >> position) & 1) === 1);
      }
      return edge === TRUE;
    });
  }

  /** The uncomplemented edges to those nodes of `f` whose variable is above `bound`. */
  private reachable(f: number, bound: number = Infinity): Set<number> {
    const { nodes } = this;
    const found = new Set<number>();
    const reach = (edge: number): void => {
      if (edge > TRUE && nodes.topVariable(edge) < bound) found.add(edge & ~1);
    };
    reach(f);
    for (const edge of found) {
      reach(nodes.branch(edge, nodes.topVariable(edge), false));
      reach(nodes.branch(edge, nodes.topVariable(edge), true));
    }
    return found;
  }
}
