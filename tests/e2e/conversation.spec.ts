import { expect, test } from './model-harness.ts';

test('a run is continued under its contract, on another model, and turns are edited and regenerated', async ({
  app,
  runner,
  server,
}) => {
  server.answer(...['7', 'eleven', '11', '13', '5', '2'].map((text) => ({ text: [text] })));
  await runner.run('@output int\nName a prime.');
  await expect(runner.value).toHaveText('7');
  await app.setSource('Something else');
  await runner.followUp('The next?');
  await expect(runner.value).toHaveText('11');
  expect(server.requests).toHaveLength(3);
  await expect(runner.panel.getByRole('textbox', { name: 'Follow up' })).toBeEmpty();

  await runner.use('custom/other');
  await runner.followUp('And then?');
  await expect(runner.value).toHaveText('13');
  expect(server.requests.at(-1).body.model).toBe('other');
  expect(runner.said.slice(-5)).toEqual([
    expect.stringContaining('Name a prime.'),
    '7',
    'The next?',
    '11',
    'And then?',
  ]);

  await app.button('Edit this turn').first().click();
  await runner.panel.getByRole('textbox', { name: 'Your turn' }).fill('The one before?');
  await app.page.keyboard.press('ControlOrMeta+Enter');
  await expect(runner.value).toHaveText('5');
  expect(runner.said.slice(-2)).toEqual(['7', 'The one before?']);
  await app.button('Regenerate from here').click();
  await expect(runner.value).toHaveText('2');
  expect(runner.said.at(-1)).toContain('Name a prime.');
  await expect(runner.recent).toHaveCount(5);
});

test('a follow-up has lexicon hints, is tried again after an error, and is found by its name', async ({
  app,
  runner,
  server,
}) => {
  const lexicon = '| Term | Definition | Aliases to avoid |\n|-|-|-|\n| **Estuary** | Its tidal end. | firth |';
  await app.openFiles({ 'main.parl': 'Name a river', 'LEXICON.md': lexicon });
  await runner.use('custom/m');
  server.answer({ text: ['The Elbe.'] }, { status: 401 }, { text: ['At Cuxhaven.'] });
  await app.run.click();
  await app.button('Run it').click();
  await app.button('Name…').click();
  await runner.field('Name').fill('Geography');
  await app.button('Save').click();
  await runner.panel.getByRole('textbox', { name: 'Follow up' }).fill('Where is its firth?');
  await app.button(/^Use estuary/i).click();
  await app.button('Send').click();
  await app.button('Try again').click();
  await expect(runner.text).toHaveText('At Cuxhaven.');
  expect(runner.said.slice(-2)).toEqual(['The Elbe.', expect.stringMatching(/^Where is its estuary\?$/i)]);
  await expect(app.run).toBeVisible();

  await app.command('New workspace');
  await app.button('Create').click();
  await app.button('History…').click();
  await runner.field('Workspace').selectOption('All workspaces');
  await runner.field('Search runs').fill('geogr');
  await app
    .button(/^unchecked: Geography/)
    .first()
    .click();
  await expect(runner.text).toHaveText('At Cuxhaven.');
  await expect(runner.panel.getByRole('list', { name: 'Conversation' })).toContainText('The Elbe.');
});

test('a cached reply says so, and Run fresh asks again', async ({ app, runner, server }) => {
  server.answer({ text: ['First'] }, { text: ['Second'] }, { text: ['Third'] });
  await runner.run('Hi');
  await expect(runner.verdict).toHaveText('Replied');
  await app.page.reload();
  await app.run.click();
  await expect(runner.panel).toContainText(/From the cache[^]*First/);
  await app.button('Run fresh').click();
  await expect(runner.text).toHaveText('Second');

  await runner.modelButton.click();
  await app.dialog.getByText('The cache keeps a reply for 24 hours').click();
  await app.button('Empty it').click();
  await expect(app.dialog).toContainText('The cache is empty.');
  await app.button('Cancel').click();
  await app.run.click();
  await expect(runner.text).toHaveText('Third');
});

test('a profile is kept, and counts where the file sets nothing', async ({ app, runner, server }) => {
  await app.open('@top_p 0.9\nHi');
  await runner.modelButton.click();
  await runner.fillIn('custom/m');
  await app.dialog.getByText('No profile').click();
  await app.button('New profile…').click();
  await runner.field('Name').fill('Careful');
  await app.button('Create').click();
  await runner.field('Temperature').fill('0.2');
  await runner.field('Top p').fill('0.1');
  await app.button('Use this model').click();
  await app.saved();
  await expect
    .poll(async () => JSON.parse((await runner.stored()).settings)[0]?.value)
    .toMatchObject({ model: 'custom/m', profiles: { Careful: { topP: 0.1 } } });
  await app.page.reload();
  await expect(runner.modelButton).toContainText('Careful');
  await app.run.click();
  await expect(runner.verdict).toHaveText('Replied');
  expect(server.requests[0].body).toMatchObject({ temperature: 0.2, top_p: 0.9 });
});
