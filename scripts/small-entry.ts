// The build of `parlance/run`. Its packages are bundled in, so that its size does not rest on how well an app's bundler prunes them.

import { lezer } from '@lezer/generator/rollup';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { normalizePath, type Plugin, type UserConfig } from 'vite';

const inSource = (path: string): string => normalizePath(resolve('src', path));

/**
 * Modules that few prompts need. Where one is imported outright, this build loads it when one of its functions is first called.
 * So a prompt with no tasks and no tools must call them only within `settle`.
 */
const deferred = [
  'core/compiler/checks/schema.ts',
  'core/compiler/ground/material.ts',
  'core/compiler/tasks/arguments.ts',
  'core/compiler/tasks/callee.ts',
  'core/compiler/tasks/flow.ts',
  'core/contract/read/read-code.ts',
  'core/contract/read/read-files.ts',
  'core/contract/read/read-sentence.ts',
  'core/contract/read/text/yaml.ts',
  'core/expression/re2.ts',
  'core/lexicon/hints.ts',
  'core/text/quotes/index-document.ts',
  'runtime/providers/device/send.ts',
].map(inSource);

const standIn = '\0stand-in:';

const deferring: Plugin = {
  name: 'deferring',
  enforce: 'pre',
  resolveId(written, importer = '', { kind }) {
    const path = normalizePath(resolve(importer, '..', written));
    if (path === inSource('core/compiler/engines.ts')) return inSource('api/small/engines.ts');
    return kind !== 'dynamic-import' && deferred.includes(path) ? `${standIn}${path}.js` : null;
  },
  load(id) {
    if (!id.startsWith(standIn)) return null;
    const path = id.slice(standIn.length, -'.js'.length);
    const names = readFileSync(path, 'utf8').match(/(?<=^export function )\w+|(?<=^export const )\w+(?=: \w+ = \()/gm)!;
    return [
      `import { lazy } from ${JSON.stringify(inSource('api/small/lazy.ts'))};`,
      `const loaded = lazy(() => import(${JSON.stringify(path)}));`,
      ...names.map((name) => `export const ${name} = (...args) => loaded().${name}(...args);`),
    ].join('\n');
  },
};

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
  plugins: [deferring, withoutZodConverters, withoutEval, lezer()],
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
