import { definePlugin, type Plugin, type StageEvent } from '@riffler/core';
import { installedFile } from '@riffler/host';
import { located } from '@riffler/netlist';
import { canDraw, StatusLine } from './progress/status-line.ts';

const MOST_WARNINGS = 20;

/** Shows warnings on standard error and, once a run has taken a second on a terminal, what it is doing. */
export class Terminal {
  private readonly line: StatusLine = new StatusLine();
  private warnings: number = 0;

  /** Runs `work` with the observer that feeds this display, and clears the display whatever happens. */
  async watch<Value>(work: (observer: Plugin) => Promise<Value>): Promise<Value> {
    if (canDraw()) await this.startTicker();
    try {
      return await work(this.observer());
    } finally {
      this.line.end();
      const hidden = this.warnings - MOST_WARNINGS;
      this.print(hidden > 0 ? `warning: and ${hidden} more, which riffler run --json lists\n` : '');
    }
  }

  private async startTicker(): Promise<void> {
    const { Worker } = await import('node:worker_threads');
    const script = installedFile('dist/ticker.js');
    // The run is worth more than its display.
    if (script) new Worker(script, { workerData: this.line.memory, execArgv: [] }).on('error', () => undefined).unref();
  }

  private observer(): Plugin {
    const show = ({ stage, plugin }: StageEvent, fraction: number, note?: string): void => {
      if (process.stderr.isTTY)
        this.line.update(`${stage}: ${plugin}${note ? `; ${note}` : ''}`, fraction, process.stderr.columns || 80);
    };
    return definePlugin({
      name: 'terminal',
      summary: 'Shows progress and warnings',
      apply: (hooks) => {
        hooks.stageStart.tap('terminal', (event) => show(event, 0));
        hooks.progress.tap('terminal', (event) => show(event, event.done / event.total, event.note));
        // Files are written next, and that must be free to tidy up after Ctrl-C.
        hooks.done.tap('terminal', () => this.line.end());
        hooks.warning.tap('terminal', ({ message, location }) => {
          if (++this.warnings <= MOST_WARNINGS) this.print(`warning: ${located(message, location)}\n`);
        });
      },
    });
  }

  private print(text: string): void {
    this.line.replace(text, (all) => all && process.stderr.write(all));
  }
}
