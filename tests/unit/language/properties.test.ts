import { NodeProp, TreeFragment } from '@lezer/common';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { complete } from '../../../src/core/services/completion.ts';
import { hover } from '../../../src/core/services/hover.ts';
import { normalizeSource } from '../../../src/core/base/source.ts';
import { readArguments } from '../../../src/core/syntax/arguments.ts';
import { readPath } from '../../../src/core/syntax/path.ts';
import { lineParser, mixedParser } from '../../../src/core/syntax/parser.ts';
import { compile } from '../../../src/api/index.ts';
import { anySource, applyEdit, edit, runs, sampleSources } from '../../support/sources.ts';

test('any text compiles without a throw, to ranges and spans that are in bounds', () => {
  fc.assert(
    fc.property(anySource, (source) => {
      const { length } = normalizeSource(source);
      const lines = normalizeSource(source).split('\n').length;
      const { diagnostics, messages, sourceMap, specHash } = compile(source, { inputs: { x: 'a', a: 1, n: 2 } });
      expect(specHash).toMatch(/^[\da-f]{8}$/);
      const ranges = diagnostics.flatMap((found) => [found, ...found.fixes.flatMap(({ edits }) => edits)]);
      expect(ranges.filter(({ from, to }) => !(from >= 0 && from <= to && to <= length))).toEqual([]);
      for (const [index, spans] of sourceMap.entries()) {
        expect(spans.map(({ from }) => from).concat(messages[index].text.length)).toEqual([
          0,
          ...spans.map(({ to }) => to),
        ]);
        expect(spans.every(({ line }) => line >= 1 && line <= lines)).toBe(true);
      }
    }),
    runs(1500),
  );
});

test('completion and hover answer anywhere', () => {
  fc.assert(
    fc.property(anySource.map(normalizeSource), fc.nat(), (source, at) => {
      const offset = at % (source.length + 1);
      expect(complete(source, offset)?.from ?? 0).toBeLessThanOrEqual(offset);
      expect(hover(source, offset)?.from ?? 0).toBeLessThanOrEqual(offset);
    }),
    runs(500),
  );
});

test('text with no directive, placeholder or escape compiles to itself', () => {
  const plain = anySource.map((source) => normalizeSource(source).replaceAll('@', '#').replaceAll('{{', '{(').trim());
  fc.assert(
    fc.property(plain.filter(Boolean), (text) => {
      expect(compile(text)).toMatchObject({ ok: true, messages: [{ role: 'user', text }] });
    }),
    runs(500),
  );
});

function nodesOf(tree) {
  const nodes = [];
  for (const cursor = tree.cursor(); cursor.next();) {
    // A cursor passes over the arguments' own trees.
    const mounted =
      /^(Arguments|Placeholder|FieldLine)$/.test(cursor.name) && cursor.tree?.prop(NodeProp.mounted)?.tree;
    nodes.push(`${cursor.name} ${cursor.from}-${cursor.to} ${mounted || ''}`);
  }
  return nodes.join();
}

test('the line layer never needs to recover', () => {
  fc.assert(
    fc.property(anySource, (source) => {
      expect(lineParser.configure({ strict: true }).parse(source).length).toBe(source.length);
    }),
    runs(500),
  );
});

test('a path is read as the grammar reads it', () => {
  const piece = fc.constantFrom('a', '_', 'B2', '1', '.', '.', '.x', 'true', 'null', 'in', 'é', '?', ' ');
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1, maxLength: 6 }), (pieces) => {
      const text = pieces.join('');
      const path = readPath(text, 2);
      // In a list, it goes through the parser.
      if (path) expect([path]).toEqual(readArguments('list', `  ${text}`, { from: 2, to: text.length + 2 }).value);
    }),
    runs(2000),
  );
});

// Only nodes of over 1,024 characters are reused, so the sources have lines and blocks longer than that.
const long = 'long '.repeat(220);
const section = fc.oneof(
  fc.constantFrom(...sampleSources),
  fc.constantFrom(
    long,
    `@role ${long}`,
    `  @if ${'x && '.repeat(220)}x`,
    `${' '.repeat(40)}${long}{{x}}`,
    '@case c',
    `  x =\n    ${long}`,
    '@type T',
    '```',
  ),
  fc
    .tuple(fc.constantFrom('@if x', '@example', '@type T', '```', '  @user'), fc.nat(5))
    .map(([head, depth]) => head + `\n${' '.repeat(depth)}a {{x}} line`.repeat(120)),
);

test.each([
  ['lines', lineParser, 40],
  ['lines and arguments', mixedParser(), 8],
])('incremental parsing of %s equals full parsing', (_, parser, count) => {
  fc.assert(
    fc.property(
      fc.array(section, { minLength: 8, maxLength: 20 }),
      fc.array(fc.tuple(edit, fc.boolean()), { minLength: 8, maxLength: 8 }),
      (sections, edits) => {
        let text = sections.join('\n');
        let fragments = TreeFragment.addTree(parser.parse(text));
        for (const [change, atLineStart] of edits) {
          const at = atLineStart ? text.lastIndexOf('\n', change.at % text.length) + 1 : change.at;
          const { from, to, text: next } = applyEdit(text, { ...change, at });
          text = next;
          fragments = TreeFragment.applyChanges(fragments, [
            { fromA: from, toA: to, fromB: from, toB: from + change.insert.length },
          ]);
          const tree = parser.parse(text, fragments);
          expect(nodesOf(tree) === nodesOf(parser.parse(text))).toBe(true);
          fragments = TreeFragment.addTree(tree, fragments);
        }
      },
    ),
    runs(count),
  );
});
