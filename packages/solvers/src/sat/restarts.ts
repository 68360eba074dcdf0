const RECENT_WINDOW = 32;
const LONG_WINDOW = 4096;
const MARGIN = 1.1;
const MINIMUM_CONFLICTS = 20;

/**
 * Asks for a restart when recent learnt clauses have a higher glue than usual (Biere and Fröhlich, "Evaluating CDCL
 * Restart Schemes", 2015).
 */
export class Restarts {
  private recentGlue = 0;
  private usualGlue = 0;
  private samples = 0;
  private sinceRestart = 0;

  reset(): void {
    this.recentGlue = 0;
    this.usualGlue = 0;
    this.samples = 0;
  }

  noteRestart(): void {
    this.sinceRestart = 0;
  }

  noteConflict(glue: number): void {
    this.sinceRestart++;
    if (this.samples < LONG_WINDOW) this.samples++;
    this.recentGlue += (glue - this.recentGlue) / Math.min(this.samples, RECENT_WINDOW);
    this.usualGlue += (glue - this.usualGlue) / this.samples;
  }

  isDue(): boolean {
    return this.sinceRestart >= MINIMUM_CONFLICTS && this.recentGlue > MARGIN * this.usualGlue;
  }
}
