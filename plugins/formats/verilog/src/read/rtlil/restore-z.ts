import type { Editor } from './editor.ts';
import type { Bit, Signal } from './statements.ts';

interface JsonModule {
  readonly cells: Record<
    string,
    { type: string; parameters: Record<string, string>; connections: Record<string, Bit[]> }
  >;
  readonly netnames: Record<string, { bits: Bit[]; attributes: { init?: string } }>;
}

/**
 * Yosys 0.23 writes a constant that is all `z` as `x` in RTLIL, but not in JSON. `json` has the same module, with a
 * buffer for each assignment and a cell for each register, and tells which they were.
 */
export function restoreZ(module: Editor, json: string): void {
  const [{ cells, netnames }] = Object.values<JsonModule>(JSON.parse(json).modules);
  const bits = new Map<Bit, number>();
  for (const [name, { bits: numbers, attributes }] of Object.entries(netnames)) {
    const wire = module.wire(`\\${name}`) ?? module.wire(name);
    if (!wire) continue;
    numbers.forEach((number, position) => {
      bits.set(number, wire.first + position);
      if (attributes.init?.at(-1 - position) === 'z') module.setStart(wire.first + position, 'z');
    });
  }
  const restore = ({ bits }: Signal, wasZ: (position: number) => boolean): void => {
    for (let position = 0; position < bits.length; position++)
      if (bits[position] === 'x' && wasZ(position)) bits[position] = 'z';
  };
  for (const { name, ports } of module.cells) {
    // Every version folds the z of `word[index] = 1'bz` to an x before it shifts it. An x may as well be a z.
    const shifted = /\$sh(ift|l|r)\$.*:0\$\d+$/.test(name) && ports.get('A');
    if (shifted) restore(shifted, () => true);
    const twin = cells[name.replace(/^\\/, '')];
    for (const [port, signal] of ports) restore(signal, (position) => twin?.connections?.[port]?.[position] === 'z');
  }

  const assigned = new Set<Bit | undefined>();
  const reset = new Set<Bit | undefined>();
  for (const { type, parameters, connections } of Object.values(cells)) {
    if (type === '$_BUF_' && connections.A[0] === 'z') assigned.add(bits.get(connections.Y[0]));
    connections.Q?.forEach((bit, position) => {
      const loaded = parameters.ARST_VALUE?.at(-1 - position) ?? connections.AD?.[position];
      if (loaded === 'z') reset.add(bits.get(bit));
    });
  }
  for (const { target, source } of module.assignments)
    restore(source, (position) => assigned.has(target.bits[position]));
  for (const { triggers } of module.processes) {
    for (const { target, source } of triggers.flatMap(({ updates }) => updates))
      restore(source, (position) => reset.has(target.bits[position]));
  }
}
