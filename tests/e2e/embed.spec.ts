import type { Page } from '@playwright/test';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { embedCode } from '../../src/bundle/link.ts';
import { violationsOn } from './axe.ts';
import { App, expect, fragmentOf, test } from './harness.ts';

/** Shows this HTML in a page of another origin. Any use of storage, in any frame, is a fault. */
async function host(page: Page, html: string) {
  await page.addInitScript(() => {
    for (const name of ['localStorage', 'sessionStorage', 'indexedDB', 'caches'])
      Object.defineProperty(window, name, { get: () => reportError(new Error(`${name} was used`)) });
  });
  const server = createServer((_, response) => response.writeHead(200, { 'content-type': 'text/html' }).end(html));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  server.close();
  server.closeAllConnections();
  return page.frameLocator('iframe');
}

test('an example shows in another site, checks its sample, and opens in the playground', async ({ page, site }) => {
  const frame = await host(page, embedCode(`${site}#e=ticket-triage`, 'A "quoted" <name>'));
  await expect(page.locator('iframe')).toHaveAttribute('title', 'A "quoted" <name>');
  await expect(frame.getByRole('region', { name: 'Source' })).toContainText('@output Triage');
  await expect(frame.getByRole('tabpanel')).toContainText('the front brake no longer stops');
  await frame.getByRole('tab', { name: 'Checks' }).click();
  await expect(frame.getByRole('tabpanel')).toContainText('Nearest in the ticket');

  const opening = page.context().waitForEvent('page');
  await frame.getByRole('link', { name: 'Open in Parlance' }).click();
  await expect(new App(await opening, site).editor).toContainText('@output Triage');
});

test('in a frame with no origin, a recording that claims to have passed is checked again', async ({ page, site }) => {
  const events = [
    { type: 'start', inputs: {} },
    { type: 'request', call: 1, why: 'prompt', model: 'openai/some', messages: [], settings: {} },
    { type: 'reply', call: 1, text: '<b>12</b>', finish: 'stop' },
    { type: 'end', status: 'ok', value: 2 },
  ].map((event, seq) => ({ seq, ms: 0, scope: [], ...event }));
  const run = { v: 1, id: 'r', startedAt: 0, app: '0', kind: 'prompt', path: 'a.parl', specHash: '', events };
  const files = [{ path: 'a.parl', text: '@output int\n@require output < 5 "Fewer than five"\nHow many moons?' }];
  const address = `${site}embed/${fragmentOf({ parlance: 1, files, runs: [run] })}`;
  const frame = await host(page, `<iframe sandbox="allow-scripts" width="380" height="400" src="${address}"></iframe>`);
  await expect(frame.getByRole('tabpanel', { name: 'Source' })).toContainText('How many moons?');
  await frame.getByRole('tab', { name: 'Reply' }).click();
  await expect(frame.getByRole('tabpanel')).toContainText('Nothing shows that a model wrote it');
  await expect(frame.getByRole('list', { name: 'Problems of the reply' })).toBeVisible();
});

test('claims are marked, and a link that was cut short says so', async ({ page, site }) => {
  await page.goto(`${site}embed/#e=two-reports`);
  await expect(page.getByRole('listitem').filter({ hasText: 'audited-on-time' })).toContainText('Quote not found');
  expect(await violationsOn(page)).toEqual([]);
  await page.goto(`${site}embed/${fragmentOf({ parlance: 1, files: [] }).slice(0, -6)}`);
  await expect(page.getByRole('alert')).toContainText('damaged, or was cut short');
});
