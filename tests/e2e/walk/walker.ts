import { expect, type Locator } from '@playwright/test';
import { never, type ModelServer } from '../../support/model-server.ts';
import { App } from '../app.ts';
import { Runner } from '../runner.ts';
import { wordsIn, type Ledger } from './ledger.ts';

/** A person's browser, with one tab or two. */
export class Walker {
  /** The one in front comes first. */
  readonly tabs: App[];
  /** The model does not finish its next reply. */
  isSlow = false;

  private constructor(
    app: App,
    readonly server: ModelServer,
    readonly faults: string[],
    /** How often each kind of step was taken. */
    readonly taken: Record<string, number>,
  ) {
    this.tabs = [app];
    server.requests.length = 0;
    server.reply = () => ({ text: ['Noted.'], hold: this.isSlow ? never : undefined });
  }

  static async start(app: App, server: ModelServer, faults: string[], taken: Record<string, number>) {
    const walker = new Walker(app, server, faults, taken);
    await app.open();
    await walker.runner.modelButton.click();
    await walker.runner.fillIn('custom/m');
    await app.dialog.getByRole('checkbox', { name: /^Remember/ }).check();
    await app.button('Use this model').click();
    await walker.newWorkspace('Home');
    return walker;
  }

  get app() {
    return this.tabs[0];
  }

  get runner() {
    return new Runner(this.app, this.server);
  }

  get sent(): string[] {
    return this.server.requests.map(({ body }) => body.messages.at(-1).content);
  }

  /** The second click falls on whatever is then under the pointer. */
  click(control: Locator, doubled = false) {
    return doubled ? control.dblclick({ delay: 40 }) : control.click();
  }

  async choose(menu: string | RegExp, item: string | RegExp, doubled = false) {
    await this.click(this.app.button(menu), doubled);
    await this.click(this.app.page.getByRole('menu').locator('button').filter({ hasText: item }).first(), doubled);
  }

  async answerDialog(name: string, button: string, doubled = false) {
    await this.app.dialog.getByRole('textbox').fill(name);
    await this.click(this.app.dialog.getByRole('button', { name: button, exact: true }), doubled);
    await expect(this.app.dialog).toHaveCount(0);
  }

  async newWorkspace(name: string, doubled = false) {
    await this.choose(/^Workspace:/, 'New workspace', doubled);
    await this.answerDialog(name, 'Create', doubled);
    await this.arriveAt(name);
  }

  async openWorkspace(name: string, doubled = false) {
    await this.choose(/^Workspace:/, name, doubled);
    await this.arriveAt(name);
  }

  async arriveAt(name: string) {
    await expect.poll(() => this.workspace()).toBe(name);
    await expect(this.app.run).toBeVisible();
  }

  async workspace(app = this.app) {
    return (await app.button(/^Workspace:/).getAttribute('aria-label'))!.replace('Workspace: ', '');
  }

  async rows(table: string) {
    return JSON.parse((await this.runner.stored())[table]);
  }

  async workspaces(): Promise<string[]> {
    const rows = await this.rows('workspaces');
    return rows.flatMap(({ name, deletedAt }) => (deletedAt ? [] : name)).sort();
  }

  async source(app = this.app) {
    const placeholder = await app.page.locator('.cm-placeholder').count();
    return placeholder || !(await app.editor.count()) ? '' : app.source();
  }

  async type(app: App, ledger: Ledger) {
    const word = ledger.fresh('w');
    await app.editor.focus();
    await app.page.keyboard.press('ControlOrMeta+End');
    await app.page.keyboard.insertText(`${word} `);
    await expect(app.editor).toContainText(word);
    ledger.owed.add(word);
    ledger.versions.add(await this.source(app));
  }

  /** Waits until each tab has saved, and has taken up what the other did. */
  async letTabsAgree() {
    for (const tab of this.tabs) await tab.saved();
    for (const tab of this.tabs) {
      const difference = async () => {
        const name = await this.workspace(tab);
        const open = (await this.rows('workspaces')).find((row) => row.name === name && !row.deletedAt);
        const files = (await this.rows('files')).filter((row) => row.workspaceId === open?.id && !row.deletedAt);
        const [shown, source] = [await tab.files.allTextContents(), await this.source(tab)];
        const isSame =
          String(shown.map((path) => path.trim()).sort()) === String(files.map(({ path }) => path).sort()) &&
          (files.length === 0 || files.some(({ content }) => content === source));
        return open && isSame ? undefined : { name, shown, source, files };
      };
      await expect.poll(difference).toBeUndefined();
    }
  }

  async checkInvariants(ledger: Ledger) {
    const lost = async () => {
      const shown = await Promise.all(this.tabs.map((tab) => this.source(tab)));
      const kept = [...shown, ...(await this.rows('files')).map(({ content }) => content)].flatMap(wordsIn);
      return [...ledger.owed].filter((word) => !kept.includes(word));
    };
    await expect.poll(lost, 'Typed words that are nowhere').toEqual([]);
    expect(ledger.unasked(this.sent), 'A request that nobody asked for').toBeUndefined();
    expect(this.faults).toEqual([]);
  }

  /** Presses Restore on one entry of "Recently deleted", and says how many there were. */
  async restoreDeleted(
    list: 'Workspaces' | 'Files of this workspace',
    pick: (entries: number) => number,
    doubled = false,
  ) {
    const { app } = this;
    await this.choose(/^Workspace:/, 'Recently deleted', doubled);
    const entries = app.dialog.getByRole('region', { name: list });
    await expect(entries).toBeVisible();
    const buttons = await entries.getByRole('button').all();
    const button = buttons[pick(buttons.length)];
    const name = (await button?.getAttribute('aria-label'))?.replace('Restore ', '');
    const files = await app.files.count();
    await (button ? this.click(button, doubled) : app.page.keyboard.press('Escape'));
    await expect(entries).toHaveCount(0);
    if (name && list === 'Workspaces') await this.arriveAt(name);
    else if (name) {
      // If a file has its name now, the page asks what to do, or says that the two are the same.
      const [keepBoth, same] = [app.button('Keep both'), app.page.locator('.notice', { hasText: 'has the same' })];
      await expect(keepBoth.or(same).or(app.files.nth(files)).first()).toBeVisible();
      if (await keepBoth.isVisible()) {
        await this.click(keepBoth, doubled);
        await expect(app.files).toHaveCount(files + 1);
      } else if (await same.isVisible()) await same.getByRole('button', { name: 'Dismiss' }).click();
    }
    return buttons.length;
  }

  /** Every word that a person can get at, with the page's own controls. */
  async recoverAll() {
    await this.letTabsAgree();
    await this.tabs.splice(1)[0]?.page.close();
    const words: string[] = [];
    while (await this.restoreDeleted('Workspaces', () => 0));
    for (const name of await this.workspaces()) {
      if (name !== (await this.workspace())) await this.openWorkspace(name);
      // From the last, since an entry that is restored as a copy stays in the list.
      const entries = await this.restoreDeleted('Files of this workspace', (length) => length - 1);
      for (let at = entries - 2; at >= 0; at--) await this.restoreDeleted('Files of this workspace', () => at);
      for (const file of await this.app.files.all()) {
        await file.click();
        words.push(...wordsIn(await this.source()));
      }
    }
    return words;
  }
}
