import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { edited, Editor } from '../../support/editor.ts';
import { test as base } from '../cli/shell.ts';

const test = base.extend<{ editor: Editor & { tokenTypes: string[] } }>({
  editor: async ({ shell }, use) => {
    const editor = new Editor(shell.folder, shell.env);
    const { tokenTypes } = (await editor.start()).capabilities.semanticTokensProvider.legend;
    await use(Object.assign(editor, { tokenTypes }));
    expect(await editor.close()).toBe(0);
  },
});

test.for([
  ['plain', '', '\n'],
  ['Windows', '\ufeff', '\r\n'],
])(
  'a mistake stands at its place in a %s file, and its fix and Format keep the line ends',
  async ([, mark, end], { editor }) => {
    const text = (...lines: string[]) => mark + lines.join(end) + end;
    const source = text('@input   name', '😀 Greet {{nmae}}.');
    const [found] = await editor.type('my prompts/é.parl', source);
    expect(found).toMatchObject({
      severity: 1,
      range: { start: { line: 1, character: 11 }, end: { line: 1, character: 15 } },
    });
    const fixes = await editor.ask('codeAction', 'my prompts/é.parl', '{{n', { context: { diagnostics: [] } });
    const fixed = edited(source, fixes[0].edit.changes[editor.uri('my prompts/é.parl')]);
    expect(await editor.type('my prompts/é.parl', fixed)).toEqual([]);
    expect(edited(fixed, await editor.ask('formatting', 'my prompts/é.parl'))).toBe(
      text('@input name', '😀 Greet {{name}}.'),
    );
  },
);

test('a prompt follows the file that it includes, on disk and unsaved', async ({ editor, shell }) => {
  const source = '@input name\n@include "../parts/a.parl"\nGreet {{name}}.';
  expect(await editor.type('prompts/main.parl', source)).toMatchObject([{ code: 'unknown-file' }]);
  shell.write({ 'parts/a.parl': '@include "b.parl"', 'parts/b.parl': '\n{{nmae}}' });
  expect(await editor.type('prompts/main.parl', `${source} `)).toMatchObject([
    {
      range: { start: { line: 1, character: 9 } },
      message: expect.stringContaining('In `parts/b.parl`, line 2'),
      relatedInformation: [
        { location: { uri: editor.uri('parts/b.parl'), range: { start: { line: 1, character: 2 } } } },
      ],
    },
  ]);
  await editor.type('parts/b.parl', 'Be kind.');
  await expect.poll(() => editor.diagnostics('prompts/main.parl')).toEqual([]);
  await editor.connection.sendNotification('textDocument/didClose', {
    textDocument: { uri: editor.uri('parts/b.parl') },
  });
  await expect.poll(() => editor.diagnostics('prompts/main.parl')).toHaveLength(1);
});

test('definition and rename reach files that are not open, and rename leaves the library alone', async ({
  editor,
  shell,
}) => {
  const files = {
    'parts/who.parl': '\ufeff@input name "Who it is for"\r\n@role Know {{name}}.\r\n',
    'other.parl': '@include "parts/who.parl"\nThank {{name}}.',
    'apart.parl': '@input name\nHi {{name}}',
    'config/parlance/house.parl': '@input tone = "dry"\n@role Be {{tone}}.',
  };
  shell.write(files);
  const source = '@extends house\n@include "parts/who.parl"\nGreet {{name}} in {{tone}}.';
  expect(await editor.type('main.parl', source)).toEqual([]);
  expect(await editor.ask('definition', 'main.parl', '{{na')).toMatchObject({
    uri: editor.uri('parts/who.parl'),
    range: { start: { line: 0, character: 7 } },
  });
  expect((await editor.ask('definition', 'main.parl', '{{to')).uri).toBe(editor.uri('config/parlance/house.parl'));
  expect((await editor.ask('hover', 'main.parl', '{{na')).contents.value).toMatch(/name: string[^]*Who it is for/);

  const { changes } = await editor.ask('rename', 'main.parl', '{{na', { newName: 'guest' });
  const texts = {
    'main.parl': source,
    'other.parl': files['other.parl'],
    'parts/who.parl': files['parts/who.parl'].slice(1),
  };
  expect(Object.keys(changes).sort()).toEqual(Object.keys(texts).map((path) => editor.uri(path)));
  for (const [path, text] of Object.entries(texts))
    expect(edited(text, changes[editor.uri(path)])).toBe(text.replaceAll('name', 'guest'));
  await expect(editor.ask('rename', 'main.parl', '{{na', { newName: 'tone' })).rejects.toThrow('already a name');
  await expect(editor.ask('rename', 'main.parl', '{{to', { newName: 'mood' })).rejects.toThrow('not in this workspace');
});

test('completion gives directives, fields and choices, also in a file with no name', async ({ editor }) => {
  const completed = async (source: string, before: string, label: string) => {
    await editor.type('untitled:1', source);
    const items = await editor.ask('completion', 'untitled:1', before);
    return edited(source, [items.find((item) => item.label === label).textEdit]);
  };
  expect(await completed('@out', '@out', '@output')).toBe('@output ');
  const head = '@type Guest\n  age: int\n  mood: "glad" | "sad"\n@input guest: Guest\n';
  expect(await completed(`${head}{{guest.a}}`, 'guest.a', 'age')).toBe(`${head}{{guest.age}}`);
  expect(await completed(`${head}@if guest.mood == ""`, '== "', '"glad"')).toBe(`${head}@if guest.mood == "glad"`);
});

test('a hover shows a lexicon’s markup as text, and hidden files are not read', async ({ editor, shell }) => {
  shell.write({ '.env': 'KEY=1' });
  await editor.type('a.parl', '@input x "See ![a](https://example.com/a.png) <img src=a>"\n{{x}}');
  expect((await editor.ask('hover', 'a.parl', '{{')).contents.value).toContain(
    '!\\[a\\](https://example.com/a.png) \\<img',
  );
  expect(await editor.type('a.parl', '@include ".env"\nHi')).toMatchObject([
    { message: expect.stringContaining('hidden') },
  ]);
});

test('a file of claims is checked against its document, to which a quote leads', async ({ editor, shell }) => {
  const example = (name: string) => readFileSync(`src/content/examples/two-reports/${name}`, 'utf8');
  shell.write({ 'auditor.md': example('auditor.md'), 'operator.md': example('operator.md') });
  const source = example('compare.pltg');
  const [before, quote] = /:quotes\s*\("([^"]+)/.exec(source);
  const sound = await editor.type('compare.pltg', source);
  const { uri, range } = await editor.ask('definition', 'compare.pltg', before);
  expect(example(uri.split('/').at(-1)).split('\n')[range.start.line].slice(range.start.character)).toContain(
    quote.slice(0, 12),
  );
  expect((await editor.ask('hover', 'compare.pltg', '(fa')).contents.value).toContain('(fact');
  expect(await editor.ask('completion', 'compare.pltg', '(fa')).toContainEqual(
    expect.objectContaining({ label: 'fact' }),
  );
  expect((await editor.type('compare.pltg', source.replace(quote, 'words of no report'))).length).toBeGreaterThan(
    sound.length,
  );
});

test.for([
  [
    'a.parl',
    '@input n: int\r\n@# note\r\n😀 {{n + 1}}',
    '@input keyword,n variable,int type,@# note comment,{{ macro,n variable,+ operator,1 number,}} macro',
  ],
  ['a.pltg', '(fact a "x\ny") ; so', 'fact keyword,"x string,y" string,; so comment'],
])('%s is coloured line by line', async ([path, source, expected], { editor }) => {
  await editor.type(path, source);
  const { data } = await editor.ask('semanticTokens/full', path);
  const tokens = [];
  for (let [at, line, column] = [0, 0, 0]; at < data.length; at += 5) {
    [line, column] = [line + data[at], (data[at] ? 0 : column) + data[at + 1]];
    const whole = source.split(/\r?\n/)[line];
    const text = whole.slice(column, column + data[at + 2]).trim();
    if (text) tokens.push(`${text} ${editor.tokenTypes[data[at + 3]]}`);
  }
  expect(tokens.join()).toBe(expected);
});
