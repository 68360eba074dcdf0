/** What sets the package of one kind of plugin apart. Its source is `examples/plugins/<kind>.ts`. */
export interface Kind {
  /** The lines of a config that use the plugin. */
  readonly use: string;
  /** The second argument of `checkPlugin`. */
  readonly settings?: string;
}

export const PLUGIN_KINDS: ReadonlyMap<string, Kind> = new Map<string, Kind>([
  ['format', { use: 'plugins: [./src/index.ts]\noutput: build/example.gates', settings: "{ extensions: ['gates'] }" }],
  ['optimize', { use: 'optimize: [./src/index.ts]' }],
  ['decompose', { use: 'decompose: ./src/index.ts' }],
  ['map', { use: 'map: ./src/index.ts', settings: '{ options: [{}, { levelPrice: 0 }] }' }],
  ['refine', { use: 'refine: [./src/index.ts]' }],
  ['pack', { use: 'plugins: [./src/index.ts]' }],
  ['target', { use: 'target: ./src/index.ts' }],
  ['verify', { use: 'plugins: [./src/index.ts]' }],
  ['observer', { use: 'plugins: [[./src/index.ts, { seconds: 0 }]]' }],
]);
