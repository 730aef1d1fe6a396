import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

// The linter's search for cycles passes over imports of types.
test('no module of the runtime imports itself, however indirectly', () => {
  const paths = readdirSync('src/runtime', { recursive: true, encoding: 'utf8' }).filter((path) =>
    path.endsWith('.ts'),
  );
  const importsOf = (path: string) =>
    Array.from(
      readFileSync(join('src/runtime', path), 'utf8').matchAll(/(?:from |import\()'(\.[^']+)'/g),
      ([, other]) => join(dirname(path), other),
    );
  const imports = new Map(paths.map((path) => [path, importsOf(path)]));
  const cyclic = paths.filter((path) => {
    const reached = new Set(imports.get(path));
    for (const other of reached) for (const next of imports.get(other) ?? []) reached.add(next);
    return reached.has(path);
  });
  expect([paths.length > 50, cyclic]).toEqual([true, []]);
});
