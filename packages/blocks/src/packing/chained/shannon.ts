import type { SlotFunction } from '@riffler/core';
import { TruthTable } from '@riffler/netlist';

/**
 * A function of one variable more than F and G have, as H of one variable and of its cofactors. Where some variable allows it, F alone gives
 * both cofactors, which leaves G free. Otherwise, and among equals, the variable that arrives last goes to H.
 */
export function splitByShannon(table: TruthTable, arrivals: readonly number[]): SlotFunction[] {
  const variables = [...arrivals.keys()].sort((a, b) => arrivals[b] - arrivals[a]);
  for (const variable of variables) {
    const split = withOneCofactor(table, variable);
    if (split) return split;
  }
  const [select] = variables;
  return [
    cofactorIn('F', table, select, false),
    cofactorIn('G', table, select, true),
    { slot: 'H', inputs: [select, 'F', 'G'], table: TruthTable.from(3, (minterm) => minterm & (minterm & 1 ? 4 : 2)) },
  ];
}

function withOneCofactor(table: TruthTable, variable: number): SlotFunction[] | undefined {
  const cofactors = [table.cofactor(variable, false), table.cofactor(variable, true)];
  const isConstant = cofactors.map((cofactor) => cofactor.isConstant(cofactor.get(0)));
  if (!isConstant[0] && !isConstant[1] && !cofactors[0].equals(cofactors[1].not())) return undefined;
  const kept = isConstant[0] ? 1 : 0;
  const root = TruthTable.from(2, (minterm) => {
    const side = minterm & 1;
    return isConstant[side] ? cofactors[side].get(0) : (minterm >> 1) ^ side ^ kept;
  });
  return [cofactorIn('F', table, variable, kept === 1), { slot: 'H', inputs: [variable, 'F'], table: root }];
}

function cofactorIn(slot: string, table: TruthTable, variable: number, value: boolean): SlotFunction {
  const cofactor = table.cofactor(variable, value);
  const inputs = cofactor.support();
  return { slot, inputs, table: cofactor.select(inputs) };
}
