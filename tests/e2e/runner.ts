import { providers } from '../../src/runtime/providers/table.ts';
import type { ModelServer } from '../support/model-server.ts';
import type { App } from './app.ts';

export const key = 'test-123';

/** The picker and the Reply and Cases tabs, by the names that a person sees. */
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

  get cases() {
    return this.app.page.getByRole('region', { name: 'Cases', exact: true });
  }

  get lastRun() {
    return this.cases.getByRole('status', { name: 'Last run' });
  }

  /** The cells of a case's row in the grid. */
  cells(title: string) {
    const heading = this.app.page.getByRole('rowheader', { name: title, exact: true });
    return this.cases
      .getByRole('table', { name: 'Results' })
      .getByRole('row')
      .filter({ has: heading })
      .locator('.verdict');
  }

  /** Runs the cases as the dialog proposes, or as `adjust` changes that. */
  async runCases(adjust?: () => Promise<unknown>) {
    await this.app.page.getByRole('tab', { name: /^Cases/ }).click();
    await this.app.button('Run the cases…').click();
    await adjust?.();
    await this.app.button('Run them').click();
  }

  async followUp(text: string) {
    await this.panel.getByRole('textbox', { name: 'Follow up' }).fill(text);
    await this.app.button('Send').click();
  }

  /** The texts of the messages of the last request. */
  get said() {
    return this.server.requests.at(-1).body.messages.map(({ content }) => content);
  }

  field(name: string) {
    return this.app.dialog.getByLabel(name, { exact: true });
  }

  provider(id: string) {
    return this.app.dialog.getByRole('radio', { name: new RegExp(`^\\s*${providers[id].label}\\s*(has key)?\\s*$`) });
  }

  /** In the open picker, turns to a provider by way of its kind. */
  async pick(id: string) {
    const way = { hosted: 'My key', server: 'A server of mine' }[providers[id].kind] ?? 'No key';
    await this.app.dialog.getByRole('radio', { name: way }).check();
    await this.provider(id).check();
  }

  /** In the open picker, points a provider at the test's server. */
  async fillIn(model: string, { address = this.server.address(model.split('/')[0]) } = {}) {
    const [provider, id] = model.split(/\/(.*)/);
    await this.pick(provider);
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
