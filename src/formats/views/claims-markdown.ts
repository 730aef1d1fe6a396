import { isDiff, markOf, tallyOf, type ClaimIndex } from '../../core/claims/marks.ts';
import { annotate, type Note } from '../../core/claims/references.ts';
import type { Claim, Diff } from '../../core/claims/report.ts';
import { backticksAround } from '../../core/text/markdown-lines.ts';
import { citationsOf, formulaOf, sectionsOf, statementOf } from './claims-sheet.ts';

function plain(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\\`*_[\]<>&|~]/g, '\\$&');
}

function code(text: string): string {
  const ticks = backticksAround(text, 1);
  const pad = ticks.length > 1 ? ' ' : '';
  return `${ticks}${pad}${text.replace(/\s+/g, ' ')}${pad}${ticks}`;
}

/** A model's Markdown, less what a viewer might run or fetch. In code a backslash would show, so a space does the job. */
function tamed(answer: string): string {
  return answer.replace(/<(?=[a-z/!?])/gi, '<\u200B').replaceAll('![', '!\u200B[');
}

function noteOf({ name, mark, remark }: Note): string {
  if (name === undefined) return `**(${remark})**`;
  return mark.tone === 'ok' ? `(${code(name)})` : `(${code(name)}: **${mark.label.toLowerCase()}**)`;
}

function entryOf(item: Claim | Diff, index: ClaimIndex): string {
  const { tone, label } = markOf(item);
  const [statement, formula] = [statementOf(item), formulaOf(item)];
  const names = (items: { name: string }[]): string => items.map(({ name }) => code(name)).join(', ');
  const [grounds, tainted] = [index.groundsOf(item), isDiff(item) ? [] : index.taintedBy(item)];
  const quotes = (isDiff(item) ? [] : citationsOf(item, index)).map(
    ({ text, found, where }) => `“${plain(text)}” (${found ? '' : '**not found** in '}${plain(where)})`,
  );
  return [
    `- ${code(item.name)}${statement && `: ${code(statement)}`}. ${tone === 'ok' ? label : `**${label}**`}.`,
    ...(formula ? [`From ${code(formula)}.`] : []),
    ...quotes,
    ...(grounds.length ? [`Rests on ${names(grounds)}.`] : []),
    ...(tainted.length ? [`Taints ${names(tainted)}.`] : []),
  ].join('\n  - ');
}

export function claimsAsMarkdown(title: string, index: ClaimIndex, answer?: string): string {
  const sections = sectionsOf(index).map(
    ({ title: heading, items }) => `## ${heading}\n\n${items.map((item) => entryOf(item, index)).join('\n')}`,
  );
  const tally = tallyOf(index.report).map(({ label }) => label);
  const parts = [
    `# ${plain(title)}`,
    tally.join(', '),
    answer && `## Answer\n\n${annotate(tamed(answer), index, noteOf).trim()}`,
  ];
  return `${[...parts, ...sections].filter(Boolean).join('\n\n')}\n`;
}
