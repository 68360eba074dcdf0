// Seeded small Verilog designs that mix the constructs which synthesis is apt to change without a word.
import { Random } from '@riffler/netlist';

/** One design. Its names start with `id`, so that many can share a module and the start of Yosys and Icarus. */
class Unit {
  ports = [];
  body = [];
  modules = [];
  files = {};
  count = 0;

  constructor(seed, target) {
    this.random = new Random(seed * 7919 + 13);
    this.id = `u${seed}`;
    this.target = target;
    /** Bits that are never x or z. */
    this.known = Array.from({ length: 8 }, (_, at) => `d[${at}]`);
  }

  below = (bound) => this.random.below(bound);
  pick = (...choices) => choices[this.below(choices.length)];
  name = (stem) => `${this.id}_${stem}${this.count++}`;
  bit = () => this.pick(...this.known, ...this.known.slice(-3));
  word = (width) => `{${Array.from({ length: width }, this.bit).join(', ')}}`;
  constant = (width) => `${width}'d${this.below(2 ** width)}`;
  edge = () => this.pick('posedge', 'posedge', 'negedge');
  condition = () =>
    this.pick(this.bit(), `!${this.bit()}`, `(${this.bit()} ${this.pick('&', '|', '^')} ${this.bit()})`);
  value = (width) =>
    this.pick(
      this.word(width),
      this.word(width),
      this.constant(width),
      `(${this.word(width)} ${this.pick('+', '-', '^', '&')} ${this.word(width)})`,
    );
  z = (width) =>
    this.pick(
      `${width}'bz`,
      "'bz",
      `{${width}{1'bz}}`,
      `${width}'hZ`,
      `${width}'b${'z'.repeat(width)}`,
      `${width}'b? `,
    );

  add(...lines) {
    this.body.push(...lines);
  }

  port(direction, width, stem = direction[0]) {
    const name = this.name(stem);
    this.ports.push({ direction, width, name });
    return name;
  }

  /** Puts a value on an output. With `isKnown`, later parts may build on it. */
  show(expression, width, isKnown = true) {
    const name = this.port('output', width);
    this.add(`assign ${name} = ${expression};`);
    if (isKnown) for (let at = 0; at < width; at++) this.known.push(`${name}[${at}]`);
  }

  /** An output that may float, or a pad that is read. */
  pin(width) {
    if (this.below(3) === 0) return this.port('output', width);
    const pad = this.port('inout', width);
    if (this.below(4) > 0) this.show(this.pick(pad, `~${pad}`), width, false);
    return pad;
  }

  /** An expression that is sometimes z, in some or all of its bits. */
  floating(width) {
    const [on, data, z] = [this.condition(), this.value(width), this.z(width)];
    const bits = () => `{${Array.from({ length: width }, () => this.pick("1'bz", this.bit(), "1'b0")).join(', ')}}`;
    return this.pick(
      `${on} ? ${data} : ${z}`,
      `${on} ? ${z} : ${data}`,
      `${on} ? ${this.below(2)} : ${z}`,
      `${on} ? ${data} : ${this.condition()} ? ${this.value(width)} : ${z}`,
      `${on} ? ${bits()} : ${bits()}`,
      bits(),
      z,
    );
  }
}

const range = (width) => `[${width - 1}:0]`;

/** Each adds one construct to a unit. */
const PARTS = {
  assignedZ(unit, width) {
    const [pin, wire] = [unit.pin(width), unit.name('w')];
    if (unit.below(2)) unit.add(`assign ${pin} = ${unit.floating(width)};`);
    else
      unit.add(
        `wire ${range(width)} ${wire} = ${unit.floating(width)};`,
        `assign ${pin} = ${unit.pick(wire, `${unit.condition()} ? ${wire} : ${unit.value(width)}`)};`,
      );
  },

  singleBits(unit, width) {
    const pad = unit.port('inout', width + 1);
    unit.show(pad, width + 1, false);
    for (let at = 0; at <= width; at++) {
      const gate = `${unit.pick('bufif0', 'bufif1', 'notif0', 'notif1')} (${pad}[${at}], ${unit.bit()}, ${unit.bit()});`;
      unit.add(
        unit.pick('', gate, ...[unit.floating(1), unit.bit(), "1'b1"].map((it) => `assign ${pad}[${at}] = ${it};`)),
      );
    }
  },

  proceduralZ(unit, width) {
    const [pin, held] = [unit.pin(width + 1), unit.name('r')];
    const [z, value] = [() => unit.z(width + 1), () => unit.value(width + 1)];
    const rows = Array.from(
      { length: 8 },
      (_, row) => `${row}: ${held} = ${unit.pick(z(), unit.constant(width + 1), unit.constant(width + 1))};`,
    );
    // Each reads an input, since a block that reads nothing never runs.
    const block = unit.pick(
      `begin ${held} = ${z()}; if (d[${unit.below(8)}]) ${held} = ${value()}; end`,
      `case (d[2:1]) 0: ${held} = ${value()}; 2: ${held} = ${unit.floating(width + 1)}; default: ${held} = ${z()}; endcase`,
      `casez (d[5:3]) 3'b1??: ${held} = ${z()}; 3'b01z: ${held} = ${value()}; default: ${held} = 0; endcase`,
      `case (d[4:2]) ${rows.join(' ')} endcase`,
      `begin ${held} = ${z()}; ${held}[d[${unit.below(8)}]] = ${unit.bit()}; end`,
      `begin ${held} = ${value()}; ${held}[d[${unit.below(8)}]] = ${unit.pick("1'bz", unit.floating(1))}; end`,
    );
    unit.add(`reg ${range(width + 1)} ${held};`, `always @* ${block}`, `assign ${pin} = ${held};`);
  },

  registeredZ(unit, width) {
    const [pin, held] = [unit.pin(width), unit.name('r')];
    const start = unit.pick(unit.z(width), unit.constant(width));
    const store = `${unit.pick('', `if (${unit.condition()}) `)}${held} <= ${unit.floating(width)};`;
    const block = unit.pick(
      `always @(${unit.edge()} clk) ${store}`,
      `always @(posedge clk) if (${unit.condition()}) ${held} <= ${unit.z(width)}; else ${store}`,
      `always @(posedge clk or posedge clear) if (clear) ${held} <= ${start}; else ${store}`,
    );
    unit.add(`reg ${range(width)} ${held} = ${start};`, block, `assign ${pin} = ${held};`);
  },

  sharedBus(unit, width) {
    const isInside = unit.below(2) === 0;
    const [bus, select, driver] = [isInside ? unit.name('bus') : unit.pin(width), unit.name('s'), unit.name('driver')];
    unit.add(
      `wire [1:0] ${select} = ${unit.word(2)};`,
      isInside ? `${unit.pick('wire', 'tri')} ${range(width)} ${bus};` : '',
    );
    const direction = unit.pick('inout', 'output');
    const kind = direction === 'output' && unit.below(2) ? 'reg' : 'wire';
    unit.modules.push(`module ${driver} (input on, input ${range(width)} value, ${direction} ${kind} ${range(width)} bus, output seen);
  ${kind === 'reg' ? 'always @*' : 'assign'} bus = on ? value : ${unit.z(width)};
  assign seen = ${kind === 'reg' ? 'on' : '^bus'};
endmodule`);
    for (const on of isInside ? ['== 0', '== 1', '>= 2'] : ['== 0', '== 2']) {
      const seen = unit.name('seen');
      if (unit.below(2)) unit.add(`assign ${bus} = ${select} ${on} ? ${unit.value(width)} : ${unit.z(width)};`);
      else {
        unit.add(
          `wire ${seen};`,
          `${driver} ${unit.name('i')} (${select} ${on}, d[${width}:1] ^ ${unit.word(width)}, ${bus}, ${seen});`,
        );
        unit.show(seen, 1, false);
      }
    }
    if (unit.below(4) === 0) unit.add(`assign ${bus} = ${unit.z(width)};`);
    if (isInside) unit.show(bus, width, false);
  },

  wiredNet(unit, width) {
    const net = unit.name('w');
    const isFirm = unit.below(2) === 0;
    unit.add(
      `${unit.pick('wor', 'wand')} ${range(width)} ${net};`,
      `assign ${net} = ${isFirm ? unit.value(width) : unit.floating(width)};`,
    );
    for (let more = unit.below(3); more > 0; more--)
      unit.add(`assign ${net} = ${unit.pick(unit.floating(width), unit.value(width))};`);
    unit.show(net, width, isFirm);
  },

  stateMachine(unit) {
    const state = unit.name('state');
    const offset = unit.below(8);
    const codes = Array.from({ length: 3 + unit.below(4) }, (_, at) => `3'd${(3 * at + offset) % 8}`);
    const code = () => unit.pick(...codes);
    const start = code();
    const given = unit.pick('declaration', 'block', 'reset');
    const encoding = unit.pick(
      '',
      '(* fsm_encoding = "one-hot" *) ',
      '(* fsm_encoding = "binary" *) ',
      '(* fsm_encoding = "auto" *) ',
    );
    const rows = codes.map(
      (from, at) => `${from}: ${state} <= ${unit.condition()} ? ${codes[(at + 1) % codes.length]} : ${code()};`,
    );
    const step = `case (${state}) ${rows.join(' ')} endcase`;
    const resets = [
      `always @(posedge clk or negedge clear_n) if (!clear_n) ${state} <= ${start}; else ${step}`,
      `always @(posedge clk) if (${unit.bit()} & ${unit.bit()}) ${state} <= ${code()}; else ${step}`,
    ];
    unit.add(
      `${encoding}reg [2:0] ${state}${given === 'declaration' ? ` = ${start}` : ''};`,
      given === 'block' ? `initial ${state} = ${start};` : '',
      unit.pick(...resets, ...(given === 'reset' ? [] : [`always @(posedge clk) ${step}`])),
    );
    unit.show(`{${state} == ${code()}, ${state} == ${codes[1]}}`, 2, given !== 'reset');
  },

  controls(unit, width) {
    const held = unit.name('r');
    const start = unit.constant(width);
    const all = [
      ['posedge clear', 'clear'],
      ['negedge clear_n', '!clear_n'],
      ['posedge preset', 'preset'],
    ];
    const order = all
      .map((it) => [unit.random.word(), it])
      .sort(([a], [b]) => a - b)
      .map(([, it]) => it);
    const used = order.slice(0, 1 + unit.below(3));
    // The devices have a set or a reset, but not both.
    const forced = used.map(
      ([, acts]) => `if (${acts}) ${held} <= ${unit.target === 'lut' ? unit.constant(width) : start}; else `,
    );
    const events = used.map(([edge]) => edge).sort();
    unit.add(
      `${unit.pick('', '', '(* keep *) ', '(* ASYNC_REG = "TRUE" *) ')}reg ${range(width)} ${held} = ${start};`,
      `always @(posedge clk, ${events.join(', ')}) ${forced.join('')}${unit.pick('', `if (${unit.condition()}) `)}${held} <= ${held} + ${unit.value(width)};`,
    );
    unit.show(held, width, false);
  },

  sharedVariable(unit, width) {
    const [index, first, second] = [unit.name('i'), unit.name('r'), unit.name('r')];
    const loop = (held, bound) =>
      `always @(posedge clk) for (${index} = 0; ${index} < ${bound}; ${index} = ${index} + 1) if (${unit.condition()}) ${held}[${index}] <= d[${index}] ^ ${unit.bit()};`;
    unit.add(`integer ${index};`, `reg [3:0] ${first} = 5, ${second} = 9;`, loop(first, width), loop(second, 4));
    unit.show(`${first}[1:0] ^ ${second}[3:2]`, 2);
  },

  memory(unit, width) {
    const [memory, file, inner] = [unit.name('m'), `${unit.name('data')}.hex`, unit.name('table')];
    unit.files[file] = Array.from({ length: 4 }, () => `${unit.below(2 ** width).toString(16)}\n`).join('');
    unit.modules.push(`module ${inner} #(parameter FILE = "${file}") (input clk, write, input [1:0] at, input ${range(width)} value, output ${range(width)} out);
  reg ${range(width)} ${memory} [0:3];
  initial $readmemh("${file}", ${memory});
  always @(posedge clk) if (write) ${memory}[~at] <= value;
  assign out = ${memory}[at];
endmodule`);
    const out = unit.name('w');
    unit.add(
      `wire ${range(width)} ${out};`,
      `${inner} ${unit.name('i')} (clk, ${unit.pick("1'b0", `&${unit.word(3)}`)}, ${unit.word(2)}, ${unit.word(width)}, ${out});`,
    );
    unit.show(out, width);
  },

  latchOrPrimitive(unit, width) {
    const held = unit.name('r');
    if (unit.target === 'lut') {
      unit.add(
        `reg ${range(width)} ${held};`,
        `always @* if (gate) ${held} = d[7] ? d[${width}:1] : ${unit.pick(unit.z(width), 'd[6:4]')};`,
      );
      unit.show(held, width, false);
    } else if (unit.target === 'ice40') {
      const pins = [0, 1, 2, 3].map((pin) => `.I${pin}(${unit.bit()})`);
      unit.add(
        `wire ${held};`,
        `SB_LUT4 #(.LUT_INIT(${unit.constant(16)})) ${unit.name('i')} (${pins.join(', ')}, .O(${held}));`,
      );
      unit.show(held, 1);
    } else unit.show(unit.value(width), width);
  },
};

const SHARED = ['clk', 'clear', 'clear_n', 'preset', 'gate'];

/** The files of a module `top` that holds one design for each seed. Half of them are modules of their own. */
export function generateDesigns(seeds, target) {
  const declare = (ports) =>
    [
      ...SHARED.map((name) => `input ${name}`),
      'input [7:0] d',
      ...ports.map(({ direction, width, name }) => `${direction} ${range(width)} ${name}`),
    ].join(',\n  ');
  const module = (name, ports, lines) =>
    `module ${name} (\n  ${declare(ports)}\n);\n  ${lines.filter(Boolean).join('\n  ')}\nendmodule\n`;
  const units = seeds.map((seed) => {
    const unit = new Unit(seed, target);
    for (let part = 2 + unit.below(2); part > 0; part--) unit.pick(...Object.values(PARTS))(unit, 1 + unit.below(3));
    if (unit.below(2)) {
      unit.modules.push(module(unit.id, unit.ports, unit.body));
      unit.body = [
        `${unit.id} ${unit.name('i')} (${[...SHARED, 'd', ...unit.ports.map(({ name }) => name)].join(', ')});`,
      ];
    }
    return unit;
  });
  const all = (key) => units.flatMap((unit) => unit[key]);
  const top = [module('top', all('ports'), all('body')), ...all('modules')].join('\n');
  return Object.entries(Object.assign({ 'top.v': top }, ...all('files'))).map(([path, contents]) => ({
    path,
    contents,
  }));
}
