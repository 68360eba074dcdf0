import type { ChainedBlock, PackingNets, PartialBlock } from 'riffler/blocks';

/** The CLB as the packer sees it. */
export function clbOf(enhanced: boolean): ChainedBlock {
  return {
    shape: { family: 'lut-tree', f: 4, g: 4, outsidePin: true, bypass: enhanced },
    outputs: 2,
    ...(enhanced && { canBypass }),
    // DIN carries one direct input; another passes through a table.
    holdsRegisters: (nets, block, spareLuts) =>
      nets.directInputs(block).length <= 1 + spareLuts && registersAgree(nets, block),
  };
}

/** DIN goes round F, and SR round G. */
function canBypass(nets: PackingNets, block: PartialBlock, slot: 'F' | 'G'): boolean {
  if (slot === 'F') return nets.directInputs(block).length === 0;
  return block.registers.every((index) => nets.registers[index].set < 0 && nets.registers[index].reset < 0);
}

function registersAgree(nets: PackingNets, { registers }: PartialBlock): boolean {
  if (registers.length !== 2) return registers.length < 2;
  const [x, y] = registers.map((index) => nets.registers[index]);
  const agree = (a: number, b: number): boolean => a === b || a < 0 || b < 0;
  return x.clock === y.clock && agree(x.enable, y.enable) && agree(Math.max(x.set, x.reset), Math.max(y.set, y.reset));
}
