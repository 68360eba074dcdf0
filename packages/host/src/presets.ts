import { type Config, configError, type Layer, layerOf, suggest } from '@riffler/core';
import area from '../../../configs/area.ts';
import balanced from '../../../configs/balanced.ts';
import best from '../../../configs/best.ts';
import fast from '../../../configs/fast.ts';
import papers from '../../../configs/papers.ts';
import power from '../../../configs/power.ts';
import rasp from '../../../configs/rasp.ts';
import search from '../../../configs/search.ts';
import yosys from '../../../configs/yosys.ts';

export const presets: ReadonlyMap<string, Config> = new Map<string, Config>([
  ['fast', fast],
  ['balanced', balanced],
  ['best', best],
  ['area', area],
  ['search', search],
  ['power', power],
  ['rasp', rasp],
  ['yosys', yosys],
  ...Object.entries(papers).map(([name, config]) => [`papers/${name}`, config] as const),
]);

/** The names of the presets for a line of help, where the papers' are too many to list. */
export const PRESET_NAMES: string = [
  ...new Set([...presets.keys()].map((name) => name.replace(/\/.*/, '/<name>'))),
].join(', ');

export const DEFAULT_PRESET: string = 'balanced';

/** Puts the preset that the lowest layer extends under `layers`. `preset` is a flag that names another. */
export function onPreset(layers: readonly Layer[], preset?: string): Layer[] {
  const stack = [...layers];
  const origin =
    preset === undefined ? { source: layers[0].source, key: 'extends' } : { source: 'command line', key: '--preset' };
  let name: string | undefined = preset ?? layers[0].config.extends ?? DEFAULT_PRESET;
  while (name !== undefined) {
    const config = presets.get(name);
    if (!config) {
      const isPaper = name.startsWith('papers') || name in papers;
      const peers = [...presets.keys()].filter((known) => known.startsWith('papers/') === isPaper);
      throw configError(origin, `unknown preset "${name}"; ${suggest(name, peers)}`);
    }
    stack.unshift({ source: `preset ${name}`, preset: name, config });
    name = config.extends;
  }
  return [layerOf({ target: 'lut' }, 'riffler'), ...stack];
}
