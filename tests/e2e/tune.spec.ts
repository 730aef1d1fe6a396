import { never } from '../support/model-server.ts';
import { classroom, items, shelving, teach } from '../support/pupil.ts';
import { App } from './app.ts';
import { violationsOn } from './axe.ts';
import { expect, Runner, test } from './model-harness.ts';

async function openTune({ app }: Runner, rows = 48) {
  await app.tab(`Cases ${rows}`).click();
  await app.button('Tune…').click();
}

const verdict = (app: App) => app.dialog.getByRole('status', { name: 'Verdict' });

test('a tuning survives a reload with no call repeated, and is sent, accepted and undone', async ({
  app,
  runner,
  server,
  browser,
}) => {
  await app.openFiles({ 'main.parl': shelving, 'items.csv': items(48) });
  await runner.use('custom/m');
  const pupil = classroom('examples');
  const answered: string[] = [];
  let limit = 25;
  server.reply = (asked, request) =>
    answered.length < limit
      ? (answered.push(JSON.stringify(request.body.messages)), pupil(asked, request))
      : { hold: never };
  await openTune(runner);
  await expect(app.dialog).toContainText('20 cases to learn from, 12 to choose by and 16 held out');
  expect(server.requests).toEqual([]);
  await app.dialog.getByRole('button', { name: 'Tune', exact: true }).dblclick();
  await expect(app.dialog).toContainText('25 of at most 600 calls');
  await expect.poll(async () => (await runner.stored()).events.match(/"type":"trial"/g)?.length).toBe(25);
  await app.page.reload();
  limit = Infinity;
  await openTune(runner);
  await app.button('Resume').click();
  await expect(verdict(app)).toContainText(/on the held-out cases\. Better/);
  expect(new Set(answered).size).toBe(answered.length);
  expect(await violationsOn(app.page)).toEqual([]);
  const proof = await verdict(app).innerText();

  await app.button('Send…').click();
  await expect(app.dialog).toContainText('candidates, with their prompts');
  const link = await app.dialog.getByRole('textbox', { name: 'Link' }).inputValue();
  const profile = await browser.newContext();
  const other = new App(await profile.newPage(), link);
  await other.page.goto(link);
  await expect(verdict(other)).toHaveText(proof);
  await profile.close();

  await app.page.keyboard.press('Escape');
  await app.button('Tune…').click();
  await app.button('Accept').click();
  await expect.poll(() => app.source()).toContain('@examples');
  await expect(runner.cases.getByRole('table', { name: 'Comparison' })).toContainText(
    /m, tuned[^]*Better[^]*m, before tuning/,
  );
  await app.button('Undo').click();
  await expect.poll(() => app.source()).toBe(shelving);
});

test('a teacher by Copy and paste states a rule, and Stop keeps the best so far', async ({ app, runner, server }) => {
  await app.openFiles({ 'main.parl': shelving, 'items.csv': items(48) });
  await runner.use('custom/m');
  server.reply = classroom('rules');
  await openTune(runner);
  await app.button(/^Teach by Copy and paste/).click();
  await expect(app.dialog).toContainText('the chat site that you paste into');
  await app.dialog.getByRole('button', { name: 'Tune', exact: true }).click();
  await app.button('Copy the prompt').click();
  await expect.poll(() => app.clipboard()).toContain('<source>');
  await app.dialog.getByLabel('Paste its reply here').fill(teach(await app.clipboard()));
  await app.button('Use this reply').click();
  await expect(app.dialog.getByRole('list', { name: 'Candidates' })).toContainText(/of 12\): I said where things go/);
  await expect(app.button('Copy the prompt')).toBeVisible();
  await app.dialog.getByRole('button', { name: 'Stop' }).click();
  await expect(verdict(app)).toContainText('no gain is proved');
  await expect(app.dialog.getByRole('region', { name: 'Changes to main.parl' })).toContainText('goes');
  await expect(app.button('Accept anyway')).toBeVisible();
  await app.page.keyboard.press('Escape');
  await expect.poll(() => app.source()).toBe(shelving);

  await app.button('Tune…').click();
  await app.button('Accept anyway').click();
  await expect(runner.recent).toHaveCount(2);
  expect((await runner.stored()).runs).not.toContain('"status":"ok"');
});

test('too few cases are told at once', async ({ app, runner }) => {
  await app.openFiles({ 'main.parl': shelving, 'items.csv': items(9) });
  await openTune(runner, 9);
  await expect(app.dialog).toContainText('Too few cases to tell a gain from chance');
});

test('the example opens on its recorded tuning', async ({ app }) => {
  await app.visit('#e=tuned-prompt');
  await expect(verdict(app)).toContainText(/on the held-out cases\. Better/);
  await expect(app.dialog).toContainText('A recording, made with llamacpp/SmolLM2-360M');
});
