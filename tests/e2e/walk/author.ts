// The steps of an author among cases, labels, tuning and the dialogs around them. Each ends with no dialog open.

import { expect, type Locator } from '@playwright/test';
import type { Runner } from '../runner.ts';

export interface Hands {
  runner: Runner;
  /** Sometimes twice. */
  click(control: Locator): Promise<void>;
  /** Decides which of several things is chosen. */
  pick: number;
}

export async function storedTexts(runner: Runner): Promise<string[]> {
  await runner.app.saved();
  return JSON.parse((await runner.stored()).files).map(({ content }) => content);
}

async function leaveDialog({ runner: { app } }: Hands) {
  await app.page.keyboard.press('Escape');
  await expect(app.dialog).toHaveCount(0);
}

async function showCases({ runner, click }: Hands) {
  await click(runner.app.page.getByRole('tab', { name: /^Cases/ }));
  await expect(runner.cases.getByRole('status').first()).toContainText('24 cases');
}

/** These may send requests. */
export const spending = {
  async runCases(hands: Hands) {
    const { runner, click } = hands;
    await showCases(hands);
    await click(runner.app.button('Run the cases…'));
    await click(runner.app.button('Run them'));
    await expect(runner.app.dialog).toHaveCount(0);
    await expect(runner.lastRun).toContainText(/passed|failed/);
    await expect(runner.app.run).toBeVisible();
  },

  async tune(hands: Hands) {
    const { runner, click, pick } = hands;
    const { app } = runner;
    await click(app.button('Improve…'));
    await click(app.button('Tune it on its 24 cases'));
    const [again, start] = [app.button('New tuning…'), app.dialog.getByRole('button', { name: 'Tune', exact: true })];
    await expect(app.dialog).toContainText(/New tuning|held out\./);
    if (await again.isVisible()) await click(again);
    await click(start);
    await expect(again).toBeVisible();
    const accept = app.dialog.getByRole('button', { name: /^Accept/ });
    if (pick % 2 || !(await accept.isVisible())) return leaveDialog(hands);
    await click(accept);
    await expect(app.editor).toContainText('@examples');
    await click(app.button('Undo').last());
  },

  async converse(hands: Hands) {
    const { runner, click } = hands;
    const { app, panel } = runner;
    await click(app.run);
    await expect(runner.verdict).toHaveText(/Checks passed|Cached/);
    const box = panel.getByRole('textbox', { name: 'Follow up' });
    await box.fill('Put away the kettle of order 1 as well');
    await click(app.button('Send'));
    await expect(panel.getByRole('list', { name: 'Conversation' }).getByRole('listitem')).toHaveCount(2);
    await expect(box).toBeEmpty();
    await click(app.button('Save as case…'));
    await expect(app.button('Add the case')).toBeEnabled();
    await leaveDialog(hands);
  },
};

/** These may not. */
export const free = {
  async labelAndUndo(hands: Hands) {
    const { runner, click, pick } = hands;
    const { keyboard } = runner.app.page;
    await showCases(hands);
    const titles = runner.cases.getByRole('table', { name: 'Results' }).getByRole('rowheader').getByRole('button');
    await click(titles.nth(pick % Math.min(3, await titles.count())));
    await click(runner.app.button('Note'));
    await runner.cases.getByRole('textbox', { name: 'Note' }).fill('See "this", too');
    await keyboard.press('Enter');
    await expect.poll(async () => String(await storedTexts(runner))).toContain('my_note');
    await keyboard.press('ControlOrMeta+z');
  },

  async lookAtImprove(hands: Hands) {
    const { runner, click, pick } = hands;
    const { app } = runner;
    await click(app.button('Improve…'));
    const offers = app.dialog.getByRole('listitem').getByRole('button');
    await expect(offers.first()).toBeVisible();
    await click(offers.nth(pick % (await offers.count())));
    await expect(app.dialog).toHaveAccessibleName(/^(Tune|Enhance|Draft|Templates)/);
    await leaveDialog(hands);
  },

  async lookAtModels(hands: Hands) {
    const { runner, click, pick } = hands;
    await click(runner.modelButton);
    await click(runner.app.dialog.getByRole('radio', { name: ['No key', 'My key', 'A server of mine'][pick % 3] }));
    await click(runner.app.button('Cancel'));
    await expect(runner.modelButton).toHaveText(/Model:\s*m\s*$/);
  },

  async lookAtExport({ runner: { app } }: Hands) {
    await app.command('Export the prompt');
    await expect(app.compiled).toContainText('export function');
  },

  async reload({ runner: { app } }: Hands) {
    await app.page.reload();
    await app.settled();
  },
};
