// Finds the least depth at which a design fits in so many XC4000 blocks. The design is read and optimised once, and only
// the mapping is done again for each depth.
//
//     node fastest-that-fits.mjs design.blif 100 design.xnf
import { openDesign } from 'riffler';

const [input, room, output] = process.argv.slice(2);

const source = await openDesign(input, { target: 'xc4000' });
const prepared = await source.runThrough('decompose');

let fitting;
for (let slack = 0; !fitting && slack <= 8; slack++) {
  const mapped = await prepared.run('map', 'priority-cuts', { slack });
  const packed = await mapped.runThrough('pack');
  console.log(`depth ${packed.figures.blockDepth}: ${packed.figures.blocks} blocks`);
  if (packed.figures.blocks <= Number(room)) fitting = packed;
}

if (fitting) console.log(`${output} is ${(await fitting.write(output)).report.verdict}`);
else {
  console.error(`${input} does not fit in ${room} blocks`);
  process.exitCode = 1;
}
