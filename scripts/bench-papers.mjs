// The papers' flows beside the papers' own results, as in docs/papers.md. Run it with --help for the options.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { synthesize } from '../dist/index.js';
import { COMPARISONS, RASP_TABLE, STAND_IN } from './paper-results.mjs';

const USAGE = `npm run bench:papers -- [--verify prove|simulate|off] <folder> [paper...]

The folder holds the circuits in two folders of its own, mcnc and mcnc20; docs/benchmarks.md says where to get them.
Papers are named as their presets are, without "papers/". If none is named, all are run.`;

/** A ratio that is further than this many percentage points from the paper's is marked. */
const TOLERANCE = 5;
const LABELS = { luts: 'LUTs', blockDepth: 'block depth' };

function fail(message) {
  console.error(message);
  process.exit(2);
}

function readArguments() {
  const options = { verify: { type: 'string', default: 'prove' }, help: { type: 'boolean' } };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return fail(`${error.message}\n\n${USAGE}`);
  }
}

const { values: flags, positionals } = readArguments();
const [folder, ...names] = positionals;
if (flags.help) {
  console.log(USAGE);
  process.exit(0);
}
if (folder === undefined) fail(USAGE);
const known = [...new Set(COMPARISONS.map(({ paper }) => paper))];
for (const name of names) if (!known.includes(name)) fail(`no paper "${name}"; choose from ${known.join(', ')}`);
const isWanted = (paper) => names.length === 0 || names.includes(paper);
const comparisons = COMPARISONS.filter(({ paper }) => isWanted(paper));
const pathOf = (circuit) => join(folder, `${circuit}.blif`);
const missing = [...new Set(comparisons.flatMap(({ circuits }) => circuits))]
  .map(pathOf)
  .filter((path) => !existsSync(path));
if (missing.length > 0) fail(`these circuits are missing: ${missing.join(', ')}\n\n${USAGE}`);

const remembered = new Map();
function once(key, make) {
  const text = JSON.stringify(key);
  if (!remembered.has(text)) remembered.set(text, make());
  return remembered.get(text);
}

async function run(circuit, source, config) {
  try {
    return await synthesize(source, { verify: flags.verify, ...config });
  } catch (error) {
    console.error(`${circuit} under ${JSON.stringify(config)}: ${error.message}`);
    return process.exit(error.exitCode ?? 1);
  }
}

/** Both sides of a comparison start from the very same design. */
async function sourceOf(circuit, optimised) {
  const file = { path: pathOf(circuit), contents: readFileSync(pathOf(circuit)) };
  if (!optimised) return file;
  return once([circuit], async () => (await run(circuit, file, STAND_IN)).design);
}

/** The sum of a figure over the circuits. */
async function total({ circuits, optimised = false }, config, figure) {
  let sum = 0;
  for (const circuit of circuits) {
    const report = await once([circuit, optimised, config], async () => {
      const { report } = await run(circuit, await sourceOf(circuit, optimised), config);
      if (flags.verify === 'prove' && report.verdict !== 'proved')
        console.error(`${circuit} is only ${report.verdict}`);
      return report;
    });
    sum += report[figure] ?? report.figures[figure];
  }
  return Math.round(sum);
}

const change = (own, baseline) => 100 * (own / baseline - 1);
const signed = (percent) => `${Math.round(percent) > 0 ? '+' : ''}${Math.round(percent)}%`;
const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

printRow('Paper', 'Comparison', 'Figure', 'Totals', 'Here', 'Paper', 'Gap');
printRow('---', '---', '---', '---:', '---:', '---:', '---:');
for (const comparison of comparisons) {
  const { paper, title, flow, baseline, baselineFigure, published } = comparison;
  for (const [at, [figure, totals]] of Object.entries(published).entries()) {
    const own = await total(comparison, flow, figure);
    const other = await total(comparison, baseline, baselineFigure ?? figure);
    const [here, there] = [change(own, other), change(...totals)];
    const gap = Math.abs(here - there);
    const head = at === 0 ? [`\`${paper}\``, title] : ['', ''];
    printRow(
      ...head,
      LABELS[figure] ?? figure,
      `${own} / ${other}`,
      signed(here),
      signed(there),
      gap > TOLERANCE ? `**${gap.toFixed(1)}**` : '',
    );
  }
}

if (isWanted('rasp')) {
  const { circuits, columns, published } = RASP_TABLE;
  console.log();
  printRow('Target', ...columns.map(({ title }) => title), 'The paper');
  printRow('---', ...columns.map(() => '---:'), '---:');
  for (const [target, blocks] of Object.entries(published)) {
    const cells = [];
    for (const { preset, optimised } of columns) {
      cells.push(await total({ circuits, optimised }, { extends: preset, target }, 'blocks'));
    }
    printRow(`\`${target}\``, ...cells, blocks);
  }
}
