import type { InputFile } from 'riffler/core';
import { ExpressionParser, type Operators } from 'riffler/formats';
import { DesignError, SumOfProducts, TruthTable } from 'riffler/netlist';
import { Model } from './model.ts';

const ON_TABLES: Operators<TruthTable> = {
  binary: '+^*',
  not: (table) => table.not(),
  combine: (operator, a, b) => (operator === '+' ? a.or(b) : operator === '^' ? a.xor(b) : a.and(b)),
};
const SYNONYMS: Readonly<Record<string, string>> = { '|': '+', '&': '*', '~': '!' };
const TOKEN = /[^\s!~'*&+|^()]+|\S/g;

/** A model for each gate of a genlib library that is `wanted`. A gate that is listed again has a further output. */
export function readGates(file: InputFile, wanted: ReadonlySet<string>): Model[] {
  const text = file.text().replace(/#.*/g, '');
  const models = new Map<string, Model>();
  let line = 1;
  let position = 0;
  for (const { index } of text.matchAll(/(?<!\S)GATE\s/g)) {
    line += text.slice(position, index).split('\n').length - 1;
    position = index;
    const gate = /GATE\s+(?:"([^"\n]+)"|(\S+))\s+[-+.\de]+\s+([^\s=;]+)\s*=([^;=]*);/iy;
    gate.lastIndex = index;
    const [, quoted, name = quoted, output, formula] = gate.exec(text) ?? [];
    if (name === undefined)
      throw new DesignError('expected GATE, a name, an area, and "output=formula;"', file.locate(line));
    if (!wanted.has(name)) continue;
    const model = models.get(name) ?? new Model(name, file, line);
    models.set(name, model);
    addOutput(model, output, formula.match(TOKEN) ?? [], line);
  }
  if (line === 1 && !/^\s*GATE\s/.test(text))
    throw new DesignError('the library has no GATE; expected genlib', { file: file.path });
  return [...models.values()];
}

function addOutput(model: Model, output: string, tokens: readonly string[], line: number): void {
  const pins = [...new Set(tokens.filter((token) => !/^(CONST[01]|[!~'*&+|^()])$/.test(token)))];
  if (pins.length > TruthTable.MAX_VARIABLES) {
    throw model.error(`gate ${model.name} has more than the limit of ${TruthTable.MAX_VARIABLES} inputs`, line);
  }
  const table = pins.includes(output) ? undefined : tableOf(tokens, pins);
  if (!table) throw model.error(`the formula of gate ${model.name} is malformed`, line);
  for (const pin of pins.filter((name) => !model.inputs.has(name))) {
    model.inputs.set(pin, { net: model.net(pin), line });
    model.drive(model.net(pin), line);
  }
  const net = model.net(output);
  model.outputs.set(output, { net, line });
  model.add({
    kind: 'gate',
    line,
    net,
    fanins: pins.map((pin) => model.net(pin)),
    cover: SumOfProducts.fromTable(table),
  });
}

/** Two terms side by side are a product. */
function tableOf(tokens: readonly string[], pins: readonly string[]): TruthTable | undefined {
  const expression = new ExpressionParser(ON_TABLES);
  let hasTerm = false;
  for (const token of tokens.map((given) => (given.length === 1 ? (SYNONYMS[given] ?? given) : given))) {
    const followsTerm = /^[+^*')]$/.test(token);
    if (followsTerm && !hasTerm) return undefined;
    if (!followsTerm && hasTerm) expression.binary('*');
    hasTerm = !/^[+^*!(]$/.test(token);
    if (token === '!') expression.negateNext();
    else if (token === "'") expression.negateLast();
    else if (token === '(') expression.open();
    else if (token === ')') {
      if (!expression.close()) return undefined;
    } else if (followsTerm) expression.binary(token);
    else if (pins.includes(token)) expression.operand(TruthTable.variable(pins.length, pins.indexOf(token)));
    else expression.operand(TruthTable.constant(pins.length, token === 'CONST1'));
  }
  return hasTerm ? expression.finish() : undefined;
}
