import { simulate } from '@riffler/netlist';
import { synthesize } from 'riffler';
import { expect, test } from 'vitest';

async function run(path, contents, output, config = {}, ...others) {
  const { design, outputs, report } = await synthesize([{ path, contents }, ...others], {
    extends: 'fast',
    jobs: 1,
    output,
    ...config,
  });
  return {
    design,
    text: new TextDecoder().decode(outputs.get(output)),
    warnings: report.warnings.map(({ message }) => message),
  };
}

/** Each output's truth table, with the value for all inputs at 1 first. */
function tablesOf({ logic, inputs, outputs }) {
  const words = simulate(logic, Int32Array.of(0xaa, 0xcc, 0xf0).slice(0, inputs.length), 1);
  const length = 2 ** inputs.length;
  return outputs.map(({ signal }) => (words[signal] & (2 ** length - 1)).toString(2).padStart(length, '0'));
}

test('in a PLA, an output of 3 is 0, and an input of 3 is refused', async () => {
  expect(tablesOf((await run('t.pla', '.i 2\n.o 1\n.type r\n11 3\n.e\n')).design)).toEqual(['0111']);
  await expect(run('t.pla', '.i 2\n.o 1\n13 1\n')).rejects.toMatchObject({ exitCode: 1 });
});

test.each([
  ['1000\n0110\n', ['1000', '0110']],
  ['0xE8\n10\n', ['11101000', '00010000']],
])('the truth tables %j are read', async (text, tables) => {
  const { design } = await run('t.truth', text);
  expect(tablesOf(design)).toEqual(tables);
  expect([design.inputs[1].name, design.outputs[1].name]).toEqual(['b', 'F1']);
});

test.each([
  ['100\n', /power of two/],
  ['1000\n10\n', /the first has 4/],
  ['10-0\n', /not "-"/],
])('the truth tables %j are refused', (text, message) => expect(run('t.truth', text)).rejects.toThrow(message));

test('the gates of a genlib library become logic', async () => {
  const library = {
    path: 'cells.genlib',
    contents: `GATE one 0 O=CONST1;\nGATE nand2 2 O=!(a*b); PIN * INV 1 999 1 0 1 0\nGATE "ao" 3 Y = a b' + c;\nGATE half 4 S=a^b;\nGATE half 4 C=a&b;\nGATE bad 1 O=a+;`,
  };
  const options = { blif: { library: library.path } };
  const model = (gates) => `.model m\n.inputs a b c\n.outputs v w x y z\n${gates}\n.end\n`;
  const gates = '.gate one O=v\n.gate nand2 a=a b=b O=w\n.gate ao a=a b=b c=c Y=x\n.gate half a=a b=c S=y C=z';
  const { design } = await run('m.blif', model(gates), undefined, { options, strict: true }, library);
  expect(tablesOf(design)).toEqual(['11111111', '01110111', '11110010', '01011010', '10100000']);
  await expect(run('m.blif', model('.gate bad a=a O=v'), undefined, { options }, library)).rejects.toMatchObject({
    location: { line: 6 },
  });
});

test('AIGER keeps its properties in their sections, and another format warns of their loss', async () => {
  const source =
    'aag 5 2 1 1 2 1 1 1 1\n2\n4\n6 10\n2\n6\n9\n2\n3\n7\n5\n8 2 4\n10 8 7\nb0 never\nc0 not_both\nj0 live\n';
  const { text } = await run('m.aag', source, 'o.aag', { strict: true });
  expect(text).toMatch(/^aag \d+ 2 1 1 \d+ 1 1 1 1\n2\n4\n6 \d+\n2\n6\n\d+\n2\n3\n7\n5\n/);
  expect(text).toMatch(/b0 never\nc0 not_both\n.*j0 live/s);
  expect((await run('m.aag', source, 'o.blif')).warnings).toEqual([expect.stringMatching(/become plain outputs/)]);
});

test.each(['MD0', 'TDI'])('the dedicated pad %s may have an EXT record', async (type) => {
  const symbol = (name, kind, ...pins) => `SYM, ${name}, ${kind}\n${pins.map((pin) => `PIN, ${pin}\n`).join('')}END\n`;
  const source = `LCANET, 5\n${symbol('mode', type, 'I, O, request')}${symbol('in', 'IBUF', 'I, I, request', 'O, O, asked')}${symbol('not', 'INV', 'I, I, asked', 'O, O, idle')}${symbol('out', 'OBUF', 'I, I, idle', 'O, O, lamp')}EXT, request, I\nEXT, lamp, O\nEOF\n`;
  const { text } = await run('m.xnf', source, 'o.xnf', { target: 'xc4000', strict: true });
  expect(text).toMatch(new RegExp(`SYM, mode, ${type}\\s+PIN, I, O, request\\s`));
  expect(text).toMatch(/EXT, request, I/);
});

const forVpr = (body) =>
  run('m.blif', `.model m\n${body}\n.end\n`, 'o.blif', { options: { blif: { dialect: 'vpr' } } });

test.each([
  ['a falling edge', '.inputs c a\n.outputs q\n.latch a q fe c 0', /\.names c (\S+)\n0 1/],
  ['no clock', '.inputs a clock\n.outputs q\n.latch a q 0', /\.latch a q re clock_1 0/],
  [
    'keywords',
    '.inputs NIL re\n.outputs al 1\n.latch re al re re 0\n.latch al 1 re re 1',
    /\.inputs NIL re\n\.outputs al 1/,
  ],
  ['a quote', '.inputs c c"d\n.outputs q\n.latch c"d q re c 0', /\.inputs c c_d/],
])('BLIF for VPR copes with %s', async (_, body, due) => {
  const { text } = await forVpr(body);
  expect(text).toMatch(due);
  expect(text.replace(/#.*/g, '')).not.toContain('"');
  for (const line of text.match(/^\.latch.*/gm)) {
    const [, data, output, type, clock] = line.split(' ');
    expect(type).toBe('re');
    for (const net of [data, output, clock]) expect(net).not.toMatch(/^(re|fe|ah|al|as|NIL|[0-3])$/);
  }
});

test('BLIF for VPR refuses a latch', () =>
  expect(forVpr('.inputs c a\n.outputs q\n.latch a q ah c 0')).rejects.toThrow(/q is a latch, which VPR cannot hold/));

test('a bare number with a dot is a real parameter', async () => {
  const source =
    '.model t\n.inputs a\n.outputs y\n.subckt bb i=a o=y\n.param R 1.5\n.end\n.model bb\n.inputs i\n.outputs o\n.blackbox\n.end\n';
  expect((await run('t.eblif', source, 'o.v')).text).toContain('.R(1.5)');
});
