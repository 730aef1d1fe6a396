// However a stream is cut into pieces, the result is that of the whole text.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ThinkSplitter } from '../../../src/runtime/providers/think.ts';
import { redact, StreamRedactor } from '../../../src/runtime/secrets.ts';

const options = { seed: 1, numRuns: 500 };

function pieces(...words: string[]) {
  return fc.tuple(fc.array(fc.constantFrom(...words)), fc.integer({ min: 1, max: 9 })).map(([parts, size]) => {
    return parts.join('').match(new RegExp(`.{1,${size}}`, 'gs')) ?? [];
  });
}

test.each([
  ['<think>', '</think>', /^\s*<think>(.*?)(?:<\/think>\n*|$)(.*)$/s],
  ['[THINK]', '[/THINK]', /^\s*\[THINK\](.*?)(?:\[\/THINK\]\n*|$)(.*)$/s],
])(
  'only a %s block that opens the reply is shown as reasoning, and nothing else is lost',
  (opening, closing, block) => {
    const property = fc.property(
      pieces(opening, closing, closing[0], closing.slice(0, 4), 'a', '\n', ' '),
      (stream) => {
        const parts = { text: '', reasoning: '' };
        const splitter = new ThinkSplitter((part, text) => (parts[part] += text));
        for (const piece of stream) splitter.push(piece);
        splitter.flush();
        const whole = stream.join('');
        const [, reasoning = '', text = whole] = block.exec(whole) ?? [];
        expect(parts).toEqual({ text, reasoning });
      },
    );
    fc.assert(property, options);
  },
);

test('a key is hidden wherever the pieces part', () => {
  const secrets = ['sk-sk-12345', 'token-99'];
  const property = fc.property(pieces(...secrets, 'sk-', '12345', 'token', ' '), (stream) => {
    const redactor = new StreamRedactor(secrets);
    expect(stream.map((piece) => redactor.push(piece)).join('') + redactor.flush()).toBe(
      redact(stream.join(''), secrets),
    );
  });
  fc.assert(property, options);
});
