import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** `CHROMIUM_PATH`, or else a Chromium on `PATH`. Undefined leaves Playwright to use its own. */
export function chromiumPath() {
  if (process.env.CHROMIUM_PATH) return process.env.CHROMIUM_PATH;
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return ['chromium', 'chromium-browser']
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find(existsSync);
}
