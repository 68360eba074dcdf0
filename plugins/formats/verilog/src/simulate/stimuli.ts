import { type Design, Random, type Register, simulate, toNetwork } from 'riffler/netlist';

/** One change of the inputs. */
export interface Stimulus {
  /** `0`, `1` or `x` for each of the design's inputs. */
  readonly values: string;
  readonly cycle: number;
  /** Whether the outputs must agree after it. */
  readonly isCompared: boolean;
}

/** A synchronous reset looks like data, but would keep the design from doing anything if it changed as often. */
const RESET_NAME = /rst|reset/i;
const CLOCK_PIN = /cl(oc)?k(?!_?e)|^W?C$/i;

/**
 * Random inputs that leave no race to the simulator. Data, each clock and each asynchronous control change at
 * different times, and controls are mostly at rest.
 */
export function stimuliFor(design: Design, cycles: number, seed: number): Stimulus[] {
  const random = new Random(seed);
  const pins = design.boxes.flatMap((box) =>
    box.pins.filter((pin) => pin.direction === 'input' && CLOCK_PIN.test(pin.name)),
  );
  const clocksOf = (registers: readonly Register[]): number[] => registers.flatMap(({ clock }) => clock ?? []);
  const flipFlops = design.registers.filter(({ trigger }) => trigger === 'rising' || trigger === 'falling');
  const edges = inputsBehind(design, [...clocksOf(flipFlops), ...pins.map(({ signal }) => signal)]);
  const rests = new Map([...restingValues(design, random)].filter(([input]) => !edges.includes(input)));
  // Yosys makes a latch of a flip-flop that only its controls change, so a gate may be a control too.
  const gates = inputsBehind(design, clocksOf(design.registers)).filter((input) => !rests.has(input));
  const clocks = [...new Set([...edges, ...gates])];
  const controls = [...rests.keys()];
  const data = [...design.inputs.keys()].filter((input) => !clocks.includes(input) && !rests.has(input));

  const values = design.inputs.map((_, input): string => String(rests.get(input) ?? 'x'));
  const stimuli: Stimulus[] = [];
  let cycle = 0;
  const note = (isCompared: boolean = true): void => {
    stimuli.push({ values: values.join(''), cycle, isCompared });
  };
  const flip = (inputs: readonly number[], isCompared: boolean = true): void => {
    for (const input of inputs) values[input] = values[input] === '0' ? '1' : '0';
    note(isCompared);
  };
  const changeData = (): void => {
    // Wide comparisons need runs of ones and of zeros.
    const density = [0.5, 0.5, 0.15, 0.85][(cycle >> 3) % 4];
    for (const input of data) {
      if (!RESET_NAME.test(design.inputs[input].name)) values[input] = random.fraction() < density ? '1' : '0';
      else if (cycle < 8 || random.below(128) === 0) values[input] = String(cycle < 8 ? cycle >> 2 : random.below(2));
    }
    note(stimuli.length > 0);
  };
  const tick = (): void => {
    for (let half = 0; half < 2; half++) {
      changeData();
      for (const clock of clocks) if (clocks.length === 1 || random.below(4) > 0) flip([clock]);
    }
    cycle++;
  };
  const pulse = (first: number, second: number): void => {
    flip([first]);
    if (random.below(2) === 0) tick();
    if (second === first) flip([first]);
    else {
      flip([second]);
      // When one control lets go while another holds, a device obeys the other, but an `always` block sees no edge.
      // So both are let go, and each acts once more before anything is compared.
      flip([first, second], false);
      for (const control of [first, first, second, second]) flip([control], false);
    }
  };

  changeData();
  for (const clock of clocks) flip([clock], false);
  for (const control of controls) pulse(control, control);
  const anyControl = (): number => controls[random.below(controls.length)];
  while (cycle < cycles) {
    // The later half has longer runs.
    if (controls.length > 0 && random.below(2 * cycle < cycles ? 6 : 48) === 0) pulse(anyControl(), anyControl());
    tick();
  }
  return stimuli;
}

/** The positions of the input ports that reach any of `signals` through logic alone. */
function inputsBehind(design: Design, signals: readonly number[]): number[] {
  const network = toNetwork(design.logic);
  const cone = new Set(signals.map((signal) => network.outputs[signal]));
  for (const node of cone) for (const fanin of network.fanins(node)) cone.add(fanin);
  return [...design.inputs.keys()].filter((input) => cone.has(design.inputs[input].signal));
}

/** For each input behind an asynchronous control, the value with which fewer controls act. */
function restingValues(design: Design, random: Random): Map<number, 0 | 1> {
  const WORDS = 8;
  const controls = design.registers
    .flatMap(({ set, reset }) => [set, reset])
    .flatMap((control) => (control?.timing === 'asynchronous' ? control : []));
  const inputs = Int32Array.from({ length: design.logic.inputCount * WORDS }, () => random.word());
  const outputs = simulate(design.logic, inputs, WORDS);
  const bitOf = (waves: Int32Array, signal: number, vector: number): number =>
    (waves[signal * WORDS + (vector >> 5)] >>> (vector & 31)) & 1;
  const acting = Array.from({ length: 32 * WORDS }, (_, vector) => {
    return controls.filter(({ signal, activeLow }) => bitOf(outputs, signal, vector) !== Number(activeLow)).length;
  });
  const fewest = Math.min(...acting);
  const signals = controls.map(({ signal }) => signal);
  return new Map(
    inputsBehind(design, signals).map((input) => {
      const calm = [0, 0];
      acting.forEach((count, vector) => {
        if (count === fewest) calm[bitOf(inputs, design.inputs[input].signal, vector)]++;
      });
      return [input, calm[1] > calm[0] ? 1 : 0];
    }),
  );
}
