const QUIET_MILLISECONDS = 1000;
const LONGEST_TICK_MILLISECONDS = 1000;
const BAR_WIDTH = 24;
const MOST_LABEL_BYTES = 240;

// The words at the start of the shared memory. The label follows them.
const LOCK = 0;
const DRAWN = 1;
const ENDED = 2;
const COLUMNS = 3;
const FILLED = 4;
const LABEL_LENGTH = 5;
const TICKING = 6;
const WORDS = 7;

/** Whether standard error is a terminal that can redraw a line. */
export function canDraw(): boolean {
  return process.stderr.isTTY && process.env.TERM !== 'dumb';
}

/**
 * The line that shows a run's progress. It lives in shared memory, so that a thread of its own can keep drawing it
 * while a plugin holds the main thread.
 */
export class StatusLine {
  readonly memory: SharedArrayBuffer;
  private readonly words: Int32Array;
  private readonly label: Uint8Array;

  constructor(memory: SharedArrayBuffer = new SharedArrayBuffer(4 * WORDS + MOST_LABEL_BYTES)) {
    this.memory = memory;
    this.words = new Int32Array(memory, 0, WORDS);
    this.label = new Uint8Array(memory, 4 * WORDS);
  }

  update(label: string, fraction: number, columns: number): void {
    const bytes = new TextEncoder().encode(label).subarray(0, MOST_LABEL_BYTES);
    this.locked(() => {
      this.label.set(bytes);
      this.words[LABEL_LENGTH] = bytes.length;
      this.words[FILLED] = Math.round(BAR_WIDTH * Math.max(0, Math.min(fraction || 0, 1)));
      this.words[COLUMNS] = columns;
    });
  }

  draw(milliseconds: number, write: (text: string) => void): void {
    if (milliseconds < QUIET_MILLISECONDS) return;
    this.locked(() => {
      if (this.words[ENDED] || this.words[LABEL_LENGTH] === 0) return;
      const bar = '#'.repeat(this.words[FILLED]).padEnd(BAR_WIDTH, '-');
      const label = new TextDecoder().decode(this.label.slice(0, this.words[LABEL_LENGTH]));
      const line = `[${bar}] ${Math.floor(milliseconds / 1000)} s  ${label}`;
      this.words[DRAWN] = 1;
      write(`\r${line.slice(0, this.words[COLUMNS] - 1)}\x1b[K`);
    });
  }

  /** Wipes the line and writes `text` in its place. */
  replace(text: string, write: (text: string) => void): void {
    this.locked(() => {
      write(this.words[DRAWN] ? `\r\x1b[K${text}` : text);
      this.words[DRAWN] = 0;
    });
  }

  get isRunning(): boolean {
    return Atomics.load(this.words, ENDED) === 0;
  }

  get isDrawn(): boolean {
    return Atomics.load(this.words, DRAWN) === 1;
  }

  /** The drawing thread has Ctrl-C to itself from here to `endTicking`. */
  beginTicking(): void {
    Atomics.store(this.words, TICKING, 1);
  }

  pause(milliseconds: number): void {
    Atomics.wait(this.words, ENDED, 0, milliseconds);
  }

  endTicking(): void {
    Atomics.store(this.words, TICKING, 0);
    Atomics.notify(this.words, TICKING);
  }

  /** Nothing is drawn after this, and the main thread's own signal handlers hold again. */
  end(): void {
    Atomics.store(this.words, ENDED, 1);
    Atomics.notify(this.words, ENDED);
    Atomics.wait(this.words, TICKING, 1, LONGEST_TICK_MILLISECONDS);
  }

  private locked(work: () => void): void {
    while (Atomics.compareExchange(this.words, LOCK, 0, 1) !== 0) Atomics.wait(this.words, LOCK, 1);
    try {
      work();
    } finally {
      Atomics.store(this.words, LOCK, 0);
      Atomics.notify(this.words, LOCK);
    }
  }
}
