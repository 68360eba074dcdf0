import { Aig, definePlugin, isComplemented, literalOf, nodeOf, not, toAig, translate, withLogic } from 'riffler';

/** `a AND b`, using that `a AND (a AND c)` is `a AND c`, and that `a AND (NOT a AND c)` is false. */
function simplifiedAnd(aig: Aig, a: number, b: number): number {
  for (const [outer, inner] of [
    [a, b],
    [b, a],
  ]) {
    if (isComplemented(inner) || !aig.isAnd(nodeOf(inner))) continue;
    const fanins = [aig.left[nodeOf(inner)], aig.right[nodeOf(inner)]];
    if (fanins.includes(outer)) return inner;
    if (fanins.includes(not(outer))) return Aig.FALSE;
  }
  return aig.and(a, b);
}

export default definePlugin({
  name: 'my-optimize',
  summary: 'Removes ANDs that repeat or contradict the AND below them',
  apply(hooks) {
    hooks.optimize.tap('my-optimize', (design) => {
      const given = toAig(design.logic);
      const aig = new Aig(given.inputCount);
      // The literal that each given node became.
      const images = new Int32Array(given.nodeCount);
      for (let node = 1; node < given.nodeCount; node++) {
        images[node] = given.isAnd(node)
          ? simplifiedAnd(aig, translate(images, given.left[node]), translate(images, given.right[node]))
          : literalOf(node);
      }
      aig.outputs = given.outputs.map((literal) => translate(images, literal));
      return withLogic(design, aig);
    });
  },
});
