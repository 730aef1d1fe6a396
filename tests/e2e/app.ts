import { expect, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';

/** A link's fragment, made without the product's own codec. */
export function fragmentOf(bundle: unknown) {
  return `#w=1.${deflateSync(JSON.stringify(bundle)).toString('base64url')}`;
}

/** The playground in one tab, by the names that a person sees. */
export class App {
  constructor(
    readonly page: Page,
    readonly site: string,
  ) {}

  get editor() {
    return this.page.getByRole('textbox', { name: 'Prompt source' });
  }

  get compiled() {
    return this.page.getByRole('region', { name: 'Compiled prompt' });
  }

  get run() {
    return this.button('Run');
  }

  get dialog() {
    return this.page.getByRole('dialog');
  }

  get status() {
    return this.page.getByRole('contentinfo');
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  tab(name: string) {
    return this.page.getByRole('tab', { name, exact: true });
  }

  /** A control of the input form. */
  field(name: string) {
    return this.page.getByRole('region', { name: 'Inputs' }).getByLabel(name, { exact: true });
  }

  /** Opens the page as its owner would, and types this source and these inputs if they are given. */
  async open(source?: string, { inputs = {} }: { inputs?: Record<string, string> } = {}) {
    await this.visit('');
    if (source !== undefined) await this.setSource(source);
    for (const [name, value] of Object.entries(inputs)) await this.field(name).fill(value);
  }

  /** The editor's help with terms and names is loaded after the first preview, and brings a style of its own. */
  async helpLoaded() {
    await expect.poll(async () => (await this.page.locator('style').allTextContents()).join()).toContain('cm-term');
  }

  /** Opens a stranger's link to this source. */
  async openLink(source: string, { inputs }: { inputs?: Record<string, unknown> } = {}) {
    const files = [{ path: 'main.parl', text: source }];
    await this.visit(fragmentOf({ parlance: 1, files, inputs: inputs && [{ path: 'main.parl', values: inputs }] }));
  }

  /** Opens a link to these files, at the first of them. */
  async openFiles(texts: Record<string, string>) {
    const files = Object.entries(texts).map(([path, text]) => ({ path, text }));
    await this.visit(fragmentOf({ parlance: 1, name: 'Files', open: files[0].path, files }));
  }

  get files() {
    return this.page.getByRole('list', { name: 'Files', exact: true }).locator('.side-item .clipped');
  }

  /** The text of a file that is not a prompt. */
  get fileText() {
    return this.page.getByRole('textbox', { name: 'File text' });
  }

  /** Runs the first command of the palette that these letters find. */
  async command(letters: string) {
    await this.page.keyboard.press('ControlOrMeta+k');
    await this.dialog.getByRole('combobox').fill(letters);
    await expect(this.dialog.getByRole('option').first()).toContainText(new RegExp(letters, 'i'));
    await this.page.keyboard.press('Enter');
  }

  async visit(suffix: string) {
    await this.page.goto(this.site + suffix);
    await this.settled();
  }

  async setSource(text: string) {
    await this.editor.click();
    await this.page.keyboard.press('ControlOrMeta+a');
    await (text ? this.paste(text) : this.page.keyboard.press('Delete'));
    await this.settled();
  }

  /** Pastes into what has the focus. */
  async paste(text: string, times = 1) {
    await this.page.evaluate(
      ([text, times]) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', text.repeat(times));
        // Firefox empties the data that is given to the constructor.
        const event = new ClipboardEvent('paste', { bubbles: true, cancelable: true });
        document.activeElement!.dispatchEvent(Object.defineProperty(event, 'clipboardData', { value: clipboardData }));
      },
      [text, times] as const,
    );
  }

  /** Waits until the Prompt tab, shown or not, is that of the text in the editor. */
  async settled() {
    await expect(this.page.locator('[aria-label="Compiled prompt"]')).toHaveAttribute('aria-busy', 'false');
  }

  async saved() {
    await expect(this.status).toContainText('Saved in this browser');
  }

  /** The lines that the editor has drawn. */
  async source() {
    return (await this.page.locator('.cm-line').allTextContents()).join('\n');
  }

  messages() {
    return this.page
      .locator('[aria-label="Compiled prompt"] [data-role]')
      .evaluateAll((all) => all.map((element) => ({ role: element.dataset.role, text: element.textContent })));
  }

  async choose(menu: string | RegExp, item: string | RegExp) {
    await this.button(menu).click();
    await this.page.getByRole('menu').locator('button').filter({ hasText: item }).first().click();
  }

  /** Takes one of the ways that Improve offers. */
  async improve(way: RegExp) {
    await this.button('Improve…').click();
    await this.dialog.getByRole('button', { name: way }).click();
  }

  /** Waits until the page would open with no network. */
  async keptForOffline(timeout?: number) {
    await this.command('Download for offline');
    await expect(this.dialog.getByRole('status')).toContainText(/The basics work|Offline ready/, { timeout });
    await this.page.keyboard.press('Escape');
  }

  async openExample(name: string) {
    await this.button('Examples').click();
    await this.dialog.getByRole('button', { name, exact: true }).click();
  }

  /** Opens Share, takes the link, and closes it again. */
  async link() {
    await this.button('Share').click();
    const link = await this.page.getByRole('textbox', { name: 'Link' }).inputValue();
    await this.page.keyboard.press('Escape');
    return link;
  }

  /** The bytes of the file that a click saves. */
  async download(click: () => Promise<unknown>) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), click()]);
    return readFileSync(await download.path());
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  drop(name: string, content: string | Uint8Array) {
    return this.dropAll({ [name]: content });
  }

  async dropAll(files: Record<string, string | Uint8Array>) {
    await this.page.evaluate(
      (files) => {
        const dataTransfer = new DataTransfer();
        for (const [name, base64] of files)
          dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
        const event = new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true });
        document.querySelector('.cm-content')!.dispatchEvent(event);
      },
      Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString('base64')]),
    );
  }
}
