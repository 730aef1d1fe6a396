import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { filesOf } from '../../src/core/base/files.ts';
import { examineClaims, type ClaimsResults } from '../../src/core/claims/check.ts';

const lists = ['unverified', 'tainted', 'diverging', 'agreeing'] as const;

function isAlike(a: unknown, b: unknown): boolean {
  return typeof a === 'number' && typeof b === 'number' ? Math.abs(a - b) <= 1e-9 * Math.abs(b) : a === b;
}

export function run(corpusFolder: string): { name: string; passed: number; total: number; failures: string[] } {
  const folder = join(corpusFolder, 'claims');
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll('\\', '/'));
  const texts = new Map(paths.map((path) => [path, readFileSync(join(folder, path), 'utf8')]));
  const programs = Object.entries<ClaimsResults>(JSON.parse(texts.get('expected.json')!));

  const failures = programs.flatMap(([path, expected]) => {
    const found = examineClaims(texts.get(path)!, { path, files: filesOf(texts) });
    const wrong = [
      ...found.diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message),
      ...lists.filter((key) => found[key].join() !== expected[key].join()).map((key) => `${key} is [${found[key]}]`),
      ...Object.keys({ ...found.values, ...expected.values })
        .filter((name) => !isAlike(found.values[name], expected.values[name]))
        .map((name) => `${name} is ${found.values[name]}`),
    ];
    return wrong.length ? [`${path}: ${wrong.join('; ')}`] : [];
  });
  return { name: 'claims', passed: programs.length - failures.length, total: programs.length, failures };
}
