// Results as one page that needs no network. It has no script, and all that a person or a model wrote is escaped.

import { escapeMarkup, excerpt } from '../../core/base/source.ts';
import { ratesByCheck, replyOf } from '../../core/records/breakdown.ts';
import { confusionsOf, describeConfusion, scoresOf, type Confusion } from '../../core/records/confusion.ts';
import { gridOf, type Cell } from '../../core/records/grid.ts';
import { comparePaired, describePaired, type Paired } from '../../core/records/paired.ts';
import { eventsOfTrial } from '../../core/records/schemas.ts';
import { describeRate, describeSpendingChange, figuresOf } from '../../core/records/suite-figures.ts';
import { describeTally, trialsIn, type Trial } from '../../core/records/suite.ts';
import { startOf } from '../../core/records/summary.ts';
import { count, dollars, duration, percent } from '../../core/text/figures.ts';
import type { FileReport } from './json.ts';
import { reasonsOf } from '../trial-table.ts';

export interface ReportSection extends Pick<FileReport, 'path' | 'plan' | 'trials' | 'cells' | 'error'> {
  /** The column that the others are compared with, or each column's comparison with an earlier run. */
  baseline?: number | (Paired | undefined)[];
}

const longestText = 4000;

const style = `:root{color-scheme:light dark;--line:#8884;--ok:#2a9d5c;--bad:#e0524a}
body{max-width:64rem;margin:auto;padding:1rem;font:15px/1.45 system-ui,sans-serif}
div{overflow-x:auto}table{border-collapse:collapse;margin:.5rem 0}summary{cursor:pointer;padding:.3rem 0}
th,td{border:1px solid var(--line);padding:.3rem .6rem;text-align:left;vertical-align:top;white-space:pre-wrap}
pre{white-space:pre-wrap}.passed b{color:var(--ok)}.failed b{color:var(--bad)}.right{background:#2a9d5c33}.wrong{background:#e0524a33}`;

const text = (value: unknown): string => escapeMarkup(typeof value === 'string' ? value : JSON.stringify(value));
const prose = (sentence: string): string => text(sentence).replace(/`([^`]+)`/g, '<code>$1</code>');
const cell = (html: string, kind = ''): string => `<td${kind && ` class="${kind}"`}>${html}</td>`;
const fold = (summary: string, html: string): string => `<details><summary>${summary}</summary>${html}</details>`;

function table(headings: string[], rows: [heading: string, ...cells: string[]][]): string {
  const head = headings.map((heading) => `<th scope="col">${text(heading)}</th>`).join('');
  const body = rows.map(([heading, ...cells]) => `<tr><th scope="row">${text(heading)}</th>${cells.join('')}</tr>`);
  return `<div><table><tr>${head}</tr>\n${body.join('\n')}</table></div>`;
}

function matrix(confusion: Confusion): string {
  const scores = scoresOf(confusion);
  const share = (value?: number): string => cell(value === undefined ? '' : percent(value));
  return table(
    ['Expected ↓, given →', ...scores.map(({ name }) => name), 'Precision', 'Recall', 'F1'],
    scores.map(({ name, precision, recall, f1 }) => [
      name,
      ...scores.map((other) => {
        const times = confusion.counts.get(name)?.get(other.name);
        return times ? cell(String(times), other.name === name ? 'right' : 'wrong') : cell('');
      }),
      ...[precision, recall, f1].map(share),
    ]),
  );
}

function verdictCell({ trials, tally, status }: Cell): string {
  const trial = trials.find((each) => each.status === status)!;
  const lines = [text(excerpt(replyOf(trial) ?? '', longestText)), ...reasonsOf(trial).map(prose)].filter(Boolean);
  return cell(
    [`<b>${trials.length > 1 ? describeTally(tally) : describeTally(tally).slice(2)}</b>`, ...lines].join('\n'),
    status,
  );
}

function section({ path, plan, trials, cells, error, baseline }: ReportSection): string {
  const heading = `<h2>${text(path)}</h2>`;
  if (error) return `${heading}<p>It does not compile. ${prose(error)}</p>`;
  const byColumn = plan.columns.map((_, index) => trialsIn(trials, index));
  const figures = byColumn.map(figuresOf);
  const labels = plan.columns.map(({ label }) => label);
  const against = (index: number): string => {
    if (typeof baseline !== 'number') return baseline?.[index] ? describePaired(baseline[index]) : '';
    if (index === baseline) return 'This is the baseline.';
    return `${describePaired(comparePaired(byColumn[baseline]!, byColumn[index]!))} ${describeSpendingChange(figures[baseline]!, figures[index]!)}`;
  };
  const overview = table(
    ['Column', 'Verdicts', 'Passed (95% range)', 'Cost', 'Median latency'],
    figures.map(({ cost, usage, latencyMs, ...rest }, index) => [
      labels[index]!,
      ...[
        describeTally(rest),
        describeRate(rest),
        cost === undefined ? count(usage.input + usage.output, 'token') : dollars(cost),
        latencyMs === undefined ? '' : duration(latencyMs),
      ].map((each) => cell(text(each))),
    ]),
  );
  const details = byColumn.flatMap((own, index) => [
    ...confusionsOf(own).map((confusion) =>
      fold(`${text(labels[index])}: ${prose(describeConfusion(confusion))}`, matrix(confusion)),
    ),
    fold(
      `${text(labels[index])}: each check`,
      table(
        ['Check', 'Passed'],
        ratesByCheck(own).map((slice) => [slice.name, cell(describeRate(slice))]),
      ),
    ),
    ...(plan.columns[index]!.version?.sources.slice(0, 1) ?? []).map((file) =>
      fold(`${text(labels[index])}: its prompt`, `<pre>${text('text' in file ? file.text : '')}</pre>`),
    ),
  ]);
  const given = (trial: Trial): string => {
    const values = { ...(startOf(eventsOfTrial(trial))?.inputs as object), ...cells?.get(trial.id) };
    const lines = Object.entries(values).filter(([, value]) => value !== null);
    return cell(
      lines
        .map(
          ([name, value]) =>
            `<i>${text(name)}</i> ${text(excerpt(typeof value === 'string' ? value : JSON.stringify(value), longestText))}`,
        )
        .join('\n'),
    );
  };
  const rows = [...gridOf({ plan, trials }).values()];
  const casesIn = (some: typeof rows): string =>
    table(
      ['Case', 'Given', ...labels],
      some.map((row) => {
        const [first] = row.find(Boolean)!.trials;
        return [first!.title, given(first!), ...row.map((each) => (each ? verdictCell(each) : cell('not run')))];
      }),
    );
  const passes = (row: (typeof rows)[number]): boolean => row.every((each) => each?.status === 'passed');
  const [good, others] = [rows.filter(passes), rows.filter((row) => !passes(row))];
  return [
    heading,
    ...labels.flatMap((label, index) =>
      against(index) ? `<p><b>${text(label)}.</b> ${text(against(index))}</p>` : [],
    ),
    overview,
    ...details,
    others.length ? `<h3>${count(others.length, 'case')} that did not pass throughout</h3>${casesIn(others)}` : '',
    good.length ? fold(`${count(good.length, 'case')} that passed`, casesIn(good)) : '',
  ].join('\n');
}

/** `remarks` are sentences about all of it, such as when it was run. */
export function reportHtml(sections: readonly ReportSection[], remarks: readonly string[]): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="content-security-policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Results of ${text(sections.map(({ path }) => path).join(', '))}</title>
<style>${style}</style>
<main>
<h1>Results from Parlance</h1>
${remarks.map((remark) => `<p>${prose(remark)}</p>`).join('\n')}
${sections.map(section).join('\n')}
</main>
</html>
`;
}
