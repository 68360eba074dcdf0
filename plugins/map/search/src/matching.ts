import { MergedGraph, Sweeper } from 'riffler/logic';
import { hashNetwork, literalOf, type Network, nodeOf, translate } from 'riffler/netlist';

export const UNMATCHED: number = -1;

/** Less than the proof has, as that must find the same pairs again. */
const LIMITS = { conflicts: 200, effort: 100 };

/** For each node of `donor`, the literal over the nodes of `base` that SAT shows it to equal, or `UNMATCHED`. */
export function matchNodes(base: Network, donor: Network): Int32Array {
  const union = new MergedGraph(base.inputCount, base.nodeCount + donor.nodeCount);
  const [own, other] = [base, donor].map((network) => {
    const { aig, literals } = hashNetwork(network);
    const images = union.add(aig);
    return literals.map((literal) => translate(images, literal));
  });
  const roles = new Uint8Array(union.aig.nodeCount).fill(Sweeper.IGNORED);
  for (const literal of other) roles[nodeOf(literal)] = Sweeper.SWEPT;
  for (const literal of own) roles[nodeOf(literal)] = Sweeper.KEPT;
  const sweeper = new Sweeper(union.aig, { ...LIMITS, roles }).run();

  const partners = new Int32Array(2 * sweeper.graph.aig.nodeCount).fill(UNMATCHED);
  // The earliest of equal nodes wins, so a buffer or an inverter stands behind the node that it reads.
  for (let node = base.nodeCount - 1; node >= 0; node--) {
    const image = sweeper.image(own[node]);
    partners[image] = literalOf(node);
    partners[image ^ 1] = literalOf(node, true);
  }
  return other.map((literal) => partners[sweeper.image(literal)]);
}
