/**
 * The fanins of each node and the readers of each node, both changeable in constant time. Input `index` of a node is
 * the pin `(node << shift) + index`, and the pins that read one node form a ring:
 *
 *     for (let pin = firstPin[node], left = readerCounts[node]; left > 0; left--, pin = nextPin[pin]) use(pin >> shift);
 */
export class LutPins {
  readonly shift: number;
  readonly sizes: Uint8Array;
  /** By pin: the node that it reads. */
  readonly drivers: Int32Array;
  readonly readerCounts: Int32Array;
  /** Any pin of a node's ring. A caller may move it along the ring. */
  readonly firstPin: Int32Array;
  readonly nextPin: Int32Array;
  private readonly previousPin: Int32Array;

  constructor(capacity: number, width: number) {
    this.shift = 32 - Math.clz32(width - 1);
    this.sizes = new Uint8Array(capacity);
    this.readerCounts = new Int32Array(capacity);
    this.firstPin = new Int32Array(capacity);
    this.drivers = new Int32Array(capacity << this.shift);
    this.nextPin = new Int32Array(capacity << this.shift);
    this.previousPin = new Int32Array(capacity << this.shift);
  }

  fanin(node: number, index: number): number {
    return this.drivers[(node << this.shift) + index];
  }

  /** A fresh array; hot paths use `fanin`. */
  fanins(node: number): number[] {
    const fanins: number[] = [];
    for (let index = 0; index < this.sizes[node]; index++) fanins.push(this.fanin(node, index));
    return fanins;
  }

  /** A fresh array; hot paths walk the ring. */
  readers(node: number): number[] {
    const readers: number[] = [];
    for (let pin = this.firstPin[node]; readers.length < this.readerCounts[node]; pin = this.nextPin[pin]) {
      readers.push(pin >> this.shift);
    }
    return readers;
  }

  protected connect(node: number, fanins: readonly number[]): void {
    const first = node << this.shift;
    for (let index = 0; index < this.sizes[node]; index++) this.unlink(first + index);
    for (let index = 0; index < fanins.length; index++) this.link(first + index, fanins[index]);
    this.sizes[node] = fanins.length;
  }

  private link(pin: number, driver: number): void {
    const { firstPin, nextPin, previousPin } = this;
    this.drivers[pin] = driver;
    if (this.readerCounts[driver]++ === 0) {
      firstPin[driver] = pin;
      previousPin[pin] = pin;
    }
    const first = firstPin[driver];
    const last = previousPin[first];
    nextPin[last] = pin;
    previousPin[pin] = last;
    nextPin[pin] = first;
    previousPin[first] = pin;
  }

  private unlink(pin: number): void {
    const { nextPin, previousPin } = this;
    const driver = this.drivers[pin];
    this.readerCounts[driver]--;
    if (this.firstPin[driver] === pin) this.firstPin[driver] = nextPin[pin];
    nextPin[previousPin[pin]] = nextPin[pin];
    previousPin[nextPin[pin]] = previousPin[pin];
  }
}
