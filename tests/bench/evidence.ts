import { chromium, expect } from '@playwright/test';
import { workspaceFor } from '../../src/api/options.ts';
import { readLink } from '../../src/bundle/link.ts';
import { ratesByGroup } from '../../src/core/records/breakdown.ts';
import { confusionsOf, scoresOf } from '../../src/core/records/confusion.ts';
import { quantile } from '../../src/core/records/suite-figures.ts';
import { checkSupplied } from '../../src/runtime/suite/supplied.ts';
import { App } from '../e2e/app.ts';
import { chromiumPath } from '../e2e/chromium.ts';
import { Runner } from '../e2e/runner.ts';
import { serveSite } from '../e2e/site.ts';
import { ModelServer } from '../support/model-server.ts';
import { betterSorter, sort, sorter, tickets } from '../support/sorting.ts';
import { desktop } from './desktop.ts';

const files = { 'tickets.csv': tickets(50) };

async function linkOfTwoVersions() {
  const [site, server, browser] = await Promise.all([
    serveSite(),
    ModelServer.start(),
    chromium.launch({ executablePath: chromiumPath() }),
  ]);
  server.reply = sort;
  const app = new App(await browser.newPage(desktop), site.url);
  const runner = new Runner(app, server);
  await app.openFiles({ 'main.parl': sorter, ...files });
  await runner.use('custom/m');
  await runner.runCases();
  await runner.lastRun.waitFor();
  await app.setSource(betterSorter);
  await runner.runCases();
  await runner.cases.getByLabel('Baseline').selectOption({ index: 1 });
  await expect(runner.cases).toContainText('10 fixed', { timeout: 30_000 });
  await app.choose('More for cases', 'Send these results…');
  const link = await app.dialog.getByRole('textbox', { name: 'Link' }).inputValue();
  await Promise.all([browser.close(), server.close(), site.close()]);
  return link;
}

export async function run() {
  const link = await linkOfTwoVersions();
  console.log(`The link of two versions on 50 rows: ${link.length} characters`);

  const workspace = workspaceFor({ files });
  const { runs } = await readLink(link.split('#w=')[1]);
  const before = await checkSupplied(runs[0], workspace.check('main.parl', betterSorter), workspace);
  if (confusionsOf(before.trials).length === 0) throw new Error('The link has no replies.');
  const all = Array.from({ length: 40_000 }, (_, n) => ({
    ...structuredClone(before.trials[(n >> 2) % 50]),
    id: `r${n >> 2}`,
    column: n % 4,
  }));
  const groups = new Map(all.map(({ id }, n) => [id, `group ${(n >> 2) % 40}`]));
  const times = Array.from({ length: 9 }, () => {
    const start = performance.now();
    for (const index of [0, 1, 2, 3]) {
      const trials = all.filter(({ column }) => column === index);
      ratesByGroup(trials, (id) => groups.get(id));
      confusionsOf(trials).map(scoresOf);
    }
    return performance.now() - start;
  });
  console.log(
    `Grouping and the matrix, 10,000 rows in all 4 columns: first ${times[0].toFixed(0)} ms, median ${quantile(times, 0.5).toFixed(0)} ms`,
  );
}
