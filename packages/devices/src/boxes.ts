import { propertyValue } from '@riffler/formats';
import { type Box, type BoxModel, type Design, TruthTable } from '@riffler/netlist';

/** A box's parameter as text, or as bits with the highest first. */
export function parameterOf({ parameters }: Box, name: string): string | undefined {
  const spelling = parameters?.find(([candidate]) => candidate === name)?.[1];
  if (spelling === undefined) return undefined;
  const value = propertyValue(spelling);
  return 'bits' in value ? value.bits : value.text;
}

/** The truth table in a box's parameter. Bits that are missing or unknown are 0. */
export function tableParameter(box: Box, name: string, variables: number): TruthTable {
  const bits = parameterOf(box, name) ?? '';
  return TruthTable.from(variables, (minterm) => bits.at(-1 - minterm) === '1');
}

/** The design with the paths through its boxes, for the mapper. Delays that a model already has are kept. */
export function withBoxDelays(design: Design, delaysOf: (model: BoxModel) => BoxModel['delays']): Design {
  const models = design.models.map((model) => {
    const delays = model.delays ?? delaysOf(model);
    return delays ? { ...model, delays } : model;
  });
  return { ...design, models };
}

/** How much the boxes take of each resource, given how much of it one box of each model takes. */
export function resourcesOf(
  boxes: readonly Box[],
  takes: Readonly<Record<string, Readonly<Record<string, number>>>>,
): Record<string, number> {
  const total = (amounts: Readonly<Record<string, number>>): number =>
    boxes.reduce((sum, { model }) => sum + (Object.hasOwn(amounts, model) ? amounts[model] : 0), 0);
  return Object.fromEntries(Object.entries(takes).map(([resource, amounts]) => [resource, Math.ceil(total(amounts))]));
}
