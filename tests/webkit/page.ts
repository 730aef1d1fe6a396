import { fragmentOf } from '../e2e/app.ts';
import { ModelHub } from '../support/model-hub.ts';
import { until, type WebKit } from './browser.ts';

const elementKey = 'element-6066-11e4-a52e-4f735466cecf';

/** The playground in WebKit, by the names that a person sees. */
export class Page {
  constructor(
    readonly browser: WebKit,
    readonly site: string,
  ) {}

  /** Waits for the text of an element to match, and gives it. */
  async shows(selector: string, pattern: RegExp, ms?: number) {
    const read = (selector: string) =>
      [...document.querySelectorAll(selector)].map((each) => each.textContent).join('\n');
    return until(
      `${pattern} in ${selector}`,
      async () => {
        const text = await this.browser.evaluate(read, selector);
        if (!pattern.test(text)) throw new Error(`It holds: ${text.slice(0, 1000)}`);
        return text || ' ';
      },
      ms,
    );
  }

  /** Loads the page anew, also where only the fragment differs. */
  async visit(suffix = '') {
    await this.browser.send('/url', { url: 'about:blank' });
    await until('a blank page', () => this.browser.evaluate(() => location.href === 'about:blank'));
    await this.browser.send('/url', { url: this.site + suffix });
    await this.settled();
  }

  openLink(source: string) {
    return this.visit(fragmentOf({ parlance: 1, files: [{ path: 'main.parl', text: source }] }));
  }

  async reload() {
    await this.browser.evaluate(() => void (document.body.dataset.old = 'yes'));
    await this.browser.send('/refresh', {});
    await until('the reload', () => this.browser.evaluate(() => !document.body.dataset.old));
    await this.settled();
  }

  settled() {
    const isCompiled = () => !!document.querySelector('main') && !document.querySelector('[aria-busy="true"]');
    return until('the compiled prompt', () => this.browser.evaluate(isCompiled));
  }

  /** The first enabled control in sight whose name, or whose label's, begins so. */
  async #find(name: string, selector: string) {
    const find = (name: string, selector: string) =>
      [...(document.querySelector('dialog[open]') ?? document).querySelectorAll<HTMLInputElement>(selector)].find(
        (each) =>
          !each.disabled &&
          each.getClientRects().length > 0 &&
          (each.ariaLabel ?? (each.labels?.[0] ?? each).textContent).trim().startsWith(name),
      );
    return (await until(`"${name}"`, () => this.browser.evaluate(find, name, selector)))[elementKey];
  }

  async press(name: string) {
    await this.browser.send(`/element/${await this.#find(name, 'button, a, [type=radio]')}/click`, {});
  }

  /** Types with real keys, in place of what the field holds. */
  async fill(name: string, text: string) {
    const field = await this.#find(name, 'input, textarea, [role=textbox]');
    await this.browser.send(`/element/${field}/click`, {});
    // Ctrl+A, and then the text.
    for (const keys of ['\ue009a', text]) await this.browser.send(`/element/${field}/value`, { text: keys });
  }

  /** Chooses a file in the open dialog, which gives no field that WebDriver could type a path into. */
  async chooseFile(name: string, bytes: Buffer) {
    await until('a field for files', () => this.browser.evaluate(() => !!document.querySelector('dialog [type=file]')));
    const host = await new ModelHub(bytes).start();
    const choose = async (name: string, url: string) => {
      const chosen = new DataTransfer();
      chosen.items.add(new File([await (await fetch(url)).arrayBuffer()], name));
      const input = Object.assign(document.querySelector('dialog [type=file]'), { files: chosen.files });
      input.dispatchEvent(new Event('change', { bubbles: true }));
    };
    await this.browser.evaluate(choose, name, host.url).finally(() => host.close());
  }

  async useServer(address: string) {
    await this.press('Choose a model');
    await this.press('A server of mine');
    await this.press('Your server');
    await this.fill('Address', address);
    await this.fill('Model', 'm');
    await this.press('Use this model');
  }
}
