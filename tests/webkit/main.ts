// The playground in Safari's engine. The steps share one browser, and each begins where the last ended.

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { serveSite } from '../e2e/site.ts';
import { gate, ModelServer } from '../support/model-server.ts';
import { playOpenRouter } from '../support/sign-in-server.ts';
import { tinyModel } from '../support/tiny-model.ts';
import { miniBrowser, startWebKit, until } from './browser.ts';
import { Page } from './page.ts';

const compiled = '[aria-label="Compiled prompt"]';
const reply = '[aria-label="Reply"]';
const sample = (name: string) => readFileSync(`tests/unit/documents/files/${name}`);
const sorting =
  '@model device\n@seed 1\n@output { queue: "billing" | "repair" }\nSort this ticket: I was charged twice.';

const real = process.env.PARLANCE_TEST_GGUF;
const patienceMs = real ? 300_000 : 60_000;

type Step = (page: Page, server: ModelServer, site: Awaited<ReturnType<typeof serveSite>>) => Promise<unknown>;

const steps: Record<string, Step> = {
  async 'an edit is compiled, and a reply streams'(page, server) {
    await page.visit();
    await page.fill('Prompt source', 'Name a river.');
    await page.shows(compiled, /Name a river\./);
    await page.useServer(server.address('custom'));
    const { opened, open } = gate();
    server.answer({ text: ['The Rhône', ' 🌊'], hold: opened });
    await page.press('Run');
    await page.shows(reply, /The Rhône 🌊/);
    open();
    await page.shows(reply, /Replied/);
  },

  async 'a reload keeps both, and the service worker isolates the page'(page) {
    await page.shows('footer', /Saved in this browser/);
    await page.press('Workspace');
    await page.press('Download for offline');
    await page.shows('dialog', /The basics work without a network/);
    await page.reload();
    await page.shows('.cm-content', /^Name a river\.$/);
    await page.press('Reply');
    await page.shows(reply, /The Rhône/);
    assert(await page.browser.evaluate(() => crossOriginIsolated));
  },

  async 'a link that it makes opens'(page) {
    await page.press('Share');
    const link = await until('the link', () =>
      page.browser.evaluate(
        () =>
          /#w=.*/.exec(
            [...document.querySelectorAll<HTMLInputElement>('dialog input, dialog textarea')]
              .map(({ value }) => value)
              .join('\n'),
          )?.[0],
      ),
    );
    await page.visit(link);
    await page.shows(compiled, /Name a river\./);
  },

  async 'leaving in the middle of a save blocks no other page, and loses nothing'(page) {
    await page.fill('Prompt source', 'Name a hill.');
    await page.visit();
    await page.shows('.cm-content', /^Name a hill\.$/);
  },

  async 'a PDF and a Word file are read'(page) {
    for (const [name, words] of [
      ['two-columns.pdf', /\[Page 2\]/],
      ['handbook.docx', /# \w+/],
    ] as const) {
      await page.openLink(`@input paper: document = "${name}"\n{{paper}}`);
      await page.press('Add or drop a file');
      await page.chooseFile(name, sample(name));
      await page.shows('[aria-label="Files"]', new RegExp(name));
      await page.press('main.parl');
      await page.shows(compiled, words);
    }
  },

  async 'every example compiles'(page) {
    for (const id of readdirSync('src/content/examples')) {
      const opened = page.visit(`#e=${id}`).then(() => page.shows('footer', /No problems|^\D*\d+ (warning|hint)/));
      await opened.catch((cause) => Promise.reject(new Error(`In ${id}`, { cause })));
    }
  },

  async 'a lesson checks the work'(page) {
    await page.visit('#e=1');
    await page.shows('main', /\d of \d/);
  },

  async 'a sign-in comes back to the work'(page, server) {
    playOpenRouter(server, 'sk-or-v1-0123456789abcdef');
    await page.openLink('Name a lake.');
    await page.press('Model');
    await page.press('My key');
    await page.press('OpenRouter');
    await page.fill('Address', server.address('openrouter'));
    await page.press('Sign in with OpenRouter');
    await page.press('Authorize');
    await page.shows('dialog', /Offered now/);
    await page.shows(compiled, /Name a lake\./);
  },

  async 'a model runs on the device'(page) {
    await page.openLink(sorting);
    await page.press('Run');
    await page.chooseFile('model.gguf', real ? readFileSync(real) : tinyModel());
    await page.shows('dialog', /It is on this device/, patienceMs);
    await page.press('Use and run');
    await page.press('Run it');
    const shown = await page.shows(reply, /Checks passed/, patienceMs);
    if (real) console.log(shown.replace(/\s+/g, ' '));
  },

  async 'with the host gone, it opens, reads a PDF and runs that model'(page, _, site) {
    site.close();
    await page.visit('#e=ask-a-pdf');
    await page.shows('footer', /No problems/);
    await page.openLink(`${sorting} Again.`);
    await page.press('Run');
    await page.press('Run it');
    await page.shows(reply, /Checks passed/, patienceMs);
  },
};

export async function main() {
  if (!miniBrowser()) throw new Error('This needs WebKitGTK. On Debian: apt-get install webkit2gtk-driver xvfb xauth');
  const [site, server, browser] = await Promise.all([serveSite(), ModelServer.start(), startWebKit()]);
  try {
    for (const [name, step] of Object.entries(steps)) {
      await step(new Page(browser, site.url), server, site);
      console.log(`✓ ${name}`);
    }
  } finally {
    site.close();
    await Promise.all([server.close(), browser.close()]);
  }
}
