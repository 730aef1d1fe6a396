import { AxeBuilder } from '@axe-core/playwright';
import { ModelHub } from '../support/model-hub.ts';
import { tinyModel } from '../support/tiny-model.ts';
import { App } from './app.ts';
import { Device, offerInstead } from './device.ts';
import { expect, Runner, test as base } from './model-harness.ts';
import { key } from './runner.ts';
import { serveSite } from './site.ts';

const model = tinyModel();
const sorting = '@output { queue: "billing" | "repair" | "other", urgent: bool }\n@seed 1\nSort this: I paid twice.';

const test = base.extend<{ hub: ModelHub; device: Device }>({
  hub: [
    async ({ context, serviceWorkers }, use) => {
      const hub = await new ModelHub(tinyModel({ seed: 3 })).start();
      // The service worker would not keep a script that was changed.
      if (serviceWorkers === 'block') await offerInstead(context, hub.file);
      // The hub itself answers with a redirect. Here it leads to loopback, which a page on loopback may reach.
      await context.route('https://huggingface.co/**', (route) =>
        route.fulfill({ status: 302, headers: { location: hub.url, 'access-control-allow-origin': '*' } }),
      );
      await use(hub);
      hub.close();
    },
    { auto: true },
  ],
  device: ({ app }, use) => use(new Device(app)),
});

test("a stranger's link downloads nothing until asked; the model then keeps to the type, and is removed", async ({
  app,
  page,
  runner,
  hub,
  device,
}) => {
  const fetched: string[] = [];
  page.on('request', (request) => fetched.push(request.url()));
  await app.openLink(`@model device\n${sorting}`);
  await app.run.click();
  await expect(app.dialog).toContainText(/Qwen3 0\.6B is by .* Apache 2\.0 licence.* huggingface\.co/);
  await expect(app.button('Use and run')).toBeDisabled();
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  expect(fetched.filter((url) => /huggingface|\.wasm/.test(url))).toEqual([]);

  await app.button('Download 397 MB').click();
  await expect(device.status).toContainText('It is on this device');
  await app.button('Use and run').click();
  await expect(app.dialog).toContainText('device/qwen3-0.6b on this device');
  await app.button('Run it').click();
  await expect(runner.verdict).toHaveText('Checks passed');
  await expect(runner.value).toContainText(/queue\s*(billing|repair|other)/);
  await expect(runner.panel).toContainText(/qwen3-0\.6b · .* tokens/);

  await page.reload();
  await app.settled();
  await app.run.click();
  await expect(runner.panel).toContainText('From the cache');
  await app.button('Run fresh').click();
  await expect(runner.panel).toContainText(/qwen3-0\.6b · .* tokens/);
  expect(hub.requests).toHaveLength(1);
  const elsewhere = fetched.filter((url) => !url.startsWith(app.site) && !url.startsWith('blob:') && url !== hub.url);
  expect(elsewhere).toEqual([expect.stringMatching(/^https:\/\/huggingface\.co\/.*\.gguf$/)]);

  await device.open();
  await app.button('Remove from this device').click();
  await expect(app.button('Download 397 MB')).toBeVisible();
  expect(await device.files()).toEqual([]);
});

test('a download that fails or is stopped keeps nothing, and one goes on behind a closed dialog', async ({
  app,
  page,
  hub,
  device,
}) => {
  await app.open('Hello.');
  await page.setViewportSize({ width: 390, height: 800 });
  await app.run.click();
  await app.dialog.getByRole('radio', { name: 'On this device' }).check();
  const download = app.button('Download 397 MB');
  await expect(download).toBeInViewport();
  await page.setViewportSize({ width: 1440, height: 877 });
  hub.mishaps.push({ page: '<!doctype html><h1>Guest wifi</h1>' }, { upTo: 5000, then: 'hang' });
  await download.click();
  await expect(device.problem).toContainText('wants you to log in');
  await download.click();
  await expect(app.dialog.getByRole('progressbar', { name: 'Downloading Qwen3 0.6B' })).toBeVisible();
  await app.button('Stop').click();
  await expect(download).toBeVisible();
  await expect(device.problem).toBeHidden();
  expect(await device.files()).toEqual([]);

  const genuine = hub.file;
  hub.file = model;
  await download.click();
  await expect(device.problem).toContainText('is not the file that this model was published as');
  expect(await device.files()).toEqual([]);
  hub.file = genuine;

  const browser = await page.context().newCDPSession(page);
  const { origin } = new URL(app.site);
  await browser.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 20_000 });
  await download.click();
  await expect(device.problem).toContainText('no room in this browser for 397 MB');
  await browser.send('Storage.overrideQuotaForOrigin', { origin });
  expect(await device.files()).toEqual([]);

  hub.mishaps.push({ upTo: 5000, then: 'hang' });
  await download.click();
  await expect.poll(() => hub.requests).toHaveLength(4);
  await app.button('Cancel').click();
  hub.hangUp();
  await app.button('Use it').click();
  await expect(app.button(/^Model: qwen3-0\.6b/)).toBeVisible();
});

test('a file that is no whole model is refused with its cause, as is a browser without WebAssembly', async ({
  app,
  page,
  device,
}) => {
  await app.open();
  await device.open();
  for (const [file, cause] of [
    [Buffer.from('version https://git-lfs.github.com/spec/v1'), 'not a model in GGUF format'],
    [model.subarray(0, -100), 'cut off or damaged'],
    [tinyModel({ architecture: 'abacus' }), /not a chat model .*abacus/],
    [model.subarray(0, 300), 'cut off or damaged'],
    [Buffer.alloc(0), 'not a model in GGUF format'],
  ] as const) {
    await device.chooseFile(file);
    await expect(device.problem).toContainText(cause);
    expect(await device.files()).toEqual([]);
  }

  await page.addInitScript(() => Reflect.deleteProperty(globalThis, 'WebAssembly'));
  await app.open();
  await device.open();
  await expect(device.problem).toContainText('WebAssembly is turned off');
  await expect(app.button(/^Download/)).toBeHidden();
});

test('a model from disk streams, stops, refuses a long prompt, and shares no cached reply with its namesake', async ({
  app,
  runner,
  device,
}) => {
  await app.open('@max_tokens 4000\nGo on.');
  await device.use(model);
  await app.run.click();
  await expect(runner.text).toContainText(/tide|kiln|moss/);
  await app.button('Stop the reply').click();
  await expect(runner.verdict).toHaveText('Stopped');

  await app.setSource('Count: ' + 'xyz '.repeat(1200));
  await app.run.click();
  await expect(runner.panel).toContainText(/The prompt has [\d,]+ tokens, and the model on this device takes 4,096/);

  await app.setSource(sorting);
  await app.run.click();
  await expect(runner.verdict).toHaveText('Checks passed');
  const first = await runner.modelButton.innerText();
  await device.use(tinyModel({ seed: 2 }));
  await expect(runner.modelButton).not.toHaveText(first, { useInnerText: true });
  await app.run.click();
  await expect(runner.recent).toHaveCount(4);
  await expect(runner.panel).toContainText(/tiny-\w{8} · .* tokens/);

  await app.setSource(`${sorting} {{n}}\n` + [1, 2, 3, 4, 5].map((n) => `@case Ticket ${n}\n  n = "${n}"\n`).join(''));
  await runner.runCases();
  await expect(runner.lastRun).toContainText(/5 of 5|5 passed/);

  await app.setSource(`@max_tokens 9\n${sorting}`);
  await device.use(tinyModel({ addsSpace: true }));
  await app.run.click();
  await expect(runner.panel).toContainText('so the type was given in the prompt only');
  await expect(runner.verdict).toHaveText('Cut off');
});

test('erasing removes a model, even while another tab downloads', async ({ app, page, context, device, hub, site }) => {
  await app.open(sorting);
  await device.use(model);

  const other = new App(await context.newPage(), site);
  await other.open();
  await new Device(other).open();
  await other.dialog.getByRole('radio', { name: /^SmolLM2/ }).check();
  hub.mishaps.push({ upTo: 5000, then: 'hang' });
  await other.button(/^Download/).click();
  await expect.poll(() => hub.requests).toHaveLength(1);
  await app.command('Erase everything');
  await Promise.all([page.waitForEvent('load'), app.button('Erase everything').click()]);
  expect(await device.files()).toEqual([]);
});

test('the processor takes over from a graphics card that fails', async ({ app, page, runner, device }) => {
  await page.addInitScript(() => {
    Object.defineProperty(navigator, 'gpu', { value: { requestAdapter: async () => ({ info: {} }) } });
    // The engine's worker gets a card that it cannot open.
    const adapter = `({ features: new Set(['shader-f16']), limits: {}, info: {}, requestDevice: () => Promise.reject(new Error('Lost')) })`;
    const card = `Object.defineProperty(WorkerNavigator.prototype, 'gpu', { configurable: true, get: () => ({ wgslLanguageFeatures: new Set(), requestAdapter: async () => ${adapter} }) });`;
    const { createObjectURL } = URL;
    URL.createObjectURL = (blob: Blob) => {
      if (blob.type !== 'text/javascript') return createObjectURL(blob);
      globalThis.engines = (globalThis.engines ?? 0) + 1;
      return createObjectURL(new Blob([card, blob], { type: blob.type }));
    };
  });
  await app.open(sorting);
  await device.use(model);
  await app.run.click();
  await expect(runner.verdict).toHaveText('Checks passed');
  expect(await page.evaluate(() => globalThis.engines)).toBe(2);
});

test.describe('erasing, while a file that no download owns is open,', () => {
  async function erase(app: App, runner: Runner) {
    await runner.run('Hi');
    await expect(runner.verdict).toHaveText('Replied');
    expect(await runner.placesHolding(key)).toEqual(['session']);
    const file = await app.page.evaluateHandle(async () => {
      const folder = await (
        await navigator.storage.getDirectory()
      ).getDirectoryHandle('parlance-models', { create: true });
      return (await folder.getFileHandle('half.gguf', { create: true })).createWritable();
    });
    await app.command('Erase everything');
    await app.button('Erase everything').click();
    return file;
  }

  test('waits for it to close', async ({ app, page, runner, device }) => {
    const file = await erase(app, runner);
    await Promise.all([page.waitForEvent('load'), file.evaluate((open) => void setTimeout(() => open.abort(), 500))]);
    expect(await device.files()).toEqual([]);
  });

  test('says if it stays open, and drops the keys all the same', async ({ app, page, runner }) => {
    await erase(app, runner);
    await expect(page.getByText('Not all was erased')).toBeVisible();
    expect(await runner.placesHolding(key)).toEqual([]);
  });
});

const { PARLANCE_TEST_GGUF: realModel } = process.env;

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('on a host that sets no headers, a reload gives it threads, and comes back to the picker', async ({
    app,
    page,
    context,
    runner,
    device,
  }) => {
    await context.addInitScript(() => Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 }));
    await app.open(sorting);
    await app.keptForOffline();
    await device.open();
    await Promise.all([page.waitForEvent('load'), app.button('Reload to use 2').click()]);
    await device.chooseFile(model);
    await expect(device.status).toContainText('It is on this device');
    await expect(app.button(/^Reload/)).toBeHidden();
    await app.button('Use this model').click();
    await app.run.click();
    await expect(runner.verdict).toHaveText('Checks passed');
    const { targetInfos } = await (await context.newCDPSession(page)).send('Target.getTargets');
    expect(targetInfos.filter(({ url }) => url.startsWith('blob:')).length).toBeGreaterThan(1);
  });

  test('a real model answers after a reload with the network off', async ({ page, context, server }) => {
    test.skip(!realModel, 'Set PARLANCE_TEST_GGUF to the path of a small chat model to run this.');
    test.setTimeout(600_000);
    const patiently = { timeout: 280_000 };
    const site = await serveSite();
    const app = new App(page, site.url);
    const [device, runner] = [new Device(app), new Runner(app, server)];
    await app.open('@temperature 0\n@max_tokens 60\nWhat is the capital of France? Answer in one short sentence.');
    await device.use(realModel!, patiently.timeout);
    await app.saved();
    await app.keptForOffline(patiently.timeout);
    await context.setOffline(true);
    // That setting need not reach a service worker, so the host goes too.
    site.close();
    await (await context.newCDPSession(page)).send('Network.clearBrowserCache');
    await page.reload();
    await app.settled();
    await app.run.click();
    await expect(runner.verdict).toHaveText('Replied', patiently);
    await expect(runner.text).toContainText('Paris');
    console.log((await runner.panel.innerText()).replace(/\s+/g, ' '));
  });
});
