import { type Block, definePlugin, packing, toNetwork } from 'riffler';

export default definePlugin({
  name: 'my-pack',
  summary: 'Puts two LUTs in one block where together they read at most K nets',
  apply(hooks) {
    hooks.pack.tap('my-pack', (design, { target }) => {
      const network = toNetwork(design.logic);
      const fits = (a: number, b: number): boolean =>
        new Set([...network.fanins(a), ...network.fanins(b)]).size <= target.lutSize;
      const groups: number[][] = [];
      for (let node = network.inputCount; node < network.nodeCount; node++) {
        if (!network.isLut(node)) continue;
        const partner = groups.slice(-64).find((luts) => luts.length === 1 && fits(luts[0], node));
        if (partner) partner.push(node);
        else groups.push([node]);
      }
      // Every LUT and every register must be in exactly one block.
      const count = Math.max(groups.length, design.registers.length);
      const blocks = Array.from(
        { length: count },
        (_, index): Block => ({
          name: `block${index}`,
          luts: Object.fromEntries((groups[index] ?? []).map((node, slot) => ['AB'[slot], node])),
          registers: index < design.registers.length ? [index] : [],
        }),
      );
      return packing.set(design, blocks);
    });
  },
});
