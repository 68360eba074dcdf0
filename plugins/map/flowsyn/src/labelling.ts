import type { WorkLimit } from 'riffler/core';
import { highestLabel } from 'riffler/logic';
import { ConeFunction, type FlowLabels } from 'riffler/mapping';
import { Heap } from 'riffler/solvers';
import { type Implementation, levelOf, type Rules, resynthesize, structural } from './resynthesis.ts';

/** FlowMap's labelling, with resynthesis wherever that would start a new level. Inputs have no implementation. */
export function labelWithResynthesis(flow: FlowLabels, variables: number, rules: Rules): Implementation[] {
  const { network, labels } = flow;
  const cone = new ConeFunction(network);
  const chosen = Array.from({ length: network.inputCount }, () => structural([]));

  for (let node = network.inputCount; node < network.nodeCount; node++) {
    const fanins = network.fanins(node);
    const top = highestLabel(fanins, labels);
    let best = structural(flow.label(node));
    const goal = rules.decomposition === 'first' || labels[node] === top ? top : 0;
    // A lower cut is never smaller, and the heights that give the same cut are passed over.
    for (let height = top - 2; height >= 0 && labels[node] > goal;) {
      const cut = flow.minimumCut(fanins, height, variables);
      if (!cut) break;
      rules.limit.spend(flow.flow.volume(() => true) * 2 ** Math.max(0, cut.length - 4));
      height = highestLabel(cut, labels) - 1;
      const other = resynthesize(cone.table(node, cut), cut, labels, labels[node], rules);
      if (!other) continue;
      const level = levelOf(other, labels);
      if (level < labels[node] || lutsSaved(best, other, chosen, rules.limit) > 0) best = other;
      labels[node] = level;
    }
    chosen[node] = best;
  }
  return chosen;
}

/** How many fewer LUTs the fanin cone has under `other` than under `own`. The walk ends where the two cones have merged. */
function lutsSaved(
  own: Implementation,
  other: Implementation,
  chosen: readonly Implementation[],
  limit: WorkLimit,
): number {
  const [OWN, OTHER, BOTH] = [1, 2, 3];
  const users = new Map<number, number>();
  const waiting = new Heap<number>();
  let unshared = 0;
  let saved = 0;
  const enter = ({ leaves, luts }: Implementation, user: number): void => {
    limit.spend(10 * leaves.length);
    if (user !== BOTH && leaves.length > 0) saved += (user === OWN ? 1 : -1) * (luts?.length ?? 1);
    for (const leaf of leaves) {
      const known = users.get(leaf) ?? 0;
      if (known === 0) waiting.push(leaf, -leaf);
      unshared += Number((known | user) !== BOTH) - Number(known === OWN || known === OTHER);
      users.set(leaf, known | user);
    }
  };
  enter(own, OWN);
  enter(other, OTHER);
  while (unshared > 0) {
    const node = waiting.pop();
    const user = users.get(node) ?? BOTH;
    if (user !== BOTH) unshared--;
    enter(chosen[node], user);
  }
  return saved;
}
