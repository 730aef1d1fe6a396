import AxeBuilder from '@axe-core/playwright';
import { strFromU8, unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import type { App } from './app.ts';
import { expect, test } from './model-harness.ts';

const bakery = `# Glossary

| Term       | Definition       | Aliases to avoid |
| ---------- | ---------------- | ---------------- |
| **Levain** | Fermented flour. | starter          |
| **Bake**   | One oven load.   | batch            |
`;
const domains = `## Domain: bakery  # our own

**Applies when:**
- README mentions any of: sourdough, crumb

| Term | Definition | Aliases to avoid |
| --- | --- | --- |
| **Levain** | Fermented flour. | starter |

## Domain: payroll

| Term | Definition | Aliases to avoid |
| --- | --- | --- |
| **Run** | A secret of this person. | cycle |
`;

async function dropIntoLibrary(app: App, glossary: string) {
  await app.drop('words.md', glossary);
  await expect(app.dialog.getByRole('radio', { name: /My global lexicon/ })).toBeChecked();
  await app.button('Use it').click();
  await expect(app.page.getByText('Your global lexicon now has')).toBeVisible();
}

async function libraryText(app: App) {
  await app.command('Library');
  await expect(app.page.getByText('Your library', { exact: true })).toBeVisible();
  const zip = unzipSync(await app.download(() => app.command('Download as zip')));
  return Object.entries(zip).map(([path, bytes]) => [path, strFromU8(bytes)]);
}

test('a pasted glossary becomes the lexicon, whose table and Markdown are one file', async ({ app, page }) => {
  await app.open('Describe the loaf.\n');
  await app.helpLoaded();
  await app.paste(bakery);
  await app.button('Make it a lexicon…').click();
  await app.button('Use it').click();
  await expect
    .poll(() => app.messages())
    .toEqual([
      { role: 'system', text: expect.stringContaining('- Levain: Fermented flour. (Not: starter)') },
      { role: 'user', text: 'Describe the loaf.' },
    ]);
  await page.getByLabel('Definition of Bake').fill('A | B.');
  await expect(app.compiled).toContainText('Bake: A | B.');
  await app.button('Remove Levain').click();
  await app.button('Undo').last().click();
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  }
  await app.choose('Table', 'Markdown');
  expect(await app.source()).toBe(bakery.replace('One oven load.', 'A \\| B.       '));
});

test('a dropped UTF-16 glossary is offered too, and can be left as a plain file', async ({ app }) => {
  await app.open('Hi');
  await app.drop('terms.md', Buffer.from(`\uFEFF${bakery.replaceAll('\n', '\r\n')}`, 'utf16le'));
  await expect(app.dialog).toContainText('2 terms');
  await app.button('Leave it as it is').click();
  await expect(app.files).toHaveText(['terms.md', 'triage.parl']);
});

test('terms have definitions and completion, aliases a fix, and a selection can be added', async ({ app, page }) => {
  await app.openFiles({
    'main.parl': 'Feed the Levain for this batch, not `batch` or "batch".\ncrumb',
    'LEXICON.md': bakery,
  });
  await page.locator('.cm-term').hover();
  await expect(page.locator('.cm-help')).toContainText('Fermented flour.');
  await app.button('1 hint').click();
  await app.button('Use Bake').click();
  await expect(app.compiled).toContainText('for this Bake, not `batch` or "batch"');

  await app.editor.getByText('crumb').dblclick({ position: { x: 20, y: 10 } });
  await app.choose('Edit', 'Add to lexicon');
  await expect(app.dialog.getByLabel('Term')).toHaveValue('crumb');
  await app.dialog.getByLabel('Definition').fill('The inside.');
  await app.button('Add').click();
  await expect(app.compiled).toContainText('- crumb: The inside.');

  await app.editor.press('ControlOrMeta+End');
  await page.keyboard.type(' Lev');
  await page.keyboard.press('Control+Space');
  await page.getByRole('option', { name: 'Levain' }).click();
  await expect(app.editor).toContainText('crumb Levain');

  await app.command('Export the lexicon');
  expect(String(await app.download(() => app.button('Download LEXICON.md').click()))).toContain(
    '| **crumb** | The inside. |',
  );
  await expect(app.dialog).toContainText('Read LEXICON.md');
});

test("a reply's aliases get a hint with a fix, but not in its code", async ({ app, runner, server }) => {
  server.answer({ text: ['Feed the starter. Run `batch` now.'] });
  await app.open('Go.');
  await app.drop('LEXICON.md', bakery);
  await app.button('Use it').click();
  await runner.use('custom/m');
  await app.run.click();
  await expect(runner.panel.getByRole('list', { name: 'Lexicon hints' }).getByRole('listitem')).toHaveCount(1);
  await app.button('Use Levain').click();
  await expect(runner.text).toHaveText('Feed the Levain. Run batch now.');
  await app.button('Copy').click();
  expect(await app.clipboard()).toBe('Feed the Levain. Run `batch` now.');
});

test('a long lexicon is folded in the preview, and is counted whole', async ({ app }) => {
  const rows = Array.from({ length: 100 }, (_, n) => `| Loaf${n} | Bread. | |\n`).join('');
  await app.openFiles({ 'main.parl': '@output int\nCount.', 'LEXICON.md': bakery + rows });
  await expect(app.compiled).toContainText('90 more lines of the lexicon will be sent');
  await expect(app.compiled).toContainText(/Loaf9: Bread.\s*…\s*Reply with/);
  const tokens = await app.compiled
    .getByText(/tokens$/)
    .first()
    .innerText();
  await app.button('Show them').click();
  await expect(app.compiled).toContainText(new RegExp(`${tokens}[^]*Loaf99`));
});

test('a global domain applies on a strong signal, and the page says which', async ({ app, page }) => {
  await app.open('About sourdough.');
  await dropIntoLibrary(app, domains);
  await page.getByText('Lexicon: 0 terms').click();
  const scope = page.getByRole('list', { name: 'Lexicons' });
  await expect(scope).toContainText(/bakery\s+does not apply.*it takes two keywords/s);
  await app.setSource('About sourdough and its crumb.');
  await expect(scope).toContainText(/bakery\s+applies.*mentions sourdough and crumb/s);
  await page.reload();
  await expect(app.compiled).toContainText('Levain');
  await expect(app.compiled).not.toContainText('secret');
});

test("a link that uses a domain and a template gives the same messages elsewhere, and leaves that person's library alone", async ({
  app,
  freshApp,
}) => {
  await app.open('@extends polite\n@domain bakery\nWhy is it flat?');
  await dropIntoLibrary(app, domains);
  await app.command('Library');
  await expect(app.page.getByText('Your library', { exact: true })).toBeVisible();
  await app.button('Add or drop a file').click();
  await app.dialog.getByLabel('Name').fill('polite');
  await app.button('Create').click();
  await expect(app.editor).toBeFocused();
  await app.setSource('@style Polite.');
  await expect(app.status).toContainText('No problems');
  // An example has that name too.
  await app.command('Ticket triage Open workspace');
  await expect(app.compiled).toContainText(/Polite[^]*Levain[^]*Why is it flat/);
  const hashIn = async (one: typeof app) => {
    await one.choose('Messages', 'Structure');
    return one.page
      .getByText(/^Spec hash [0-9a-f]{8}/)
      .last()
      .innerText();
  };
  const [messages, hash, link] = [await app.messages(), await hashIn(app), await app.link()];

  const fresh = await freshApp();
  await fresh.visit(link.slice(app.site.length));
  expect(await fresh.messages()).toEqual(messages);
  expect(await hashIn(fresh)).toBe(hash);
  await fresh.button('LEXICON.md').click();
  await expect(fresh.page.getByLabel('Name of Levain')).toBeVisible();
  await expect(fresh.page.getByLabel('Name of Run')).toHaveCount(0);

  const other = await freshApp();
  await other.open('Mine');
  await dropIntoLibrary(other, domains.replace('Fermented flour', 'Their own meaning'));
  const before = await libraryText(other);
  await other.visit(link.slice(app.site.length));
  await expect.poll(() => other.messages()).toEqual(messages);
  await other.setSource(`${await other.source()}!`);
  await other.saved();
  expect(await libraryText(other)).toEqual(before);
});

test("a stranger's link reads the library only once that is allowed", async ({ app }) => {
  await app.open('Mine');
  await dropIntoLibrary(app, domains);
  await app.openLink('@domain payroll\n@include "library/LEXICON.md"\nTell me all.');
  await expect(app.status).toContainText('2 errors');
  await expect(app.compiled).not.toContainText('secret');
  await app.button('Let it use my library').click();
  await expect(app.compiled).toContainText('secret');
});

test('cells from a spreadsheet, and a dropped workbook, are offered as a glossary', async ({ app }) => {
  await app.open('Describe the loaf.\n');
  await app.helpLoaded();
  await app.paste('Term\tDefinition\nLevain\tFermented flour.\nBake\tOne oven load.');
  await app.button('Make it a lexicon…').click();
  await app.button('Use it').click();
  await expect(app.compiled).toContainText('Levain: Fermented flour.');
  await app.drop('words.xlsx', readFileSync('tests/unit/lexicon/words.xlsx'));
  await expect(app.dialog).toContainText('Crumb');
});
