import { type Context, definePlugin, elaborated, type Target, z } from 'riffler/core';
import { type Aig, type Design, levelsOf, literalOf, nodeOf, type Register, toAig } from 'riffler/netlist';
import { correspondenceWitness, findCorrespondence, TransitionSystem, withReplacements } from 'riffler/sequential';
import { neededRegisters, withRegisters } from './rebuild.ts';
import { sparedRegisters } from './spared.ts';

const options = z.strictObject({
  only: z
    .enum(['always', 'elaborated', 'never'])
    .default('always')
    .describe('When it acts; "elaborated" is for Verilog on a device target, and is what the presets ask for'),
  levels: z.int().min(0).default(4).describe('How many levels of ANDs above the registers are merged too'),
  conflicts: z.int().min(1).default(100).describe('Most conflicts in one SAT call'),
  effort: z.number().positive().default(1000).describe('Most work for each gate, in SAT propagations'),
});

export default definePlugin({
  name: 'sweep-registers',
  summary: 'Merges the registers and signals that are always equal, and removes constant and unread ones',
  help: `
Signal correspondence by induction (van Eijk, "Sequential Equivalence Checking Based on Structural Similarities", 2000),
with SAT in place of BDDs and with speculative reduction (Mishchenko, Case, Brayton and Jang, "Scalable and
Scalably-Verifiable Sequential Synthesis", 2008). Registers and gates that simulation cannot tell apart are assumed to
be equal, complementary or constant, and the classes are split until the assumption holds from one step to the next.
Each is then replaced by the first of its class, unless that lies deeper. Last, every register that no port or box
depends on is dropped.

Unlike the papers it takes enables, synchronous and asynchronous controls, latches and any number of clocks: in a step
each clock may or may not have an edge. Registers marked "keep" stay, and so do the two stages of a synchroniser;
nothing is assumed of their values. If anything is merged, start values that were left open are fixed: at 1 for a
register with only a set, if the target can start it so, and otherwise at 0.

Limits: the induction looks back one step, and the outputs of boxes, carry chains among them, may be anything. When the
effort is spent only registers are pursued, and when it is spent again only unread ones go.`,
  options,
  sequential: true,
  apply(hooks, { only, ...limits }) {
    hooks.optimize.tap('sweep-registers', (design, context) => {
      const isDue = only === 'always' || (only === 'elaborated' && elaborated.get(design) && context.target.registers);
      return isDue && design.registers.length > 0 ? sweepRegisters(design, context, limits) : design;
    });
  },
});

function sweepRegisters(
  design: Design,
  { target, progress }: Context,
  limits: Omit<z.output<typeof options>, 'only'>,
): Design {
  const aig = toAig(design.logic);
  const spared = sparedRegisters(design, aig);
  const starts = design.registers.map((register) => (spared.has(register) ? undefined : startOf(register, target)));
  const leaders = findCorrespondence(new TransitionSystem(aig, design.registers, starts), limits, progress);
  const replacements = shallowLeaders(aig, leaders);
  const merged = withReplacements(aig, replacements);
  const kept = neededRegisters(design, merged);
  const registers = design.registers.map((each, index) => ({ ...each, initial: starts[index] ?? each.initial }));
  const swept = withRegisters(design, merged, registers, kept);
  if (kept.length === registers.length && swept.logic.nodeCount === aig.nodeCount) return design;
  return correspondenceWitness.set(swept, { starts, leaders, replacements, kept });
}

/** An open start is best taken to be what the register is set or reset to, since the design must cope with that. */
function startOf({ initial, set, reset }: Register, { registers: rules }: Target): 0 | 1 {
  if (typeof initial === 'number') return initial;
  if (rules?.initial === 'zero') {
    // A control that the flip-flop lacks is had by storing the complement, which then starts at 0.
    const [sets, resets] = [set, reset].map((control) => control?.timing === 'asynchronous');
    return sets !== resets && !rules.asynchronous.includes(sets ? 'set' : 'reset') ? 1 : 0;
  }
  if (!set) return 0;
  return !reset || (set.timing === 'asynchronous' && reset.timing !== 'asynchronous') ? 1 : 0;
}

function shallowLeaders(aig: Aig, leaders: Int32Array): Int32Array {
  const levels = levelsOf(aig);
  return leaders.map((leader, node) => (levels[nodeOf(leader)] <= levels[node] ? leader : literalOf(node)));
}
