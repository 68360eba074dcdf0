import { type Design, fanoutCounts, type Port, toNetwork } from 'riffler/netlist';

/**
 * The design with each port that a tri-state driver drives as two ports: its data, and after all others its enable.
 * Formats order and share such drivers as they please. One that the logic reads stays a box.
 */
export function withEnablesAsPorts(design: Design): Design {
  if (!design.boxes.some(({ model }) => model === '$_TBUF_')) return design;
  const network = toNetwork(design.logic);
  const readers = fanoutCounts(network);
  const origins = design.outputs.map(({ signal }) => {
    let node = network.outputs[signal];
    readers[node]--;
    for (; network.isWire(node); node = network.fanin(node, 0))
      if (readers[node] === 0) readers[network.fanin(node, 0)]--;
    return node;
  });
  const drivers = new Map<number, { data: number; enable: number }>();
  const boxes = design.boxes.filter(({ model, pins }) => {
    const [data, enable, output] = ['A', 'E', 'Y'].map((pin) => pins.find(({ name }) => name === pin)?.signal);
    if (model !== '$_TBUF_' || data === undefined || enable === undefined || output === undefined) return true;
    if (readers[output] === 0) drivers.set(output, { data, enable });
    return readers[output] !== 0;
  });
  const enables: Port[] = [];
  const outputs = design.outputs.map((port, index) => {
    const driver = drivers.get(origins[index]);
    if (driver) enables.push({ name: `${port.name}.enable`, signal: driver.enable });
    return driver ? { ...port, signal: driver.data } : port;
  });
  return { ...design, outputs: [...outputs, ...enables], boxes };
}
