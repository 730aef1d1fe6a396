import { lezer } from '@lezer/generator/rollup';
import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig, type Plugin, type UserConfig } from 'vite';
import { deferring } from './scripts/deferring.ts';
import { noteFiles, offline } from './scripts/offline/plugin.ts';
import { smallEntry, treeshake } from './scripts/small-entry.ts';

/** Makes one file of what the first view needs: many small ones would compress worse, and wait for each other. */
const firstViewInOneFile: Plugin = {
  name: 'first-view-in-one-file',
  applyToEnvironment: ({ name }) => name === 'client',
  outputOptions(options) {
    const test = /node_modules|grammar|src[\\/](lib|core|documents|formats|assist|bundle|runtime|content)[\\/]/;
    return { ...options, codeSplitting: { groups: [{ name: 'page', tags: ['$initial'], test }] } };
  },
};

/** Safari runs a worker's own script a second time if a lazy part imports it. So that script only imports the code. */
function workerCodeApart(): Plugin {
  let hasLazyParts = false;
  const groups = [{ name: () => (hasLazyParts ? 'worker' : null), tags: ['$initial' as const] }];
  return {
    name: 'worker-code-apart',
    options: (options) => ({ ...options, preserveEntrySignatures: 'strict' }),
    moduleParsed: ({ dynamicallyImportedIds }) => void (hasLazyParts ||= dynamicallyImportedIds.length > 0),
    // Marks such as `@__PURE__` are for a later bundler, and none follows.
    outputOptions: (options) => ({
      ...options,
      comments: { legal: true, annotation: false, jsdoc: false },
      codeSplitting: { groups },
    }),
  };
}

const site: UserConfig = {
  plugins: [lezer(), sveltekit(), firstViewInOneFile, offline()],
  worker: {
    format: 'es',
    plugins: () => [deferring('lib/worker/compile.worker.ts'), lezer(), workerCodeApart(), noteFiles()],
  },
  // An inlined font would be fetched with every page, whether or not the page has its letters.
  build: { chunkSizeWarningLimit: 3000, assetsInlineLimit: (path) => (path.endsWith('.woff2') ? false : undefined) },
  server: { fs: { allow: ['grammar', 'docs', 'README.md', 'package.json'] } },
};

/** Every check loads these. They are bundled in, as Node is slow to find and read their many files. */
const loadedAtStart = [
  ...['commander', '@lezer/common', '@lezer/lr', '@noble/hashes', '@cfworker/json-schema', 're2js', 'porter2'],
  ...['yaml', 'smol-toml', 'papaparse', 'fflate', '@rgrove/parse-xml', 'handlebars', '@huggingface/jinja'],
];

const libraryAndCommand: UserConfig = {
  plugins: [lezer()],
  ssr: { noExternal: loadedAtStart },
  build: {
    license: { fileName: 'LICENSES.md' },
    ssr: true,
    outDir: 'dist',
    target: 'node20',
    rolldownOptions: {
      input: { index: 'src/api/index.ts', cli: 'src/cli/main.ts', documents: 'src/cli/files/documents.worker.ts' },
      treeshake,
    },
  },
};

const builds: Record<string, UserConfig> = { node: libraryAndCommand, run: smallEntry };

export default defineConfig(({ mode }) => builds[mode] ?? site);
