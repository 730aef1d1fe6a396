import { gate, never, type Answer } from '../support/model-server.ts';
import { chromiumPath } from './chromium.ts';
import { App } from './harness.ts';
import { expect, Runner, test } from './model-harness.ts';

test('each failure has its own plain message, and keeps what had arrived', async ({ app, runner, server }) => {
  const text = ['Half a'];
  const failures: [Answer, string][] = [
    [{ status: 401, body: { error: { message: 'Unknown key' } } }, 'did not accept the key'],
    [{ status: 404, body: { error: { message: 'No such model' } } }, 'has no model m'],
    [{ status: 429, body: { error: { code: 'insufficient_quota' } } }, 'out of credit or quota'],
    [{ status: 500 }, 'a fault of its own (HTTP 500)'],
    [{ status: 307, headers: { location: `${server.origin}/elsewhere` } }, 'a redirect, which is never followed'],
    [{ status: 200, body: '<html>Log in</html>', headers: { 'content-type': 'text/html' } }, 'A web page came back'],
    [{ text, fault: { error: 'Overloaded' } }, 'reported an error while replying'],
    [{ text, fault: 'close' }, 'stopped sending before the reply was complete'],
    [{ text, finish: 'length' }, 'cut off'],
    [{ text: [] }, 'The reply was empty'],
  ];
  await app.open('@retries 0\nHi');
  await runner.use('custom/m');
  for (const [answer, message] of failures) {
    server.answer(answer);
    await app.run.click();
    await expect(runner.panel.getByRole('alert')).toContainText(message);
    await expect(runner.text).toHaveText('text' in answer ? answer.text : []);
  }
  expect(server.requests).toHaveLength(failures.length);

  const { opened, open } = gate();
  server.answer({ text: ['Nearly'], hold: opened, fault: 'reset' });
  await app.button('Try again').click();
  await expect(runner.text).toHaveText('Nearly');
  open();
  await expect(runner.verdict).toHaveText('Connection lost');
});

test('a request that outlasts @timeout is ended', async ({ runner, server }) => {
  server.answer({ hold: never });
  await runner.run('@timeout 1\n@retries 0\nHi');
  await expect(runner.panel.getByRole('alert')).toContainText('did not finish within 1 s');
});

test('an Ollama that refuses the page is told the exact OLLAMA_ORIGINS', async ({ app, runner, server }) => {
  server.allowsBrowsers = false;
  await runner.run('Hi', 'ollama/llama3.2');
  await expect(runner.panel.getByRole('alert')).toContainText(
    `OLLAMA_ORIGINS=${new URL(app.site).origin} ollama serve`,
  );
  await expect(runner.panel.getByRole('alert')).toContainText('parlance serve');
});

test('a public page that may not reach loopback says how to allow it, and then can', async ({
  playwright,
  site,
  server,
}) => {
  const args = [`--ip-address-space-overrides=${new URL(site).host}=public`];
  const browser = await playwright.chromium.launch({ executablePath: chromiumPath(), args });
  try {
    // Granting any permission denies the others.
    const context = await browser.newContext({ permissions: ['clipboard-read'] });
    const runner = new Runner(new App(await context.newPage(), site), server);
    await runner.run('Hi', 'ollama/llama3.2');
    await expect(runner.panel.getByRole('alert')).toContainText(/allow local network access/i);
    expect(server.requests).toEqual([]);
    await context.grantPermissions(['local-network-access']);
    await runner.app.button('Try again').click();
    await expect(runner.verdict).toHaveText('Replied');
  } finally {
    await browser.close();
  }
});

test('a wait for a retry is counted down, and can be stopped', async ({ app, runner, server }) => {
  server.answer({ status: 429, headers: { 'retry-after': '30' } });
  await runner.run('Hi');
  await expect(runner.panel.getByRole('timer')).toHaveText(/Rate limited\. Retry 1 of 2 in (30|[12]\d) s\./);
  await app.button('Stop the reply').click();
  await expect(runner.verdict).toHaveText('Stopped');
  expect(server.requests).toHaveLength(1);
});

test("a fallback's reply looks like a pass, and the person's cap pauses the way to it", async ({
  app,
  runner,
  server,
}) => {
  server.answer({ status: 404, body: 'No such model' });
  await app.open('@fallback custom/spare\nHi');
  await runner.modelButton.click();
  await runner.fillIn('custom/m');
  await app.dialog.getByText('A run pauses to ask').click();
  await runner.field('Calls').fill('1');
  await app.button('Use this model').click();
  await app.run.click();
  await expect(runner.panel.getByRole('alert')).toContainText('Paused at your cap of 1 call');
  expect(server.requests).toHaveLength(1);

  await app.button('Go on').click();
  await expect(runner.verdict).toHaveText('Replied');
  await expect(runner.panel).toContainText('spare ·');
  await runner.panel.getByText('1 earlier attempt: no such model').click();
  await expect(runner.panel.getByRole('listitem')).toContainText('has no model m');
});

test('a prompt with an error or without an input is not sent', async ({ app, runner, server }) => {
  await runner.run('Greet {{name}}.');
  await expect(runner.panel.getByRole('alert')).toContainText('name needs a value');
  await app.button('Fill it in').click();
  await expect(app.field('name')).toBeFocused();
  await app.setSource('@temperature hot\nHi');
  await app.run.click();
  await expect(runner.panel.getByRole('alert')).toContainText('the prompt has 1 error. Line 1');
  await app.setSource('Hi');
  await expect(runner.panel).toContainText('The reply appears here');
  expect(server.requests).toEqual([]);
});
