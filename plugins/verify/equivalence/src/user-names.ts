import { type Design, mapSignals, nodeOf, signalNames, toAig } from 'riffler/netlist';
import { appendTo } from 'riffler/solvers';

/** Whether a tool made the name up, as Yosys does with a dollar sign. */
function isMadeUp(name: string | undefined): boolean {
  return name === undefined || name.includes('$');
}

/** The names, with each pin of a made-up register or box replaced by the nearest port or named register that it reaches. */
export function withUserNames(design: Design, names: readonly string[]): string[] {
  if (names.length === 0) return [];
  const aig = toAig(design.logic);
  const pins = new Map<unknown, number[]>();
  const drivers = new Map<number, unknown>();
  const labels = new Map<number, string>();
  const hidden = new Set<number>();
  const reach = (node: number, label: string): void => {
    if (!labels.has(node)) labels.set(node, label);
  };
  mapSignals(
    design,
    (signal, _name, owner) => drivers.set(signal + 1, owner) && signal,
    (signal, _name, owner) => {
      if ('signal' in owner || !isMadeUp(owner.name)) reach(nodeOf(aig.outputs[signal]), owner.name ?? '');
      else {
        appendTo(pins, owner, signal);
        hidden.add(signal);
      }
      return signal;
    },
  );
  const pinNames = signalNames(design).outputs;
  const renamed = new Map<string, string>();
  for (const [node, label] of labels) {
    if (aig.isAnd(node)) for (const fanin of [aig.left[node], aig.right[node]]) reach(nodeOf(fanin), label);
    for (const signal of pins.get(drivers.get(node)) ?? []) {
      if (hidden.delete(signal) && !renamed.has(pinNames[signal])) renamed.set(pinNames[signal], label);
      reach(nodeOf(aig.outputs[signal]), label);
    }
  }
  return [...new Set(names.map((name) => renamed.get(name) ?? name))];
}
