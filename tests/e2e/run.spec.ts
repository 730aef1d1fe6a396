import { AxeBuilder } from '@axe-core/playwright';
import { readFileSync } from 'node:fs';
import { gate, never } from '../support/model-server.ts';
import { App, fragmentOf } from './harness.ts';
import { expect, Runner, test } from './model-harness.ts';

test('type, stream a reply, reload, and get the same messages from the link in a fresh profile', async ({
  app,
  runner,
  server,
  freshApp,
}) => {
  await app.open('');
  await app.page.keyboard.type('@role You are a poet.\nWrite a line on {{topic}}.');
  await app.field('topic').fill('rust & <steel>');
  const { opened, open } = gate();
  server.answer({ text: ['Iron **remembers**', ' rain.'], hold: opened });

  await app.run.click();
  await expect(runner.provider('paste')).toBeChecked();
  await runner.fillIn('custom/poet');
  await app.button('Use and run').click();
  await expect(runner.text.locator('strong')).toHaveText('remembers');
  await expect(runner.verdict).toHaveText('Running');
  open();
  await expect(runner.verdict).toHaveText('Replied');
  await expect(runner.panel).toContainText(/poet · [\d.]+ m?s · 1,200 tokens/);
  const messages = await app.messages();
  expect(messages.at(-1).text).toBe('Write a line on rust & <steel>.');
  expect(server.requests[0].body.messages).toEqual(messages.map(({ role, text }) => ({ role, content: text })));

  await expect(app.run).toBeVisible();
  await app.page.reload();
  await runner.recent.click();
  await expect(runner.text).toHaveText('Iron remembers rain.');

  const other = await freshApp();
  await other.page.goto(await app.link());
  await other.settled();
  expect(await other.messages()).toEqual(messages);
  expect(server.requests).toHaveLength(1);
});

for (const model of [
  'openai/gpt-4o-mini',
  'anthropic/claude-haiku-4-5',
  'google/gemini-2.5-flash',
  'cohere/command-a-03-2025',
  'azure/gpt-4o',
  'groq/openai/gpt-oss-120b',
]) {
  test(`${model} streams from the page, with its reasoning folded and its cost`, async ({ app, runner, server }) => {
    await app.page.context().addCookies([{ name: 'session', value: 'private', url: server.origin }]);
    server.answer({ reasoning: ['Pondering.'], text: ['Hello', ' there.'] });
    await runner.run('Greet me.', model);
    await expect(runner.verdict).toHaveText('Replied');
    await expect(runner.text).toHaveText('Hello there.');
    await expect(runner.panel).toContainText(/1,200 tokens · \$0\.00\d+/);
    await expect(runner.panel).not.toContainText('Pondering.');
    await runner.panel.getByText('Reasoning').click();
    await expect(runner.panel).toContainText('Pondering.');

    const [{ headers }] = server.requests;
    expect([headers.cookie, headers.referer]).toEqual([undefined, undefined]);
    expect(headers['anthropic-dangerous-direct-browser-access']).toBe(
      model.startsWith('anthropic') ? 'true' : undefined,
    );
  });
}

test('the first load holds no provider, and a run loads only its own', async ({ app, runner }) => {
  const scripts: string[] = [];
  app.page.on('request', (request) => request.url().endsWith('.js') && scripts.push(request.url()));
  const marks = {
    sdk: 'AI_APICallError',
    anthropic: 'content_block_delta',
    openai: 'response.output_text.delta',
    prices: 'gpt-4o-2024-05-13',
    markdown: 'ALLOWED_TAGS',
    picker: 'Test connection',
  };
  function loaded() {
    const code = scripts.map((url) => readFileSync(`build/${url.slice(app.site.length)}`, 'utf8')).join('');
    return Object.keys(marks).filter((name) => code.includes(marks[name]));
  }
  await app.open('Greet me.');
  expect(loaded()).toEqual([]);
  await runner.use('anthropic/claude-haiku-4-5');
  await app.run.click();
  await expect(runner.verdict).toHaveText('Replied');
  expect(loaded()).toEqual(['sdk', 'anthropic', 'prices', 'markdown', 'picker']);
});

test('Stop keeps what had arrived', async ({ app, runner, server }) => {
  server.answer({ text: ['Once upon'], hold: never });
  await runner.run('Tell a story.');
  await expect(runner.text).toHaveText('Once upon');
  await app.button('Stop').click();
  await expect(runner.verdict).toHaveText('Stopped');
  await expect(runner.text).toHaveText('Once upon');
  await server.requests[0].closed;
});

test('a run is going while its tab lives, and interrupted once that is closed', async ({ app, runner, server }) => {
  server.answer({ text: ['Once upon'], hold: never });
  await runner.run('Tell a story.');
  await expect.poll(() => runner.placesHolding('Once upon')).toEqual(['events']);

  const second = new Runner(new App(await app.page.context().newPage(), app.site), server);
  await second.app.open();
  await second.recent.click();
  await expect(second.panel).toContainText('going in another tab');
  await app.page.close();
  await expect(second.verdict).toHaveText('Interrupted');
  await expect(second.text).toHaveText('Once upon');
});

test('Copy and paste carries the prompt out and the reply back, on a phone', async ({ app, runner }) => {
  await app.open('@role You are terse.\nName a river.');
  await app.page.setViewportSize({ width: 390, height: 780 });
  await app.run.click();
  await app.button('Use and run').click();
  await app.button('Copy the prompt').click();
  await expect.poll(() => app.clipboard()).toMatch(/You are terse\.[^]*Name a river\./);
  await app.page.getByLabel('Paste its reply here').fill('The *Nile*.');
  await app.button('Use this reply').click();
  await expect(runner.text.locator('em')).toHaveText('Nile');
  await expect(runner.modelButton).toContainText('Copy and paste');
});

test('Echo is labelled as no model, and its raw text can be copied', async ({ app, runner }) => {
  await runner.run('Say **this**.', 'echo');
  await expect(runner.panel).toContainText('No model');
  await app.choose('Formatted', 'Raw text');
  await expect(runner.text).toHaveText('Say **this**.');
  await app.button('Copy').click();
  await expect.poll(() => app.clipboard()).toBe('Say **this**.');
});

test("the button tells whether the model is the person's, the file's or an override", async ({
  app,
  runner,
  server,
}) => {
  await app.open('Hi');
  await runner.use('custom/mine');
  await expect(runner.modelButton).toHaveText(/mine\s*$/);
  await app.setSource('@model custom/theirs\nHi');
  await expect(runner.modelButton).toHaveText(/theirs\s*from file/);
  await runner.use('custom/other');
  await expect(runner.modelButton).toHaveText(/other\s*overrides file/);
  await app.run.click();
  await expect(runner.verdict).toHaveText('Replied');
  expect(server.requests[0].body.model).toBe('other');
  await runner.modelButton.click();
  await app.button("Use the file's model").click();
  await expect(runner.modelButton).toHaveText(/theirs\s*from file/);
  await app.setSource('Hi');
  await expect(runner.modelButton).toHaveText(/mine\s*$/);
});

test('the picker searches known models, loads the live list and tests the connection', async ({
  app,
  runner,
  server,
}) => {
  await app.open('Hi');
  await runner.modelButton.click();
  await runner.fillIn('openai/4o mini');
  await expect(app.dialog.getByRole('option').first()).toHaveText(/gpt-4o-mini\s*128K\s*\$0\.15 \/ \$0\.60/);
  await app.page.keyboard.press('ArrowDown');
  await expect(runner.field('Model')).toHaveValue('gpt-4o-mini');
  expect(server.requests).toEqual([]);

  await app.button('Load the live list').click();
  await app.dialog.getByRole('option', { name: 'listed-chat' }).click();
  server.answer({ status: 401 });
  await app.button('Test connection').click();
  await expect(app.dialog.getByRole('alert')).toContainText('did not accept the key');
  await app.button('Test connection').click();
  await expect(app.dialog.getByRole('status')).toContainText('Connected');
  expect(server.requests.at(-1).body.model).toBe('listed-chat');
});

test("a stranger's link shows what it would call, and runs only when that is agreed to", async ({
  app,
  runner,
  server,
}) => {
  await app.open();
  await runner.use('custom/mine');
  await app.openLink('@model custom/theirs\n@fallback custom/spare\nHi');
  await expect(runner.modelButton).toContainText('theirs');
  await app.run.click();
  await expect(app.dialog).toContainText(
    /custom\/theirs[^]*with your key[^]*custom\/spare[^]*25 calls or 200,000 tokens/,
  );
  await app.button('Cancel').click();
  expect(server.requests).toEqual([]);

  await app.run.click();
  await app.button('Run it').click();
  await expect(runner.verdict).toHaveText('Replied');
  await app.run.click();
  await expect(runner.recent).toHaveText([/Cached/, /Replied/]);
});

test('a recording in a link is labelled as supplied, and is not kept among the own runs', async ({ app, runner }) => {
  const events = [
    { type: 'request', call: 1, why: 'prompt', model: 'openai/gpt-4o', messages: [], settings: {} },
    { type: 'of-a-later-version' },
    { type: 'reply', call: 1, text: 'Recorded words.', finish: 'stop' },
    { type: 'end', status: 'ok' },
  ].map((body, seq) => ({ seq, ms: seq, scope: [], ...body }));
  const run = {
    v: 1,
    id: 'r',
    startedAt: Date.UTC(2026, 2, 14, 12),
    app: '1',
    kind: 'prompt',
    path: 'a.parl',
    specHash: '0',
    events,
  };
  await app.visit(fragmentOf({ parlance: 1, files: [{ path: 'a.parl', text: 'Hi' }], runs: [run] }));
  await expect(runner.recent).toContainText('supplied');
  await runner.recent.click();
  await expect(runner.panel).toContainText(/gpt-4o[^]*Supplied with this workspace, and dated March 1\d, 2026/);
  await expect(runner.text).toHaveText('Recorded words.');
  expect((await runner.stored()).runs).toBe('[]');
});

test('the picker and a reply pass the accessibility checks, in light and dark', async ({ app, runner, server }) => {
  async function expectAccessible(selector: string) {
    for (const colorScheme of ['light', 'dark'] as const) {
      await app.page.emulateMedia({ colorScheme });
      const { violations } = await new AxeBuilder({ page: app.page }).include(selector).analyze();
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    }
  }
  server.answer({ reasoning: ['Hm.'], text: ['| a |\n|-|\n| 1 |\n\n```js\nlet a = 1; // one\n```'], finish: 'length' });
  await runner.run('Hi', 'openai/gpt-4o');
  await expect(runner.verdict).toHaveText('Cut off');
  await expect(runner.text.getByRole('table')).toBeVisible();
  await expectAccessible('[aria-label="Reply"]');
  await runner.modelButton.click();
  await expect(app.dialog.getByRole('listbox')).toBeVisible();
  await expectAccessible('dialog');
});

test('a local server that a file names is not called before the person has chosen it', async ({
  app,
  runner,
  server,
  site,
}) => {
  const elsewhere: string[] = [];
  const own = [site, server.address('custom')].map((url) => new URL(url).origin);
  await app.page.context().route(
    ({ origin }) => !own.includes(origin),
    (route) => (elsewhere.push(route.request().url()), route.abort()),
  );
  await app.visit('#e=model-settings');
  await app.run.click();
  await expect(runner.provider('ollama')).toBeChecked();
  await app.button('Cancel').click();

  await app.setSource('@task a\n  @fallback lmstudio/spare\n  Hi');
  await runner.use('custom/m');
  server.answer({ status: 401 });
  await app.run.click();
  await expect(runner.panel).toContainText(/did not accept the key[^]*Could not fall back to lmstudio\/spare/);
  expect(elsewhere).toEqual([]);
});
