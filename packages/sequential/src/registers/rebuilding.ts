// For the passes that give a design other registers.
import { invertedRegisters } from '@riffler/core';
import { type Design, Namespace, signalNames } from '@riffler/netlist';

/** A source of names that no port, register or net of `design` has. */
export function namespaceOf(design: Design): Namespace {
  const namespace = new Namespace({ legalise: (name) => name });
  const ports = design.outputs.map(({ name }) => name);
  for (const name of [...signalNames(design).inputs, ...ports, ...design.logic.names.values()])
    namespace.tryClaim(name);
  return namespace;
}

/** `built` with those annotations of `source` that speak neither of its logic nor of its registers. */
export function withAnnotationsOf(source: Design, built: Design): Design {
  const annotations = new Map([...source.annotations].filter(([, entry]) => entry.logic === undefined));
  return invertedRegisters.set({ ...built, annotations }, undefined);
}
