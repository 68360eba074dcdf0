// Modules of dependencies that the bundle replaces. Every run would pay to load them, and none needs what they do.

const SUBSTITUTES = [
  {
    // tapable is CommonJS, and an ES module cannot `require('util')` for it. It wants only `deprecate`.
    importer: /tapable/,
    path: /^util$/,
    contents: 'export const deprecate = (deprecated) => deprecated;',
  },
  {
    // Half of zod's size is its messages in other languages.
    importer: /zod/,
    path: /\/locales\/index\.js$/,
    contents: "export { default as en } from './locales/en.js';",
  },
  {
    // yargs lays out the help on every run, and measuring Unicode widths takes longer than a small mapping. It is ASCII.
    importer: /yargs|cliui|wrap-ansi/,
    path: /^string-width$/,
    contents: 'export default (text) => text.length;',
  },
  {
    // yargs checks its own state with these two, and Node's module takes longer to load than the arguments to parse.
    importer: /yargs/,
    path: /^assert$/,
    contents: `const check = (isEqual) => (actual, expected, message) => {
  if (Object.is(actual, expected) !== isEqual) throw new Error(message);
};
export const [strictEqual, notStrictEqual] = [check(true), check(false)];`,
  },
];

export const substitutes = {
  name: 'substitutes',
  setup(build) {
    for (const [index, { importer, path, contents }] of SUBSTITUTES.entries()) {
      const namespace = `substitute-${index}`;
      build.onResolve({ filter: path }, (found) =>
        importer.test(found.importer)
          ? { path: 'index.js', namespace, pluginData: `${found.resolveDir}/..` }
          : undefined,
      );
      build.onLoad({ filter: /./, namespace }, ({ pluginData }) => ({ contents, resolveDir: pluginData }));
    }
  },
};
