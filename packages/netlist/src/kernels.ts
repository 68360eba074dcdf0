import { DesignError } from './errors.ts';

/** Without that flag, Node reserves 10 GB of addresses for each kernel. */
const ADVICE = '; if the address space is limited, as by ulimit -v, start Node with --disable-wasm-trap-handler';

/** Compiled code holds no state, so all flows share it. */
const compiled: Map<string, WebAssembly.Module> = new Map();

/**
 * The exports of a WebAssembly kernel with a memory of its own, from its code in base64. If the kernel runs out of memory,
 * it throws a `DesignError` with the message `whenFull`. `imports` has the functions that it calls, by module.
 */
export function instantiateKernel<Kernel>(
  binary: string,
  whenFull: string = 'the design needs more than the 4 GB that WebAssembly has',
  imports: WebAssembly.Imports = {},
): Kernel {
  const module = compiled.get(binary) ?? new WebAssembly.Module(Uint8Array.fromBase64(binary));
  compiled.set(binary, module);
  const abort = (): never => {
    throw new DesignError(whenFull);
  };
  try {
    return new WebAssembly.Instance(module, { ...imports, env: { abort } }).exports as Kernel;
  } catch (error) {
    if (error instanceof RangeError) error.message += ADVICE;
    throw error;
  }
}
