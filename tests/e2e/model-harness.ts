import { ModelServer } from '../support/model-server.ts';
import { expect, test as base } from './harness.ts';
import { key, Runner } from './runner.ts';

export { expect, key, Runner };

export const test = base.extend<{ server: ModelServer; runner: Runner }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  server: async ({}, use) => {
    const server = await ModelServer.start();
    await use(server);
    await server.close();
  },
  runner: ({ app, server }, use) => use(new Runner(app, server)),
});
