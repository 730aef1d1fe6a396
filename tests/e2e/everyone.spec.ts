import { violationsOn } from './axe.ts';
import { expect, test } from './model-harness.ts';

const announcer = '[data-announcer]';

test('a screen reader is told of a problem, and that it is gone', async ({ app, page }) => {
  await app.open('@input a\n@rol You help.\n{{a}}');
  await expect(page.locator(announcer)).toHaveText(/^1 error.* Line 2: There is no @rol\b/);
  await app.setSource('Hello');
  await expect(page.locator(announcer)).toHaveText('No problems.');
  expect(await page.evaluate(() => document.documentElement.scrollHeight - innerHeight)).toBe(0);
});

test('a screen reader is told how a run ended, in whichever tab it is', async ({ app, page, runner, server }) => {
  server.answer({ text: ['7'] });
  await runner.run('@output int\nHow many days has a week?');
  await expect(page.locator(announcer)).toHaveText('The run has ended. Checks passed.');

  await app.setSource('Name a bird.\n@case Short\n  @expect output == "wren"');
  server.answer({ text: ['cormorant'] });
  await runner.runCases();
  await expect(page.locator(announcer)).toHaveText('The cases have ended: 1 failed.');

  await app.setSource('{{bird}}');
  await app.run.click();
  await expect(page.locator(announcer)).toContainText('Nothing was sent');
});

test('the first Tab offers the way to the source', async ({ app, page }) => {
  await app.open();
  await page.keyboard.press('Tab');
  await expect(app.button('Skip to the source')).toBeInViewport();
  await page.keyboard.press('Enter');
  await expect(app.editor).toBeFocused();
});

for (const width of [1440, 390]) {
  test(`every dialog of the palette takes the focus, fits ${width} px and passes axe`, async ({ app, page }) => {
    test.slow();
    await page.setViewportSize({ width, height: 800 });
    await app.open();
    await page.keyboard.press('ControlOrMeta+k');
    await expect(app.dialog.getByRole('option').first()).toBeVisible();
    const options = await app.dialog.getByRole('option').allInnerTexts();
    const labels = options.flatMap((text) => /^(.*)…/.exec(text)?.[1] ?? []);
    expect(labels.length).toBeGreaterThan(20);
    await page.keyboard.press('Escape');

    const withoutDialog = ['Export the prompt', 'Import from another format', 'Open a folder', 'Rename everywhere'];
    for (const label of labels.filter((label) => !withoutDialog.includes(label))) {
      await app.command(`${label}…`);
      const dialog = app.dialog.filter({ hasNot: page.getByRole('heading', { name: 'Commands', exact: true }) });
      await expect(dialog, label).toBeVisible();
      expect.soft(await violationsOn(page), label).toEqual([]);
      const state = await dialog.evaluate((element) => ({
        hasFocus: element.contains(document.activeElement),
        overflow: [element, element.querySelector('.body')].map((part) => part.scrollWidth - part.clientWidth),
      }));
      expect.soft(state, label).toEqual({ hasFocus: true, overflow: [0, 0] });
      await dialog.getByRole('button', { name: 'Close', exact: true }).last().press('Enter');
      await expect(app.dialog).toHaveCount(0);
    }
  });
}
