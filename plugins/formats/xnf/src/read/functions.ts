import { ExpressionParser, type Operators } from 'riffler/formats';
import { TruthTable } from 'riffler/netlist';
import { lookUp, type XnfSymbol } from '../records.ts';

/** Makes the error for a fault of the symbol that is being read. */
export type Fault = (message: string) => Error;

const OPERATORS: Operators<TruthTable> = {
  binary: '+@*',
  not: (table) => table.not(),
  combine: (operator, a, b) => (operator === '+' ? a.or(b) : operator === '@' ? a.xor(b) : a.and(b)),
};
const GATES: Readonly<Record<string, string>> = { AND: '*', NAND: '*', OR: '+', NOR: '+', XOR: '@', XNOR: '@' };

/** What a gate, `EQN` or `ROM` computes, given the table of each input pin by its name in upper case. */
export function functionOf(
  symbol: XnfSymbol,
  pins: ReadonlyMap<string, TruthTable>,
  variables: number,
  fault: Fault,
): TruthTable {
  const type = symbol.type.toUpperCase();
  if (type === 'EQN') return evaluate(lookUp(symbol.parameters, 'EQN') ?? '', pins, variables, fault);
  if (type === 'ROM') return romContents(lookUp(symbol.parameters, 'INIT') ?? '', pins, variables, fault);
  if (type === 'F5_MUX') return multiplex(pins, fault);
  const operator = GATES[type];
  if (pins.size === 0 || (!operator && pins.size > 1))
    throw fault(`has ${pins.size} inputs, which no ${type} can have`);
  const result = [...pins.values()].reduce((a, b) => OPERATORS.combine(operator, a, b));
  return ['NAND', 'NOR', 'XNOR', 'INV'].includes(type) ? result.not() : result;
}

function multiplex(pins: ReadonlyMap<string, TruthTable>, fault: Fault): TruthTable {
  const [low, high, select] = ['I1', 'I2', 'DI'].map((name) => pins.get(name));
  if (!low || !high || !select || pins.size > 3) throw fault('needs just the inputs I1, I2 and DI');
  return low.and(select.not()).or(high.and(select));
}

function romContents(
  digits: string,
  pins: ReadonlyMap<string, TruthTable>,
  variables: number,
  fault: Fault,
): TruthTable {
  if (!/^[\da-f]{1,8}$/i.test(digits)) throw fault('needs INIT= with 1 to 8 hexadecimal digits');
  const stray = [...pins.keys()].find((name) => !/^A[0-4]$/.test(name));
  if (stray) throw fault(`has the pin ${stray}, but the inputs of a ROM are A0 to A4`);
  const address = [0, 1, 2, 3, 4].map((bit) => pins.get(`A${bit}`) ?? TruthTable.constant(variables, false));
  return new TruthTable(5, Int32Array.of(Number.parseInt(digits, 16))).compose(variables, address);
}

function evaluate(
  equation: string,
  pins: ReadonlyMap<string, TruthTable>,
  variables: number,
  fault: Fault,
): TruthTable {
  if (equation === '') throw fault('needs an EQN= parameter');
  const expression = new ExpressionParser(OPERATORS);
  let wantsOperand = true;
  for (const token of equation.toUpperCase().match(/\w+|\S/g) ?? []) {
    if (wantsOperand && token === '(') expression.open();
    else if (wantsOperand && token === '~') expression.negateNext();
    else if (wantsOperand && /^\w/.test(token)) {
      const operand =
        pins.get(token) ?? (/^[01]$/.test(token) ? TruthTable.constant(variables, token === '1') : undefined);
      if (!operand) throw fault(`has ${token} in its equation, but no such input pin`);
      expression.operand(operand);
      wantsOperand = false;
    } else if (!wantsOperand && token === ')') {
      if (!expression.close()) throw fault('has a ")" in its equation that closes nothing');
    } else if (!wantsOperand && OPERATORS.binary.includes(token)) {
      expression.binary(token);
      wantsOperand = true;
    } else throw fault(`has "${token}" in its equation where ${wantsOperand ? 'a pin' : 'one of * + @'} should be`);
  }
  if (wantsOperand) throw fault('has an equation that ends too early');
  const table = expression.finish();
  if (!table) throw fault('has a "(" in its equation that is never closed');
  return table;
}
