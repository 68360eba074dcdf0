/** What a format allows in a name. */
export interface NameRules {
  /** The name itself if it is legal, or else a legal one like it. Adding `_1` must keep a name legal. */
  legalise(name: string): string;
  /** The name with its bus bits and hierarchy in the format's own notation, which is no cause for a warning. */
  spell?(name: string): string;
  readonly ignoresCase?: boolean;
  readonly longest?: number;
}

/** Room for an underscore and a number behind a name that is taken. */
const SUFFIX_LENGTH = 8;
const MOST_EXAMPLES = 3;
const LONGEST_EXAMPLE = 40;

/** Hands out names that are legal and that differ from each other. */
export class Namespace {
  /** The changes that the user is warned of, with what each name became. */
  readonly renamed: [from: string, to: string][] = [];
  /** The others: those of inner nets, and mere spellings. */
  private readonly minor: [from: string, to: string][] = [];
  private readonly rules: NameRules;
  private readonly taken: Set<string> = new Set();
  private readonly suffixes: Map<string, number> = new Map();

  constructor(rules: NameRules) {
    this.rules = rules;
  }

  has(name: string): boolean {
    return this.taken.has(this.key(name));
  }

  /** Takes `name` if it is legal and free. */
  tryClaim(name: string): boolean {
    if (!this.isShortEnough(name) || this.rules.legalise(name) !== name) return false;
    return this.taken.size < this.taken.add(this.key(name)).size;
  }

  /** Takes the `name` of a port, a register or a box, or else one like it. */
  claim(name: string): string {
    const claimed = this.fresh(name);
    if (claimed !== name) (claimed === this.rules.spell?.(name) ? this.minor : this.renamed).push([name, claimed]);
    return claimed;
  }

  /** Claims several names, so that a legal one is never taken from its owner by one that had to change. */
  claimAll(names: readonly string[]): string[] {
    const kept = names.map((name) => this.tryClaim(name));
    return names.map((name, at) => (kept[at] ? name : this.claim(name)));
  }

  /** As `claim`, for an inner net, whose change is listed but not warned of. */
  claimInner(name: string): string {
    const claimed = this.fresh(name);
    if (claimed !== name) this.minor.push([name, claimed]);
    return claimed;
  }

  /** Takes an unused name like `base`. */
  fresh(base: string): string {
    const whole = this.rules.legalise(this.rules.spell?.(base) ?? base);
    const { longest = Number.POSITIVE_INFINITY } = this.rules;
    const legal = this.isShortEnough(whole) && !this.has(whole) ? whole : whole.slice(0, longest - SUFFIX_LENGTH);
    let name = legal;
    while (this.has(name)) {
      const suffix = (this.suffixes.get(legal) ?? 0) + 1;
      this.suffixes.set(legal, suffix);
      name = `${legal}_${suffix}`;
    }
    this.taken.add(this.key(name));
    return name;
  }

  /** A prefix that, followed by digits, gives no name taken so far. */
  freePrefix(): string {
    let underscores = 0;
    for (const name of this.taken) {
      if (name[0] === 'n') underscores = Math.max(underscores, (/^n(_*)\d+$/.exec(name)?.[1].length ?? -1) + 1);
    }
    return `n${'_'.repeat(underscores)}`;
  }

  /** Every change, for the file to list. The former name is quoted, and escaped so that it can stand in any comment. */
  changes(): [from: string, to: string][] {
    return [...this.renamed, ...this.minor].map(([from, to]) => [quoted(from), to]);
  }

  /** The changes as comment lines that start with `mark`. */
  comments(mark: string): string[] {
    return this.changes().map(([from, to]) => `${mark} ${to} was ${from}`);
  }

  /** Gives one short warning, if anything is `renamed`. */
  warnOfRenaming(format: string, warn: (message: string) => void): void {
    if (this.renamed.length === 0) return;
    const short = (name: string): string =>
      name.length > LONGEST_EXAMPLE ? `${name.slice(0, LONGEST_EXAMPLE)}...` : name;
    const shown = this.renamed.slice(0, MOST_EXAMPLES).map(([from, to]) => `${quoted(short(from))} to ${short(to)}`);
    const rest = this.renamed.length - shown.length;
    warn(`renamed for ${format}: ${shown.join(', ')}${rest > 0 ? `, and ${rest} more that the file lists` : ''}`);
  }

  private isShortEnough(name: string): boolean {
    return name.length <= (this.rules.longest ?? name.length);
  }

  private key(name: string): string {
    return this.rules.ignoresCase ? name.toLowerCase() : name;
  }
}

function quoted(name: string): string {
  return `"${name.replace(/[^ -~]|["%\\]/g, (odd) => `\\u${odd.charCodeAt(0).toString(16).padStart(4, '0')}`)}"`;
}
