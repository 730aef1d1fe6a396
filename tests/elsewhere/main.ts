// What needs more than Node and Chromium: generated code in Python and in an edge worker, and the language server in an editor.

import { rmSync } from 'node:fs';
import { ModelServer } from '../support/model-server.ts';
import { Shell } from '../support/shell.ts';
import { neovim } from './neovim.ts';
import { python } from './python.ts';
import { workerd } from './workerd.ts';

const checks = { python, workerd, neovim };

/** Runs the checks that are named, or all of them, on the last build. */
export async function main(names: string[]) {
  const unknown = names.find((name) => !(name in checks));
  if (unknown) throw new Error(`There is no check "${unknown}". There are: ${Object.keys(checks).join(', ')}.`);
  for (const name of names.length ? names : Object.keys(checks)) {
    const shell = new Shell(await ModelServer.start());
    try {
      console.log(await checks[name](shell));
    } finally {
      await shell.server.close();
      rmSync(shell.folder, { recursive: true });
    }
  }
}
