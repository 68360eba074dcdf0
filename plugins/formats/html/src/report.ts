import type { Result } from 'riffler/core';
import { html, page } from 'riffler/pages';
import { chartCards } from './chart-cards.ts';
import { Circuit } from './circuit.ts';
import { criticalPathCard, histogramCards, schematicCard } from './logic-cards.ts';
import { candidatesCards, doubtsCards, heading, stepsCard, utilisationCard } from './run-cards.ts';
import { modulesCard, provenanceCard, routingCards, sourcePathCard } from './source-cards.ts';
import { STYLE } from './style.ts';

export function writeReport({ design, report }: Result, times: boolean): string {
  const circuit = new Circuit(design);
  const [plot, candidates] = candidatesCards(report, times);
  const rows = [
    [schematicCard(circuit), histogramCards(circuit), plot],
    [routingCards(report), utilisationCard(report), modulesCard(report), candidates, sourcePathCard(report)],
    [chartCards(report)],
    [stepsCard(report, times), criticalPathCard(circuit), doubtsCards(report), provenanceCard(report)],
  ].map((cards) => html`<div class="cards">${cards}</div>`);
  return page(`${report.design}: riffler report`, html`${heading(report, times)}<main>${rows}</main>`, STYLE);
}
