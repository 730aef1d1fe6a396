import type { Page } from '@playwright/test';
import { violationsOn } from './axe.ts';
import { expect, test } from './harness.ts';

/** Keeps the scripts of these folders from arriving, until the function that it gives is called. */
async function hold(page: Page, folders: string) {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(`**/immutable/${folders}/**`, (route) => released.then(() => route.fallback()));
  return release;
}

/** From a screenshot to the page as it is now, in any colour of any pixel. Round corners differ by 1 or 2 of 255. */
async function greatestChange(page: Page, before: Buffer) {
  const shots = [before, await page.screenshot()].map((shot) => shot.toString('base64'));
  return page.evaluate(async (shots) => {
    const [a, b] = await Promise.all(
      shots.map(async (shot) => {
        const image = await createImageBitmap(new Blob([Uint8Array.from(atob(shot), (byte) => byte.charCodeAt(0))]));
        const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
        canvas.drawImage(image, 0, 0);
        return canvas.getImageData(0, 0, image.width, image.height).data;
      }),
    );
    return a.reduce((most, value, index) => Math.max(most, Math.abs(value - b[index])), 0);
  }, shots);
}

for (const [colorScheme, viewport] of [
  ['light', { width: 1440, height: 877 }],
  ['dark', { width: 390, height: 780 }],
] as const) {
  test.describe(() => {
    test.use({ colorScheme, viewport });

    test(`the first example is there before any script, and the live page is the same at ${viewport.width} px`, async ({
      app,
      page,
    }) => {
      const release = await hold(page, 'entry');
      // They change both alike, at a moment of their own.
      await page.route('**/*.woff2', (route) => route.abort());
      await page.goto(app.site, { waitUntil: 'commit' });
      await expect(page.locator('#still')).toBeVisible();
      const still = await page.screenshot();
      expect(await violationsOn(page)).toEqual([]);
      await page.emulateMedia({ colorScheme });

      // The lazy parts, which bring the editor's colours, follow the live page.
      const first = await (await page.request.get(app.site)).text();
      await page.route('**/immutable/chunks/*', (route) => {
        if (first.includes(`href="./${route.request().url().slice(app.site.length)}"`)) void route.fallback();
      });
      release();
      await expect(page.locator('#still')).toHaveCount(0);
      await expect(app.editor).toContainText('You sort support tickets');
      await expect.poll(() => greatestChange(page, still)).toBeLessThan(16);
    });
  });
}

test('a link, or a return to one’s own work, never shows the first example', async ({ app, page }) => {
  const showsStill = async (suffix: string) => {
    await page.goto('about:blank');
    await page.route('**/immutable/entry/**', () => undefined);
    await page.goto(app.site + suffix, { waitUntil: 'commit' });
    await page.locator('#still').waitFor({ state: 'attached' });
    // The page asked the same before, and has had its answer.
    await page.evaluate(() => indexedDB.databases());
    const isShown = await page.locator('#still').isVisible();
    await page.goto('about:blank');
    await page.unrouteAll();
    return isShown;
  };
  expect([await showsStill('#e=1'), await showsStill('?code=1'), await showsStill('')]).toEqual([false, false, true]);
  await app.open('My own work.');
  await app.saved();
  expect(await showsStill('')).toBe(false);
});

test('the still gives way to a click, though the compiler has yet to come', async ({ app, page }) => {
  await hold(page, 'workers');
  await page.goto(app.site, { waitUntil: 'commit' });
  await expect(app.editor).toBeVisible();
  await expect(page.locator('#still')).toBeVisible();
  await app.editor.click();
  await expect(page.locator('#still')).toHaveCount(0);
});
