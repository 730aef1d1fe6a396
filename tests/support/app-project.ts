// Somebody's own project, with the built package installed in it.

import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build, type Rolldown } from 'vite';

export function installParlance(folder: string, ...others: string[]) {
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  symlinkSync(resolve('.'), join(folder, 'node_modules/parlance'));
  for (const name of others) symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name));
}

/** Bundles a module as a web app's build would. Gives the code of each file, of which `app.js` is the first. */
export async function bundled(entry: string, { inOneFile = false } = {}): Promise<Map<string, string>> {
  const { output } = (await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    base: './',
    build: {
      write: false,
      modulePreload: false,
      chunkSizeWarningLimit: Infinity,
      rolldownOptions: {
        input: entry,
        preserveEntrySignatures: 'strict',
        output: { entryFileNames: 'app.js', chunkFileNames: '[name]-[hash].js', codeSplitting: !inOneFile },
      },
    },
  })) as Rolldown.RolldownOutput;
  return new Map(output.flatMap((file) => (file.type === 'chunk' ? [[file.fileName, file.code]] : [])));
}
