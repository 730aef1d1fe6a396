import { createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import type { Page } from '@playwright/test';
import { zipSync } from 'fflate';
import { expect, test } from './harness.ts';

const cp1251 = (text: string) => Buffer.from(createSinglebyteEncoder('windows-1251')(text));
const asking = (page: Page) => page.getByRole('dialog', { name: 'Choose an encoding' });
const choose = (page: Page, encoding: string) => asking(page).getByLabel('Encoding').selectOption(encoding);

test('a table that is not UTF-8 is added only once its encoding is chosen beside a preview', async ({ app, page }) => {
  await app.open('@input word\nSay {{word}}.');
  const table = cp1251(`word\r\n${'sea\r\n'.repeat(20)}море\r\n`);
  await app.drop('rows.csv', table);
  await expect(asking(page)).toContainText('Line 22 is not UTF-8 text.');
  await app.button('Cancel').click();
  await app.drop('rows.csv', table);
  await app.saved();
  await page.reload();
  await expect(app.editor).toContainText('Say');
  await expect(page.getByText('rows.csv')).toHaveCount(0);

  await app.drop('rows.csv', table);
  await choose(page, 'Shift_JIS');
  await expect(app.button('Use this encoding')).toBeDisabled();
  await choose(page, 'Windows-1251');
  await expect(asking(page).getByLabel('Preview')).toHaveText('море');
  await app.button('Use this encoding').dblclick();
  await expect(page.getByRole('textbox', { name: 'File text' })).toContainText('море');
  await expect(app.button('Use as cases')).toBeVisible();
});

test('each file of a zip is asked about, unless one answer is given for all', async ({ app, page }) => {
  await app.open('Mine');
  const files = {
    'a.txt': Buffer.from('\xc4\xe3\xba\xc3', 'latin1'),
    'b.txt': cp1251('море'),
    'c.txt': cp1251('небо'),
    'main.parl': Buffer.from('Слова\n@include "a.txt"\n@include "b.txt"\n@include "c.txt"'),
  };
  await app.drop('old.zip', Buffer.from(zipSync(files)));
  await asking(page).press('Escape');
  await expect(app.editor).toHaveText('Mine');

  await app.drop('old.zip', Buffer.from(zipSync(files)));
  await choose(page, 'GBK');
  await app.button('Use this encoding').dblclick({ delay: 60 });
  await expect(asking(page)).toContainText('b.txt');
  await choose(page, 'Windows-1251');
  await asking(page).getByLabel('Also for 1 other file').check();
  await app.button('Use this encoding').click();
  await expect(app.compiled).toContainText(/Слова\s+你好\s+море\s+небо/);
});

test('a file that is skipped is not added, and the others are', async ({ app, page }) => {
  await app.open('Mine');
  await app.dropAll({ 'old.txt': cp1251('море'), 'new.txt': 'небо' });
  await app.button('Skip').click();
  await expect(page.getByText(/old\.txt was not added\. Line 1 is not UTF-8/)).toBeVisible();
  await expect(page.getByRole('textbox', { name: 'File text' })).toHaveText('небо');
});
