import type { Bounds, DesignStage, Warning } from '../hooks.ts';
import type { Plugin, PluginUse } from '../plugin.ts';
import { isBare } from './bare.ts';
import { type CandidateConfig, type Config, configSchema, type StageConfig } from './schema.ts';
import { configError, type Origin, validate } from './validate.ts';

/** One config in a stack: a preset, a file, or the flags. */
export interface Layer extends Omit<Origin, 'key'> {
  readonly config: Config;
  /** The name of the preset that it is. */
  readonly preset?: string;
  /** What was doubtful about finding or loading it. */
  readonly warnings?: readonly Warning[];
}

/** One place where a config names a plugin. */
export interface Mention {
  readonly plugin: string | Plugin;
  readonly options: Readonly<Record<string, unknown>>;
  readonly origin: Origin;
  /** The position of its layer. Settings from that layer or a higher one override its options. */
  readonly level: number;
}

/** Options given for a plugin by its name. Under the name `plugin.option`, they are keys within that option. */
export interface Setting extends Mention {
  readonly plugin: string;
}

/** One way from the source to a result. */
export interface Candidate extends Bounds {
  readonly name: string;
  readonly targets?: { readonly names: readonly string[]; readonly origin: Origin };
  readonly target: Mention;
  readonly optimize: readonly Mention[];
  readonly decompose: Mention;
  readonly map: Mention;
  readonly refine: readonly Mention[];
  readonly rounds: number;
}

/** A stack of configs, merged. */
export interface Plan {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly inputFormat: string | undefined;
  readonly outputFormat: string | undefined;
  /** The files that the layers came from. */
  readonly configFiles: readonly string[];
  /** The preset that the other layers build on. */
  readonly preset: string | undefined;
  readonly target: Mention;
  /** Every target that a layer names, overridden or not, without its options. */
  readonly namedTargets: readonly Mention[];
  readonly candidates: readonly Candidate[];
  readonly select: { readonly weights: Readonly<Record<string, number>>; readonly origin: Origin };
  readonly stopAfter: DesignStage;
  readonly plugins: readonly Mention[];
  readonly settings: readonly Setting[];
  readonly verify: 'prove' | 'source' | 'simulate' | 'off';
  readonly strict: boolean;
  readonly jobs: number | undefined;
  readonly warnings: readonly Warning[];
}

/** Stage settings from one place. */
interface Scope {
  readonly config: CandidateConfig & Config;
  readonly level: number;
  origin(key: string): Origin;
}

export function layerOf(value: unknown, source: string, directory?: string): Layer {
  return { source, directory, config: validate(configSchema, value, { source, key: '' }, 'key') };
}

export function mentionOf(use: PluginUse, origin: Origin, level: number): Mention {
  const [plugin, options = {}] = typeof use === 'string' || 'apply' in use ? [use] : use;
  return { plugin, options, origin, level };
}

export function nameOf({ plugin }: Mention): string {
  return typeof plugin === 'string' ? plugin : plugin.name;
}

/** Merges `layers`, of which each overrides those before it. */
export function planOf(layers: readonly Layer[]): Plan {
  const scopes = layers.map(
    ({ config, source, directory }, level): Scope => ({ config, level, origin: (key) => ({ source, directory, key }) }),
  );
  const last = <Key extends keyof Config>(key: Key): Config[Key] => setter(scopes, key)?.config[key];
  const selecting = setter(scopes, 'select') ?? scopes[0];
  return {
    inputs: [last('input') ?? []].flat(),
    outputs: [last('output') ?? []].flat(),
    inputFormat: formatOf(scopes, 'input'),
    outputFormat: formatOf(scopes, 'output'),
    configFiles: layers.flatMap(({ source, directory }) => (directory === undefined ? [] : [source])),
    preset: layers.findLast(({ preset }) => preset !== undefined)?.preset,
    target: targetOf(scopes),
    namedTargets: scopes
      .filter(({ config }) => config.target !== undefined)
      .map((scope) => onlyMention([scope], 'target'))
      .map((mention) => mentionOf(nameOf(mention), mention.origin, mention.level)),
    candidates: candidatesOf(scopes),
    select: { weights: selecting.config.select ?? { blocks: 1, depth: 1.2 }, origin: selecting.origin('select') },
    stopAfter: last('stopAfter') ?? 'pack',
    plugins: scopes.flatMap((scope) => mentionsIn(scope, 'plugins')),
    settings: scopes.flatMap(({ config, origin, level }) =>
      Object.entries(config.options ?? {}).map(([plugin, options]) => ({
        plugin,
        options,
        origin: origin(`options.${plugin}`),
        level,
      })),
    ),
    verify: last('verify') ?? 'prove',
    strict: last('strict') ?? false,
    jobs: last('jobs'),
    warnings: layers.flatMap((layer) => layer.warnings ?? []),
  };
}

function setter(scopes: readonly Scope[], key: keyof Config): Scope | undefined {
  return scopes.findLast(({ config }) => config[key] !== undefined);
}

/** A format describes the files of its own layer or a lower one, not those that a higher layer names instead. */
function formatOf(scopes: readonly Scope[], key: 'input' | 'output'): string | undefined {
  return setter(scopes.slice(setter(scopes, key)?.level), `${key}Format`)?.config[`${key}Format`];
}

function mentionsIn(scope: Scope | undefined, key: 'optimize' | 'refine' | 'plugins'): Mention[] {
  const uses = scope?.config[key];
  if (!scope || uses === undefined || uses === 'none') return [];
  const origin = (place: string): Origin => ({ ...scope.origin(place), ...(key !== 'plugins' && { stage: key }) });
  if (typeof uses === 'string') return [mentionOf(uses, origin(key), scope.level)];
  return uses.map((use, index) => mentionOf(use, origin(`${key}[${index}]`), scope.level));
}

function onlyMention(scopes: readonly Scope[], key: 'target' | 'decompose' | 'map'): Mention {
  const scope = setter(scopes, key);
  const use = scope?.config[key];
  if (!scope || !use) throw configError(scopes[scopes.length - 1].origin(key), 'no plugin is named; extend a preset');
  return mentionOf(use, { ...scope.origin(key), stage: key }, scope.level);
}

/** `k` is the target's option of that name, unless a higher layer gives the target its own. */
function targetOf(scopes: readonly Scope[]): Mention {
  const target = onlyMention(scopes, 'target');
  const sizing = setter(scopes, 'k');
  if (!sizing || (sizing.level < target.level && 'k' in target.options)) return target;
  const origin = Object.keys(target.options).length === 0 ? { ...sizing.origin(''), stage: 'target' } : target.origin;
  return {
    ...target,
    options: { ...target.options, k: sizing.config.k },
    origin,
    level: Math.max(target.level, sizing.level),
  };
}

/** A candidate overrides its own layer and lower ones, and is overridden by higher ones. */
function candidatesOf(scopes: readonly Scope[]): Candidate[] {
  const owner = setter(scopes, 'candidates');
  if (!owner?.config.candidates?.length) return [candidateOf(scopes, {})];
  const candidates = owner.config.candidates.map((config, index) => {
    const own: Scope = { config, level: owner.level, origin: (key) => owner.origin(`candidates[${index}].${key}`) };
    const targets = config.targets && { names: config.targets, origin: own.origin('targets') };
    return { ...candidateOf(scopes.toSpliced(owner.level + 1, 0, own), config), targets };
  });
  return candidates.filter((candidate, index) => !candidates.slice(0, index).some((other) => same(candidate, other)));
}

function candidateOf(scopes: readonly Scope[], own: CandidateConfig): Candidate {
  // The two bounds are one setting, so that `--slack` replaces a preset's `depth: any`.
  const bounds: StageConfig =
    scopes.findLast(({ config }) => (config.depth ?? config.slack) !== undefined)?.config ?? {};
  const stages = {
    target: targetOf(scopes),
    optimize: mentionsIn(setter(scopes, 'optimize'), 'optimize'),
    decompose: onlyMention(scopes, 'decompose'),
    map: onlyMention(scopes, 'map'),
    refine: mentionsIn(setter(scopes, 'refine'), 'refine'),
    rounds: setter(scopes, 'rounds')?.config.rounds ?? 1,
    depth: bounds.depth,
    slack: bounds.slack,
  };
  const plugins = [...(own.optimize ? stages.optimize : []), ...(own.decompose ? [stages.decompose] : []), stages.map];
  const numbers = (['k', 'depth', 'slack', 'rounds'] as const).filter((key) => own[key] !== undefined);
  const name = [
    [...plugins, ...stages.refine].map(nameOf).join(' + '),
    ...numbers.map((key) => `${key} ${own[key]}`),
  ].join(', ');
  return { name: own.name ?? name, ...stages };
}

/** Overriding a stage can make candidates alike; each is run once. */
function same(a: Candidate, b: Candidate): boolean {
  const mentions = (c: Candidate): Mention[] => [c.target, ...c.optimize, c.decompose, c.map, ...c.refine];
  const essence = (c: Candidate): unknown => [
    [c.depth, c.slack, c.rounds, c.targets?.names, c.optimize.length],
    mentions(c).map(({ plugin, options }) => [plugin, options]),
  ];
  return alike(essence(a), essence(b));
}

/** Lists and plain objects are compared by what they hold; functions and instances by identity. */
function alike(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isBare(a) || !isBare(b) || Object.keys(a).length !== Object.keys(b).length) return false;
  return Object.keys(a).every((key) => alike(a[key], b[key]));
}
