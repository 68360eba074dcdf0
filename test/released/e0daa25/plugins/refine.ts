import { definePlugin, Network, toNetwork, withLogic } from 'riffler';

export default definePlugin({
  name: 'my-refine',
  summary: 'Merges LUTs that have the same fanins and the same table',
  apply(hooks) {
    hooks.refine.tap('my-refine', (design) => {
      const given = toNetwork(design.logic);
      const network = new Network(given.inputCount);
      // The node that each given node became.
      const images = Array.from({ length: given.inputCount }, (_, input) => input);
      const known = new Map<string, number>();
      for (let node = given.inputCount; node < given.nodeCount; node++) {
        const fanins = given.fanins(node).map((fanin) => images[fanin]);
        const key = `${fanins} ${given.table(node)}`;
        images[node] = known.get(key) ?? network.add(fanins, given.table(node));
        known.set(key, images[node]);
        const name = given.names.get(node);
        if (name !== undefined) network.names.set(images[node], name);
      }
      network.outputs = given.outputs.map((node) => images[node]);
      return withLogic(design, network);
    });
  },
});
