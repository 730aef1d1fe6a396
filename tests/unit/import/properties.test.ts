import fc from 'fast-check';
import { expect, test } from 'vitest';
import { foreignOf, importers } from '../../../src/formats/import/import-source.ts';
import { directive, text } from '../../../src/formats/import/write.ts';
import { compile } from '../../../src/api/index.ts';
import { samples } from './samples.ts';

const marks = ['@', '@task ', '@# ', '{{', '}}', '{', '\\', '"', "'", '```', '~~~', '\n', '\n\n', '\t', ' ', 'x', '字'];
const awkward = fc.array(fc.constantFrom(...marks, '${', '[', ']', ',', '=', ':', '*/', '#', '-'), { maxLength: 12 });
const options = { seed: 9, numRuns: 300 };

test('foreign text is sent as it was, around a placeholder too', () => {
  fc.assert(
    fc.property(awkward, awkward, (first, second) => {
      const [before, after] = [`a${first.join('')}b`, `c${second.join('')}d`];
      const source = `@input x = "X"\n${directive('user', text([before, { expression: 'x' }, after]))}\n@seed 1`;
      const { ok, messages } = compile(source);
      const tidy = (words: string) => words.replace(/^[ \t]+$/gm, '');
      expect([ok, tidy(messages[0].text)]).toEqual([true, tidy(`${before}X${after}`)]);
    }),
    options,
  );
});

test.each(Object.entries(samples))('damaged %s still compiles', (format, sample) => {
  const importer = importers.find((each) => each.format === format)!;
  const damage = fc.tuple(fc.nat(sample.length), fc.nat(20), awkward);
  fc.assert(
    fc.property(fc.array(damage, { maxLength: 3 }), (damages) => {
      const damaged = damages.reduce(
        (done, [at, cut, added]) => done.slice(0, at) + added.slice(0, 3).join('') + done.slice(at + cut),
        sample,
      );
      const foreign = foreignOf(damaged, format === 'cql' ? 'a.llm' : '');
      if (!importer.recognise(foreign)) return;
      const { source, files } = importer.convert(foreign);
      // A template's text may all depend on inputs, of which none is given here.
      const errors = compile(source, { files }).diagnostics.filter(
        ({ severity, code }) => severity === 'error' && code !== 'nothing-to-send',
      );
      expect(errors, `${damaged}\n${source}`).toEqual([]);
    }),
    options,
  );
});
