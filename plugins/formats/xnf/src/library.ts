/** What a type of symbol is to riffler. Any type that is not a primitive is a `macro`. */
export type Role = 'gate' | 'storage' | 'map' | 'clock-buffer' | 'tri-state' | 'pull' | 'cell' | 'peripheral' | 'macro';

const ROLES: readonly (readonly [Role, RegExp])[] = [
  ['gate', /^(N?AND|N?OR|XN?OR|BUF|INV|EQN|ROM|F5_MUX)$/],
  ['storage', /^(DFF|FD[CP]?E?|DLAT)$/],
  ['map', /^(FMAP|HMAP|F5MAP|CLBMAP)$/],
  ['clock-buffer', /^(BUFG[PS]?|[GA]CLK)$/],
  ['tri-state', /^(TBUF|BUFT|WAND|WORAND|OBUFT|OUTFFT)$/],
  ['pull', /^PULL(UP|DOWN)$/],
  ['cell', /^(RAM[SD]?|CY4(_\d+)?|CLB)$/],
  ['peripheral', /^([IO]BUF|IN(FF|LAT|REG)|OUTFF|IOB|OSC(4|52)?|STARTUP|BSCAN|RDBK|RDCLK|MD[012]|TD[IO]|TCK|TMS)$/],
  ['peripheral', /^(TIMESPEC|TIMEGRP|BITCFG)$/],
];

export function roleOf(type: string): Role {
  const upper = type.toUpperCase();
  return ROLES.find(([, pattern]) => pattern.test(upper))?.[0] ?? 'macro';
}

/** What the writer must know of a device family. */
export interface Family {
  readonly title: string;
  /** Matches the start of its part names. */
  readonly parts: RegExp;
  /** The primitives that it does not have. */
  readonly lacks: RegExp;
  readonly clockBuffers: number;
  /** Whether a flip-flop may have `INIT`. */
  readonly initialValues: boolean;
  /** One `CLBMAP` for each block, or a map symbol for each LUT. */
  readonly maps: 'block' | 'lut';
}

/** By target name. */
export const FAMILIES: ReadonlyMap<string, Family> = new Map([
  [
    'xc3000',
    {
      title: 'XC3000',
      parts: /^(XC)?3/i,
      lacks: /^(RAM|ROM|CY4|[FH]MAP|F5MAP|DLAT|OSC\d|BUFG[PS]|INREG|STARTUP|BSCAN|RDBK|RDCLK|WAND|WORAND)/i,
      clockBuffers: 2,
      initialValues: false,
      maps: 'block',
    },
  ],
  [
    'xc4000',
    {
      title: 'XC4000',
      parts: /^(XC)?4/i,
      lacks: /^(CLB|CLBMAP|F5MAP|DLAT|OSC|OSC52|[GA]CLK|IOB)$/i,
      clockBuffers: 4,
      initialValues: true,
      maps: 'lut',
    },
  ],
  [
    'xc5200',
    {
      title: 'XC5200',
      parts: /^(XC)?5/i,
      lacks: /^(RAM|CY4|HMAP|CLB|OSC4?$|[GA]CLK|BUFG[PS]|IOB|IN(FF|LAT|REG)|OUTFF|WAND|WORAND)/i,
      clockBuffers: 4,
      initialValues: false,
      maps: 'lut',
    },
  ],
]);

/** Whether a symbol stands for one of the package's dedicated pins. Its net may have an `EXT` record as well. */
export function isDedicatedPad(type: string): boolean {
  return /^(MD[012]|TD[IO]|TCK|TMS)$/i.test(type);
}
