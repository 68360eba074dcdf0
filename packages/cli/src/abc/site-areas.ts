import { LutCosts, type LutLibrary } from '@riffler/core';

/** How much of its discount a narrow LUT keeps. */
const SHARING = 0.5;

/**
 * Yosys prices a narrow LUT as if it always shared a site with another, as two can on the 7-series. Many find no
 * partner and take a whole site, so a mapper that believes those prices splits LUTs at a loss.
 */
export function withSiteAreas(luts: LutLibrary['luts']): LutLibrary['luts'] {
  const { plainSize, areaUnit } = new LutCosts({ lutSize: luts.length, lutLibrary: { luts } });
  return luts.map((lut, index) =>
    index < plainSize ? { ...lut, area: areaUnit - SHARING * (areaUnit - lut.area) } : lut,
  );
}
