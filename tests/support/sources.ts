import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { directiveNames } from '../../src/core/directives/table.ts';

export const sampleSources: string[] = readdirSync('tests/samples')
  .filter((name) => name.endsWith('.yaml'))
  .flatMap((name) => Object.values(parse(readFileSync(`tests/samples/${name}`, 'utf8'))).map(({ source }) => source));

const marks = [
  '\n',
  '\n',
  '\n  ',
  '\n    ',
  '\n\t',
  '\n\n',
  ' ',
  '{{',
  '}}',
  '\\',
  '@',
  '@# ',
  '```',
  '~~~',
  '"',
  "'",
  '/',
  '=',
  'x =',
  '=>',
  '?.',
  ...'()[]{}?:,.|!-+1xé😀',
];

/** A scrap of Parlance, or of what only looks like it. */
export const scrap = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(...marks) },
  { weight: 2, arbitrary: fc.constantFrom(...directiveNames).map((name) => `@${name} `) },
  {
    weight: 2,
    arbitrary: fc.constantFrom(...sampleSources.flatMap((source) => source.split('\n'))).map((line) => `${line}\n`),
  },
  { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 4 }) },
);

export const edit = fc.record({
  at: fc.nat(),
  remove: fc.nat(12),
  insert: fc.array(scrap, { maxLength: 2 }).map((scraps) => scraps.join('')),
});

export function applyEdit(text: string, { at, remove, insert }) {
  const from = at % (text.length + 1);
  const to = Math.min(from + remove, text.length);
  return { from, to, text: text.slice(0, from) + insert + text.slice(to) };
}

/** Either noise, or a sample with a little damage, which gets further into the checker. */
export const anySource = fc.oneof(
  fc.array(scrap, { maxLength: 60, size: 'max' }).map((scraps) => scraps.join('')),
  fc
    .tuple(fc.constantFrom(...sampleSources), fc.array(edit, { maxLength: 3 }))
    .map(([source, edits]) => edits.reduce((text, change) => applyEdit(text, change).text, source)),
);

/** Seeded and quick. `FUZZ=100` makes a hundred times the runs, from a new seed. */
export function runs(numRuns: number) {
  const factor = Number(process.env.FUZZ);
  return factor ? { numRuns: numRuns * factor } : { numRuns, seed: 4411 };
}
