import { ToolServer } from '../support/mcp-server.ts';
import type { App } from './app.ts';
import { expect, test as base } from './model-harness.ts';

const test = base.extend<{ shop: ToolServer }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  shop: async ({}, use) => {
    const shop = await ToolServer.start();
    await use(shop);
    await shop.close();
  },
});

const token = 'token-0123456789';
const field = (app: App, name: string) => app.dialog.getByLabel(name, { exact: true });
const section = (app: App, name: string) => app.dialog.getByRole('region', { name });

async function addShop(app: App, url: string, token = '') {
  await app.command('Tools');
  await app.button('Add an MCP server…').click();
  await field(app, 'Name').fill('shop');
  await field(app, 'Address').fill(url);
  await field(app, 'Token').fill(token);
  await app.button('Connect').click();
}

async function openWithShop(app: App, shop: ToolServer, source: string) {
  await app.open(source);
  await addShop(app, shop.url);
  await expect(section(app, 'Server shop')).toBeVisible();
  await app.page.keyboard.press('Escape');
  await app.settled();
}

test('a server is added, kept with no request on opening, and removed with its token', async ({
  app,
  runner,
  shop,
}) => {
  shop.token = token;
  shop.allowsBrowsers = false;
  await app.open('Hi');
  await addShop(app, shop.url);
  await expect(app.dialog.getByRole('alert')).toContainText('(CORS)');
  shop.allowsBrowsers = true;
  await app.button('Connect').click();
  await expect(app.dialog.getByRole('alert')).toHaveText('The server shop needs a token.');
  await field(app, 'Token').fill(token);
  await app.button('Connect').click();
  await expect(section(app, 'Server shop')).toContainText('order_status(id: string)');
  await expect(section(app, 'Built in')).toContainText('calculate(expression: string)');
  expect(await runner.placesHolding(token)).toEqual(['session']);

  const requests = shop.requests.length;
  await app.page.reload();
  await app.settled();
  await app.command('Tools');
  await expect(section(app, 'Server shop')).toContainText('5 tools');
  expect(shop.requests).toHaveLength(requests);
  await app.button('Refresh').click();
  await expect(section(app, 'Server shop')).toContainText('just listed');

  await section(app, 'Server shop').getByRole('button', { name: 'Edit' }).click();
  await expect(field(app, 'Token')).toHaveValue(token);
  await field(app, 'Address').fill('https://example.com/mcp');
  await expect(field(app, 'Token')).toHaveValue('');
  await app.button('Cancel').click();

  await app.button('Remove').click();
  await expect(section(app, 'Server shop')).toBeHidden();
  expect(await runner.placesHolding(token)).toEqual([]);
  await expect.poll(() => runner.placesHolding(shop.url)).toEqual([]);
});

test("a model's call reaches the server only once it is allowed", async ({ app, runner, server, shop }) => {
  const asks = (id: string) =>
    server.answer({ calls: [{ name: 'order_status', args: { id } }] }, { text: [`On ${id}.`] });
  await openWithShop(app, shop, 'Hi');
  await runner.use('custom/m');
  async function runFor(id: string) {
    asks(id);
    await app.setSource(`@tool order_status\nWhere is order ${id}?`);
    await app.run.click();
  }

  await runFor('1');
  await app.button('Refuse').click();
  await expect(runner.text).toHaveText('On 1.');
  await runFor('2');
  await expect(app.button('Allow once')).toBeVisible();
  expect(shop.calls).toEqual([]);
  await app.button('Allow once').click();
  await expect(runner.text).toHaveText('On 2.');
  expect(runner.said.at(-1)).toContain('shipped');

  await runFor('3');
  await app.button('Always allow here').click();
  await expect(runner.text).toHaveText('On 3.');
  await expect.poll(() => runner.placesHolding('"grants":[{')).toEqual(['settings']);
  await expect(app.run).toBeVisible();
  await app.saved();
  await app.page.reload();
  await runFor('4');
  await expect(runner.text).toHaveText('On 4.');
  expect(shop.calls.map(({ args }) => args)).toEqual(['2', '3', '4'].map((id) => ({ id })));

  await app.command('Tools');
  await app.tab('This workspace').click();
  await app.button('Revoke order_status').click();
  await expect(section(app, 'Allowed without asking')).toContainText('None.');
  await app.page.keyboard.press('Escape');
  await runFor('5');
  await expect(app.button('Refuse')).toBeVisible();
  expect(shop.calls).toHaveLength(3);
});

test("a workspace's kept values are listed, and can be deleted", async ({ app, runner }) => {
  await runner.run('@task keep\n  @call store(key = "colour", value = "green")', 'echo');
  await expect(runner.panel).toContainText('green');
  await expect.poll(() => runner.placesHolding('/colour')).toEqual(['settings']);
  await app.command('Tools');
  await app.tab('This workspace').click();
  await expect(section(app, 'Kept values')).toContainText('"green"');
  await app.button('Delete colour').click();
  await expect(section(app, 'Kept values')).toContainText('None.');
});

test('a call cut off by a reload or by Stop is shown, and Resume asks even if it is always allowed', async ({
  app,
  runner,
  shop,
}) => {
  await openWithShop(app, shop, '@task a\n  @call wait');
  await app.run.click();
  await app.button('Always allow here').click();
  await expect.poll(() => shop.calls).toHaveLength(1);
  await app.page.reload();
  await app.tab('Reply').click();
  await expect(runner.panel).toContainText('wait was sent, and no answer came');
  await app.button('Resume').click();
  await app.button('Do not send it').click();
  await expect(runner.verdict).toHaveText('Not sent again');
  expect(shop.calls).toHaveLength(1);

  await app.button('Resume').click();
  await app.button('Send it again').click();
  await expect.poll(() => shop.calls).toHaveLength(2);
  await app.button('Stop').click();
  await expect(runner.panel).toContainText('wait was sent, and no answer came');
  await app.button('Run all afresh').click();
  await expect(app.button('Send it again')).toBeVisible();
  expect(shop.calls).toHaveLength(2);
});

test('each try of a failing call needs its own approval', async ({ app, runner, shop }) => {
  await openWithShop(app, shop, '@task a\n  @retries 2\n  @call refund');
  await app.run.click();
  await app.button('Allow once').click();
  await expect.poll(() => shop.calls).toHaveLength(1);
  await app.button('Refuse').click();
  await expect(runner.panel).toContainText('The till is shut.');
  expect(shop.calls).toHaveLength(1);
});

test('Copy and paste comes back to its step after a reload, and asks only about the call in flight', async ({
  app,
  runner,
  shop,
}) => {
  async function paste(tool: string, args = {}) {
    await runner.panel.getByLabel('2. Paste its reply here').fill(JSON.stringify({ tool, args }));
    await app.button('Use this reply').click();
  }
  async function reloadAt(result: string) {
    await runner.panel.getByText('What is copied').click();
    await expect(runner.panel).toContainText(result);
    await expect.poll(() => runner.placesHolding(result)).toContain('events');
    await app.page.reload();
    await runner.panel.getByText('What is copied').click();
    await expect(runner.panel).toContainText(result);
  }
  await openWithShop(app, shop, '@tool say\n@tool wait\nSay hello, and wait.');
  await runner.use('paste');
  await app.run.click();
  await paste('say', { text: 'Hello' });
  await app.button('Always allow here').click();
  await reloadAt('Result of say');

  await paste('wait');
  await app.button('Always allow here').click();
  await expect.poll(() => shop.calls).toHaveLength(2);
  await app.page.reload();
  await app.button('Do not send it').click();
  await reloadAt('Error of wait');
  expect(shop.calls.map(({ name }) => name)).toEqual(['say', 'wait']);
});
