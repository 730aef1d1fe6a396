import { expect, test } from './harness.ts';

const source = '@role You teach.\n@input topic\n\nFirst line.\n\nExplain {{topic}}.';

test('typing changes the messages, and a missing value is evident until it is given', async ({ app, page }) => {
  await app.open(source);
  await expect(app.compiled.locator('.missing')).toHaveText('{{topic}}');
  await page.getByRole('tabpanel').getByRole('button', { name: 'topic' }).click();
  await page.keyboard.type('a < "b"');
  await expect(app.compiled.locator('.value')).toHaveText('a < "b"');
  await expect(app.compiled.getByRole('article').first()).toContainText('about 3 tokens');
  await app.button('Copy').click();
  expect(await app.clipboard()).toBe('You teach.\n\nFirst line.\n\nExplain a < "b".');
});

test('pointing lights both sides, and a click goes to the line', async ({ app, page }) => {
  await app.open(source, { inputs: { topic: 'tides' } });
  await app.editor.getByText('First line.').hover();
  await expect(app.compiled.locator('.lit')).toHaveText(['First line.']);
  await app.compiled.getByText('You teach.').hover();
  await expect(app.editor.locator('.cm-lit')).toHaveText('@role You teach.');
  await app.compiled.getByText('tides').click();
  await page.keyboard.type('Now. ');
  await expect(app.compiled).toContainText('Now. Explain tides.');
});

test('the Request view follows the source, and is what Copy then takes', async ({ app }) => {
  await app.open('@model openai/gpt-4o-mini\nHello there');
  await app.choose('Messages', 'Request');
  await expect(app.compiled).toContainText('api.openai.com');
  await app.setSource('@model openai/gpt-4o-mini\nGoodbye');
  await expect(app.compiled).toContainText('Goodbye');
  await app.button('Copy').click();
  expect(await app.clipboard()).toBe(await app.compiled.textContent());
});

test('nearly 10 MB is drawn a part at a time, can be typed in, and is copied whole', async ({ app, page }) => {
  const line = `${'word '.repeat(19)}end.\n`;
  await app.open('');
  await app.paste(line, 99_000);
  await page.keyboard.type('Last');
  await expect(app.compiled).toContainText('Part 1 of a long prompt');
  await app.button('Next').click();
  await expect(app.compiled).toContainText('Part 2');
  await app.settled();
  expect(await page.locator('*').count()).toBeLessThan(15_000);
  await app.button('Copy').click();
  await expect(app.button('Copied')).toBeVisible();
  const copied = await page.evaluate(() =>
    navigator.clipboard.readText().then((text) => [text.length, text.slice(-4)]),
  );
  expect(copied).toEqual([line.length * 99_000 + 4, 'Last']);
});

test('a very long input is summed up in the form, and output past 10 MB is refused', async ({ app, page }) => {
  await app.open('@input text\n{{text}}');
  await app.field('text').focus();
  await app.paste('0123456789', 600_000);
  await expect(page.getByText('6,000,000 characters')).toBeVisible();
  await expect(app.compiled).toContainText('Part 1');
  await app.setSource('@input text\n{{text}}\n{{text}}');
  await expect(page.getByRole('tabpanel')).toContainText(/10 MB|10,000,000/);
});
