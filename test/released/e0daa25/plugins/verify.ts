import { definePlugin, signalNames, simulate, variableWord, wordCount } from 'riffler';

export default definePlugin({
  name: 'my-verify',
  summary: 'Proves a small combinational design by trying every input vector',
  apply(hooks) {
    hooks.verify.tap('my-verify', (source, result) => {
      const { inputCount } = source.logic;
      // No answer leaves the design to the built-in proof.
      if (inputCount > 12 || source.registers.length + result.registers.length > 0) return undefined;
      const words = wordCount(inputCount);
      const vectors = new Int32Array(inputCount * words).map((_, at) =>
        variableWord(Math.floor(at / words), at % words),
      );
      const [expected, found] = [source, result].map(({ logic }) => simulate(logic, vectors, words));
      const at = expected.findIndex((word, index) => word !== found[index]);
      if (at < 0) return { verdict: 'proved' };

      const vector = 32 * (at % words) + 31 - Math.clz32(expected[at] ^ found[at]);
      const { inputs, outputs } = signalNames(source);
      const values = inputs.map((name, index) => `${name}=${(vector >> index) & 1}`);
      return { verdict: 'different', evidence: `${outputs[Math.floor(at / words)]} is wrong for ${values.join(' ')}` };
    });
  },
});
