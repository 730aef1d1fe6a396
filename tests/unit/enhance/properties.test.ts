import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { domains } from '../../../src/assist/enhance/domains.ts';
import { taskKinds } from '../../../src/assist/enhance/kinds.ts';
import { escapeStrayMarks, isPlain } from '../../../src/core/syntax/plain-text.ts';
import { normalizeSource } from '../../../src/core/base/source.ts';
import { compile } from '../../../src/api/index.ts';
import { brokenPromise, changeIds } from '../../support/enhanced.ts';
import { anySource, runs, scrap } from '../../support/sources.ts';

const groups = Object.values<object>(parse(readFileSync('tests/unit/enhance/requests.yaml', 'utf8')));
const request = fc.constantFrom(...groups.flatMap(Object.keys));
const pasted = fc.constantFrom(
  'You are a careful editor.',
  'Summarise this email:\nHi Sam,\n\n@lee has the {{ wrong file }} again, sorry.\n\nJo',
  'Why does this fail?\n```js\nconst a = {{name}};\n@input b\n```',
  'Look at this:\n\n@cache\ndef add(a, b):\n    return a + b',
  'Traceback (most recent call last):\n  File "a.py", line 1\nKeyError: 3',
  'Translate this: "The bus leaves at nine on Sundays."',
  'Check the following:\n<report>\nSales fell by a tenth.\n</report>',
  'Answer this message:\n> Are you open on Monday?\n> And Tuesday?',
  '```\n{{name.first}} {{code}}\n```',
);
const stray = fc.constantFrom(
  '@sam',
  '@sam says',
  '{{name}}',
  '{{output}}',
  '{{words}}',
  '{{ a b }}',
  '{{',
  '{{{',
  '\\{{',
  '  ',
  '}}',
);
const directive = fc.constantFrom(
  '\n@input name\n',
  '\n@style Plain.\n',
  '\n@budget 60\n',
  '\n@output markdown\n',
  '\n@user Hello\n',
  '\n@# A note\n',
);
const piece = fc.oneof(
  { weight: 4, arbitrary: request },
  { weight: 3, arbitrary: pasted },
  { weight: 2, arbitrary: stray },
  directive,
  scrap,
);
const joined = (each: fc.Arbitrary<string>) =>
  fc
    .array(fc.tuple(each, fc.constantFrom(' ', '\n', '\n\n', '\n\n', '\r\n', '\n  ')), { minLength: 1, maxLength: 5 })
    .map((parts) => parts.flat().join(''));
const choices = fc.record(
  {
    domain: fc.constantFrom(null, ...domains),
    task: fc.constantFrom(null, ...taskKinds),
    apply: fc.dictionary(fc.constantFrom(...changeIds), fc.boolean()),
  },
  { requiredKeys: [] },
);

test.each([
  ['a rough prompt', joined(piece), 500],
  ['any source', anySource, 200],
])('enhanced, %s compiles, sends all its words, and needs no second time', (_, sources, count) => {
  fc.assert(
    fc.property(sources, choices, (source, chosen) => {
      expect(brokenPromise(source, chosen)).toBeUndefined();
    }),
    runs(count),
  );
});

test('a plain prompt that is escaped sends the same text under directives and inputs', () => {
  const plain = joined(fc.oneof(stray, pasted, scrap))
    .map(normalizeSource)
    .filter((source) => isPlain(source) && compile(source).ok);
  fc.assert(
    fc.property(plain, (source) => {
      const { text, placeholders } = escapeStrayMarks(source, { gains: ['code'] });
      const valuesFor = (names: string[]) => Object.fromEntries(names.map((name, at) => [name, `v${at}`]));
      const header = [...new Set([...placeholders, 'code'])].map((name) => `@input ${name}\n`).join('');
      const before = compile(source, { inputs: valuesFor(compile(source).inputs.map(({ name }) => name)) });
      const after = compile(header + text, { inputs: valuesFor(placeholders) });
      expect(after.ok).toBe(true);
      expect(after.messages.at(-1)!.text.replace(/<([^<>\s]+)>\n(v\d+)\n\s*<\/\1>/g, '$2')).toBe(
        before.messages[0].text,
      );
    }),
    runs(300),
  );
});
