import { type Bit, type Cell, property } from './modules.ts';

/**
 * Each word-level register's one-bit family, with what gives the letters of its type: `pin=PORT` is a port and its
 * polarity, and `V=PARAMETER` is a bit of the value that a reset forces.
 */
const FAMILIES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    $ff: 'FF',
    $dff: 'DFF C=CLK',
    $dffe: 'DFFE C=CLK E=EN',
    $adff: 'DFF C=CLK R=ARST V=ARST_VALUE',
    $adffe: 'DFFE C=CLK R=ARST V=ARST_VALUE E=EN',
    $sdff: 'SDFF C=CLK R=SRST V=SRST_VALUE',
    $sdffe: 'SDFFE C=CLK R=SRST V=SRST_VALUE E=EN',
    $sdffce: 'SDFFCE C=CLK R=SRST V=SRST_VALUE E=EN',
    $dffsr: 'DFFSR C=CLK S=SET R=CLR',
    $dffsre: 'DFFSRE C=CLK S=SET R=CLR E=EN',
    $aldff: 'ALDFF C=CLK L=ALOAD',
    $aldffe: 'ALDFFE C=CLK L=ALOAD E=EN',
    $dlatch: 'DLATCH E=EN',
    $adlatch: 'DLATCH E=EN R=ARST V=ARST_VALUE',
    $dlatchsr: 'DLATCHSR E=EN S=SET R=CLR',
    $sr: 'SR S=SET R=CLR',
  }),
);

/** A word-level register or tri-state driver as one-bit cells, and any other cell as it is. */
export function bitCells(cell: Cell): Cell[] {
  const slice = (type: string, ports: readonly string[][], position: number): Cell => {
    const connections = new Map<string, Bit[]>();
    for (const [pin, port = pin] of ports) {
      const bits = cell.connections.get(port) ?? [];
      connections.set(pin, bits.length === 1 ? [...bits] : bits.slice(position, position + 1));
    }
    return { ...cell, type, connections };
  };
  if (cell.type === '$tribuf') {
    return (cell.connections.get('Y') ?? []).map((_, at) => slice('$_TBUF_', [['A'], ['E', 'EN'], ['Y']], at));
  }
  const [family, ...fields] = FAMILIES.get(cell.type)?.split(' ') ?? [];
  if (family === undefined) return [cell];
  const controls = fields.map((field) => field.split('='));
  const isOne = (parameter: string, at: number): boolean => property(cell.parameters, parameter)?.at(-1 - at) === '1';
  return (cell.connections.get('Q') ?? []).map((_, position) => {
    const letters = controls.map(([pin, port]) =>
      pin === 'V' ? Number(isOne(port, position)) : isOne(`${port}_POLARITY`, 0) ? 'P' : 'N',
    );
    const type = `$_${family}_${letters.join('')}_`.replace('__', '_');
    return slice(type, [['D'], ['AD'], ['Q'], ...controls], position);
  });
}
