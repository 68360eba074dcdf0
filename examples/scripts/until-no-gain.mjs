// Optimises a design for as long as that saves LUTs. Each pass is tried, mapped to see what it did, and undone if it did
// not help. A config cannot say that, since its list of passes is fixed before the design is seen.
//
//     node until-no-gain.mjs design.blif luts.blif
import { openDesign } from 'riffler';

const PASSES = ['rewrite', 'resubstitute', 'refactor', 'balance', 'collapse'];
const [input, output] = process.argv.slice(2);

let logic = await openDesign(input, { extends: 'fast', depth: 'any' });
let best = await logic.run('map');
for (let failures = 0, turn = 0; failures < PASSES.length; turn++) {
  const pass = PASSES[turn % PASSES.length];
  const tried = await logic.run('optimize', pass);
  const mapped = await tried.run('map');
  const helps = mapped.figures.luts < best.figures.luts;
  console.log(`${pass}: ${mapped.figures.luts} LUTs, ${helps ? 'kept' : 'undone'}`);
  if (helps) [logic, best] = [tried, mapped];
  failures = helps ? 0 : failures + 1;
}

const { report } = await best.write(output);
console.log(`${report.luts} LUTs, ${report.verdict}`);
