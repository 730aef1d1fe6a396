import { unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { fragmentOf } from './app.ts';
import { expect, key, Runner, test } from './model-harness.ts';

async function makeRuns(runner: Runner) {
  const { app, server } = runner;
  server.answer({ text: ['Saffron yellow'] }, { text: ['Cobalt blue'] }, { status: 401 });
  await runner.run('Name a warm colour.');
  await expect(runner.text).toHaveText('Saffron yellow');
  for (const [source, verdict] of [
    ['@temperature 1\nName a cold colour.', 'Cobalt'],
    ['Name a fish.', 'Key refused'],
  ]) {
    await app.setSource(source);
    await app.run.click();
    await expect(runner.panel).toContainText(verdict);
  }
  await app.button('History…').click();
  return app.dialog.getByRole('listitem');
}

test('runs are searched, filtered, renamed, pinned, exported, deleted and pruned', async ({ app, runner }) => {
  const listed = await makeRuns(runner);
  await expect(listed).toHaveText([/Name a fish/, /cold/, /warm/]);
  await runner.field('Search runs').fill('SAFFRON name');
  await expect(listed).toHaveText([/warm/]);
  await runner.field('Search runs').clear();
  await runner.field('Outcome').selectOption('Error');
  await expect(listed).toHaveText([/fish/]);
  await runner.field('Outcome').selectOption('Any outcome');

  await app.choose(/^More for Name a warm/, 'Rename');
  await runner.field('Name').fill('The good one');
  await app.button('Rename').click();
  await app.choose('More for The good one', 'Pin');
  await expect(listed.last()).toContainText('pinned');
  const exported = String(await app.download(() => app.choose('More for history', 'Export')));
  expect(
    exported
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).title),
  ).toEqual(['Name a fish.', 'Name a cold colour.', 'The good one']);
  expect(exported).not.toContain(key);

  await app.tab('Statistics').click();
  await expect(app.dialog).toContainText(/runs passed\s*None[^]*2,000, 400[^]*wrong-key 1/);
  await expect(app.dialog.getByRole('img', { name: /: \d runs?$/ }).last()).toBeVisible();
  await app.tab('Runs').click();

  await app.choose(/^More for Name a cold/, 'Delete');
  await expect(listed).toHaveCount(2);
  expect(await runner.placesHolding('Cobalt')).toEqual(['cache']);
  await app.button('Undo').click();
  await expect(listed).toHaveCount(3);
  await app.choose('More for history', 'Prune');
  await runner.field('Older than, in days').fill('0');
  await app.button('Delete 2 runs').click();
  await expect(listed).toHaveText([/The good one/]);
  await app.page.keyboard.press('Escape');
  await expect(runner.text).toHaveText('Saffron yellow');
});

test('two runs stand side by side, and an old version is restored', async ({ app, runner }) => {
  const listed = await makeRuns(runner);
  for (const index of [1, 2]) await listed.nth(index).getByRole('checkbox').check();
  await app.button('Compare').click();
  const sides = (name: string | RegExp) => app.dialog.getByRole('region', { name }).locator('.cm-content');
  await expect(sides('Reply')).toHaveText(['Saffron yellow', 'Cobalt blue']);
  await expect(sides('Settings').last()).toContainText('temperature: 1');
  await expect(sides(/\.parl/)).toHaveText([/warm/, /cold/]);
  await app.button('Restore the earlier').click();
  await app.button('Accept').click();
  await expect(app.editor).toHaveText('Name a warm colour.');
  await app.button('Undo').click();
  await expect(app.editor).toHaveText('Name a fish.');
});

test('a reply is compared with another run in two clicks', async ({ app, page, runner }) => {
  await expect(await makeRuns(runner)).toHaveCount(3);
  await page.keyboard.press('Escape');
  await app.button('Compare with…').click();
  await app.dialog.getByRole('button', { name: /^unchecked: ?Name a warm/ }).click();
  const compared = page.getByRole('dialog', { name: 'Compare', exact: true });
  await expect(compared).toContainText(/Name a warm colour[^]*Name a fish/);
  await expect(compared.getByRole('region', { name: 'Reply' })).toContainText('Saffron yellow');
});

test('a reply that failed is compared with one that passed field by field', async ({ app, page, runner, server }) => {
  server.answer({ text: ['{"item":"Tea","price":0}'] }, { text: ['{"item":"Tea","price":2}'] });
  await runner.run('@output { item: string, price: int }\n@require output.price > 0\n@repairs 0\nName a drink');
  await expect(runner.verdict).toHaveText('Checks failed');
  await app.button('Regenerate').click();
  await expect(runner.verdict).toHaveText('Checks passed');
  await app.button('Compare with…').click();
  await app.dialog.getByRole('button', { name: /^failed/ }).click();
  const reply = page.getByRole('dialog', { name: 'Compare', exact: true }).getByRole('region', { name: 'Reply' });
  await expect(reply.first()).toContainText('"price": 0');
});

test('cases that are still going are listed as running, until they end', async ({ app, runner, server }) => {
  let release = () => {};
  server.answer({ text: ['Red'], hold: new Promise<void>((resolve) => (release = resolve)) });
  await app.open('Name a colour of {{thing}}.\n\n@case Roses\n  thing = "roses"\n');
  await runner.use('custom/m');
  await runner.runCases();
  await expect.poll(() => server.requests.length).toBe(1);
  await expect.poll(() => runner.placesHolding('"unfinished"')).toContain('runs');
  await app.button('History…').click();
  await expect(app.dialog.getByRole('listitem')).toContainText('running:');
  release();
  await expect(app.dialog.getByRole('listitem')).toContainText('unchecked:');
});

test('a run goes into a link only when ticked, and is checked again where it is opened', async ({
  app,
  runner,
  server,
  freshApp,
}) => {
  const bundleIn = (link: string) => JSON.parse(String(inflateSync(Buffer.from(link.split('#w=1.')[1], 'base64url'))));
  server.answer({ text: ['3'] });
  await runner.run('@output int\n@require output < 5 "Too many."\nCount.');
  await expect(runner.value).toHaveText('3');
  expect(bundleIn(await app.link())).not.toHaveProperty('runs');
  await app.button('Share').click();
  await app.dialog.getByLabel('The run in the Reply tab').check();
  await expect.poll(async () => bundleIn(await runner.field('Link').inputValue()).runs?.length).toBe(1);
  const bundle = bundleIn(await runner.field('Link').inputValue());
  expect(JSON.stringify(bundle)).not.toContain(key);

  const other = new Runner(await freshApp(), server);
  await other.app.visit(fragmentOf(bundle));
  await other.app.tab('Reply').click();
  await expect(other.value).toHaveText('3');
  await expect(other.panel).toContainText('It was not run here');
  bundle.runs[0].events.find(({ type }) => type === 'reply').text = '70';
  await other.app.visit(fragmentOf(bundle));
  await expect(other.panel).toContainText('Too many.');
});

test('a recording stays out of the link, the archive and the embed while it holds anything unticked', async ({
  app,
  page,
  runner,
}) => {
  const unpacked = (text: string) => String(inflateSync(Buffer.from(/#w=1\.([\w-]+)/.exec(text)[1], 'base64url')));
  async function expectOnly(words: string[]) {
    const wordsIn = (text: string) => ['Ines', 'Owes', 'Somebody'].filter((word) => text.includes(word));
    await expect.poll(async () => wordsIn(unpacked(await runner.field('Link').inputValue()))).toEqual(words);
    await app.button(/^(Copy embed code|Copied)$/).click();
    expect(wordsIn(unpacked(await page.evaluate(() => navigator.clipboard.readText())))).toEqual(words);
    const [download] = await Promise.all([page.waitForEvent('download'), app.button('Download archive').click()]);
    const entries = Object.values(unzipSync(readFileSync(await download.path())));
    expect(wordsIn(String(Buffer.concat(entries)))).toEqual(words);
    expect(
      wordsIn(
        await app.dialog
          .getByRole('group')
          .filter({ hasText: /^\s*Everything in/ })
          .innerText(),
      ),
    ).toEqual(words);
  }
  await app.openFiles({
    'main.parl': '@input who\n@input notes: document = "notes.txt"\n{{who}} {{notes}}',
    'notes.txt': 'Owes 40',
  });
  await app.field('who').fill('Ines');
  await runner.use('echo');
  await app.run.click();
  await app.button('Run it').click();
  await expect(runner.text).toContainText('Owes 40');
  await expect(app.run).toBeVisible();
  await app.field('who').fill('Somebody');
  await app.button('Share').click();
  await app.dialog.getByText('Everything in the link').click();
  await app.dialog.getByText('Embed in a page').click();
  await app.dialog.getByLabel('The run in the Reply tab').check();
  await app.dialog.getByLabel('The run’s value of who').check();
  await expect(app.dialog).toContainText('The run is left out');
  await expectOnly(['Somebody']);

  await app.dialog.getByLabel('Its inputs').uncheck();
  await app.dialog.getByRole('checkbox', { name: /^notes.txt \d/ }).check();
  await expectOnly(['Ines', 'Owes']);
  await app.dialog.getByLabel('The run’s value of who').uncheck();
  await expectOnly(['Owes']);
});
