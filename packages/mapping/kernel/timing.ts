import {
  arcDelay,
  arcOutput,
  arcStart,
  arrival,
  choiceOf,
  expectedReferences,
  firstAnd,
  inputArrival,
  isAnd,
  leafOf,
  left,
  lutDelay,
  NEVER,
  nodeCount,
  order,
  outputRequired,
  outputs,
  references,
  required,
  right,
  sizeOf,
} from './graph';
import { addLeafTime, arrivalOfLeaves, delayOfLeaf, hasLibrary } from './library';

/**
 * Before there is a cover, a node is expected to be read as often as it is in the graph, choices aside. One that only
 * choices read is expected to serve a quarter of them, or logic that they share would never seem worth its LUTs.
 */
export function expectFanouts(): void {
  for (let output = 0; output < outputs.length; output++) references[outputs[output] >> 1]++;
  for (let node = nodeCount - 1; node >= firstAnd; node--) {
    const isChoice = references[node] === 0;
    expectedReferences[node] = isChoice ? max<f32>(expectedReferences[node] / 4, 1) : f32(references[node]);
    if (isChoice) {
      expectedReferences[left[node] >> 1] += 1;
      expectedReferences[right[node] >> 1] += 1;
    } else {
      references[left[node] >> 1]++;
      references[right[node] >> 1]++;
    }
  }
}

export function timeInput(node: i32): void {
  let latest = inputArrival[node - 1];
  for (let arc = arcStart[node - 1]; arc < arcStart[node]; arc++) {
    latest = max(latest, arrival[outputs[arcOutput[arc]] >> 1] + arcDelay[arc]);
  }
  arrival[node] = latest;
}

/** When the node's representative cut would give its value. */
export function arrivalOfCut(node: i32): i32 {
  if (hasLibrary) {
    for (let index = 0; index < sizeOf(node); index++) addLeafTime(index, arrival[leafOf(node, index)]);
    return arrivalOfLeaves(sizeOf(node));
  }
  let latest = -NEVER;
  for (let index = 0; index < sizeOf(node); index++) latest = max(latest, arrival[leafOf(node, index)]);
  return latest + lutDelay;
}

/**
 * Counts the references of the current cover, moves their estimates by the share `trust` towards them, and propagates
 * `outputRequired` back. A node outside the cover inherits the required time of the LUTs that cover it, so that its
 * cuts stay of use to them.
 */
export function requireOutputs(trust: f32): void {
  for (let node = 0; node < nodeCount; node++) {
    references[node] = 0;
    required[node] = NEVER;
  }
  for (let output = 0; output < outputs.length; output++) reference(outputs[output] >> 1, outputRequired[output]);
  for (let at = nodeCount - 1; at > 0; at--) {
    const node = order[at];
    if (!isAnd(node)) {
      if (references[node] > 0) requireThroughBox(node);
      continue;
    }
    expectedReferences[node] = max<f32>(1, (1 - trust) * expectedReferences[node] + trust * f32(references[node]));
    const time = required[node];
    if (references[node] > 0) {
      for (let index = 0; index < sizeOf(node); index++)
        reference(leafOf(node, index), time - (hasLibrary ? delayOfLeaf(node, index) : lutDelay));
    }
    inherit(left[node] >> 1, time);
    inherit(right[node] >> 1, time);
    inherit(choiceOf(node), time);
  }
}

function requireThroughBox(input: i32): void {
  for (let arc = arcStart[input - 1]; arc < arcStart[input]; arc++) {
    const driver = outputs[arcOutput[arc]] >> 1;
    required[driver] = min(required[driver], required[input] - arcDelay[arc]);
  }
}

function reference(node: i32, time: i32): void {
  required[node] = references[node] === 0 ? time : min(required[node], time);
  references[node]++;
}

function inherit(node: i32, time: i32): void {
  if (references[node] === 0) required[node] = min(required[node], time);
}
