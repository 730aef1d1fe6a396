import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { filesOf } from '../../../src/core/base/files.ts';
import { examineClaims } from '../../../src/core/claims/check.ts';
import { compile } from '../../../src/api/index.ts';
import { addressOf, contents, contentsOf, pages } from '../../../src/lib/features/manual/contents.ts';
import { exampleOf, readPage } from '../../../src/lib/features/manual/page.ts';
import { ManualSearch } from '../../../src/lib/features/manual/search.ts';
import { toBlocks } from '../../../src/lib/ui/markdown/blocks.ts';
import { highlightSource } from '../../../src/lib/ui/markdown/source.ts';

const home = 'https://school.example/course/docs/';
const byPath = (files) => Object.fromEntries(files.map(({ path, text }) => [path, text]));

test('every page of docs/ is in the contents, once', () => {
  const listed = contents.flatMap(({ entries }) => entries.map(({ page }) => `${page.name}.md`));
  expect(listed.sort()).toEqual(
    readdirSync('docs')
      .filter((name) => name.endsWith('.md'))
      .sort(),
  );
});

test('the README orders and groups the pages, and one that it lacks comes last', () => {
  const three = ['a', 'b', 'c'].map((name) => readPage(name, `# ${name}\n\nAll about\n[${name}](x.md). More.`));
  const readme = '# R\n### Write\n| [C](docs/c.md) | See [b](docs/b.md) |\n### Check\n| [A](docs/a.md) | `@a` |';
  const groups = contentsOf(three, readme).map(({ title, entries }) => [title, ...entries.map(({ covers }) => covers)]);
  expect(groups).toEqual([
    ['Write', 'See b'],
    ['Check', '`@a`'],
    ['More', 'All about\nb.'],
  ]);
});

test('a heading in a fence is none, and one that comes again gets another anchor', () => {
  const { sections } = readPage(
    'p',
    '# T\r\n## `@if` it, too\r\n```sh\r\n# comment\r\n```\r\n## Größe\r\n## Größe\r\n',
  );
  expect(sections.map(({ anchor }) => anchor)).toEqual(['t', 'if-it-too', 'größe', 'größe-1']);
});

describe.each(pages)('$name', (page) => {
  test('each link to the manual leads to a page, and to a heading of it', () => {
    const links = [];
    const blocks = toBlocks(page.text, { addressOf: (href) => (links.push(href), href) });
    expect(blocks.filter(({ html }) => /^<h\d/.test(html))).toHaveLength(page.sections.length);
    for (const href of links.filter((href) => !/^(https?:|\.\.\/)/.test(href))) {
      const [name, anchor] = addressOf(href, page, home).slice(home.length).split(/\/#?/);
      const anchors = pages.find((each) => each.name === name)?.sections.map((section) => section.anchor);
      expect(anchors, href).toEqual(expect.arrayContaining(anchor ? [anchor] : []));
    }
  });

  test('each example opens with the files that it needs', () => {
    const given = {};
    for (const fence of page.fences) {
      const [own, ...others] = exampleOf(page, fence)?.files ?? [];
      if (fence.language === 'parl' && !fence.path) {
        const { messages, diagnostics } = compile(own.text, { files: given });
        expect(compile(own.text, { files: byPath(others) }), own.text).toMatchObject({ messages, diagnostics });
      } else if (fence.language === 'pltg') {
        const { diagnostics } = examineClaims(own.text, { files: filesOf(new Map(Object.entries(byPath(others)))) });
        expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
      }
      if (fence.path) given[fence.path] = fence.text;
    }
  });
});

test('an example takes no file that it has no use for', () => {
  const page = readPage('p', '# T\n```txt a/x.txt\nX\n```\n```txt spare.txt\nY\n```\n```parl\n@include "a/x.txt"\n```');
  expect(exampleOf(page, page.fences[2]).files.map(({ path }) => path)).toEqual(['example.parl', 'a/x.txt']);
  expect(exampleOf(page, page.fences[0])).toBeUndefined();
});

describe('search', () => {
  const index = new ManualSearch(pages);
  const places = (query: string) => index.find(query).map(({ page, section }) => `${page.name}#${section.anchor}`);

  test.each([
    ['@if', 'reference#if-condition'],
    ['budgets', 'writing#budgets'],
    ['how do I transcribe a recording?', 'documents#audio'],
    ['iframe', 'sharing#embed-a-prompt-in-a-page'],
  ])('%s finds %s', (query, place) => expect(places(query).slice(0, 3).join()).toContain(place));

  test.each([
    ['prompt injection', 'writing#guard-against-prompt-injection'],
    ['few-shot', 'writing#few-shot-examples'],
    ['few shot', 'writing#few-shot-examples'],
    ['variables', 'writing#inputs-and-variables'],
    ['api key', 'models#your-api-key'],
    ['follow up', 'models#conversations'],
    ['save as case', 'cases#test-and-compare'],
  ])('%s finds %s first', (query, place) => expect(places(query)[0]).toBe(place));

  test('a word that is half typed is completed', () => expect(places('rubri')).toEqual(places('rubric')));

  test.each(['', '(*[', 'zzyzx'])('%j finds nothing', (query) => expect(places(query)).toEqual([]));
});

test('highlighting keeps the text, and goes by the grammar', () => {
  const source = '@input n: int = 3\nWrite to me@home, {{n}} times.\n@if (';
  const pieces = highlightSource(source, 'parl');
  expect(pieces.map(({ text }) => text).join('')).toBe(source);
  expect(pieces.filter(({ style }) => style === 'hljs-type').map(({ text }) => text)).toEqual(['int', '3']);
  expect(pieces.find(({ text }) => text.includes('me@home')).style).toBeUndefined();
});
