// Compiles each AssemblyScript kernel into a module that the bundle and the tests import. A kernel is a folder `kernel`
// with an `index.ts`, and its module is written beside the `kernel-binary.d.ts` of its package. A package's `kernel` folder
// without an `index.ts` holds code that kernels share.
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { filesUnder, root, unlessCurrent } from './stamp.mjs';

const FLAGS = [
  '-O3',
  '--runtime',
  'stub',
  '--enable',
  'simd',
  '--noAssert',
  '--uncheckedBehavior',
  'always',
  // That vectors cannot be passed to JavaScript, which no kernel does.
  '--disableWarning',
  '112',
];

async function compile(source, target) {
  const { default: asc } = await import('assemblyscript/asc');
  const { error } = await asc.main([`${source}/index.ts`, '--baseDir', root, '--outFile', 'kernel.wasm', ...FLAGS], {
    stderr: process.stderr,
    writeFile: (_name, binary) => {
      writeFileSync(
        join(root, `${target}.js`),
        `export const KERNEL_BINARY = '${Buffer.from(binary).toString('base64')}';\n`,
      );
    },
  });
  if (error) throw error;
}

const children = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);

export default async function buildKernels() {
  const homes = [...children('packages'), ...children('plugins').flatMap(children)];
  const folders = homes.map((home) => `${home}/kernel`).filter((folder) => existsSync(join(root, folder)));
  const shared = folders.filter((folder) => !existsSync(join(root, folder, 'index.ts')));
  for (const source of folders.filter((folder) => !shared.includes(folder))) {
    const declaration = filesUnder(join(root, source, '../src')).find((file) => file.endsWith('kernel-binary.d.ts'));
    const target = relative(root, declaration).replace(/\.d\.ts$/, '');
    await unlessCurrent(`${target}.stamp`, [source, ...shared, 'scripts/kernel.mjs'], () => compile(source, target));
  }
}
