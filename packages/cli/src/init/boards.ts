/** An iCE40 board, as far as a blinking LED needs it. */
export interface Board {
  readonly part: string;
  readonly package: string;
  readonly megahertz: number;
  readonly clockPin: string;
  readonly ledPin: string;
  /** The command that loads a bitstream, without the file's name. */
  readonly loader: string;
}

export const BOARDS: ReadonlyMap<string, Board> = new Map([
  ['icebreaker', { part: 'up5k', package: 'sg48', megahertz: 12, clockPin: '35', ledPin: '11', loader: 'iceprog' }],
  ['icestick', { part: 'hx1k', package: 'tq144', megahertz: 12, clockPin: '21', ledPin: '95', loader: 'iceprog' }],
  ['hx8k-breakout', { part: 'hx8k', package: 'ct256', megahertz: 12, clockPin: 'J3', ledPin: 'B5', loader: 'iceprog' }],
  [
    'tinyfpga-bx',
    { part: 'lp8k', package: 'cm81', megahertz: 16, clockPin: 'B2', ledPin: 'B3', loader: 'tinyprog -p' },
  ],
]);
