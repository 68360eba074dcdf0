import { definePlugin } from 'riffler/core';
import { DesignError, type Network, toAig, toNetwork, withLogic } from 'riffler/netlist';

export default definePlugin({
  name: 'none',
  summary: 'Skips decomposition or mapping, so that gates or LUTs go on as they are',
  help: `
With "decompose: none" the mapper gets the gates as they were written. No gate may then have more inputs than a LUT.
With "map: none" each gate becomes one LUT.

Together they let you refine or pack a netlist that is mapped already:

    riffler run luts.blif --preset fast --decompose none --map none --target xc4000

Only the stage that you name is skipped. The optimize passes and most decomposers break LUTs up, so skip those too. If
an AIG reaches "map: none", each of its ANDs becomes a LUT, with a warning.`,
  apply(hooks) {
    hooks.decompose.tap('none', (design, { target }) => {
      if (design.logic.kind === 'network') requireNarrowGates(design.logic, target.lutSize);
      return design;
    });
    hooks.map.tap('none', (design, { warn }) => {
      if (design.logic.kind === 'network') return design;
      warn(
        'mapping is skipped and the logic is an AIG, so each AND becomes a LUT. ' +
          "To keep a netlist's own LUTs, add --optimize none --decompose none",
      );
      return withLogic(design, toNetwork(toAig(design.logic)));
    });
  },
});

function requireNarrowGates(network: Network, lutSize: number): void {
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    if (network.faninCount(node) <= lutSize) continue;
    const name = network.names.get(node);
    throw new DesignError(
      `${name === undefined ? 'a gate' : `gate ${name}`} has ${network.faninCount(node)} inputs, but a LUT has ` +
        `${lutSize} and decomposition is skipped; name a decomposer such as and-or, or raise the LUT size`,
    );
  }
}
