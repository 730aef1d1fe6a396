import { playOpenRouter } from '../support/sign-in-server.ts';
import { expect, test, type Runner } from './model-harness.ts';

const key = 'sk-or-v1-0123456789abcdef';

test.beforeEach(({ context, server }) => {
  playOpenRouter(server, key);
  return context.route('https://**', (route) => route.abort());
});

async function setOut(runner: Runner) {
  const { app, server } = runner;
  await runner.modelButton.click();
  await runner.provider('openrouter').check();
  await runner.field('Address').fill('');
  await runner.field('Address').fill(server.address('openrouter'));
  await app.button('Sign in with OpenRouter').dblclick();
  await expect(app.page.getByRole('link', { name: 'Authorize' })).toBeVisible();
}

const exchanges = ({ server }: Runner) => server.requests.filter(({ url }) => url.endsWith('/auth/keys'));

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('a sign-in from an isolated page comes back to the link that was open, with a key and free models first', async ({
    app,
    page,
    runner,
    server,
  }) => {
    await app.openLink('Name a secret river.');
    const link = page.url();
    await app.keptForOffline();
    await page.reload();
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
    await setOut(runner);
    expect(page.url()).not.toMatch(/w%3D|w=/);
    await page.getByRole('link', { name: 'Authorize' }).click();

    await expect(app.dialog.getByRole('option')).toHaveText([/openrouter\/free.*Free/, /a\/b:free.*Free/, /a\/paid/]);
    expect(page.url()).toBe(link);
    expect(await runner.placesHolding(key)).toEqual(['session']);
    await app.button('Use this model').click();
    await app.run.click();
    await app.button('Run it').click();
    await expect(runner.text).toHaveText('Hello there.');
    expect(server.requests.at(-1)).toMatchObject({
      headers: { authorization: `Bearer ${key}` },
      body: { model: 'openrouter/free', messages: [{ content: 'Name a secret river.' }] },
    });
  });
});

test('a refusal, a code that was used and a forged return give no key, and lose no work', async ({
  app,
  page,
  runner,
  site,
}) => {
  await app.open('Typed a moment ago.');
  await setOut(runner);
  await page.getByRole('link', { name: 'Deny' }).click();
  await expect(app.dialog.getByRole('alert')).toContainText('You were not signed in');
  expect([await app.source(), page.url(), exchanges(runner)]).toEqual(['Typed a moment ago.', site, []]);

  await app.button('Sign in with OpenRouter').click();
  const genuine = await page.getByRole('link', { name: 'Authorize' }).getAttribute('href');
  const code = new URL(genuine).searchParams.get('code');
  for (const forged of [`?code=${code}`, `?back=${'0'.repeat(32)}&code=${code}`]) {
    await app.visit(forged);
    await expect(page.getByText('was not started in this tab')).toBeVisible();
    expect([page.url(), exchanges(runner)]).toEqual([site, []]);
  }

  await page.goto(genuine);
  await expect(runner.field('Key')).toHaveValue(key);
  await page.goto(genuine);
  await expect(page.getByText('was not started in this tab')).toBeVisible();
  expect(exchanges(runner)).toHaveLength(1);

  await setOut(runner);
  const next = await page.getByRole('link', { name: 'Authorize' }).getAttribute('href');
  await page.goto(next.replace(/code=.*/, `code=${code}`));
  await expect(app.dialog.getByRole('alert')).toContainText('It works once');
  expect([await app.source(), await runner.placesHolding(key)]).toEqual(['Typed a moment ago.', []]);
});

test('a name that the provider refuses leads to its live list', async ({ app, runner, server }) => {
  server.answer({ status: 400, body: { error: { message: 'a/gone is not a valid model ID' } } });
  await runner.run('Hi', 'openrouter/a/gone');
  await app.button('Choose another model').click();
  await app.dialog.getByRole('option', { name: /a\/paid/ }).click();
  await app.button('Use and run').click();
  await expect(runner.text).toHaveText('Hello there.');
});
