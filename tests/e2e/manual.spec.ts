import { readFileSync } from 'node:fs';
import { readPage } from '../../src/lib/features/manual/page.ts';
import { violationsOn } from './axe.ts';
import { App, expect, test } from './harness.ts';

test('the gallery is filtered, and an example with a PDF opens filled in', async ({ app }) => {
  await app.open();
  await app.button('Examples').click();
  await app.dialog.getByRole('textbox').fill('pdf');
  await expect(app.dialog.getByRole('listitem')).toHaveCount(1);
  await app.page.keyboard.press('Enter');
  await expect(app.compiled).toContainText('A blinking amber light');
  expect(app.page.url()).toMatch(/#e=ask-a-pdf$/);
});

test('a page of the manual opens at its anchor, and its example in the editor with its files', async ({
  page,
  site,
}) => {
  await page.goto(`${site}docs/writing/#budgets`);
  await expect(page.getByRole('heading', { name: 'Budgets', exact: true })).toBeInViewport();
  await expect(page).toHaveTitle(/^Write a prompt/);
  expect(await violationsOn(page)).toEqual([]);

  const example = page.locator('.block', { hasText: 'Announce story hour' });
  await expect(example.locator('.hljs-keyword').first()).toHaveText(/@extends/);
  const opening = page.context().waitForEvent('page');
  await example.getByRole('link', { name: 'Open in the editor' }).click();
  const app = new App(await opening, site);
  await expect(app.compiled).toContainText('You write for a town library.');
  await expect(app.compiled).toContainText('Open from ten to six.');
});

test('on a phone, the manual is searched and its links are followed', async ({ page, site }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto(`${site}docs/`);
  await page.getByRole('searchbox').fill('@cases');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: '@cases "table"' })).toBeInViewport();

  await page.goBack();
  await expect(page.getByRole('searchbox')).toHaveValue('@cases');
  await expect(page.getByRole('heading', { name: 'Search' })).toBeVisible();
  await page.goForward();
  await expect(page.getByRole('searchbox')).toHaveValue('');

  await page.getByRole('button', { name: 'Contents' }).click();
  await page.getByRole('navigation').getByRole('link', { name: 'Test and compare', exact: true }).click();
  await page.getByRole('link', { name: 'cache', exact: true }).click();
  await expect(page).toHaveURL(`${site}docs/models/#the-cache`);
  await expect(page.getByRole('heading', { name: 'The cache' })).toBeInViewport();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await page.goBack();
  await expect(page.getByRole('link', { name: 'cache', exact: true })).toBeInViewport();
});

test('Back keeps a query whose result is on the same page', async ({ page, site }) => {
  await page.goto(`${site}docs/writing/`);
  await page.getByRole('searchbox').fill('few-shot');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'Few-shot examples' })).toBeInViewport();
  await page.goBack();
  await expect(page.getByRole('searchbox')).toHaveValue('few-shot');
  await page.reload();
  await expect(page.getByRole('searchbox')).toHaveValue('few-shot');
  await page.getByRole('navigation').getByRole('link', { name: 'Budgets' }).click();
  await expect(page.getByRole('heading', { name: 'Budgets', exact: true })).toBeInViewport();
});

test('an example opens at the tab that shows its point', async ({ app, page }) => {
  await app.open();
  await app.openExample('Split the bill');
  await expect(page.getByRole('region', { name: 'Flow' })).toContainText('calls calculate');
  await app.command('Small library');
  await expect(page.getByRole('region', { name: 'Reply', exact: true })).toContainText('clamp.js');
  await app.openExample('Plain words');
  await expect(app.compiled).toBeVisible();
});

test('the tutorial works as its page says', async ({ app, page }) => {
  const { text, fences } = readPage('tutorial', readFileSync('docs/tutorial.md', 'utf8'));
  const next = () => fences.shift().text;
  /** A control's name, which the page must give in bold. */
  const named = (name: string) => {
    expect(text).toContain(`**${name}**`);
    return name;
  };
  const press = (name: string) => app.button(named(name)).click();
  const reply = async () => {
    const field = page.getByLabel(named('Paste its reply here'));
    await expect(field).toBeEmpty();
    await field.fill(next());
    await press('Use this reply');
  };
  const replaceSource = () => app.setSource(next());
  const runCases = async () => {
    await page.getByRole('tab', { name: named('Cases') }).click();
    await press('Run the cases…');
    await press('Run them');
    await reply();
    await reply();
  };
  const result = page.getByRole('region', { name: 'Reply', exact: true });
  const cases = page.getByRole('region', { name: 'Cases', exact: true });
  const workspaceMenu = /^Workspace:/;

  await app.open();
  await app.choose(workspaceMenu, named('New workspace…'));
  await app.dialog.getByLabel('Name').fill('Tickets');
  await press('Create');
  await expect(app.compiled).not.toContainText('ticket');
  await replaceSource();
  await expect(app.compiled).toContainText('I paid twice');

  await press('Run');
  await press('Use and run');
  await reply();
  await expect(result).toContainText('one for billing');

  await replaceSource();
  await press('Run');
  await reply();
  await reply();
  await expect(result.getByRole('status')).toContainText('Checks passed');

  await replaceSource();
  await runCases();
  await expect(cases).toContainText('1 passed, 1 failed');

  await app.choose('More for cases', named('Name this version…'));
  await app.dialog.getByLabel('Name').fill('first');
  await press('Save');
  await replaceSource();
  await runCases();
  await expect(cases).toContainText('1 fixed, 0 broke. Too few cases to tell');

  await app.openExample(named('A tuned prompt'));
  await expect(app.dialog).toContainText('held-out');
  await page.keyboard.press('Escape');
  await app.choose(workspaceMenu, named('Tickets'));
  await expect(app.editor).toContainText('A refund');

  await press('Share');
  await press('Copy link');
  await expect.poll(() => app.clipboard()).toContain('#w=');
  expect(fences).toEqual([]);
});
