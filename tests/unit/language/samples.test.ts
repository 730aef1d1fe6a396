import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { compile } from '../../../src/api/index.ts';
import { applyEdits } from '../../../src/core/base/diagnostic.ts';

// A sample has a `source` and perhaps `inputs`, and says what is to come of them:
//   problems  each diagnostic as "line:column code"; none, if left out
//   user      the text of the only message; or `messages`, a list of { role: text }
//   fixed     the source after each diagnostic's first fix, which then has no error
//   compiled  other fields of the result
// The wording of all diagnostics is kept beside each file of samples, to be read as a person would.
const folder = 'tests/samples';

describe.each(readdirSync(folder).filter((name) => name.endsWith('.yaml')))('%s', (file) => {
  const samples = Object.entries(parse(readFileSync(`${folder}/${file}`, 'utf8')));

  test.each(samples)('%s', (_, { source, inputs, problems = [], user, messages, fixed, compiled }) => {
    const result = compile(source, { inputs });
    expect(result.diagnostics.map(({ line, column, code }) => `${line}:${column} ${code}`)).toEqual(problems);
    const expected = user === undefined ? messages : [{ user }];
    if (expected) expect(result.messages.map(({ role, text }) => ({ [role]: text }))).toEqual(expected);
    if (compiled) expect(result).toMatchObject(compiled);
    if (fixed === undefined) return;
    const mended = applyEdits(
      source,
      result.diagnostics.flatMap(({ fixes }) => fixes[0]?.edits ?? []),
    );
    expect(mended).toBe(fixed);
    expect(compile(mended, { inputs }).diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  const wording = samples.flatMap(([, { source, inputs }]) =>
    compile(source, { inputs }).diagnostics.map(({ line, severity, message, fixes }) => {
      const offers = fixes.map(({ title }) => ` [${title}]`).join('');
      return `${source.split('\n')[line - 1].trim()}\n  ${severity}: ${message}${offers}\n`;
    }),
  );
  if (wording.length) {
    test('wording', () =>
      expect(wording.join('')).toMatchFileSnapshot(`../../samples/${file.replace('.yaml', '.txt')}`));
  }
});
