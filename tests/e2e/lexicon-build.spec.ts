import AxeBuilder from '@axe-core/playwright';
import { readFileSync } from 'node:fs';
import type { App } from './app.ts';
import { expect, test } from './model-harness.ts';

const readme = `# Harbour office

A berth, also called a slot, is a place where one ship lies. Each berth has a number.

Slack water means the pause between two tides. The tug boat works at slack water.

Book the tug boat a day ahead. A second tug boat costs more, and no tugboat goes out in fog.
`;
const lexicon = '# Words\n\n**Berth**: A mooring.\n_Avoid_: bay\n';

const field = (app: App, name: string) => app.dialog.getByRole('textbox', { name, exact: true });
const diff = (app: App) => app.dialog.getByRole('region', { name: /^Changes to/ });
const reply = (quotes: Record<string, string>) =>
  JSON.stringify({
    terms: Object.entries(quotes).map(([term, quote]) => ({
      quote,
      term,
      definition: `What ${term} is.`,
      aliases: [],
    })),
  });

async function openMaterial(app: App) {
  await app.command('Build a lexicon');
  await app.button(/^Read my material/).click();
}

async function expectAccessible({ page }: App) {
  expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([]);
}

test('a scan and an interview are confirmed by keyboard, outlast a reload, and keep the layout', async ({
  app,
  page,
}) => {
  await app.openFiles({ 'main.parl': 'Plan the day.', 'README.md': readme, 'LEXICON.md': lexicon });
  await app.command('Build a lexicon');
  await app.button(/^Scan this workspace/).click();
  await expect(field(app, 'Term')).toHaveValue('Slack water');
  await expect(app.dialog.getByRole('figure').first()).toContainText('README.md, line 5');
  await expectAccessible(app);
  await page.keyboard.press('Enter');
  await expect(field(app, 'Aliases to avoid')).toHaveValue('tugboat');
  await page.keyboard.type('A boat that tows.');
  await page.keyboard.press('Alt+ArrowUp');
  await expect(app.dialog).toContainText('Kept');
  await page.keyboard.press('Alt+ArrowDown');
  await expect(field(app, 'Definition')).toHaveValue('A boat that tows.');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Escape');
  await app.saved();

  await page.reload();
  await app.settled();
  await app.command('Build a lexicon');
  await app.button(/^Interview me/).click();
  await app.dialog.getByLabel('Who is involved?').fill('Pilot: The one who steers a ship in.\nberths');
  await app.button('Define 2 terms').click();
  await app.button('Keep').click();
  await expect(app.dialog).toContainText('This updates a term that is there already, as: A mooring.');
  await expect(field(app, 'Aliases to avoid')).toHaveValue('bay, slot');
  await app.button('Update').click();
  await expect(diff(app)).toContainText('**Pilot**');
  await app.button('Accept').click();
  await app.choose('Table', 'Markdown');
  expect(await app.source()).toBe(
    `${lexicon.replace('A mooring.', 'A place where one ship lies.').replace('bay', 'bay, slot')}
**Slack water**: The pause between two tides.

**tug boat**: A boat that tows.
_Avoid_: tugboat

**Pilot**: The one who steers a ship in.
`,
  );
});

test('a page and a Word file make a new domain, and a page that cannot be had asks for pasting', async ({
  app,
  page,
}) => {
  const asked: string[] = [];
  await page.route('https://port.example/**', (route) => {
    asked.push(route.request().url());
    if (asked.length === 1) return route.abort();
    const body = '<!doctype html><html><body><main><p>A <b>bollard</b> is a post for ropes.</p></main></body></html>';
    return route.fulfill({ contentType: 'text/html', body, headers: { 'access-control-allow-origin': '*' } });
  });
  await app.open('@domain harbour\nTie up.\n');
  await app.command('Build a lexicon');
  await app.dialog.getByRole('combobox', { name: 'Where' }).selectOption('A new domain of my global lexicon');
  await field(app, 'Name of the domain').fill('harbour');
  await field(app, 'Keywords').fill('tide, quay');
  await app.button(/^Read my material/).click();
  await field(app, 'Address of a page').fill('port.example/words');
  expect(asked).toEqual([]);
  await app.button('Fetch').click();
  await expect(app.dialog.getByRole('alert')).toContainText(/CORS.*paste it here/);
  await expect(field(app, 'Pasted text')).toBeFocused();
  await app.button('Fetch').click();
  await expect(app.dialog.getByRole('listitem')).toHaveCount(1);
  await app.dialog.locator('[type=file]').setInputFiles([
    { name: 'handbook.docx', mimeType: '', buffer: readFileSync('tests/unit/documents/files/handbook.docx') },
    { name: 'torn.pdf', mimeType: '', buffer: Buffer.from('%PDF-1.4 torn') },
  ]);
  await expect(app.dialog.getByRole('alert')).toContainText('torn.pdf was not read. It is damaged');
  await expect(app.dialog.getByRole('listitem')).toContainText(['port.example', 'handbook.docx']);
  await expectAccessible(app);
  await app.button('Find terms with no model').click();
  await expect(field(app, 'Term')).toHaveValue('bollard');
  await app.button('Keep').click();
  await expect(diff(app)).toContainText('README mentions any of: tide, quay');
  await app.button('Accept').click();
  await expect(app.compiled).toContainText('- bollard: A post for ropes.');
  await app.button('Undo').click();
  await expect(app.compiled).not.toContainText('bollard');
});

test("a model's term needs its quote, and the run is kept in History", async ({ app, runner, server }) => {
  server.reply = () => ({ text: [reply({ Berth: 'is a place where one ship lies', Crane: 'The crane lifts.' })] });
  await app.open('Plan the day.\n');
  await runner.use('custom/m');
  await openMaterial(app);
  await field(app, 'Pasted text').fill(readme);
  await expect(app.dialog).toContainText('1 call, about');
  await app.button('Ask a model').click();
  await expect(app.dialog.getByRole('alert')).toContainText('quote is not in the material: Crane');
  await expect(app.dialog.getByRole('status')).toHaveText('Term 1 of 1');
  await expect(app.dialog.locator('mark')).toHaveText('is a place where one ship lies');
  await app.button('Keep').click();
  await app.button('Accept').click();
  await expect(app.compiled).toContainText('- Berth: What Berth is.');
  await app.command('History');
  await expect(app.dialog).toContainText('Terms from Pasted text');
});

test('Copy and paste goes on after closing, and Stop keeps the good terms', async ({ app, page, runner }) => {
  await app.open('Plan the day.\n');
  await openMaterial(app);
  await field(app, 'Pasted text').fill(readme);
  await app.button('Ask a model').click();
  await runner.pick('paste');
  await page
    .getByRole('dialog')
    .last()
    .getByRole('button', { name: /^(Use|Run)/ })
    .click();
  await expect(app.button('Copy the prompt')).toBeVisible();
  await page.keyboard.press('Escape');
  await app.command('Build a lexicon');
  await app.dialog.getByRole('textbox').fill(reply({ Berth: 'Each berth has a number.', Crane: 'It lifts.' }));
  await app.button('Use this reply').click();
  await expect(app.button('Copy the repair request')).toBeVisible();
  await app.dialog.getByRole('button', { name: 'Stop' }).click();
  await expect(field(app, 'Term')).toHaveValue('Berth');
});

test('one term is updated from the cursor, also by an alias, and from its row', async ({ app, page }) => {
  await app.openFiles({ 'main.parl': 'bay', 'README.md': readme, 'LEXICON.md': lexicon });
  await app.editor.click();
  await app.choose('Edit', 'Add to lexicon');
  await expect(field(app, 'Term')).toHaveValue('Berth');
  await expect(app.button('Update')).toBeDisabled();
  await expect(app.dialog.getByRole('figure').first()).toContainText('is a place where one ship lies');
  await field(app, 'Definition').fill('Where a ship lies.');
  await expect(diff(app)).toContainText('**Berth**: Where a ship lies.');
  await expectAccessible(app);
  await page.keyboard.press('Enter');
  await expect(app.compiled).toContainText('- Berth: Where a ship lies. (Not: bay)');
  await expect(app.editor).toHaveText('bay');

  await app.files.getByText('LEXICON.md').click();
  await app.button('Update Berth…').click();
  await field(app, 'Aliases to avoid').fill('slot');
  await app.button('Update').click();
  await expect(app.compiled).toContainText('- Berth: Where a ship lies. (Not: slot)');
});

test('material that is not UTF-8 is read once its encoding is chosen', async ({ app, page }) => {
  await app.open('Mine');
  await openMaterial(app);
  const file = { name: 'words.txt', mimeType: '', buffer: Buffer.from('\xc4\xe3\xba\xc3', 'latin1') };
  await page.locator('dialog [type=file]').setInputFiles(file);
  await page.getByLabel('Encoding', { exact: true }).selectOption('GBK');
  await expectAccessible(app);
  await app.button('Use this encoding').click();
  await expect(app.dialog.getByRole('listitem')).toContainText(/words\.txt\s*2 characters/);
});
