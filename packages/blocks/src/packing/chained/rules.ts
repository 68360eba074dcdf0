import type { BlockShape } from '../../matching/block.ts';
import { multiplexerOf } from '../multiplexer.ts';
import type { PackingNets, PartialBlock } from '../nets.ts';

/** A block whose LUTs F and G feed a third, H, or a multiplexer, M. Until packing ends, either is in slot H. */
export interface ChainedBlock {
  /** F is the larger LUT, of at least 3 inputs. A G of one input is a wire. */
  readonly shape: BlockShape;
  /** How many of the three results can leave unregistered. */
  readonly outputs: number;
  /** For a shape with `bypass`: whether the block's registers leave H the line that goes round this LUT. */
  canBypass?(nets: PackingNets, block: PartialBlock, slot: 'F' | 'G'): boolean;
  /** Whether the block's registers fit, when `spareLuts` are left to pass signals to them. */
  holdsRegisters(nets: PackingNets, block: PartialBlock, spareLuts: number): boolean;
}

/** The most inputs of H, or of M. */
export const H_INPUTS: number = 3;
const FEEDERS = ['F', 'G'] as const;

/** The packer's tests of a block. */
export class BlockRules {
  readonly nets: PackingNets;
  readonly shape: BlockShape;
  /** The outside signals that H can read beside F, and still leave G to another function. */
  readonly directPins: number;
  /** Whether a block has room for two unrelated functions. */
  readonly isShared: boolean;
  private readonly device: ChainedBlock;

  constructor(nets: PackingNets, device: ChainedBlock) {
    const { shape } = device;
    this.nets = nets;
    this.device = device;
    this.shape = shape;
    this.directPins = shape.family === 'lut-tree' ? Number(shape.outsidePin) + Number(shape.bypass ?? false) : 0;
    this.isShared = shape.g > 1 && device.outputs > 1;
  }

  fits(block: PartialBlock): boolean {
    const { nets, shape } = this;
    const { F, G, H } = block.luts;
    if (F !== undefined && nets.network.faninCount(F) > shape.f) return false;
    if (G !== undefined && (shape.g === 1 || nets.network.faninCount(G) > shape.g)) return false;
    if (H !== undefined && nets.network.faninCount(H) > H_INPUTS) return false;
    let outputs = 0;
    for (const lut of [F, G, H]) {
      if (lut !== undefined && nets.otherReaders(lut, block) > (H !== undefined && nets.reads(H, lut) ? 1 : 0))
        outputs++;
    }
    const spareLuts = outputs > this.device.outputs ? -1 : this.spareLuts(block);
    return spareLuts >= 0 && this.device.holdsRegisters(nets, block, spareLuts);
  }

  /** The block if it fits, as it is or with F and G exchanged. */
  arranged(block: PartialBlock): PartialBlock | undefined {
    if (this.fits(block)) return block;
    const { F, G, H } = block.luts;
    const luts = { ...(G !== undefined && { F: G }), ...(F !== undefined && { G: F }), ...(H !== undefined && { H }) };
    const exchanged = { luts, registers: block.registers };
    return this.fits(exchanged) ? exchanged : undefined;
  }

  /** Whether the block is a chain whose H has no need of the LUT that is free. */
  isOpen(block: PartialBlock): boolean {
    return this.isShared && isChain(block) && this.nets.network.faninCount(block.luts.H) <= 1 + this.directPins;
  }

  /** The LUTs that neither hold a function nor pass a signal to H, or -1 if H cannot get its inputs. */
  private spareLuts(block: PartialBlock): number {
    const { nets, shape } = this;
    const { F, G, H } = block.luts;
    const free = (F === undefined ? 1 : 0) + (G === undefined ? 1 : 0);
    if (H === undefined) return free + (shape.family === 'lut-tree' ? 1 : 0);
    if (shape.family === 'lut-mux') return multiplexerOf(nets.network, { F, G, M: H }, shape) ? 0 : -1;
    let unserved = nets.network.faninCount(H) - Number(shape.outsidePin);
    let passers = 0;
    for (const slot of FEEDERS) {
      const lut = block.luts[slot];
      if (lut !== undefined && nets.reads(H, lut)) unserved--;
      else if (this.device.canBypass?.(nets, block, slot)) unserved--;
      else if (lut === undefined) passers++;
    }
    return unserved > passers ? -1 : free - Math.max(0, unserved);
  }
}

/** Whether the block has one LUT, which is then in F. */
export function isLone({ luts }: PartialBlock): boolean {
  return luts.G === undefined && luts.H === undefined;
}

/** Whether the block has H and just one of F and G. */
export function isChain({ luts }: PartialBlock): boolean {
  return luts.H !== undefined && (luts.F === undefined) !== (luts.G === undefined);
}
