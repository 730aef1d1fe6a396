import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { existsSync, readdirSync } from 'node:fs';
import ts from 'typescript-eslint';

const trunk = ['core', 'documents', 'runtime', 'formats', 'assist', 'bundle'].map((folder) => `src/${folder}`);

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
    'workspace',
    'cases',
    'services',
    'records',
  ].map((folder) => `src/core/${folder}`),
  [...trunk, 'src/lib', 'src/embed', 'src/routes'],
  [...trunk, 'src/api', 'src/cli'],
  ['ui', 'storage', 'worker', 'state', 'features', 'shell'].map((folder) => `src/lib/${folder}`),
];

/** In each list, no folder may import another. */
const strangers = [
  ...['src/lib', 'src/routes'].flatMap((page) => ['src/cli', 'src/api'].map((other) => [page, other])),
  (existsSync('src/lib/features') ? readdirSync('src/lib/features') : []).map((name) => `src/lib/features/${name}`),
];

const zones = [
  { target: 'src/cli', from: trunk, message: 'The command and the MCP server go through src/api.' },
  ...layers.flatMap((list) => list.flatMap((target, index) => list.slice(index + 1).map((from) => ({ target, from })))),
  ...strangers.flatMap((list) =>
    list.flatMap((target) => list.filter((from) => from !== target).map((from) => ({ target, from }))),
  ),
];

/** Packages that only some folders may import. */
const owned = [
  { regex: '^(ai|@ai-sdk/.*|@openrouter/.*)$', owner: 'src/runtime/providers' },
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
  // VS Code loads an extension as CommonJS.
  { files: ['editors/vscode/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  restrictPackages('src'),
  restrictPackages('src/lib/storage'),
  ...[...trunk, 'src/runtime/providers', 'src/api', 'src/cli'].map((folder) => restrictPackages(folder, pageOnly)),
  {
    files: ['src/{core,formats,assist}/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now' },
        { object: 'Math', property: 'random' },
      ],
    },
  },
);
