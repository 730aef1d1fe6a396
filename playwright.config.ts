import { defineConfig } from '@playwright/test';
import { chromiumPath } from './tests/e2e/chromium.ts';

const disabledFeatures = [
  // Chromium would start a renderer for its address bar in every test, which costs as much as the page does.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  // This list replaces Playwright's own, so it repeats those that change a page's behaviour or reach the network.
  ...[
    'AvoidUnnecessaryBeforeUnloadCheckSync',
    'DestroyProfileOnBrowserClose',
    'PaintHolding',
    'ThirdPartyStoragePartitioning',
  ],
  ...['HttpsUpgrades', 'HttpsFirstBalancedModeAutoEnable', 'AvoidCorsURLLoaderRestartOnRedirect', 'LensOverlay'],
  ...['MediaRouter', 'OptimizationHints', 'NetworkTimeServiceQuerying', 'AimEnabled', 'PreconnectToSearch'],
];

/** These tests drive the site in `build/`, so build it first. */
export default defineConfig({
  testDir: 'tests/e2e',
  testMatch: '*.spec.ts',
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1440, height: 877 },
    permissions: ['clipboard-read', 'clipboard-write'],
    // Or each test would download the whole site, and `page.route` would miss what the worker serves.
    serviceWorkers: 'block',
    launchOptions: { executablePath: chromiumPath(), args: [`--disable-features=${disabledFeatures.join()}`] },
  },
});
