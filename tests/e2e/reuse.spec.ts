import { expect, test } from './model-harness.ts';

test('an error in an included file points into it, and is mended from the prompt', async ({ app, page }) => {
  await app.openFiles({
    'main.parl': '@input name\n@include "parts/hello.parl"',
    'parts/hello.parl': 'Well.\nHello {{nmae}}.',
  });
  await app.button('1 error').click();
  await expect(page.getByRole('region', { name: 'Problems' })).toContainText('parts/hello.parl, line 2');
  await app.button('Use name').click();
  await expect(app.status).toContainText('No problems');
  await app.compiled.getByText('Well.').click();
  await expect(app.editor).toContainText('Hello {{name}}.');
});

test('a name is followed to its definition and renamed across files, with its value', async ({ app, page }) => {
  await app.openFiles({
    'main.parl': '@extends base\nAbout {{topic}}.',
    'base.parl': '@input topic\n@role You know {{topic}}.',
    'other.parl': '@input topic\n{{topic}}',
  });
  await app.field('topic').fill('bees');
  await app.helpLoaded();
  await app.editor.click();
  for (const key of ['ControlOrMeta+End', ...Array(4).fill('ArrowLeft')]) await page.keyboard.press(key);
  await page.keyboard.press('F2');
  await app.dialog.getByLabel('Name').fill('subject');
  await page.keyboard.press('Enter');
  await expect(app.field('subject')).toHaveValue('bees');
  await expect(page.getByText('in 2 files')).toBeVisible();
  await app.editor.click();
  for (const key of ['ControlOrMeta+End', ...Array(4).fill('ArrowLeft')]) await page.keyboard.press(key);
  await page.keyboard.press('F12');
  await expect.poll(() => app.source()).toBe('@input subject\n@role You know {{subject}}.');
});

test('file names are completed, and Format keeps what is sent', async ({ app, page }) => {
  await app.openFiles({ 'main.parl': '@input   n:int=2\n@if n>1\n      Many.\n', 'notes.txt': '@not {{source}}' });
  await app.helpLoaded();
  await app.editor.press('ControlOrMeta+End');
  await page.keyboard.type('@include ', { delay: 30 });
  await page.getByRole('option', { name: 'notes.txt' }).click();
  const messages = [{ role: 'user', text: 'Many.\n@not {{source}}' }];
  await expect.poll(() => app.messages()).toEqual(messages);
  await app.choose('Edit', 'Format');
  await expect.poll(() => app.source()).toBe('@input n: int = 2\n@if n > 1\n  Many.\n@include "notes.txt"\n');
  await app.settled();
  expect(await app.messages()).toEqual(messages);
});

test('a document is chosen from the workspace, is quoted from, and is shared only if ticked', async ({
  app,
  runner,
  server,
}) => {
  server.answer({ text: ['["café opens"]'] });
  await app.open('@input doc: document\n@output quote(doc)[]\n{{doc}}');
  await app.drop('hours.txt', Buffer.from('The café opens at nine.\r\n', 'latin1'));
  await app.button('Use this encoding').click();
  await app.field('doc').selectOption({ label: 'hours.txt' });
  await expect(app.compiled).toContainText('The café opens at nine.');
  await runner.use('custom/m');
  await app.run.click();
  await expect(runner.panel).toContainText('1 quote found');
  await app.button('Share').click();
  await expect(app.dialog).toContainText('The prompt reads hours.txt, which will be missing');
});

test('each cut for the budget is shown, and the tokens are counted exactly on request', async ({ app, page }) => {
  await app.open(
    '@budget 12\n@example Long\n  An example that takes a good many tokens to say.\nGo <|endoftext|> on.\n@optional\n  Keep this.',
  );
  await expect(page.getByRole('list', { name: 'Cuts' }).getByRole('listitem')).toHaveText([
    'The example “Long”, line 2',
  ]);
  await expect(app.compiled).toContainText('about 8 tokens');
  await page.getByText('Where the tokens go: 8 of 12').click();
  await expect(page.getByText("Counted with OpenAI's o200k")).toBeVisible();
  await expect(app.compiled).not.toContainText('about');
  await app.setSource('@budget 2\nThis cannot be cut at all.');
  await expect(page.getByText('5 over the budget of 2')).toBeVisible();
});

test("a prompt and a reply that cannot fit the model's context get a warning", async ({ app, page }) => {
  await app.open('@model openai/gpt-4o-mini\n@max_tokens 500000\nGo.');
  await expect(page.getByText(/the context of gpt-4o-mini holds 128,000/)).toBeVisible();
});
