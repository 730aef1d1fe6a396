import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { existsSync, readdirSync } from 'node:fs';
import ts from 'typescript-eslint';

/** In each list, a folder may import only those before it. */
const layers = [
  [
    'base',
    'directives',
    'syntax',
    'types',
    'text',
    'expression',
    'lexicon',
    'contract',
    'tables',
    'claims',
    'compiler',
    'cases',
    'authoring',
    'formats',
    'records',
  ].map((folder) => `src/core/${folder}`),
  ['src/core', 'src/runtime', 'src/bundle', 'src/lib', 'src/embed', 'src/routes'],
  ['src/core', 'src/runtime', 'src/bundle', 'src/api/index.ts', 'src/cli'],
  ['ui', 'storage', 'worker', 'state', 'features', 'shell'].map((folder) => `src/lib/${folder}`),
];

/** In each list, no folder may import another. */
const strangers = [
  ...['src/lib', 'src/routes'].flatMap((page) => ['src/cli', 'src/api/index.ts'].map((other) => [page, other])),
  (existsSync('src/lib/features') ? readdirSync('src/lib/features') : []).map((name) => `src/lib/features/${name}`),
];

const zones = [
  ...layers.flatMap((list) => list.flatMap((target, index) => list.slice(index + 1).map((from) => ({ target, from })))),
  ...strangers.flatMap((list) =>
    list.flatMap((target) => list.filter((from) => from !== target).map((from) => ({ target, from }))),
  ),
];

/** Packages that only some folders may import. */
const owned = [
  { regex: '^(ai|@ai-sdk/.*)$', owner: 'src/runtime/providers' },
  { regex: '^dexie$', owner: 'src/lib/storage' },
  { regex: '^node:', owner: 'src/cli' },
];
const pageOnly = { regex: '^(svelte|@sveltejs/|\\$app/|@codemirror/)', message: 'Only the playground imports this.' };

function restrictPackages(folder, ...more) {
  const patterns = owned
    .filter(({ owner }) => owner !== folder)
    .map(({ regex, owner }) => ({ regex, message: `Only ${owner} imports this.` }));
  return {
    files: [`${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [...patterns, ...more] }] },
  };
}

export default defineConfig(
  { ignores: ['.svelte-kit', 'build', 'dist', 'test-results'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  // For every file, since the search for cycles reads a component with the options of whatever imports it.
  { languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['src/**/*.{ts,svelte}', 'grammar/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.svelte'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'], 'svelte-eslint-parser': ['.svelte'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-restricted-paths': ['error', { zones }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  restrictPackages('src'),
  restrictPackages('src/lib/storage'),
  ...['src/core', 'src/runtime', 'src/runtime/providers', 'src/bundle', 'src/cli'].map((folder) =>
    restrictPackages(folder, pageOnly),
  ),
  {
    files: ['src/core/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now' },
        { object: 'Math', property: 'random' },
      ],
    },
  },
);
