import { chromium } from '@playwright/test';
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromiumPath } from '../tests/e2e/chromium.ts';

/** Installs a Chromium for the browser tests if there is none. It fails rather than let them be skipped. */
export function main() {
  const found = () => existsSync(chromiumPath() ?? chromium.executablePath());
  if (found()) return;
  if (process.env.CHROMIUM_PATH) throw new Error(`CHROMIUM_PATH names no file: ${process.env.CHROMIUM_PATH}`);

  const canUseApt = process.getuid?.() === 0 && existsSync('/usr/bin/apt-get');
  const command = canUseApt
    ? 'apt-get update && apt-get install -y --no-install-recommends chromium'
    : 'npx playwright install chromium';
  console.log(`The browser tests need Chromium. Running: ${command}`);
  execSync(command, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
  if (!found()) throw new Error('There is still no Chromium. Install one, and put it on PATH or in CHROMIUM_PATH.');
}
