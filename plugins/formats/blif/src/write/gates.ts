import type { ByteWriter, NetNames } from 'riffler/formats';
import { IrredundantCubes, type Network, type SumOfProducts, TruthTable } from 'riffler/netlist';

const [ZERO, ONE, DASH, SPACE, NEWLINE] = Array.from('01- \n', (character) => character.charCodeAt(0));
const ENTRY_BYTES = Uint8Array.of(ZERO, ONE, DASH);
const CACHE_BITS = 12;
const FIELDS = 5;

/** Writes nodes as `.names` blocks of on-set rows, since some readers misread off-set rows. */
export class GateWriter {
  private readonly writer: ByteWriter;
  private readonly network: Network;
  private readonly names: NetNames;
  private readonly cubes: IrredundantCubes = new IrredundantCubes();
  /** Few functions make up most of a design. By hash: a table's width, its two words, and where its rows start and end. */
  private readonly written: Float64Array = new Float64Array(FIELDS << CACHE_BITS);

  constructor(writer: ByteWriter, network: Network, names: NetNames) {
    this.writer = writer;
    this.network = network;
    this.names = names;
  }

  write(node: number): void {
    const { network, names } = this;
    if (network.hasTable(node)) {
      this.writeTable(node, network.words, network.wordStart[node]);
      return;
    }
    const sum = network.sumOfProducts(node);
    if (!sum.complemented) this.writeBlock(node, sum, sum.cubeCount);
    else if (sum.variables <= TruthTable.MAX_VARIABLES) this.writeTable(node, sum.toTable().words, 0);
    else {
      // The on-set of a wide off-set can take exponentially many rows, so the off-set gets a net of its own.
      const complement = names.namespace.fresh(`${names.of(node)}_off`);
      this.writeBlock(node, sum, sum.cubeCount, complement);
      this.writer.line(`.names ${complement} ${names.of(node)}\n0 1`);
    }
  }

  private writeTable(node: number, words: Int32Array, start: number): void {
    const { writer, cubes, written } = this;
    const width = this.network.faninCount(node);
    const low = words[start];
    const high = width > 5 ? words[start + 1] : 0;
    const at = FIELDS * (Math.imul(Math.imul(low, 0x85ebca6b) + high + width, 0x9e3779b1) >>> (32 - CACHE_BITS));
    if (width > 0 && written[at] === width && written[at + 1] === low && written[at + 2] === high) {
      this.writeHead(node, width);
      writer.repeat(written[at + 3], written[at + 4]);
      return;
    }
    cubes.compute(width, words, words, start);
    const firstRow = this.writeBlock(node, cubes, cubes.count);
    if (width > 6 || cubes.count === 0) return;
    written[at] = width;
    written[at + 1] = low;
    written[at + 2] = high;
    written[at + 3] = firstRow;
    written[at + 4] = writer.length;
  }

  /** Returns where the rows start. */
  private writeBlock(node: number, rows: Pick<SumOfProducts, 'entry'>, count: number, net?: string): number {
    const { writer } = this;
    // Readers take a block without rows for a constant only if it has no fanins.
    const width = count === 0 ? 0 : this.network.faninCount(node);
    this.writeHead(node, width, net);
    const firstRow = writer.length;
    for (let cube = 0; cube < count; cube++) {
      for (let variable = 0; variable < width; variable++) writer.byte(ENTRY_BYTES[rows.entry(cube, variable)]);
      if (width > 0) writer.byte(SPACE);
      writer.byte(ONE);
      writer.byte(NEWLINE);
    }
    return firstRow;
  }

  private writeHead(node: number, width: number, net?: string): void {
    const { writer, network, names } = this;
    writer.text('.names ');
    for (let index = 0; index < width; index++) {
      names.write(network.fanin(node, index), writer);
      writer.byte(SPACE);
    }
    if (net === undefined) names.write(node, writer);
    else writer.text(net);
    writer.byte(NEWLINE);
  }
}
