import { literalOf } from 'riffler/netlist';
import type { Adders, Chain } from './adders.ts';

/**
 * The chains that should work on the complements of their operands. A carry has no inverter of its own, so `a - b`
 * takes a LUT for each bit of `~b`. But the majority of three complements is the complement of their majority, so it
 * can be had from `~a` and `b` as well. That is free if `a` is constant, or comes from a LUT, or is inverted anyway.
 */
export function chainsToInvert({ chains, network, design, links }: Adders): Set<Chain> {
  // How many want each literal on a wire. A node that is wanted both ways costs a LUT.
  const wanted = new Int32Array(2 * network.nodeCount);
  // A register that starts at 1 will store its complement.
  const complemented = new Set(design.registers.flatMap(({ initial, output }) => (initial === 1 ? output : [])));
  for (let node = 0; node < network.inputCount; node++) wanted[literalOf(node, complemented.has(node))]++;
  for (const { signal } of design.outputs) wanted[literalOf(network.outputs[signal])]++;
  const operandsOf = ({ carries }: Chain): number[] =>
    carries
      .flatMap(({ operands, input }, at) => (at === 0 ? [...operands, input] : operands))
      .filter((literal) => literal >= 0 && !links.has(literal >> 1));
  const operands = new Map(chains.map((chain) => [chain, operandsOf(chain)]));
  for (const literal of [...operands.values()].flat()) wanted[literal]++;

  const inverted = new Set<Chain>();
  const invert = (chain: Chain): number => {
    const flip = Number(inverted.has(chain));
    let saved = 0;
    for (const literal of operands.get(chain) ?? []) {
      const isBoth = (): number => Number(wanted[literal] > 0 && wanted[literal ^ 1] > 0);
      saved += isBoth();
      wanted[literal ^ flip]--;
      wanted[literal ^ flip ^ 1]++;
      saved -= isBoth();
    }
    if (!inverted.delete(chain)) inverted.add(chain);
    return saved;
  };
  // The foot of an inverted chain may lose the LUT beside it, so one LUT is not enough of a saving.
  for (let improved = true; improved;) {
    improved = false;
    for (const chain of chains) {
      if (invert(chain) > 1) improved = true;
      else invert(chain);
    }
  }
  return inverted;
}
