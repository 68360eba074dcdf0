import { type Design, literalOf, type Register, toAig } from 'riffler/netlist';
import { type CorrespondenceWitness, inductionFault, TransitionSystem, withReplacements } from 'riffler/sequential';
import { compareDesigns } from '../compare.ts';
import { byPosition } from '../correspondence.ts';
import { different, type Finding, type Settings } from '../finding.ts';

/**
 * The equalities are proved by induction. With the replacements made, the kept registers, the outputs and the boxes must
 * then see the same in both designs, whatever the other registers hold.
 */
export function checkCorrespondence(
  before: Design,
  after: Design,
  { starts, leaders, replacements, kept }: CorrespondenceWitness,
  settings: Settings,
): Finding {
  const aig = toAig(before.logic);
  const sizesFit = starts.length === before.registers.length && kept.length === after.registers.length;
  if (!sizesFit || replacements.length !== aig.nodeCount) return different('it is for another design');
  if (new Set(kept).size < kept.length) return different('a register is kept twice');
  if (replacements.some((literal, node) => literal !== leaders[node] && literal !== literalOf(node))) {
    return different('a signal is replaced by another than its leader');
  }
  const changed = before.registers.find(({ initial }, index) => !mayStartAt(initial, starts[index]));
  if (changed) return different(`register ${changed.name} is taken to start at another value`);
  const fault = inductionFault(new TransitionSystem(aig, before.registers, starts), leaders, settings.conflicts);
  if (fault) return different(fault);

  const started = (index: number): Register => {
    const register = before.registers[index];
    return { ...register, initial: starts[index] ?? register.initial };
  };
  const merged = { ...before, logic: withReplacements(aig, replacements), registers: kept.map(started) };
  return compareDesigns(merged, after, { ...byPosition(merged, after), inverted: new Set() }, settings);
}

function mayStartAt(initial: Register['initial'], start: unknown): boolean {
  return start === undefined || (typeof initial === 'number' ? start === initial : start === 0 || start === 1);
}
