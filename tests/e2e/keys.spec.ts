import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { App } from './harness.ts';
import { expect, key, Runner, test } from './model-harness.ts';

test('a key is in no record, link, archive or shown request, even when the server echoes it', async ({
  app,
  runner,
  server,
}) => {
  server.answer({ status: 500, body: `Bad key ${key}` }, { text: ['Your key is test-', '123.'] });
  await runner.run('Hi');
  await expect(runner.verdict).toHaveText('Replied');
  await expect(runner.text).toHaveText('Your key is [key hidden].');
  await expect(app.run).toBeVisible();
  expect(server.requests[0].headers.authorization).toBe(`Bearer ${key}`);
  expect(await runner.placesHolding(key)).toEqual(['session']);
  expect(await runner.placesHolding(server.origin)).toEqual(['session', 'settings']);

  await app.choose('Formatted', 'Exact request');
  await expect(runner.panel).toContainText('authorization: Bearer [key hidden]');
  await app.tab('Prompt').click();
  await app.choose('Messages', /request/i);
  await expect(app.compiled).toContainText('authorization: Bearer [key hidden]');
  expect(await app.page.content()).not.toContain(key);

  const [, payload] = (await app.link()).split('#w=1.');
  expect(inflateSync(Buffer.from(payload, 'base64url')).toString()).not.toContain(key);
  await app.button('Share').click();
  const [archive] = await Promise.all([app.page.waitForEvent('download'), app.button(/archive/i).click()]);
  expect(Buffer.concat(Object.values(unzipSync(readFileSync(await archive.path())))).toString()).not.toContain(key);
});

test('a key lasts for the tab, or longer if it is to be remembered', async ({ app, runner, server }) => {
  async function keyInNewTab() {
    const other = new Runner(new App(await app.page.context().newPage(), app.site), server);
    await other.app.open();
    await other.modelButton.click();
    return other
      .field('Key')
      .inputValue()
      .finally(() => other.app.page.close());
  }
  await app.open();
  await runner.use('openai/gpt-4o');
  await expect.poll(async () => (await runner.stored()).settings).toContain('openai/gpt-4o');
  await app.page.reload();
  await runner.modelButton.click();
  await expect(runner.field('Key')).toHaveValue(key);
  expect(await keyInNewTab()).toBe('');

  await runner.field('Remember').check();
  await app.button('Use this model').click();
  await expect.poll(() => runner.placesHolding(key)).toEqual(['secrets']);
  expect(await keyInNewTab()).toBe(key);
  await runner.modelButton.click();
  await runner.field('Remember').uncheck();
  await app.button('Use this model').click();
  await expect.poll(() => runner.placesHolding(key)).toEqual(['session']);
});

test('editing the address clears the key', async ({ app, runner, server }) => {
  await app.open('Hi');
  await runner.modelButton.click();
  await runner.fillIn('custom/m', { address: 'https://models.example/v1' });
  await runner.field('Remember').check();
  await app.button('Use this model').click();
  await expect.poll(() => runner.placesHolding(key)).toEqual(['secrets']);
  await runner.modelButton.click();
  await runner.field('Address').fill(server.address('custom'));
  await expect(runner.field('Key')).toHaveValue('');
  await app.button('Use this model').click();
  await expect.poll(() => runner.placesHolding(key)).toEqual([]);
  await app.run.click();
  await expect(runner.verdict).toHaveText('Replied');
  expect(server.requests[0].headers.authorization).toBeUndefined();
});

test('no key is stored on an origin that others share', async ({ page, site, server }) => {
  // Every request for this origin is answered here, from the built site.
  const origin = 'https://someone.github.io';
  await page.context().route(`${origin}/**`, async (route) => {
    await route.fulfill({
      response: await route.fetch({ url: route.request().url().replace(origin, new URL(site).origin) }),
    });
  });
  const runner = new Runner(new App(page, origin + new URL(site).pathname), server);
  await runner.app.open();
  await runner.modelButton.click();
  await runner.fillIn('custom/m');
  await expect(runner.field('Remember')).toBeDisabled();
  await expect(runner.app.dialog).toContainText('Other pages share someone.github.io');
  await runner.app.button('Use this model').click();
  await expect.poll(async () => (await runner.stored()).settings).toContain('custom/m');
  expect(await runner.placesHolding(key)).toEqual([]);
  await page.context().unrouteAll({ behavior: 'ignoreErrors' });
});

test('a key cannot be remembered in a frame', async ({ page, site }) => {
  await page.route(`${site}outer`, (route) =>
    route.fulfill({ contentType: 'text/html', body: '<iframe src="./" width="1200" height="800"></iframe>' }),
  );
  await page.goto(`${site}outer`);
  const frame = page.frameLocator('iframe');
  await frame.getByRole('button', { name: 'Choose a model' }).click();
  await frame.getByRole('radio', { name: 'My key' }).check();
  await expect(frame.getByLabel('Remember')).toBeDisabled();
});
