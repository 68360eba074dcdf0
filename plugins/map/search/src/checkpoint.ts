import { ConfigError, type Context, z } from 'riffler/core';
import { type Design, Network, TruthTable, toNetwork, withLogic, wordCount } from 'riffler/netlist';
import { type Scored, scored } from './scoring.ts';
import type { WalkState } from './walk.ts';

/** Where a checkpoint is kept. */
export interface Store {
  readonly path: string;
  read(): string | undefined;
  write(text: string): void;
}

const count = z.int().min(0);
const networkSchema = z.object({
  /** Each is its fanins and the words of its table. */
  nodes: z.array(z.tuple([z.array(count).max(TruthTable.MAX_VARIABLES), z.array(z.int32())])),
  outputs: z.array(count),
  names: z.array(z.tuple([count, z.string()])),
});
const figuresSchema = z.looseObject({
  luts: count,
  depth: count,
  blocks: count,
  blockDepth: count,
  edges: count,
  registers: count,
  boxes: count,
  figures: z.record(z.string(), z.number()),
});
const checkpointSchema = z.object({
  checkpoint: z.literal('riffler search'),
  version: z.literal(1),
  /** What must be the same for the walk to go on as it would have. */
  subject: z.string(),
  steps: count,
  astray: count,
  records: z.array(z.object({ runs: count, earned: z.number(), merit: z.number() })),
  history: z.array(z.object({ step: count, figures: figuresSchema })),
  best: networkSchema,
  /** Missing if it is the best. */
  current: networkSchema.optional(),
});

type Stored = z.output<typeof networkSchema>;

export function save(store: Store, subject: string, { current, best, ...counts }: WalkState): void {
  const networks = { best: stored(best.design), current: current === best ? undefined : stored(current.design) };
  store.write(`${JSON.stringify({ checkpoint: 'riffler search', version: 1, subject, ...counts, ...networks })}\n`);
}

/** The state in the store, if there is one. Its networks are yet to be compared with `design`. */
export async function load(
  store: Store,
  subject: string,
  moveCount: number,
  design: Design,
  context: Context,
): Promise<WalkState | undefined> {
  const text = store.read();
  if (text === undefined) return undefined;
  const refusal = (cause: string): Error =>
    new ConfigError(`${cause}; name another file, or remove it to start again`, { file: store.path });
  const restored = async (network: Network | undefined): Promise<Scored> => {
    if (network?.outputs.length !== design.logic.outputs.length) throw refusal('is damaged');
    return scored(withLogic(design, network), context);
  };
  const { data } = checkpointSchema.safeParse(parsed(text));
  if (!data) throw refusal('is not a checkpoint that this riffler can read');
  if (data.subject !== subject) throw refusal('is the checkpoint of another design, target, seed or set of moves');
  if (data.records.length !== moveCount || data.history.length === 0) throw refusal('is damaged');
  const best = await restored(networkOf(data.best, design.logic.inputCount, context.target.lutSize));
  const current = data.current
    ? await restored(networkOf(data.current, design.logic.inputCount, context.target.lutSize))
    : best;
  return { steps: data.steps, astray: data.astray, records: data.records, history: data.history, best, current };
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function stored({ logic }: Design): Stored {
  const network = toNetwork(logic);
  const nodes: Stored['nodes'] = [];
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    nodes.push([network.fanins(node), [...network.table(node).words]]);
  }
  return { nodes, outputs: network.outputs, names: [...network.names] };
}

function networkOf({ nodes, outputs, names }: Stored, inputCount: number, lutSize: number): Network | undefined {
  const network = new Network(inputCount, nodes.length);
  for (const [fanins, words] of nodes) {
    if (fanins.length > lutSize || fanins.some((fanin) => fanin >= network.nodeCount)) return undefined;
    if (words.length !== wordCount(fanins.length)) return undefined;
    network.addWords(fanins, fanins.length, Int32Array.from(words), 0);
  }
  network.outputs = outputs;
  for (const [node, name] of names) network.names.set(node, name);
  return outputs.every((node) => node < network.nodeCount) ? network : undefined;
}
