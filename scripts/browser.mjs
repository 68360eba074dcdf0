// Builds the library for browsers. The build fails if any module but those listed here needs Node.
import { build } from 'esbuild';
import { PORTABLE_LIBRARIES } from './entry-points.mjs';
import { root } from './stamp.mjs';

// Plugins load these on demand. Each is replaced by a function that says why it cannot work.
const NEED_NODE = [
  {
    file: /verilog[\\/]src[\\/]read[\\/]elaborate\.ts$/,
    name: 'readVerilog',
    message: 'reading Verilog needs Node; in a browser, give a netlist such as BLIF or Yosys JSON',
  },
  {
    file: /ice40[\\/]src[\\/]routing[\\/]programs\.ts$/,
    name: 'findProgram',
    message: 'place and route needs Node; in a browser, write the JSON netlist',
  },
  {
    file: /verilog[\\/]src[\\/]simulate[\\/]compare\.ts$/,
    name: 'simulateSource',
    message: 'simulating Verilog needs Node',
  },
  {
    file: /external[\\/]src[\\/]program\.ts$/,
    name: 'runProgram',
    message: 'the plugin external runs a program, which needs Node',
  },
  {
    file: /search[\\/]src[\\/]checkpoint-file\.ts$/,
    name: 'checkpointFile',
    message: 'a checkpoint is a file, which needs Node',
  },
];

const withoutNode = {
  name: 'without-node',
  setup({ onLoad }) {
    for (const { file, name, message } of NEED_NODE) {
      const contents = `import { ConfigError } from 'riffler/core';
        export function ${name}() { throw new ConfigError(${JSON.stringify(message)}); }`;
      onLoad({ filter: file }, () => ({ contents, loader: 'ts' }));
    }
  },
};

export function buildBrowser({ plugins }) {
  return build({
    absWorkingDir: root,
    entryPoints: {
      ...PORTABLE_LIBRARIES,
      index: 'packages/host/src/portable.ts',
      algorithms: 'packages/host/src/algorithms.ts',
    },
    outdir: 'dist/browser',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'browser',
    target: 'es2023',
    plugins: [withoutNode, ...plugins],
    minifySyntax: true,
    minifyWhitespace: true,
    logLevel: 'warning',
  });
}
