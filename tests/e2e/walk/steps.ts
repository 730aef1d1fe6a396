import { expect } from '@playwright/test';
import fc from 'fast-check';
import { App } from '../app.ts';
import { wordsIn, type Ledger } from './ledger.ts';
import type { Walker } from './walker.ts';

interface Choices {
  doubled: boolean;
  /** Decides which of several things is chosen. */
  pick: number;
}

/** Gives false if the page has nothing to do it to. */
type Act = (walker: Walker, ledger: Ledger, choices: Choices) => Promise<boolean | void>;

async function pickFile({ app }: Walker, pick: number) {
  const paths = await app.files.allTextContents();
  return paths[pick % paths.length]?.trim();
}

/** Starts a run with this control, and waits until it has ended or is held by the model. */
async function press(walker: Walker, ledger: Ledger, name: string, allowed: string[], { doubled, pick }: Choices) {
  const { app } = walker;
  const [runs, requests] = [(await walker.rows('runs')).length, walker.sent.length];
  walker.isSlow = pick % 3 === 0;
  ledger.presses.push(allowed.map((text) => text.trim()));
  await walker.click(app.button(name), doubled);
  await expect.poll(async () => (await walker.rows('runs')).length).toBe(runs + 1);
  const isHeld = () => walker.isSlow && walker.sent.length > requests;
  await expect.poll(async () => isHeld() || (await app.run.isVisible())).toBe(true);
  await expect(walker.runner.verdict).toHaveText(isHeld() ? 'Running' : /Replied|Cached/);
}

const acts = {
  async type(walker, ledger) {
    if (!(await walker.app.editor.count())) return false;
    await walker.type(walker.app, ledger);
  },

  async typeInBothTabs(walker, ledger) {
    if (walker.tabs.length < 2) return false;
    await walker.letTabsAgree();
    for (const tab of walker.tabs) if (await tab.editor.count()) await walker.type(tab, ledger);
    await walker.letTabsAgree();
  },

  async undo(walker, ledger, { pick }) {
    const { editor, page } = walker.app;
    if (!(await editor.count())) return false;
    const before = await walker.source();
    await editor.focus();
    await page.keyboard.press('ControlOrMeta+z');
    const after = await walker.source();
    expect([...ledger.versions]).toContain(after);
    if (pick % 2 && after !== before) {
      await page.keyboard.press('ControlOrMeta+y');
      return void expect(await walker.source()).toBe(before);
    }
    for (const word of wordsIn(before)) if (!after.includes(word)) ledger.owed.delete(word);
  },

  async undoByNotice(walker, _, { doubled }) {
    const undo = walker.app.button('Undo').last();
    // A notice goes by itself, but not from under the pointer.
    const isThere =
      (await undo.count()) > 0 && (await undo.hover({ timeout: 2000 }).then(Boolean, () => null)) !== null;
    if (!isThere) return false;
    await walker.click(undo, doubled).catch(() => undefined);
    await walker.app.page.waitForTimeout(500);
    await walker.letTabsAgree();
  },

  async addFile(walker, ledger, { doubled }) {
    const name = `${ledger.fresh('f')}.parl`;
    await walker.click(walker.app.button('Add or drop a file'), doubled);
    await walker.answerDialog(name, 'Create', doubled);
    await walker.type(walker.app, ledger);
  },

  async openFile(walker, _, { doubled, pick }) {
    const path = await pickFile(walker, pick);
    if (!path) return false;
    await walker.click(walker.app.files.getByText(path, { exact: true }), doubled);
  },

  async renameFile(walker, ledger, { doubled, pick }) {
    const path = await pickFile(walker, pick);
    if (!path) return false;
    const [name, before] = [ledger.fresh('f'), await walker.source()];
    await walker.choose(`Actions for ${path}`, 'Rename', doubled);
    await walker.answerDialog(pick % 2 ? name : `${name}.parl`, 'Rename', doubled);
    await expect(walker.app.files.getByText(`${name}.parl`)).toBeVisible();
    expect(await walker.source()).toBe(before);
  },

  async deleteFile(walker, _, { doubled, pick }) {
    const path = await pickFile(walker, pick);
    if (!path) return false;
    const files = await walker.app.files.count();
    await walker.choose(`Actions for ${path}`, 'Delete', doubled);
    await expect(walker.app.files).toHaveCount(files - 1);
  },

  async restoreDeleted(walker, _, { doubled, pick }) {
    const list = pick % 3 ? 'Files of this workspace' : 'Workspaces';
    return (await walker.restoreDeleted(list, (entries) => pick % entries, doubled)) > 0;
  },

  async run(walker, ledger, choices) {
    const source = await walker.source();
    if (!source.trim() || !(await walker.app.run.isVisible())) return false;
    await press(walker, ledger, 'Run', [source], choices);
  },

  async regenerate(walker, ledger, choices) {
    const { app, runner } = walker;
    if (!(await app.run.isVisible()) || !(await runner.recent.count())) return false;
    await runner.recent.first().click();
    await expect(runner.recent.first()).toHaveAttribute('aria-current', 'true');
    if (!(await app.button('Regenerate').isVisible()) || !(await app.files.count())) return false;
    await app.saved();
    // It is the run's own file as that is now. Of a file that is gone, it is what was sent.
    const name = await walker.workspace();
    const { id } = (await walker.rows('workspaces')).find((row) => row.name === name);
    const [run] = (await walker.rows('runs'))
      .filter(({ workspaceId }) => workspaceId === id)
      .sort((a, b) => b.startedAt - a.startedAt);
    const file = (await walker.rows('files')).find(
      ({ workspaceId, path, deletedAt }) => workspaceId === id && path === run.path && !deletedAt,
    );
    if (file && !file.content.trim()) return false;
    await press(
      walker,
      ledger,
      'Regenerate',
      file ? [file.content] : run.digest ? [run.digest.title] : walker.sent,
      choices,
    );
  },

  async stop(walker, _, { doubled }) {
    const { app } = walker;
    if (await app.run.isVisible()) return false;
    await walker.click(app.page.getByRole('banner').getByRole('button', { name: 'Stop' }), doubled);
    await expect(app.run).toBeVisible();
  },

  async restoreFromHistory(walker, ledger, { doubled, pick }) {
    const { app, runner } = walker;
    if (!(await runner.recent.count())) return false;
    await app.command('History');
    const menus = app.dialog.getByRole('list', { name: 'Runs' }).getByRole('button', { name: /^More for/ });
    await expect(menus.first()).toBeVisible();
    await walker.click(menus.nth(pick % Math.min(3, await menus.count())), doubled);
    await walker.click(app.page.getByRole('menuitem', { name: /^Compare with the file/ }), doubled);
    const compared = app.page.getByRole('dialog', { name: 'Compare' });
    await expect(compared.getByRole('region').first()).toBeVisible();
    const restore = compared.getByRole('button', { name: /^Restore/ });
    const differs = await restore.isVisible();
    if (differs) {
      await walker.click(restore, doubled);
      await walker.click(app.button('Accept'), doubled);
    } else for (let open = 2; open > 0; open--) await app.page.keyboard.press('Escape');
    await expect(app.dialog).toHaveCount(0);
    ledger.versions.add(await walker.source());
    return differs;
  },

  async reload(walker) {
    const name = await walker.workspace();
    await walker.app.page.reload();
    await walker.arriveAt(name);
    await walker.letTabsAgree();
  },

  async newWorkspace(walker, ledger, { doubled }) {
    await walker.newWorkspace(ledger.fresh('Space'), doubled);
    await walker.type(walker.app, ledger);
  },

  async switchWorkspace(walker, _, { doubled, pick }) {
    const open = await walker.workspace();
    const others = (await walker.workspaces()).filter((name) => name !== open);
    if (others.length === 0) return false;
    await walker.openWorkspace(others[pick % others.length], doubled);
  },

  async deleteWorkspace(walker, _, { doubled }) {
    const all = await walker.workspaces();
    if (all.length < 2) return false;
    const open = await walker.workspace();
    await walker.choose(/^Workspace:/, /^\s*Delete\s*$/, doubled);
    await expect.poll(() => walker.workspace()).not.toBe(open);
    await walker.letTabsAgree();
    expect(await walker.workspaces()).toEqual(all.filter((name) => name !== open));
    await expect(walker.app.run).toBeVisible();
  },

  async otherTab(walker) {
    const { page, site } = walker.app;
    if (walker.tabs.length < 2) {
      const second = new App(await page.context().newPage(), site);
      await second.page.goto(site);
      walker.tabs.push(second);
    }
    await walker.letTabsAgree();
    walker.tabs.reverse();
    await walker.app.page.bringToFront();
  },
} satisfies Record<string, Act>;

const choices = fc.record({ doubled: fc.constantFrom(false, false, true), pick: fc.nat(59) });

export const steps = [...Object.keys(acts), 'type', 'type', 'type', 'run', 'run'].map((name) =>
  choices.map((chosen): fc.AsyncCommand<Ledger, Walker> => ({
    check: () => true,
    async run(ledger, walker) {
      if ((await acts[name](walker, ledger, chosen)) !== false) walker.taken[name] = (walker.taken[name] ?? 0) + 1;
      await walker.checkInvariants(ledger);
    },
    toString: () => `${name}(${chosen.pick}${chosen.doubled ? ', doubled' : ''})`,
  })),
);
