import manifest from '../../../../package.json' with { type: 'json' };
import { reportFailure } from '../failure.ts';
import { print } from '../print.ts';
import { readText } from '../read-text.ts';
import { summarise } from '../summary.ts';
import { Terminal } from '../terminal.ts';
import { handToAbc } from './real-abc.ts';
import { runJob } from './run-job.ts';
import { commandsOf, jobOf, outputsOf } from './script.ts';

const HELP = `riffler in the place of ABC, for Yosys to call as: riffler-abc -s -f <script>

  yosys -p 'scratchpad -set abc9.exe riffler-abc; synth_ecp5 -abc9 -top soc -json soc.json' soc.v

Set abc.exe instead for a flow without abc9. The flow comes from the project's config, or from RIFFLER_PRESET.
A script that is not about LUTs goes to a real ABC: RIFFLER_REAL_ABC, or yosys-abc, berkeley-abc or abc.`;

async function main(words: readonly string[]): Promise<void> {
  if (words.length === 0 || words[0] === '--help' || words[0] === '-h') return print(HELP);
  if (words[0] === '--version') return print(manifest.version);
  const [flag, path, ...rest] = words.filter((word) => word !== '-s');
  if (flag !== '-f' || path === undefined || rest.length > 0) {
    process.exitCode = handToAbc(words, 'the call is not "-s -f <script>"', []);
    return;
  }
  const commands = commandsOf(await readText(path));
  const job = jobOf(commands);
  if (typeof job === 'string') {
    process.exitCode = handToAbc(words, job, outputsOf(commands));
    return;
  }
  const { report } = await new Terminal().watch((observer) => runJob(job, observer));
  await print(`riffler ${manifest.version}\n${summarise(report, [], performance.now() / 1000)}`);
}

main(process.argv.slice(2)).catch((error: unknown) => {
  process.exitCode = reportFailure(error);
});
