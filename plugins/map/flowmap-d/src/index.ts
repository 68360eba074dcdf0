import { arrivalTimes, type Context, definePlugin, WorkLimit, z } from 'riffler/core';
import { highestLabel, subjectOf } from 'riffler/logic';
import { applyCover, Cover, FlowLabels } from 'riffler/mapping';
import { type Design, fanoutCounts, type Network, signalNames } from 'riffler/netlist';

const delay = z.int().min(0).max(1e9);

const options = z.strictObject({
  model: z
    .enum(['unit', 'nominal', 'per-net'])
    .default('nominal')
    .describe('unit: a LUT takes 1 and a net 0. nominal: a net takes fanoutDelay for each fanout. per-net: netDelay'),
  lutDelay: delay.min(1).default(10).describe('The delay of a LUT, except under the unit model'),
  fanoutDelay: delay.default(1).describe('The delay that each fanout adds to a net, under the nominal model'),
  netDelay: delay.default(0).describe('The delay of a net that `nets` does not list, under the per-net model'),
  nets: z.record(z.string(), delay).default({}).describe("Delays by net name, which replace the model's"),
  limit: WorkLimit.option,
});

export default definePlugin({
  name: 'flowmap-d',
  summary: 'The least delay of any cover when each net has a delay of its own',
  help: `
FlowMap-d finds the cover with the least delay when each net has a delay of its own. It is from Cong, Ding, Gao and
Chen, "An Optimal Performance-Driven Technology Mapping Algorithm for LUT-Based FPGAs under Arbitrary Net-Delay
Models", 1993.

A gate's label is the earliest time at which its net can settle. That is the time of the latest leaf of its best cut,
plus the delay of a LUT and that of its own net. A gate can have a smaller label than its fanin, so FlowMap's test
does not apply. The best cut is found by bisection between the bounds of the paper's Lemma 2, with a maximum flow in
which later nodes cannot be cut. The report's figure "delay" is the optimum.

Net delays are fixed before mapping, and are not worked out again for the fanouts that the LUTs end up with. A depth
bound changes nothing.

Deviations from the paper:
- The paper does not publish its delays, so the defaults are ours. Delays are whole numbers in any unit.
- The bisection runs over those numbers, and jumps to the height of each cut that it finds. The paper searches over
  the labels in the cone, which gives the same optimum.
- An input's arrival time counts as that many LUT delays, rounded up.`,
  options,
  apply(hooks, settings) {
    hooks.map.tap('flowmap-d', (design, context) => {
      const network = subjectOf(design);
      const lutDelay = settings.model === 'unit' ? 1 : settings.lutDelay;
      const netDelays = netDelaysOf(design, network, settings, context);
      const arrivals = netDelays.slice(0, network.inputCount);
      const times = arrivalTimes.get(design);
      for (const { name, signal } of design.inputs) {
        arrivals[signal] += Math.max(0, Math.ceil(lutDelay * (times?.get(name) ?? 0)));
      }
      const flow = new FlowLabels(
        network,
        context.target.lutSize,
        arrivals,
        new WorkLimit('flowmap-d', settings.limit).showing(context.progress),
      );
      const cover = labelByDelay(flow, lutDelay, netDelays);
      context.figure('delay', flow.depth());
      return applyCover(design, cover);
    });
  },
});

function netDelaysOf(design: Design, network: Network, settings: z.output<typeof options>, context: Context): number[] {
  const delays = Array.from(
    fanoutCounts(network),
    (fanouts) => ({ unit: 0, nominal: fanouts * settings.fanoutDelay, 'per-net': settings.netDelay })[settings.model],
  );
  const nodes = new Map([
    ...Array.from(network.names, ([node, name]) => [name, node] as const),
    ...design.outputs.map(({ name, signal }) => [name, network.outputs[signal]] as const),
    ...signalNames(design).inputs.map((name, node) => [name, node] as const),
  ]);
  for (const [name, value] of Object.entries(settings.nets)) {
    const node = nodes.get(name);
    if (node === undefined) context.warn(`flowmap-d has a delay for ${name}, but the subject graph has no such net`);
    else delays[node] = value;
  }
  return delays;
}

function labelByDelay(flow: FlowLabels, lutDelay: number, netDelays: readonly number[]): Cover {
  const { network, labels } = flow;
  const cover = new Cover(network, flow.lutSize);
  // No cut of a gate is lower than the lowest cut of a fanin, or than an input of its cone.
  const heights = [...labels];
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    flow.limit.reach(node, network.nodeCount);
    const fanins = network.fanins(node);
    let leaves = fanins;
    let low = highestLabel(fanins, heights);
    // The lower bound is often met, so it is tried first.
    for (
      let height = low;
      low < highestLabel(leaves, labels);
      height = Math.floor((low + highestLabel(leaves, labels) - 1) / 2)
    ) {
      const found = flow.minimumCut(fanins, height);
      if (found) leaves = found;
      else low = height + 1;
    }
    heights[node] = highestLabel(leaves, labels);
    labels[node] = heights[node] + (fanins.length > 0 ? lutDelay : 0) + netDelays[node];
    cover.setCut(node, leaves);
  }
  return cover;
}
