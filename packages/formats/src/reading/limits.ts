import { DesignError, type Location } from '@riffler/netlist';

/** The most nets, gates, registers and instances that a reader accepts in a design, all counted together. */
export const MOST_DESIGN_ELEMENTS: number = 10_000_000;
const DEEPEST_HIERARCHY = 1000;

/** A format's hierarchy, as far as its limits go. */
export interface Hierarchy<Module, Instance> {
  /** What the format calls a module. */
  readonly noun: string;
  /** The elements of a module, without those of the modules below it. */
  ownSize(module: Module): number;
  instancesOf(module: Module): readonly Instance[];
  /** Nothing for an instance that is not flattened. */
  bodyOf(instance: Instance): Module | undefined;
  locate(module: Module, instance?: Instance): Location;
}

/**
 * `top` and the modules below it, each after those that it instantiates. Refuses a hierarchy that is endless, too deep
 * or too large, in time that grows with the file and not with the flattened design.
 */
export function checkHierarchy<Module extends { readonly name: string }, Instance>(
  top: Module,
  { noun, ownSize, instancesOf, bodyOf, locate }: Hierarchy<Module, Instance>,
): Set<Module> {
  const measured = new Map<Module, { size: number; depth: number }>();
  const path = [{ module: top, next: 0, size: ownSize(top), depth: 1 }];
  while (path.length > 0) {
    const frame = path[path.length - 1];
    const { module } = frame;
    if (frame.size > MOST_DESIGN_ELEMENTS) {
      const message = `${noun} ${module.name} flattens to more than the limit of ${MOST_DESIGN_ELEMENTS} nets and gates`;
      throw new DesignError(message, locate(module));
    }
    if (path.length + frame.depth - 1 > DEEPEST_HIERARCHY) {
      throw new DesignError(`the hierarchy is deeper than the limit of ${DEEPEST_HIERARCHY} ${noun}s`, locate(module));
    }
    const instance = instancesOf(module)[frame.next];
    if (instance === undefined) {
      measured.set(module, frame);
      path.pop();
      continue;
    }
    const body = bodyOf(instance);
    if (!body || measured.has(body)) {
      const { size = 0, depth = 0 } = (body && measured.get(body)) ?? {};
      frame.size += size;
      frame.depth = Math.max(frame.depth, depth + 1);
      frame.next++;
      continue;
    }
    const start = path.findIndex((step) => step.module === body);
    if (start >= 0) {
      const chain = [...path.slice(start).map((step) => step.module.name), body.name].join(' -> ');
      throw new DesignError(`${noun} ${body.name} instantiates itself: ${chain}`, locate(module, instance));
    }
    path.push({ module: body, next: 0, size: ownSize(body), depth: 1 });
  }
  return new Set(measured.keys());
}
