import { providers } from '../../src/runtime/providers/table.ts';
import { ModelServer } from '../support/model-server.ts';
import { expect, test as base, type App } from './harness.ts';

export { expect };

export const key = 'test-123';

/** The picker and the Reply tab, by the names that a person sees. */
export class Runner {
  constructor(
    readonly app: App,
    readonly server: ModelServer,
  ) {}

  get modelButton() {
    return this.app.button(/^(Choose a model|Model:)/);
  }

  get panel() {
    return this.app.page.getByRole('region', { name: 'Reply', exact: true });
  }

  get verdict() {
    return this.panel.getByRole('status');
  }

  get text() {
    return this.panel.getByRole('article', { name: 'Reply text' });
  }

  get value() {
    return this.panel.getByRole('article', { name: 'Reply value' });
  }

  get recent() {
    return this.app.page.getByRole('list', { name: 'Recent runs' }).getByRole('button');
  }

  field(name: string) {
    return this.app.dialog.getByLabel(name, { exact: true });
  }

  provider(id: string) {
    return this.app.dialog.getByRole('radio', { name: new RegExp(`^\\s*${providers[id].label}\\s*(has key)?\\s*$`) });
  }

  /** In the open picker, points a provider at the test's server. */
  async fillIn(model: string, { address = this.server.address(model.split('/')[0]) } = {}) {
    const [provider, id] = model.split(/\/(.*)/);
    await this.provider(provider).check();
    if (!id) return;
    await this.field('Address').fill(address);
    await this.field('Key').fill(key);
    await this.app.dialog.getByRole('combobox').fill(id);
  }

  async use(model: string, options: { address?: string } = {}) {
    await this.modelButton.click();
    await this.fillIn(model, options);
    await this.app.button('Use this model').click();
  }

  /** Opens the page on this source, and runs it. */
  async run(source: string, model = 'custom/m') {
    await this.app.open(source);
    await this.use(model);
    await this.app.run.click();
  }

  /** All that the page's origin has stored, by table or area. */
  stored() {
    return this.app.page.evaluate(async () => {
      const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const db = (await result(indexedDB.open('parlance'))) as IDBDatabase;
      const all = { local: JSON.stringify(localStorage), session: JSON.stringify(sessionStorage) };
      for (const name of db.objectStoreNames) {
        all[name] = JSON.stringify(await result(db.transaction(name).objectStore(name).getAll()));
      }
      db.close();
      return all as Record<string, string>;
    });
  }

  async placesHolding(text: string) {
    return Object.entries(await this.stored()).flatMap(([place, content]) => (content.includes(text) ? place : []));
  }
}

export const test = base.extend<{ server: ModelServer; runner: Runner }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  server: async ({}, use) => {
    const server = await ModelServer.start();
    await use(server);
    await server.close();
  },
  runner: ({ app, server }, use) => use(new Runner(app, server)),
});
