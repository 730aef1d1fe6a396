import { test as base, expect, type BrowserContext } from '@playwright/test';
import { App } from './app.ts';
import { serveSite } from './site.ts';

export { App, fragmentOf } from './app.ts';
export { expect };

interface Fixtures {
  app: App;
  /** The playground in a fresh profile, with nothing opened yet. */
  freshApp: () => Promise<App>;
  /** Uncaught errors and violations of the content security policy, in any tab. A test fails if there is one. */
  faults: string[];
}

function watch(context: BrowserContext, faults: string[]) {
  context.on('weberror', (error) => faults.push(error.error().stack || String(error.error())));
  return context.addInitScript(() => {
    addEventListener('securitypolicyviolation', (event) => {
      reportError(new Error(`${event.violatedDirective} blocked ${event.blockedURI}`));
    });
  });
}

export const test = base.extend<Fixtures, { site: string }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const site = await serveSite();
      await use(site.url);
      site.close();
    },
    { scope: 'worker' },
  ],

  faults: [
    async ({ context }, use) => {
      const faults: string[] = [];
      await watch(context, faults);
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],

  app: ({ page, site }, use) => use(new App(page, site)),

  freshApp: async ({ browser, site, faults }, use) => {
    const contexts: BrowserContext[] = [];
    await use(async () => {
      const context = await browser.newContext();
      contexts.push(context);
      await watch(context, faults);
      return new App(await context.newPage(), site);
    });
    for (const context of contexts) await context.close();
  },
});
