import { Aig, definePlugin, not, SumOfProducts, toNetwork, withLogic } from 'riffler';

function chain(aig: Aig, sum: SumOfProducts, fanins: number[]): number {
  let result = Aig.FALSE;
  for (let cube = 0; cube < sum.cubeCount; cube++) {
    let product = Aig.TRUE;
    for (const [variable, fanin] of fanins.entries()) {
      const entry = sum.entry(cube, variable);
      if (entry !== SumOfProducts.ABSENT) product = aig.and(product, entry === 1 ? fanin : not(fanin));
    }
    result = aig.or(result, product);
  }
  return sum.complemented ? not(result) : result;
}

export default definePlugin({
  name: 'my-decompose',
  summary: 'Makes each gate a chain of ORs over chains of ANDs',
  apply(hooks) {
    hooks.decompose.tap('my-decompose', (design) => {
      const network = toNetwork(design.logic);
      const aig = new Aig(network.inputCount);
      const literals: number[] = [];
      for (let node = 0; node < network.nodeCount; node++) {
        const fanins = network.fanins(node).map((fanin) => literals[fanin]);
        literals.push(network.isInput(node) ? aig.input(node) : chain(aig, network.sumOfProducts(node), fanins));
      }
      aig.outputs = network.outputs.map((node) => literals[node]);
      return withLogic(design, aig);
    });
  },
});
