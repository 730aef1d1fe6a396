import { expect, test } from 'vitest';
import { compile } from '../../../src/api/index.ts';

test('every span of a message knows its file, its line and who wrote it', () => {
  const source = '@input note\n@input who\n@step Read.\n@# gone\nDear {{who}},\n\n{{note}}';
  const { messages, sourceMap } = compile(source, { path: 'a.parl', inputs: { note: 'Hi' } });
  const read = (index) =>
    sourceMap[index].map(({ from, to, kind, line }) => [line, kind, messages[index].text.slice(from, to)]);

  expect(
    read(0)
      .filter(([line]) => line === 3)
      .map(([, , text]) => text)
      .join(''),
  ).toBe('Steps:\n1. Read.\n\n');
  expect(read(0).at(-1)[0]).toBe(7);
  expect(read(1)).toEqual([
    [5, 'text', 'Dear '],
    [5, 'missing', '{{who}}'],
    [5, 'text', ',\n'],
    [6, 'text', '\n'],
    [7, 'added', '<note>\n'],
    [7, 'value', 'Hi'],
    [7, 'added', '\n</note>'],
  ]);
  expect(new Set(sourceMap.flat().map(({ file }) => file))).toEqual(new Set(['a.parl']));
});
