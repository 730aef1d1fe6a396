import { expect, test } from 'vitest';
import { examples, firstExample, loadExample } from '../../../src/content/examples.ts';
import { filesOf, isPromptPath } from '../../../src/core/base/files.ts';
import { engines } from '../../../src/core/compiler/engines.ts';
import { check } from '../../../src/core/compiler/check.ts';
import { checkCase } from '../../../src/core/cases/check-case.ts';
import { compile } from '../../../src/core/compiler/compile.ts';
import { bundleSchema } from '../../../src/core/records/schemas.ts';

test('the first example leads the list', () => {
  expect(examples[0]!.id).toBe(firstExample);
});

test.each(examples)(
  'every case of $id compiles cleanly, leaves no input missing, and does not fail',
  async ({ id }) => {
    const texts = new Map(bundleSchema.parse(await loadExample(id)).files.map(({ path, text }) => [path, text]));
    const files = filesOf(texts);
    let checked = 0;
    for (const [path, text] of [...texts].filter(([path]) => isPromptPath(path))) {
      const options = { path, files, ...engines };
      const program = check(text, options);
      expect(program.diagnostics.filter(({ severity }) => severity !== 'hint')).toEqual([]);
      for (const each of program.cases) {
        expect(compile(text, { ...options, inputs: each.inputs })).toMatchObject({ ok: true, missing: [] });
        expect(checkCase(program, each, files).status).not.toBe('failed');
        checked++;
      }
    }
    expect(checked).toBeGreaterThan(0);
  },
);
