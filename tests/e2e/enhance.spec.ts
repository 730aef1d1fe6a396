import AxeBuilder from '@axe-core/playwright';
import { App } from './app.ts';
import { expect, test } from './model-harness.ts';

const email = 'Hi Sam,\n\nI am keeping the deposit.\n\nPat';
const rough = `Here is an email from my landlord:\n\n${email}\n\nIs that legal, and what can I do? Use at most 5 words.`;

const diffOf = (app: App) => app.dialog.getByRole('region', { name: /^Changes to / });
const change = (app: App, name: string | RegExp) => app.dialog.getByRole('checkbox', { name });

test('a rough request is enhanced as the person chooses, and its new rules hold a reply to account', async ({
  app,
  runner,
  server,
  page,
}) => {
  await app.open(rough);
  await app.improve(/^Enhance/);
  await expect(app.dialog.getByRole('combobox', { name: 'Domain' })).toHaveValue('legal');
  await expect(change(app, 'Check the length')).toHaveAccessibleDescription(/at most 5 words/);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await app.dialog.getByRole('combobox', { name: 'Domain' }).selectOption('business');
  await change(app, /steps/).uncheck();
  await change(app, 'Ask for citations').check();
  await expect(diffOf(app)).toContainText('quote(email)');
  await app.button('Accept').click();
  await expect(app.field('email')).toHaveValue(email);
  expect(await app.source()).toMatch(/^@extends business\n/);
  expect(await app.source()).not.toContain('@step');

  const reply = (evidence: string) => JSON.stringify({ answer: 'Ask for it back.', evidence: [evidence] });
  server.answer({ text: [reply('I am returning the deposit')] }, { text: [reply('keeping the deposit')] });
  await runner.use('custom/m');
  await app.run.click();
  await expect(runner.verdict).toContainText('Checks passed');
  expect(server.requests).toHaveLength(2);
});

test('rejecting touches nothing, and accepting can be undone in either way', async ({ app, page }) => {
  await app.open(rough);
  const enhance = async (answer: string) => {
    await app.command('Enhance');
    await expect(diffOf(app)).toContainText('@input email');
    await app.button(answer).click();
  };
  await enhance('Reject');
  expect(await app.source()).toBe(rough);

  await enhance('Accept');
  await app.button('Undo').click();
  await expect.poll(() => app.source()).toBe(rough);

  await enhance('Accept');
  await app.command('Enhance');
  await expect(app.dialog).toContainText('No change is ticked');
  await page.keyboard.press('Escape');
  await app.choose('Edit', 'Undo');
  await expect.poll(() => app.source()).toBe(rough);
});

test('a file that another tab changes meanwhile is not overwritten in silence', async ({ app, context }) => {
  await app.open(rough);
  await app.saved();
  await app.command('Enhance');
  await expect(app.button('Accept')).toBeEnabled();

  const other = new App(await context.newPage(), app.site);
  await other.open(`${rough} I moved out in May.`);
  await expect(diffOf(app)).toContainText('has changed since the proposal was made');
  await expect(diffOf(app)).toContainText('I moved out in May.');
  await expect(app.button('Accept anyway')).toBeVisible();
});

test('Structure and Signature follow the source, and can be copied', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.open('@extends medical\n@step <b>Think</b>.\n{{question}}');
  await app.choose('Messages', 'Structure');
  await expect(app.compiled.getByRole('term')).toHaveCount(7);
  await expect(app.compiled).toContainText('1. <b>Think</b>.');
  await expect(app.compiled.getByRole('definition').first()).toContainText('medical');
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await app.choose('Structure', 'Signature');
  await expect(app.compiled).toContainText('question: string -> answer: string');
  await app.setSource('@input n: int\n@output { odd: bool }\nIs {{n}} odd?');
  await expect(app.compiled).toContainText('n: int -> odd: bool');
  await app.button('Copy').click();
  expect(await app.clipboard()).toBe('n: int -> odd: bool');
  await app.button('Copy the class').click();
  expect(await app.clipboard()).toContain('odd: bool = dspy.OutputField()');
});
