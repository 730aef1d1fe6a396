import { chromium, expect } from '@playwright/test';
import { App } from '../e2e/app.ts';
import { chromiumPath } from '../e2e/chromium.ts';
import { Runner } from '../e2e/runner.ts';
import { serveSite } from '../e2e/site.ts';
import { ModelServer } from '../support/model-server.ts';
import { desktop } from './desktop.ts';
import { dataOf, memoryOf } from './memory.ts';

/** Each stands for five minutes of work: 300 keys, 5 runs, 4 dialogs, and visits to other tabs, files and workspaces. */
const rounds = 12;
const runsInRound = 5;
const sentence = 'Mind the reader, and say which part of the text it is from.';

const source = [
  '@role You are a careful editor.',
  '@input topic = "tides"',
  '@include "style.parl"',
  ...Array.from({ length: 40 }, (_, n) => `Point ${n} about {{topic}} is to be made in plain words.`),
  '',
].join('\n');
const reply = [
  '# Notes\n\n',
  ...Array.from({ length: 20 }, (_, n) => `- **Point ${n}** holds.\n`),
  '\n```js\nlet a = 1;\n```\n',
];

async function editAndRun({ app, verdict, text, server }: Runner, turn: string) {
  await app.editor.click();
  await app.page.keyboard.press('ControlOrMeta+End');
  await app.page.keyboard.press('Shift+Home');
  await app.tab('Prompt').click();
  await app.editor.focus();
  await app.page.keyboard.type(`${turn} ${sentence}`);
  server.answer({ text: [...reply, `\nThat was ${turn}.`] });
  await app.page.keyboard.press('ControlOrMeta+Enter');
  await expect(text).toContainText(`That was ${turn}.`);
  await expect(verdict).toHaveText('Replied');
}

async function lookAround(app: App) {
  for (const name of ['style.parl', 'main.parl']) await app.files.getByText(name).click();
  for (const dialog of ['Share…', 'History…', 'Templates…']) {
    await app.command(dialog);
    await app.dialog
      .getByRole('heading', { name: dialog.slice(0, -1) })
      .first()
      .waitFor();
    await app.page.keyboard.press('Escape');
    await app.page.locator('dialog').waitFor({ state: 'detached' });
  }
  for (const [example, tab] of [
    ['research-pipeline', 'Flow'],
    ['shift-delays', 'Cases'],
    ['two-reports', 'Claims'],
  ]) {
    await app.page.evaluate((id) => void (location.hash = `e=${id}`), example);
    await app.page.getByRole('tab', { name: tab }).click();
    await app.page.locator(`#panel-${tab.toLowerCase()} > *`).first().waitFor();
  }
  await app.choose(/^Workspace:/, 'Files');
  await expect(app.editor).toContainText('Point');
}

export async function run() {
  const [site, server] = await Promise.all([serveSite(), ModelServer.start()]);
  const browser = await chromium.launch({ executablePath: chromiumPath() });
  try {
    const app = new App(await browser.newPage(desktop), site.url);
    const runner = new Runner(app, server);
    await app.openFiles({ 'main.parl': source, 'style.parl': 'Keep it short.' });
    await runner.use('custom/m');
    await app.run.click();
    await app.dialog.getByRole('button', { name: 'Run' }).click();
    await expect(runner.verdict).toHaveText('Replied');

    const rows = {};
    for (let round = 1; round <= rounds; round++) {
      for (let turn = 1; turn <= runsInRound; turn++) await editAndRun(runner, `${round}.${turn}`);
      await lookAround(app);
      await app.settled();
      rows[`${round * 5} min`] = { ...(await memoryOf(app.page)), ...(round % 4 === 0 && (await dataOf(app.page))) };
    }
    console.log(`An hour's work, with ${server.requests.length} runs, in Chromium ${browser.version()}`);
    console.table(rows);
  } finally {
    await browser.close();
    await server.close();
    site.close();
  }
}
