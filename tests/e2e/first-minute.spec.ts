// What a stranger meets first.
import type { Locator } from '@playwright/test';
import { gate } from '../support/model-server.ts';
import { items, shelving } from '../support/pupil.ts';
import { violationsOn } from './axe.ts';
import { expect, test } from './model-harness.ts';

const namesIn = (group: Locator) => group.locator('label').allInnerTexts();

test('the first Run offers three ways and the sample, and asks a server which model it has', async ({
  app,
  runner,
  server,
}) => {
  await app.open();
  await app.run.click();
  await expect(app.dialog.getByRole('radiogroup', { name: 'Way to a model' }).getByRole('radio')).toHaveCount(3);
  expect(await namesIn(app.dialog.getByRole('radiogroup', { name: 'Provider' }))).toEqual([
    'Copy and paste',
    'On this device',
    'OpenRouter',
    'Echo',
  ]);
  expect(await violationsOn(app.page)).toEqual([]);
  await app.button('See the sample reply').dblclick();
  await expect(runner.panel).toContainText('No model was called');
  await expect(runner.modelButton).toHaveText('Choose a model');

  await app.setSource('Name a river.');
  await app.run.click();
  await expect(app.button('See the sample reply')).toBeHidden();
  await runner.pick('lmstudio');
  await runner.field('Address').fill(server.address('lmstudio'));
  await app.button('Use and run').dblclick();
  await expect(runner.verdict).toHaveText('Replied');
  const [call, another] = server.requests.filter(({ body }) => body?.messages);
  expect(another).toBeUndefined();
  await expect(runner.modelButton).toContainText(call.body.model);
});

test('a link says what the page is, until the person has work of their own', async ({ app, page }) => {
  const about = page.getByRole('complementary', { name: 'About this page' });
  await app.openLink('Name a river.');
  await expect(about).toContainText('a prompt that someone shared');
  await page.reload();
  await expect(about).toBeVisible();
  await app.setSource('Name a lake.');
  await app.saved();
  await app.button('Hide this introduction').click();
  await expect(about).toBeHidden();
  await page.goto('about:blank');
  await app.openLink('Name a sea.');
  await expect(app.status).toBeVisible();
  expect(await about.count()).toBe(0);
});

test('Improve offers what fits the open file', async ({ app, page }) => {
  const offered = async () => {
    await app.button('Improve…').click();
    await expect(app.dialog.getByRole('list')).toBeVisible();
    const titles = await app.dialog.getByRole('listitem').locator('strong').allInnerTexts();
    await page.keyboard.press('Escape');
    return titles;
  };
  await app.open('');
  expect(await offered()).toEqual(['Start from a template', 'Draft it from a description']);
  await app.setSource('Review this code for bugs and style, in at most 50 words.');
  expect(await offered()).toEqual(['Build it on a template', 'Enhance its structure', 'Draft a change']);
  await app.setSource('@output strng\nHello');
  expect(await offered()).toEqual(['Draft a change']);
  await app.improve(/^Draft/);
  await expect(app.dialog.getByRole('radio', { name: 'A change to this one' })).toBeChecked();
  await page.keyboard.press('Escape');
  await app.openFiles({ 'main.parl': shelving, 'items.csv': items(24) });
  await expect(app.tab('Cases 24')).toBeVisible();
  await app.button('Improve…').click();
  await expect(app.dialog.getByRole('listitem').first()).toContainText('Tune it on its 24 cases');
  expect(await violationsOn(page)).toEqual([]);
  await app.button('Tune it on its 24 cases').dblclick();
  await expect(app.dialog).toHaveAccessibleName(/^Tune/);
});

test("a follow-up's reply arrives in sight, and the box keeps the focus", async ({ app, runner, server }) => {
  const { opened, open } = gate();
  server.answer({ text: ['A line.\n\n'.repeat(80)] }, { text: ['The short of it', '.'], hold: opened });
  await runner.run('Tell me all.');
  await runner.followUp('Shorter, please.');
  const box = runner.panel.getByRole('textbox', { name: 'Follow up' });
  await expect(runner.text.getByText('The short of it')).toBeInViewport();
  await expect(box).toBeFocused();
  await expect(box).toBeEmpty();
  await app.page.keyboard.type('And then');
  open();
  await expect(runner.verdict).toHaveText('Replied');
  await expect(box).toBeFocused();
  await expect(box).toBeInViewport();
  await expect(box).toHaveValue('And then');
});

test('Flow retries only the item that failed', async ({ app, page, runner, server }) => {
  let isMended = false;
  server.reply = (asked) => ({ text: [asked.includes('bats') && !isMended ? 'Many' : '3'] });
  await runner.run('@task count\n  @each kind in ["owls", "bats"]\n  @output int\n  @repairs 0\n  Count {{kind}}.');
  await expect(runner.verdict).toHaveText('Checks failed');
  await app.tab('Flow').click();
  isMended = true;
  server.requests.length = 0;
  await app.button('Retry what failed').dblclick();
  await expect(page.getByRole('region', { name: 'Flow' })).toContainText('Finished');
  expect(server.requests.map(({ body }) => body.messages.at(-1).content)).toEqual(['Count bats.']);
});

test('plain words become an expectation that compiles, and nothing else is added', async ({ app, runner }) => {
  await runner.run('Say "refund".', 'echo');
  await app.button('Save as case…').click();
  await runner.field('The reply has these words').fill('a "refund"');
  await app.button('Add the case').click();
  await expect(app.editor).toContainText('@expect output.includes("a \\"refund\\"")');
  await expect(runner.cases).toBeVisible();

  await app.tab('Reply').click();
  await app.button('Save as case…').click();
  await runner.field('Title').fill('Manners');
  await app.dialog.getByRole('combobox').selectOption('This condition holds');
  for (const words of ['"polite"', 'it should be polite']) {
    await runner.field('This condition holds').fill(words);
    await expect(app.dialog.getByRole('alert')).toBeVisible();
    await expect(app.button('Add the case')).toBeDisabled();
  }
  await app.button('Have a model judge these words').click();
  await app.button('Add the case').click();
  await expect(app.editor).toContainText('@judge it should be polite');
  await expect(app.status).toContainText('No problems');
});

test.describe('at 320 px', () => {
  test.use({ viewport: { width: 320, height: 600 }, hasTouch: true });

  test('indents, tabs, notices and the menu all hold', async ({ app, page }) => {
    const long = 'and so on '.repeat(6);
    await app.openFiles({
      'main.parl': `@task a\n  First ${long}\n@task b\n  Then {{a.output}}.\n@case One\n  @expect output == "x"`,
      'notes.txt': 'Bring a hat.',
    });
    const starts = await page.locator('.cm-line', { hasText: 'First' }).evaluate((line) => {
      const range = document.createRange();
      range.selectNodeContents(line);
      return [...new Set([...range.getClientRects()].map(({ left }) => Math.round(left)))];
    });
    expect(starts.at(-1)).toBeGreaterThan(starts[0] + 10);
    await expect(page.getByRole('tab')).toHaveCount(6);
    for (const tab of await page.getByRole('tab').all()) await expect(tab).toBeInViewport({ ratio: 0.99 });

    await app.choose(/^Workspace:/, 'Files and runs');
    await app.choose('Actions for notes.txt', 'Delete');
    await page.keyboard.press('Escape');
    const [notice, main] = [await page.locator('.notice').boundingBox(), await page.getByRole('main').boundingBox()];
    expect(notice.y).toBeGreaterThanOrEqual(main.y + main.height - 1);
    await app.button('Undo').click();

    await app.button(/^Workspace:/).click();
    for (const name of ['Class table…', 'New lesson…', 'Improve the prompt…'])
      await expect(page.getByRole('menuitem', { name })).toBeAttached();
  });
});
