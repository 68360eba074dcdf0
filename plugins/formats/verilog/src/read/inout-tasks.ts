import { DesignError } from 'riffler/netlist';
import type { Options } from './options.ts';
import { RESULT } from './script.ts';
import type { Sources } from './sources.ts';
import { runYosys } from './yosys.ts';

const PROBE = `module probe (output reg y);
  task raise(inout v); v = 1; endtask
  always @* begin y = 0; raise(y); end
endmodule
`;

/**
 * Yosys 0.23 silently drops what a task writes to an `inout` argument, and the proof starts too late to see that. So
 * if a design has such a task, the Yosys at hand is tried on a small one.
 */
export async function refuseLostArguments(sources: Sources, kind: Options['yosys']): Promise<void> {
  for (const path of sources.copies.keys()) {
    const code = sources.code(path);
    let isInTask = false;
    for (const { 0: word, index } of code.matchAll(/\b(?:task|endtask|inout)\b/g)) {
      if (word !== 'inout') isInTask = word === 'task';
      if (word !== 'inout' || !isInTask) continue;
      if (await passesArgumentsBack(kind)) return;
      throw new DesignError(
        'the installed Yosys loses what a task writes to an inout argument; use --set verilog.yosys=wasm, or a newer Yosys',
        sources.locate(path, code.slice(0, index).split('\n').length),
      );
    }
  }
}

async function passesArgumentsBack(kind: Options['yosys']): Promise<boolean> {
  const commands = ['read_verilog probe.v', 'proc', 'opt', `write_json ${RESULT}`];
  const { results } = await runYosys(kind, commands, new Map([['probe.v', PROBE]]), [RESULT]);
  return results !== undefined && JSON.parse(results[0]).modules.probe.ports.y.bits[0] === '1';
}
