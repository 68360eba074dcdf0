import { defineConfig } from 'riffler';
import pack from './plugins/pack.ts';

export default defineConfig({
  extends: 'fast',
  input: 'adder.blif',
  output: 'out/adder.gates',
  target: ['./plugins/target.ts', { luts: 16 }],
  optimize: ['./plugins/optimize.ts'],
  decompose: './plugins/decompose.ts',
  map: ['./plugins/map.ts', { spare: 1 }],
  refine: ['./plugins/refine.ts'],
  plugins: [pack, './plugins/format.ts', './plugins/verify.ts', ['./plugins/observer.ts', { seconds: 0 }]],
});
