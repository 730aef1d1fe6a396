import fc from 'fast-check';
import type { Bundle } from '../../../src/core/records/bundle.ts';
import { pathKey, pathProblem } from '../../../src/core/base/paths.ts';

const paths = fc
  .oneof(fc.string({ unit: 'grapheme', minLength: 1 }), fc.constantFrom('main.parl', 'parts/tone.parl', '__proto__'))
  .map((path) => path.normalize('NFC'))
  .filter((path) => !pathProblem(path));

/** Two NULs in a row are text in no encoding. */
const binary = fc.uint8Array().map((bytes) => Buffer.from([0, 0, ...bytes]).toString('base64'));

export function bundles(text: fc.Arbitrary<string>) {
  const file = fc.oneof(fc.record({ path: paths, text }), fc.record({ path: paths, base64: binary }));
  return fc.record(
    {
      parlance: fc.constant(1),
      name: text,
      files: fc.uniqueArray(file, { minLength: 1, selector: ({ path }) => pathKey(path) }),
      inputs: fc.array(fc.record({ path: paths, values: fc.dictionary(fc.string(), fc.jsonValue()) })),
    },
    { requiredKeys: ['parlance', 'files'] },
  ) as fc.Arbitrary<Bundle>;
}
