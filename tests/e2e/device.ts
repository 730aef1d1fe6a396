import { expect, type BrowserContext } from '@playwright/test';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { offered } from '../../src/lib/features/models/device/offered.ts';
import type { App } from './app.ts';

const chunks = '_app/immutable/chunks';

/** Has the page expect this file where it would expect the first model on offer. */
export function offerInstead(context: BrowserContext, file: Buffer) {
  const [{ sha256 }] = offered;
  const read = (name: string) => readFileSync(`build/${chunks}/${name}`, 'utf8');
  const name = readdirSync(`build/${chunks}`).find((each) => read(each).includes(sha256));
  const body = read(name).replace(sha256, createHash('sha256').update(file).digest('hex'));
  return context.route(`**/${chunks}/${name}`, (route) => route.fulfill({ body, contentType: 'text/javascript' }));
}

/** On this device in the picker, by the names that a person sees. */
export class Device {
  constructor(readonly app: App) {}

  get status() {
    return this.app.dialog.getByRole('group', { name: 'This model' }).getByRole('status');
  }

  get problem() {
    return this.app.dialog.getByRole('alert');
  }

  async open() {
    await this.app.button(/^(Choose a model|Model:)/).click();
    await this.app.dialog.getByRole('radio', { name: 'No key' }).check();
    await this.app.dialog.getByRole('radio', { name: 'On this device' }).check();
  }

  /** A path, or a file's bytes. */
  async chooseFile(file: string | Buffer, name = 'tiny.gguf') {
    const [chooser] = await Promise.all([
      this.app.page.waitForEvent('filechooser'),
      this.app.button('Choose a file').click(),
    ]);
    await chooser.setFiles(typeof file === 'string' ? file : { name, buffer: file, mimeType: '' });
  }

  async use(file: string | Buffer, timeout?: number) {
    await this.open();
    const before = await this.app.dialog.getByText('Stored,').count();
    await this.chooseFile(file);
    await expect(this.app.dialog.getByText('Stored,')).toHaveCount(before + 1, { timeout });
    await expect(this.status).toContainText('It is on this device');
    await this.app.button('Use this model').click();
  }

  /** The names of the files that are stored. */
  files() {
    return this.app.page.evaluate(async () => {
      const root = await navigator.storage.getDirectory();
      const folder = await root.getDirectoryHandle('parlance-models').catch(() => undefined);
      return Array.fromAsync(folder?.keys() ?? []);
    });
  }
}
