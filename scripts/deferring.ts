import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { normalizePath, type Plugin } from 'vite';

export const inSource = (path: string): string => normalizePath(resolve('src', path));

/**
 * Modules that few prompts need. Where one is imported outright, it is loaded instead when one of its functions is first called.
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

/**
 * For a bundle that does all its work within `settle`. Beside its entry stand a `lazy.ts`, with its loader's `lazy`, and
 * an `engines.ts`, which takes the place of the compiler's own. It leaves a bundle with any other entry alone.
 */
export function deferring(entry: string): Plugin {
  const beside = (name: string): string => inSource(`${entry}/../${name}`);
  let applies = false;
  return {
    name: 'deferring',
    enforce: 'pre',
    buildStart: ({ input }) =>
      void (applies = Object.values(input).some((path) => normalizePath(resolve(path)) === inSource(entry))),
    resolveId(written, importer = '', { kind }) {
      if (!applies) return null;
      const path = normalizePath(resolve(importer, '..', written));
      if (path === inSource('core/compiler/engines.ts')) return beside('engines.ts');
      return kind !== 'dynamic-import' && deferred.includes(path) ? `${standIn}${path}.js` : null;
    },
    load(id) {
      if (!id.startsWith(standIn)) return null;
      const path = id.slice(standIn.length, -'.js'.length);
      const names = readFileSync(path, 'utf8').match(
        /(?<=^export function )\w+|(?<=^export const )\w+(?=: \w+ = \()/gm,
      )!;
      return [
        `import { lazy } from ${JSON.stringify(beside('lazy.ts'))};`,
        `const loaded = lazy(() => import(${JSON.stringify(path)}));`,
        ...names.map((name) => `export const ${name} = (...args) => loaded().${name}(...args);`),
      ].join('\n');
    },
  };
}
