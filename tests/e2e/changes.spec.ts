// Every change that the page makes to a file can be taken back, and Cancel changes nothing.

import { violationsOn } from './axe.ts';
import { App } from './harness.ts';
import { expect, key, test } from './model-harness.ts';

const glossary = `| Term | Definition |
| --- | --- |
| **Bake** | One oven load. |
| **Deck** | A shelf of the oven. |
| **Peel** | Loads the oven. |
`;

async function rename(app: App, from: string, to: string) {
  await app.choose(`Actions for ${from}`, 'Rename');
  await app.dialog.getByLabel('Name').fill(to);
  await app.page.keyboard.press('Enter');
  await expect(app.page.getByText(`Renamed ${from} to`)).toBeVisible();
}

test('F2 is one step of undo, in the open file and in another', async ({ app, page }) => {
  await app.openFiles({ 'main.parl': '@include "part.parl"\n', 'part.parl': '@input topic\nOn {{topic}}.' });
  await app.field('topic').fill('tides');
  await app.helpLoaded();
  await app.editor.press('ControlOrMeta+End');
  await app.paste('Explain {{topic}}');
  for (let step = 0; step < 3; step++) await page.keyboard.press('ArrowLeft');
  await app.settled();
  await page.keyboard.press('F2');
  await app.dialog.getByLabel('Name').fill('subject');
  await page.keyboard.press('Enter');
  await expect(app.field('subject')).toHaveValue('tides');

  await app.editor.press('ControlOrMeta+z');
  await expect.poll(() => app.source()).toBe('@include "part.parl"\nExplain {{topic}}');
  await app.button('part.parl').click();
  await expect(app.editor).toContainText('On {{subject}}.');
  await app.editor.press('ControlOrMeta+z');
  await expect.poll(() => app.source()).toBe('@input topic\nOn {{topic}}.');
  await app.button('main.parl').click();
  await expect(app.compiled).toContainText('Explain tides');
});

test('a renamed file keeps its references, its place as the prompt, and its history', async ({ app, page, runner }) => {
  await app.openFiles({
    'main.parl':
      '@extends legal\n@input word\n@input doc: document\n@include "part.txt"\n{{word}} {{doc}}\n@cases "rows.csv"\n  doc = "part.txt"',
    'legal.parl': 'Our own terms.',
    'part.txt': 'Included.',
    'rows.csv': 'word\nsea\n',
  });
  await app.field('word').fill('sky');
  await runner.use('custom/m');
  await app.run.click();
  await app.button('Run it').click();
  await expect(runner.verdict).toHaveText('Replied');
  expect(runner.said.join()).toContain('Our own terms.');

  await rename(app, 'legal.parl', 'terms');
  await expect(app.editor).toContainText('@extends terms');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.files).toContainText(['legal.parl']);
  await expect(app.editor).toContainText('@extends legal');
  await rename(app, 'legal.parl', 'terms');
  await rename(app, 'part.txt', 'bits/');
  await rename(app, 'rows.csv', 'words');
  await rename(app, 'main.parl', 'welcome');
  await expect(app.files).toHaveText(['terms.parl', 'welcome.parl', 'words.csv', 'bits', 'part.txt']);
  const carried = await app.source();
  expect(carried).toBe(
    '@extends terms\n@input word\n@input doc: document\n@include "bits/part.txt"\n{{word}} {{doc}}\n@cases "words.csv"\n  doc = "bits/part.txt"',
  );
  await app.run.click();
  await expect(runner.recent).toHaveCount(2);
  // The cache answers only the very same messages.
  await expect(runner.verdict).toHaveText('Cached');

  await app.setSource('Never run');
  await app.saved();
  await page.reload();
  await app.settled();
  await app.command('History');
  await app.dialog
    .getByRole('button', { name: /^More for (?!history)/ })
    .last()
    .click();
  await page.getByRole('menuitem', { name: /Compare with/ }).click();
  await expect(page.getByRole('region', { name: 'terms.parl' })).toContainText('No difference');
  await page
    .getByRole('region', { name: 'welcome.parl' })
    .getByRole('button', { name: /^Restore/ })
    .click();
  await expect(app.dialog.getByRole('region', { name: 'Changes to welcome.parl' })).toContainText('Never run');
  await app.button('Accept').dblclick();
  await expect.poll(() => app.source()).toBe(carried);
  await app.editor.press('ControlOrMeta+z');
  await expect(app.editor).toHaveText('Never run');
});

test('work outlasts two resets of a lesson and a reload', async ({ app, page }) => {
  await app.visit('#e=6');
  const starter = await app.source();
  await app.setSource('My own work');
  await app.button('Reset lesson').click();
  await app.button('Reset lesson').click();
  await expect(page.getByText('at its start already')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.editor).toHaveText('My own work');
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(() => app.source()).toBe(starter);
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await expect(app.editor).toHaveText('My own work');

  await app.button('Reset lesson').click();
  await expect.poll(() => app.source()).toBe(starter);
  await page.reload();
  await app.settled();
  await app.command('Recently deleted');
  await app.dialog.getByRole('listitem').filter({ hasText: 'My own work' }).getByRole('button').click();
  await app.button('Replace').click();
  await expect(app.editor).toHaveText('My own work');
  await expect(app.files).toHaveText(['main.parl']);
});

test('a row of the lexicon stays with its term when it no longer fits the filter', async ({ app, page }) => {
  await app.openFiles({ 'LEXICON.md': glossary, 'main.parl': 'Go.' });
  await page.getByLabel('Filter the terms').fill('oven');
  await page.getByLabel('Definition of Bake').fill('One');
  await expect(app.compiled).toContainText(/Bake: One\s*-/);
  await page.keyboard.type(' batch.');
  await page.getByLabel('Name of Deck').fill('Sh');
  await expect(app.compiled).toContainText('Sh: A shelf');
  await page.keyboard.type('elf');
  await app.button('Remove Peel').dblclick();
  await app.choose('Table', 'Markdown');
  const edited = glossary.replace('One oven load', 'One batch').replace('Deck', 'Shelf');
  await expect.poll(() => app.source()).toBe(edited.replace(/.*Peel.*\n/, ''));
  await app.fileText.press('ControlOrMeta+z');
  await expect.poll(() => app.source()).toBe(edited);
});

test('a second glossary is merged as a diff, wherever it is pasted', async ({ app }) => {
  const second = (definition: string) =>
    glossary.replace('One oven load.', definition).replace(/Peel.*/, 'Lame** | A blade. |');
  const merged = (definition: string) => `${glossary.replace('One oven load.', definition)}| **Lame** | A blade. |\n`;
  await app.openFiles({ 'main.parl': 'Go.\n', 'LEXICON.md': glossary });
  await app.helpLoaded();
  await app.editor.press('ControlOrMeta+End');
  await app.paste(second('A batch.'));
  await app.button('Make it a lexicon…').click();
  await expect(app.dialog.getByRole('list', { name: 'Reasons' })).toHaveText(
    /Adds 1 term: Lame.\s*Updates 1 term: Bake/,
  );
  await app.button('Use it').click();
  await app.choose('Table', 'Markdown');
  await expect.poll(() => app.source()).toBe(merged('A batch.'));

  await app.fileText.press('ControlOrMeta+End');
  await app.paste(`\n${second('A round.')}`);
  await app.button('Accept').click();
  await expect.poll(() => app.source()).toBe(merged('A round.'));
  await expect(app.compiled).toContainText('Bake: A round.');
  await expect(app.compiled).not.toContainText('A batch.');
});

test('what was deleted is listed after a reload, and a second tab leaves a deleted workspace', async ({
  app,
  page,
}) => {
  await app.openFiles({ 'main.parl': 'Mine', 'notes.txt': 'Precious' });
  await app.choose('Actions for notes.txt', 'Delete');
  await app.saved();
  const other = new App(await page.context().newPage(), app.site);
  await other.open();
  await expect(other.editor).toHaveText('Mine');
  await app.choose('Workspace: Files', 'Delete');
  await expect(other.page.getByText('“Files” was deleted in another tab.')).toBeVisible();
  await expect(other.status).not.toContainText('Saved');
  await other.page.close();

  await page.reload();
  await app.choose('Workspace: Ticket triage', 'Recently deleted');
  await expect(app.button('Restore Files')).toBeVisible();
  expect(await violationsOn(page)).toEqual([]);
  await app.button('Restore Files').dblclick();
  await app.choose('Workspace: Files', 'Recently deleted');
  await app.button('Restore notes.txt').click();
  await expect(app.fileText).toHaveText('Precious');
  await page.reload();
  await expect(app.files).toHaveText(['main.parl', 'notes.txt']);
});

test('a zip is kept, and a file that is dropped again may replace the old one', async ({ app, page }) => {
  await app.open('First');
  const zip = await app.download(() => app.command('Download as zip'));
  await app.setSource('Second');
  await app.drop('mine.zip', zip);
  await expect(app.editor).toHaveText('First');
  await app.saved();
  await page.reload();
  await expect(app.editor).toHaveText('First');

  await app.drop('triage.parl', 'Third');
  await expect(app.dialog).toContainText(/First[^]*Third/);
  await app.button('Cancel').click();
  await app.drop('triage.parl', 'First');
  await expect(page.getByText('has the same triage.parl already')).toBeVisible();
  await app.drop('triage.parl', 'Third');
  await app.button('Replace').click();
  await expect(app.editor).toHaveText('Third');
  await expect(app.files).toHaveText(['triage.parl']);
  await app.editor.press('ControlOrMeta+z');
  await expect(app.editor).toHaveText('First');
});

test('Cancel in the picker changes nothing, and a key can still be removed', async ({ app, page, runner, server }) => {
  await app.open('Hi');
  await runner.modelButton.click();
  await runner.fillIn('openai/gpt-4o');
  await runner.field('Remember').check();
  await app.button('Use this model').click();
  await expect.poll(() => runner.placesHolding(key)).toEqual(['secrets']);

  await runner.modelButton.click();
  await runner.field('Address').press('x');
  await expect(runner.field('Key')).toHaveValue('');
  await app.button('Cancel').click();
  await page.reload();
  await runner.modelButton.click();
  await expect(runner.field('Address')).toHaveValue(server.address('openai'));
  await expect(runner.field('Key')).toHaveValue(key);

  await app.button('Use the usual one').click();
  await app.button('Save changes').click();
  await expect.poll(() => runner.placesHolding(key)).toEqual([]);
});
