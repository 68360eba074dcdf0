import type { Target } from 'riffler/core';
import { expandPrimitives } from 'riffler/devices';
import type { Design } from 'riffler/netlist';
import { compareDesigns } from '../compare.ts';
import { boxFault, byName, type Correspondence } from '../correspondence.ts';
import { different, type Finding, isProof, PROVED, type Settings } from '../finding.ts';
import { withUserNames } from '../user-names.ts';
import { onClockOf } from './implicit-clock.ts';
import { unprovedByInduction } from './induction.ts';
import { productOf } from './product.ts';
import { seekTrace } from './traces.ts';
import { withEnablesAsPorts } from './tri-states.ts';

/** Compares two designs of which nothing is known. It finds them different only by their ports, or with a trace. */
export function compareFiles(a: Design, b: Design, { behaviourOf }: Target, settings: Settings): Finding {
  const { warn } = settings;
  const [these, those] = [a, b].map((design) => (behaviourOf ? expandPrimitives(design, behaviourOf) : design));
  const first = withEnablesAsPorts(onClockOf(these, those, warn));
  const second = withEnablesAsPorts(onClockOf(those, these, warn));
  const undecided = (reason: string): Finding => {
    warn(reason);
    return { unproved: these.outputs.length > 0 ? these.outputs.map(({ name }) => name) : ['the boxes'] };
  };
  const doubts: string[] = [];
  const match = byName(first, second, (message, part) => {
    if (part !== 'registers') warn(message);
    if (part === 'boxes') doubts.push(message);
  });
  if (typeof match === 'string') {
    const haveSamePorts = first.inputs.length === second.inputs.length && these.outputs.length === those.outputs.length;
    const haveSameKinds = first.boxes.length === second.boxes.length;
    return haveSamePorts && !haveSameKinds ? undecided(`the designs cannot be compared: ${match}`) : different(match);
  }
  const fault = match.boxes.map((partner, index) => boxFault(first.boxes[index], second.boxes[partner])).find(Boolean);
  if (fault) return undecided(`the designs cannot be compared: ${fault}`);
  const finding = comparePaired(first, second, match, settings);
  const isGuess = finding.evidence !== undefined && doubts.length > 0 && first.boxes.length > 1;
  return isGuess ? undecided(`if the boxes are paired rightly, ${finding.evidence}`) : finding;
}

function comparePaired(first: Design, second: Design, match: Correspondence, settings: Settings): Finding {
  const direct = match.registers && compareDesigns(first, second, match, settings);
  if (direct && (direct.evidence === undefined || match.registers?.length === 0)) return direct;
  const finding = compareByInduction(first, second, match, settings);
  if (direct && finding.evidence === undefined && !isProof(finding)) {
    settings.warn(`no trace shows a difference, but with the registers paired by name, ${direct.evidence}`);
  }
  return finding;
}

/** Pairs no registers beforehand. A short search for a trace comes first, as most differences show at once. */
export function compareByInduction(first: Design, second: Design, match: Correspondence, settings: Settings): Finding {
  const product = productOf(first, second, match);
  const glance = seekTrace(product, 1);
  if (glance.evidence !== undefined) return glance;
  const unproved = unprovedByInduction(product, settings.conflicts);
  if (unproved.length === 0) return PROVED;
  const search = seekTrace(product, settings.words);
  return search.evidence === undefined ? { unproved: withUserNames(first, unproved) } : search;
}
