// The build of `parlance/run`. Its packages are bundled in, so that its size does not rest on how well an app's bundler prunes them.

import { lezer } from '@lezer/generator/rollup';
import type { Plugin, UserConfig } from 'vite';
import { deferring, inSource } from './deferring.ts';

/** The SDK can turn the schemas of zod 3 and 4 into JSON Schemas, and for that takes in much code. We hand it only JSON Schemas. */
const withoutZodConverters: Plugin = {
  name: 'without-zod-converters',
  enforce: 'pre',
  resolveId: (written) => (written === 'zod/v3' ? '\0zod3' : null),
  load: (id) => (id === '\0zod3' ? 'export const ZodFirstPartyTypeKind = {};' : null),
  transform: {
    filter: { id: /@ai-sdk\/provider-utils\/|@openrouter\/|zod\/v4\/classic\/schemas\.js$/ },
    handler: (code) =>
      code.replace(
        /\b(zod3ToJsonSchema|z4\.toJSONSchema|processors\.\w+Processor)\(/g,
        '(() => { throw new Error("parlance/run converts no zod schema."); })(',
      ),
  },
};

/** A page that forbids `eval` would report zod's try of it. Its setting for that is global, and so is the app's to make. */
const withoutEval: Plugin = {
  name: 'without-eval',
  transform: {
    filter: { id: /zod\/v4\/core\// },
    handler: (code) => code.replace(/(core\.)?globalConfig\.jitless/g, 'true'),
  },
};

/** No module of ours does anything by being loaded, so importing from a list of exports loads only what is used. */
export const treeshake = {
  moduleSideEffects: (id: string) =>
    id.startsWith(inSource('')) || id.includes('node_modules/ai/') ? false : undefined,
};

export const smallEntry: UserConfig = {
  plugins: [deferring('api/small/index.ts'), withoutZodConverters, withoutEval, lezer()],
  publicDir: false,
  build: {
    outDir: 'dist/run',
    target: 'es2023',
    lib: { entry: { index: 'src/api/small/index.ts' }, formats: ['es'] },
    license: { fileName: 'LICENSES.md' },
    rolldownOptions: {
      treeshake,
      output: { minify: true, codeSplitting: { groups: [{ name: 'main', tags: ['$initial'] }] } },
    },
  },
};
