import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));
const folders = '{packages,plugins,test}';

export default defineConfig({
  resolve: {
    alias: [
      { find: /^riffler$/, replacement: `${root}packages/host/src/public.ts` },
      { find: /^riffler\/algorithms$/, replacement: `${root}packages/host/src/algorithms.ts` },
      { find: /^riffler\/(?!testing$)(\w+)$/, replacement: `${root}packages/$1/src/public.ts` },
      { find: /^@?riffler\/(\w+)$/, replacement: `${root}packages/$1/src/index.ts` },
      { find: /^#test\/(.+)$/, replacement: `${root}test/support/$1.ts` },
    ],
  },
  test: {
    // Nothing in the source has global state, so test files can share loaded modules.
    isolate: false,
    globalSetup: 'scripts/kernel.mjs',
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 240_000,
    projects: [
      { extends: true, test: { name: 'quick', include: [`${folders}/**/*.test.ts`] } },
      { extends: true, test: { name: 'suites', include: [`${folders}/**/*.suite.ts`], testTimeout: 600_000 } },
    ],
  },
});
