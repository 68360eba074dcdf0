import {
  type Context,
  type Design,
  DesignBuilder,
  DesignError,
  definePlugin,
  type InputFile,
  TruthTable,
} from 'riffler';
import { NetNames } from 'riffler/formats';

// Each line is `input a`, `output y`, or `gate y 0110 a b`: a net, its truth table from minterm 0 up, and its fanins.
const FORMAT = { extensions: ['gates'] };

function write(design: Design): string {
  const names = new NetNames(design);
  const { network } = names;
  if (design.registers.length + design.boxes.length > 0) throw new DesignError('a .gates file holds only gates');
  const lines = [...names.inputs.map((name) => `input ${name}`), ...names.outputs.map((name) => `output ${name}`)];
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    const fanins = network.fanins(node).map((fanin) => names.of(fanin));
    if (fanins.length > TruthTable.MAX_VARIABLES) throw new DesignError(`${names.of(node)} is too wide; map it first`);
    const table = network.table(node);
    const bits = Array.from({ length: 2 ** fanins.length }, (_, minterm) => Number(table.get(minterm)));
    lines.push(['gate', names.of(node), bits.join(''), ...fanins].join(' '));
  }
  for (const { name, node } of names.aliases) lines.push(`gate ${name} 01 ${names.of(node)}`);
  return `${lines.join('\n')}\n`;
}

function read(file: InputFile, { warn }: Context): Design {
  const builder = new DesignBuilder(file.stem, { locate: (line) => file.locate(line), warn });
  for (const [index, line] of file.text().split('\n').entries()) {
    builder.position = index + 1;
    const [keyword, name, bits = '', ...fanins] = line.trim().split(/\s+/);
    const isTable = /^[01]+$/.test(bits) && bits.length === 2 ** fanins.length;
    if (keyword === 'input' && name && !bits) builder.addInput({ name, signal: builder.net(name) });
    else if (keyword === 'output' && name && !bits) builder.addOutput({ name, signal: builder.net(name) });
    else if (keyword === 'gate' && isTable && fanins.length <= TruthTable.MAX_VARIABLES) {
      const table = TruthTable.from(fanins.length, (minterm) => bits[minterm] === '1');
      builder.addGate(
        builder.net(name),
        fanins.map((fanin) => builder.net(fanin)),
        table,
      );
    } else if (keyword) {
      throw new DesignError(
        'expected an input, an output, or a gate with a bit for each minterm',
        file.locate(index + 1),
      );
    }
  }
  return builder.build();
}

export default definePlugin({
  name: 'my-format',
  summary: 'Reads and writes .gates files',
  apply(hooks) {
    hooks.input.tap('my-format', (file, context) => (file.matches(FORMAT) ? read(file, context) : undefined));
    hooks.output.tap('my-format', ({ design }, file) => (file.matches(FORMAT) ? write(design) : undefined));
  },
});
