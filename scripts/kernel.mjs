// Compiles the mapper's AssemblyScript kernel into a module that the bundle and the tests import.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, unlessCurrent } from './stamp.mjs';

const SOURCE = 'packages/mapping/kernel';
const TARGET = 'packages/mapping/src/cuts/kernel-binary';
const FLAGS = [
  '-O3',
  '--converge',
  '--runtime',
  'stub',
  '--enable',
  'simd',
  '--noAssert',
  '--uncheckedBehavior',
  'always',
];

async function compile() {
  const { default: asc } = await import('assemblyscript/asc');
  const { error } = await asc.main([`${SOURCE}/index.ts`, '--baseDir', root, '--outFile', 'kernel.wasm', ...FLAGS], {
    stderr: process.stderr,
    writeFile: (_name, binary) => {
      writeFileSync(
        join(root, `${TARGET}.js`),
        `export const KERNEL_BINARY = '${Buffer.from(binary).toString('base64')}';\n`,
      );
    },
  });
  if (error) throw error;
}

export default function buildKernel() {
  return unlessCurrent(`${TARGET}.stamp`, [SOURCE, 'scripts/kernel.mjs'], compile);
}
