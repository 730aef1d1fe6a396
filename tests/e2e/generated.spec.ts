import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundled, installParlance } from '../support/app-project.ts';
import { awkwardFiles, awkwardInputs, awkwardText, awkwardValue } from '../support/awkward-prompts.ts';
import { ModelServer } from '../support/model-server.ts';
import { expect, test } from './harness.ts';

test('the module that Export gives runs in somebody’s web app, which forbids eval', async ({ app, page, site }) => {
  const { 'parlance.json': manifest, 'prompts/sort-mail.parl': source, ...others } = awkwardFiles;
  void manifest;
  await app.openFiles({ 'prompts/sort-mail.parl': source, ...others });
  await app.choose(/^Workspace:/, 'Export the prompt');
  const exported = async (label: string, shown: string) => {
    await app.compiled.getByRole('combobox', { name: 'Format' }).selectOption(label);
    await expect(app.compiled).toContainText(shown);
    return String(
      await app.download(() => app.compiled.getByRole('button', { name: 'Download', exact: true }).click()),
    );
  };
  expect(await exported('Python module', 'it needs Node')).toContain('def sort_mail(');
  const module = await exported('TypeScript module', 'export function sortMail');
  expect(module).not.toContain('PRIVATE');

  const folder = mkdtempSync(join(tmpdir(), 'parlance-app-'));
  const server = await ModelServer.start();
  try {
    installParlance(folder);
    writeFileSync(join(folder, 'sort-mail.ts'), module);
    const scripts = await bundled(join(folder, 'sort-mail.ts'));
    await page.route(`${site}own/*`, (route) => {
      const script = scripts.get(route.request().url().split('/').at(-1));
      const headers = { 'content-security-policy': "script-src 'self'" };
      return route.fulfill(
        script
          ? { contentType: 'text/javascript', body: script }
          : { contentType: 'text/html', body: '<p>App', headers },
      );
    });
    await page.context().grantPermissions(['local-network-access']);
    await page.goto(`${site}own/index.html`);
    server.answer({ text: [JSON.stringify(awkwardValue)] });
    const call = [
      `${site}own/app.js`,
      awkwardInputs,
      { model: 'custom/m', baseUrl: server.address('custom') },
    ] as const;
    const value = await page.evaluate(
      async ([url, inputs, options]) => (await import(url)).sortMail(inputs, options),
      call,
    );
    expect(value).toEqual(awkwardValue);
    expect(server.requests[0].body.messages.at(-1).content).toContain(awkwardText);
  } finally {
    await server.close();
    rmSync(folder, { recursive: true });
  }
});
