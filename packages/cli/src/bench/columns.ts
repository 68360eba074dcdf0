import { basename, extname } from 'node:path';
import { parseArgs } from 'node:util';
import { ConfigError, messageOf, type Plan } from '@riffler/core';
import { DEFAULT_PRESET, loadConfig, planWithPreset } from '@riffler/host';
import { type FlowFlags, flowFlags, layerOfFlags, type ReadingFlags } from '../flags.ts';
import type { BenchFlags } from './flags.ts';

/** A column as flags of `riffler run`, which a worker can be sent where a plan cannot. */
export type Recipe = Partial<FlowFlags & ReadingFlags>;

export interface Column {
  readonly name: string;
  /** The part of the name that says how the circuit is mapped, and the part that says onto what. */
  readonly flow: string;
  readonly device: string;
  readonly recipe: Recipe;
}

/** One value on an axis of the matrix. */
interface Choice {
  readonly label: string;
  readonly recipe: Recipe;
}

export function splitLists(lists: readonly string[] | undefined): string[] {
  return (lists ?? []).flatMap((list) => list.split(','));
}

/** Every combination of the flags' values. A name holds only what sets its column apart. */
export function columnsOf(flags: BenchFlags): Column[] {
  const axis = (key: keyof FlowFlags, values: readonly string[] = [], prefix: string = ''): Choice[] =>
    values.map((value) => ({ label: prefix + value, recipe: { [key]: value } }));
  const paths = [...(flags.config ?? []), ...(flags.beside ?? [])];
  const configs = namesOf(paths).map((label, index) => ({ label, recipe: { config: paths[index] } }));
  const beside = configs.splice(flags.config?.length ?? 0);
  const starts = [...axis('preset', splitLists(flags.preset)), ...configs];
  const changes = [
    axis('optimize', flags.optimize, 'optimize='),
    axis('decompose', splitLists(flags.decompose)),
    axis('map', splitLists(flags.map)),
    axis('refine', flags.refine, 'refine='),
    axis('depth', splitLists(flags.depth), 'depth='),
    axis('slack', splitLists(flags.slack), 'slack='),
    (flags.flow ?? []).map(parseFlow),
  ];
  const alone = changes.findLast((choices) => choices.length > 0) ?? starts;
  const flows = product([starts, ...changes]).map(({ label, recipe }) => ({
    label: label || (alone[0]?.label ?? DEFAULT_PRESET),
    recipe,
  }));
  const devices = product([axis('target', splitLists(flags.target)), axis('k', splitLists(flags.k), 'k=')]);
  const common = { set: flags.set, verify: flags.verify };
  const columns = devices.flatMap((device) =>
    [...flows, ...beside].map((flow) => ({
      name: `${flow.label} ${device.label}`.trim(),
      flow: flow.label,
      device: device.label,
      recipe: overlay(overlay(common, device.recipe), flow.recipe),
    })),
  );
  const twice = columns.find(({ name }, index) => columns.findIndex((other) => other.name === name) < index);
  if (twice) throw new ConfigError(`two columns are called "${twice.name}"; drop one, or name it with --flow`);
  return columns;
}

/** A bench reads only the configs that it is given, writes none of their outputs, and gives each job one thread. */
export async function planOfRecipe(recipe: Recipe): Promise<Plan> {
  const top = layerOfFlags(recipe as ReadingFlags, { input: [], output: [], jobs: 1 });
  return planWithPreset([...(recipe.config === undefined ? [] : await loadConfig(recipe.config)), top], recipe.preset);
}

/** File names without folder and extension, except where two would then be alike. */
export function namesOf(paths: readonly string[]): string[] {
  const stems = paths.map((path) => path.replace(/\.gz$/i, '')).map((path) => basename(path, extname(path)));
  return stems.map((stem, index) => (stems.indexOf(stem) === stems.lastIndexOf(stem) ? stem : paths[index]));
}

function product(axes: readonly (readonly Choice[])[]): Choice[] {
  let all: Choice[] = [{ label: '', recipe: {} }];
  for (const axis of axes.filter(({ length }) => length > 0)) {
    all = all.flatMap((before) =>
      axis.map(({ label, recipe }) => ({
        label: axis.length > 1 ? `${before.label} ${label}`.trim() : before.label,
        recipe: overlay(before.recipe, recipe),
      })),
    );
  }
  return all;
}

function overlay(below: Recipe, above: Recipe): Recipe {
  return { ...below, ...above, set: [...(below.set ?? []), ...(above.set ?? [])] };
}

function parseFlow(text: string): Choice {
  const [, name, line] = /^\s*(?:([^-\s][^:]*):)?(.*)$/s.exec(text) ?? [];
  const words = line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  const options = {
    ...Object.fromEntries(Object.keys(flowFlags).map((key) => [key, { type: 'string' } as const])),
    k: { type: 'string', short: 'k' },
    config: { type: 'string', short: 'c' },
    set: { type: 'string', multiple: true },
    strict: { type: 'boolean' },
  } as const;
  try {
    const { values } = parseArgs({ args: words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2')), options });
    return { label: (name ?? line).trim(), recipe: { ...values } };
  } catch (error) {
    throw new ConfigError(`--flow "${text}": ${messageOf(error)}; expected "name: flags of riffler run"`);
  }
}
