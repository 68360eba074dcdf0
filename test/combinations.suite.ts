import { expect, test } from 'vitest';
import { functionsOf, runOn } from '#test/circuits';
import { designOf } from '#test/covers';
import { catalogue } from '../packages/host/src/catalogue.ts';

// `external` runs a program that its options must name.
const pluginsOf = (kind) =>
  [...catalogue.keys()].filter((name) => catalogue.get(name).kind === kind && name !== 'external');

// Two gates are wider than any device's LUT, so that every decomposer has work to do.
const source = designOf(
  'p: a b c d e f g = 11-0--1 0-11-0- --0-110',
  'q: a c = 10 01',
  'y: p q b d e f g = 1-1-0-- -10-1-1 00---1-',
  'z: p q h = 11- --0',
);
const functions = functionsOf(source.logic);
// A whole search for each combination would take many minutes.
const options = { search: { effort: 1, moves: [{ refine: ['resynthesize'] }] } };

/** A decomposer that gives what `use` gave the first time, as the mapper cannot change that. */
function once(use) {
  let subject: Promise<unknown>;
  const apply = (hooks) =>
    hooks.decompose.tapPromise('once', (design, { run }) => {
      subject ??= run('decompose', use, design);
      return subject;
    });
  return { name: 'once', summary: 'Remembers a decomposition', apply };
}

test.each(pluginsOf('target').flatMap((target) => pluginsOf('decompose').map((decompose) => ({ target, decompose }))))(
  '$decompose works with every mapper on $target',
  async ({ target, decompose }) => {
    const remembered = once(decompose);
    for (const map of pluginsOf('map')) {
      const { design } = await runOn(source, { target, decompose: remembered, map, verify: 'off', options });
      expect(functionsOf(design.logic), map).toEqual(functions);
    }
  },
);
