import { never } from '../support/model-server.ts';
import { expect, test } from './model-harness.ts';

const reply = (files: Record<string, string>) => ({
  text: Object.entries(files).map(([path, text]) => `### ${path}\n\`\`\`parl\n${text}\n\`\`\`\n`),
});
const sound = '@input word\n@output string\nGive the opposite of {{word}}.\n@case Tall\n  word = "tall"';
const faulty = sound.replace('string', 'strng').replace('{{word}}', '{{wrod}}');

async function draft(app, request: string, choice?: string) {
  if (choice) await app.dialog.getByRole('radio', { name: choice }).check();
  await app.dialog.locator('textarea').fill(request);
  await app.button('Draft').click();
}

test('a draft with two mistakes is repaired, shown as a diff, accepted and run', async ({ app, runner, server }) => {
  await app.open('');
  await runner.use('custom/m');
  server.answer(reply({ 'main.parl': faulty }), reply({ 'main.parl': sound }), { text: ['short'] });
  await app.button('Start from a template or a description…').click();
  await app.button('Draft it from a description').click();
  await expect(app.dialog).toContainText(/Uses m:\s+at most 3 calls/);
  await draft(app, 'Opposites of words');
  await expect(app.dialog.getByRole('status')).toContainText('Compiles after 1 repair');
  expect(runner.said.at(-1)).toMatch(/strng[^]*wrod/);
  await expect(app.dialog.getByRole('region', { name: /^Changes to/ })).toContainText('opposite of {{word}}');
  await expect(app.dialog).toContainText('Attempt 1: 2 problems');

  await app.button('Accept').click();
  await expect.poll(() => app.source()).toBe(`${sound}\n`);
  await app.run.click();
  await expect(runner.verdict).toHaveText('Checks passed');
  expect(runner.said.at(-1)).toBe('Give the opposite of tall.');
  await app.page.reload();
  await expect(runner.recent).toHaveCount(1);
});

test('rejecting leaves the file untouched, and History keeps the draft, also in a backup', async ({
  app,
  runner,
  server,
  freshApp,
}) => {
  await app.open(sound);
  await runner.use('custom/m');
  const [brief, french] = ['@style Brief.', '@style In French.'].map((line) => `${line}\n${sound}`);
  server.answer(reply({ 'main.parl': brief }), reply({ 'main.parl': french }));
  await app.command('Draft with a model');
  await draft(app, 'Give it a style', 'A change to this one');
  await app.dialog.getByLabel('What should be different?').fill('French instead');
  await app.button('Draft again').click();
  await expect(app.dialog.getByRole('region', { name: /^Changes to/ })).toContainText('In French.');
  expect(runner.said.at(-1)).toMatch(/@style Brief[^]*French instead/);
  await app.button('Reject').click();
  await app.saved();
  await app.page.reload();
  await expect.poll(() => app.source()).toBe(sound);

  await app.command('Back up');
  const backup = await app.download(() => app.button('Back up everything').click());
  const fresh = await freshApp();
  await fresh.open();
  await fresh.drop('parlance-backup-1.jsonl.gz', backup);
  await expect.poll(() => fresh.source()).toBe(sound);
  await fresh.command('History');
  await expect(fresh.dialog.getByRole('listitem')).toContainText(['Draft: French instead', 'Draft: Give it a style']);
  await fresh.dialog.getByRole('button', { name: /^passed: Draft: Give it a style/ }).click();
  await fresh.button('Accept').click();
  await expect.poll(() => fresh.source()).toBe(brief);
});

test('a fix is told of the failure, and may not weaken the case', async ({ app, runner, server }) => {
  const source = `${sound}\n  @expect output == "short"`;
  await app.open(source);
  await runner.use('custom/m');
  server.answer({ text: ['It is short.'] });
  await runner.runCases();
  server.answer(reply({ 'main.parl': sound }), reply({ 'main.parl': `@constraint One word.\n${source}` }));
  await app.button('Draft a fix for 1 failing case…').click();
  await app.button('Draft').click();
  await app.button('Accept').click();
  expect(runner.said.at(1)).toContain('Reply: It is short.');
  expect(runner.said.at(-1)).toContain('A fix must keep it');
  await expect.poll(() => app.source()).toBe(`@constraint One word.\n${source}`);
});

test("a stranger's workspace asks first; a draft can be stopped, or fail", async ({ app, runner, server }) => {
  await app.openLink(sound);
  await runner.use('custom/m');
  await app.command('Draft with a model');
  await draft(app, 'Opposites');
  await expect(app.button('Run it')).toBeVisible();
  expect(server.requests).toEqual([]);
  server.answer({ text: ['@role Half of'], hold: never });
  await app.button('Run it').click();
  await expect(app.dialog).toContainText('@role Half of');
  await app.dialog.getByRole('button', { name: 'Stop' }).click();
  await expect(app.dialog.getByRole('status')).toContainText('Stopped');
  await server.requests[0].closed;

  server.reply = () => reply({ 'draft.parl': faulty });
  await app.button('Draft again').click();
  await expect(app.dialog.getByRole('status')).toContainText('The draft failed');
  expect(server.requests).toHaveLength(4);
  await app.button('Copy the source').click();
  expect(await app.clipboard()).toBe(`${faulty}\n`);
  await expect(app.button('Accept')).toHaveCount(0);
});

test('by Copy and paste, a plan becomes several files', async ({ app, runner }) => {
  await app.open('Hello.');
  await runner.use('paste');
  await app.improve(/^Draft/);
  await app.dialog.getByRole('radio', { name: 'A new prompt' }).check();
  await app.dialog.getByLabel('New file').fill('plan');
  await draft(app, 'Oppose a word');
  await app.button('Copy the prompt').click();
  expect(await app.clipboard()).toContain('Oppose a word');
  await app.page.mouse.click(5, 400);
  for (const part of [faulty, sound]) {
    const { text } = reply({ 'plan.parl': '@task a\n  @agent oppose(word = "up")', 'oppose.parl': part });
    await expect(app.dialog.getByRole('status')).toContainText(part === faulty ? 'Drafting' : 'Repairing');
    await app.dialog.getByLabel('2. Paste its reply here').fill(text.join(''));
    await app.button('Use this reply').click();
  }
  await app.button('Accept').click();
  await expect(app.files).toContainText(['oppose.parl', 'plan.parl']);
  await expect.poll(() => app.source()).toContain('@agent oppose');
});

test('a rough prompt is the description to start from', async ({ app, page }) => {
  await app.open('@# A note\nsort my mail by urgency');
  await app.command('Draft with a model');
  await expect(app.dialog.locator('textarea')).toHaveValue('sort my mail by urgency');
  await page.keyboard.press('Escape');
  await app.setSource(sound);
  await app.command('Draft with a model');
  await expect(app.dialog.locator('textarea')).toHaveValue('');
});
