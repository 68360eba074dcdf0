// Compiles each AssemblyScript kernel into a module that the bundle and the tests import. A kernel is an `index.ts` under
// the folder `kernel` of a package or a plugin, and its module is written beside the `kernel-binary.d.ts` there. Where there
// are several, the two folders have one name. Kernels share code by importing one another's files.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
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
  const { error } = await asc.main([source, '--baseDir', root, '--outFile', 'kernel.wasm', ...FLAGS], {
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

/** A file and all that it imports, however indirectly. */
function withImports(entry) {
  const files = new Set([entry]);
  for (const file of files) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/ from '(\.[^']+)'/g)) {
      files.add(join(dirname(file), `${path}.ts`));
    }
  }
  return [...files].map((file) => relative(root, file));
}

export default async function buildKernels() {
  for (const home of [...children('packages'), ...children('plugins').flatMap(children)]) {
    const entries = filesUnder(join(root, home, 'kernel')).filter((file) => basename(file) === 'index.ts');
    const declarations = filesUnder(join(root, home, 'src')).filter((file) => file.endsWith('kernel-binary.d.ts'));
    for (const entry of entries) {
      const isOwn = (file) => entries.length === 1 || basename(dirname(file)) === basename(dirname(entry));
      const target = relative(root, declarations.find(isOwn)).replace(/\.d\.ts$/, '');
      const sources = [...withImports(entry), 'scripts/kernel.mjs'];
      await unlessCurrent(`${target}.stamp`, sources, () => compile(sources[0], target));
    }
  }
}
