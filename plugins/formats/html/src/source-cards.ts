// The parts of the page that lead back to the files that were read.
import type { PathStep, Report } from 'riffler/core';
import { type Content, card, html, table } from 'riffler/pages';

const MOST_STEPS = 400;

function pathTable(path: readonly PathStep[], unit: string): Content {
  const rows = path
    .slice(-MOST_STEPS)
    .map(({ time, name, cell, location }) => [
      time.toFixed(2),
      html`<span class="net">${name}</span>`,
      cell,
      location && [location.file, location.line ?? []].flat().join(':'),
      html`<code>${location?.text?.trim()}</code>`,
    ]);
  return html`<div class="tall">${table([unit, 'net', 'cell', 'line', ''], rows, 0, 0)}</div>`;
}

export function sourcePathCard({ criticalPath = [] }: Report): Content {
  const note =
    'The path that mapping expects to be the slowest. A LUT that computes no signal of the source has the line of what it leads to.';
  return (
    criticalPath.length > 0 && card('Critical path in the source', note, pathTable(criticalPath, 'levels'), 'full')
  );
}

export function routingCards({ routing }: Report): Content {
  if (!routing) return undefined;
  const { clocks, cells, seed, path } = routing;
  const rows = clocks.map(({ name, fmax, goal }) => [html`<span class="net">${name}</span>`, fmax, goal]);
  return [
    path.length > 0 && card('Routed path', `The slowest path of ${clocks[0].name}.`, pathTable(path, 'ns'), 'full'),
    card(
      'Clocks',
      `After placing and routing ${cells} cells with seed ${seed}.`,
      table(['clock', 'Fmax in MHz', 'goal'], rows, 1),
      'half',
    ),
  ];
}

export function modulesCard({ modules = [] }: Report): Content {
  const rows = modules.map(({ module, luts, registers, boxes }) => [module, luts, registers, boxes]);
  const body = html`<div class="tall">${table(['module', 'LUTs', 'registers', 'boxes'], rows, 1)}</div>`;
  return rows.length > 0 && card('Cells by module', 'Over all instances, without the modules inside.', body, 'half');
}

export function provenanceCard({ provenance }: Report): Content {
  if (!provenance) return undefined;
  const rows = provenance.inputs.map(({ path, sha256 }) => [path, html`<code>${sha256}</code>`]);
  const body = html`<div class="tall">${table(['file', 'SHA-256'], rows, 2)}</div>
    <details><summary>The whole config</summary><pre class="tall">${JSON.stringify(provenance.config, null, 2)}</pre></details>`;
  return card('Provenance', `Made by riffler ${provenance.riffler} from these files.`, body, 'full');
}
