import type { Context, Target } from '@riffler/core';
import { absorbInverters } from '@riffler/logic';
import { type Design, measure, type Network, toNetwork, withLogic } from '@riffler/netlist';
import { legalizeRegisters } from '../registers/legalize.ts';
import { retimingWitness } from '../registers/witnesses.ts';
import { PINNED } from './classes.ts';
import { RegisterSaver } from './fewer-registers.ts';
import { RetimingGraph } from './graph.ts';
import { leastLags } from './period.ts';
import { rebuild } from './rebuild.ts';
import { StartValues } from './start-values.ts';

/** Moves the registers of a mapped design. The period is in LUT levels between ports, registers and boxes. */
export class Retimer {
  /** The period as the design stands, and at least 1. */
  readonly period: number;
  /** The least that a retiming with start values can reach. */
  readonly leastPeriod: number;
  private readonly graph: RetimingGraph;

  constructor(design: Design, progress?: Context['progress']) {
    const graph = new RetimingGraph(design);
    this.graph = graph;
    this.period = Math.max(1, measure(graph.network).depth);
    let feasible = this.period;
    for (let infeasible = 0; feasible - infeasible > 1;) {
      progress?.(Math.log2(this.period / (feasible - infeasible)), Math.log2(this.period));
      const period = (feasible + infeasible) >> 1;
      const lags = leastLags(graph, period);
      if (lags && new StartValues(graph, lags).blocked.size === 0) feasible = period;
      else infeasible = period;
    }
    this.leastPeriod = feasible;
  }

  /** What becomes of the register at this position. One that no port or box depends on is `dropped`. */
  roleOf(register: number): 'movable' | 'pinned' | 'dropped' {
    const { classes, design } = this.graph;
    if (!classes.live[design.registers[register].output]) return 'dropped';
    return classes.classOf[register] === PINNED ? 'pinned' : 'movable';
  }

  /**
   * The design with few registers within `bound`, which is at least `leastPeriod`. The period never grows. The result is
   * legal for the target and carries its witness; it is the design itself if there is nothing to gain.
   */
  retime(bound: number, target: Target): Design {
    const { graph } = this;
    const period = Math.min(Math.floor(bound), this.period);
    const least = leastLags(graph, period);
    if (!least) throw new RangeError(`no retiming has a period of ${period}`);
    const placement = new RegisterSaver(graph, period, least).run();
    const { design: retimed, origins } = rebuild(graph, placement);
    if (period === this.period && retimed.registers.length >= graph.design.registers.length) return graph.design;

    const legal = target.registers ? legalizeRegisters(retimed, target.registers, target.name) : retimed;
    const network = toNetwork(legal.logic);
    const tidy = legal !== retimed || readsTwice(network) ? withLogic(legal, absorbInverters(network)) : legal;
    // Without its own witness, or a chain of them would stay in memory.
    const source = retimingWitness.set(graph.design, undefined);
    return retimingWitness.set(tidy, { source, retimed, origins, lags: placement.lags });
  }
}

function readsTwice(network: Network): boolean {
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    if (new Set(network.fanins(node)).size < network.faninCount(node)) return true;
  }
  return false;
}
