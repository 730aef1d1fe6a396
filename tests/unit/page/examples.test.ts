import { expect, test } from 'vitest';
import { examples, firstExample, loadExample } from '../../../src/content/examples.ts';
import { check } from '../../../src/core/compiler/check.ts';
import { checkCase } from '../../../src/core/compiler/samples.ts';
import { compile } from '../../../src/index.ts';
import { bundleSchema } from '../../../src/core/records/schemas.ts';

test('the first example leads the list', () => {
  expect(examples[0]!.id).toBe(firstExample);
});

test.each(examples)(
  'every case of $id compiles cleanly, leaves no input missing, and does not fail',
  async ({ id }) => {
    const { files } = bundleSchema.parse(await loadExample(id));
    expect(files).not.toEqual([]);
    for (const { text } of files as { text: string }[]) {
      const { cases } = compile(text);
      expect(cases).not.toEqual([]);
      for (const { inputs } of cases) expect(compile(text, { inputs })).toMatchObject({ diagnostics: [], missing: [] });
      const program = check(text);
      expect(program.cases.map((each) => checkCase(program, each).status)).not.toContain('failed');
    }
  },
);
