import { type Design, measure, type Network } from '@riffler/netlist';
import { type Block, packing } from './annotations.ts';
import type { Config } from './config/schema.ts';
import type { DesignStage, Stage, Warning } from './hooks.ts';
import { LutCosts } from './lut-costs.ts';
import type { Routing } from './router.ts';
import type { ModuleUse, PathStep } from './source-map.ts';
import type { Target, Utilisation } from './target.ts';

/** What a design costs. */
export interface Figures {
  /** Wires and constants are not LUTs; an inverter is. */
  readonly luts: number;
  /** LUT levels between ports, registers and boxes. */
  readonly depth: number;
  readonly blocks: number;
  readonly blockDepth: number;
  /** The area of the LUTs and the delay along `depth`'s paths, in the units of the target's LUT library if it has one. */
  readonly lutArea?: number;
  readonly lutDelay?: number;
  /** LUT inputs in use. */
  readonly edges: number;
  readonly registers: number;
  readonly boxes: number;
  /** What plugins have measured, such as `delay` or `activity`. */
  readonly figures: Readonly<Record<string, number>>;
}

/** One plugin's turn. Where it gave a design, `nodes` and `depth` count ANDs in an AIG and LUTs in a network. */
export interface StepReport {
  readonly stage: Stage;
  readonly plugin: string;
  readonly seconds: number;
  readonly form?: 'aig' | 'network';
  readonly nodes?: number;
  readonly depth?: number;
  readonly figures?: Readonly<Record<string, number>>;
  /** For a mapper that was given choices: whether its cover was made over them. */
  readonly choices?: 'used' | 'ignored';
  readonly charts?: readonly Chart[];
  /** The plugins that this one ran itself. */
  readonly steps?: readonly StepReport[];
}

/** Numbers that a plugin wants drawn: as a line of steps if each `x` is a number, and otherwise as a table. */
export interface Chart {
  readonly title: string;
  readonly xTitle: string;
  readonly yTitle: string;
  readonly points: readonly { readonly x: number | string; readonly y: number }[];
}

/** What it takes to make a result again. */
export interface Provenance {
  /** The version of riffler. */
  readonly riffler: string;
  /** The flow with the preset, the configs and the flags merged, and with every plugin's options spelt out. */
  readonly config: Config;
  /** The files that were read, included ones too. A page that is not served securely has no way to hash them. */
  readonly inputs: readonly { readonly path: string; readonly sha256?: string }[];
}

/** A simulation in which the result agreed with its source. */
export interface SourceSimulation {
  readonly simulator: string;
  readonly cycles: number;
  /** The values of output bits that were seen, and those of them that were known on both sides. */
  readonly values: number;
  readonly compared: number;
}

/** What one candidate came to, and whether the selector kept it. */
export interface CandidateReport extends Figures {
  readonly name: string;
  readonly cost: number;
  readonly seconds: number;
  readonly selected: boolean;
}

/** The account of a run, as `--json` prints it. */
export interface Report extends Figures {
  readonly version: 1;
  readonly design: string;
  readonly target: string;
  readonly part?: string;
  readonly lutSize: number;
  readonly inputs: number;
  readonly outputs: number;
  /** Entry `n` counts the LUTs with `n` inputs. */
  readonly lutsBySize: readonly number[];
  readonly verdict: 'proved' | 'simulated' | 'skipped';
  /** What the verdict starts from: the input as it was read, or the netlist that another program made of it. */
  readonly checkedFrom?: 'input' | 'elaboration';
  readonly sourceSimulation?: SourceSimulation;
  /** The outputs that were only simulated. */
  readonly unproved: readonly string[];
  readonly utilisation: readonly Utilisation[];
  /** The preset that the flow started from. The config and the flags may have replaced any of its stages. */
  readonly preset?: string;
  /** The plugins that ran for the selected candidate. */
  readonly steps: readonly StepReport[];
  readonly candidates: readonly CandidateReport[];
  readonly warnings: readonly Warning[];
  /** The last stage that ran, if the design did not go through all of them. */
  readonly stoppedAfter?: DesignStage;
  readonly provenance?: Provenance;
  /** For a source with lines, such as Verilog: the slowest path from register to register, in LUT levels. */
  readonly criticalPath?: readonly PathStep[];
  readonly modules?: readonly ModuleUse[];
  /** For a design that was placed and routed. */
  readonly routing?: Routing;
}

/** The part of a report that the design and the target do not give. */
export type Findings = Figures &
  Pick<
    Report,
    'verdict' | 'unproved' | 'utilisation' | 'preset' | 'steps' | 'candidates' | 'stoppedAfter' | 'provenance'
  > &
  Pick<Report, 'checkedFrom' | 'sourceSimulation' | 'criticalPath' | 'modules' | 'routing'>;

export function reportOf(design: Design, target: Target, findings: Findings, warnings: readonly Warning[]): Report {
  return {
    version: 1,
    design: design.name,
    target: target.name,
    ...(target.part !== undefined && { part: target.part }),
    lutSize: target.lutSize,
    inputs: design.inputs.length,
    outputs: design.outputs.length,
    lutsBySize: measure(design.logic).widths,
    ...findings,
    warnings,
  };
}

/** For a design that is written as it is. */
export function uncheckedFindings(design: Design, target: Target): Findings {
  return {
    ...figuresOf(design, target, {}),
    verdict: 'skipped',
    unproved: [],
    utilisation: [],
    candidates: [],
    steps: [],
  };
}

export function figuresOf(design: Design, target: Target, figures: Figures['figures']): Figures {
  const { logic } = design;
  const { nodes: luts, edges, depth, widths } = measure(logic);
  const isPriced = target.lutLibrary && logic.kind === 'network' && widths.length <= target.lutSize + 1;
  const blocks = packing.get(design);
  return {
    luts,
    depth,
    blocks: blocks?.length ?? luts,
    blockDepth: blocks && logic.kind === 'network' ? blockDepthOf(logic, blocks, target) : depth,
    ...(isPriced && libraryFigures(logic, new LutCosts(target))),
    edges,
    registers: design.registers.length,
    boxes: design.boxes.length,
    figures,
  };
}

function libraryFigures(network: Network, costs: LutCosts): Pick<Figures, 'lutArea' | 'lutDelay'> {
  const rounded = (value: number): number => Number(value.toPrecision(9));
  return {
    lutArea: rounded(costs.areaOf(network) * costs.areaUnit),
    lutDelay: rounded(costs.depthOf(network) * costs.levelDelay),
  };
}

/** Counted LUT by LUT, because the graph of blocks may have cycles where the graph of LUTs has none. */
function blockDepthOf(network: Network, blocks: readonly Block[], { chainedSlots = [] }: Target): number {
  const homes = new Int32Array(network.nodeCount).fill(-1);
  const chained = new Uint8Array(network.nodeCount);
  blocks.forEach(({ luts }, block) => {
    for (const [slot, node] of Object.entries(luts)) {
      homes[node] = block;
      chained[node] = chainedSlots.includes(slot) ? 1 : 0;
    }
  });
  const levels = new Int32Array(network.nodeCount);
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    const own = network.isLut(node) ? 1 : 0;
    for (const fanin of network.fanins(node)) {
      const inside = chained[node] && !chained[fanin] && homes[fanin] === homes[node];
      levels[node] = Math.max(levels[node], levels[fanin] + (inside ? 0 : own));
    }
  }
  return network.outputs.reduce((deepest, node) => Math.max(deepest, levels[node]), 0);
}

export function sizeOf({ logic }: Design): Pick<StepReport, 'form' | 'nodes' | 'depth'> {
  const { nodes, depth } = measure(logic);
  return { form: logic.kind, nodes, depth };
}
