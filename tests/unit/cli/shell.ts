import { rmSync } from 'node:fs';
import { test as base } from 'vitest';
import { ModelServer } from '../../support/model-server.ts';
import { Shell } from '../../support/shell.ts';

export type { Shell };

export const test = base.extend<{ shell: Shell }>({
  // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
  shell: async ({}, use) => {
    const shell = new Shell(await ModelServer.start());
    await use(shell);
    await shell.server.close();
    rmSync(shell.folder, { recursive: true });
  },
});
