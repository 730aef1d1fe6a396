// The built `parlance/run`, each time in a new process, in which no part is loaded yet.

import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { compile, readReply, run } from '../../../src/api/index.ts';
import { protocols } from '../../../src/runtime/providers/load.ts';
import { installParlance } from '../../support/app-project.ts';
import { test, type Shell } from '../cli/shell.ts';

async function small(shell: Shell, name: string, ...args: unknown[]) {
  installParlance(shell.folder);
  shell.write({
    'call.js': `import { text } from 'node:stream/consumers';
import { ${name} } from 'parlance/run';
console.log(JSON.stringify(await ${name}(...JSON.parse(await text(process.stdin)))));`,
  });
  const { out, err } = await shell.node(['call.js'], JSON.stringify(args));
  expect(err).toBe('');
  return JSON.parse(out);
}

const files = {
  'id.json': '{ "type": "object", "properties": { "id": { "type": "string", "pattern": "^A\\\\d$" } } }',
  'rows.csv': 'word,output\nhot,cold\nvery tall,very short\n',
  'notes/kiln.md': '# Kiln\n\nThe kiln is fired on Fridays.',
  'words.md': '| Term | Definition | Aliases to avoid |\n| - | - | - |\n| Heat | One melt. | batch |',
};

test.for([
  ['a type', '@type T\n  n: int\n@output T\nCount.', ['{"n": "x"}', '{"n": 2}']],
  ['a reply in YAML', '@type T\n  n: int\n@output T\nCount.', ['```yaml\nn: 2\n```']],
  ['a rule with a pattern', '@require /^a+$/.test(output)\nSay a.', ['b', 'aa']],
  ['a schema with a pattern', '@output schema("id.json")\nName it.', ['{"id": "B1"}', '{"id": "A1"}']],
  ['a lexicon', '@lexicon "words.md"\n@output term\nWhich?', ['"batch"']],
  ['examples from a table', '@input word = "tall"\nOpposite of {{word}}?\n@examples "rows.csv" nearest 1', ['short']],
  ['a quote', '@input note = "It broke twice"\n@output quote(note)\n{{note}}', ['"It broke thrice"', '"broke twice"']],
  ['a reply in prose', '@output int\nCount.', ['The answer is 4.']],
  ['a reply as a list', '@output string[]\nList.', ['- a\n- b']],
  ['code', '@output code\nWrite.', ['```py\nprint(1)\n```']],
  ['files', '@output files\nWrite.', ['a.py\n```py\nprint(1)\n```']],
  ['a template', '@extends academic\nExplain tides.', ['The moon.']],
  ['a judge', '@judge It is polite.\nGreet.', ['Hello', 'reason: It greets.\npass: true']],
  [
    'a search that only a later task makes',
    '@task a\n  Ask.\n@task b\n  @output yaml\n  {{search("notes/", a.output)}}',
    ['kiln', 'day: Friday'],
  ],
  ['a tool', '@task a\n  @call calculate(expression="6*7")\n@task b\n  Say {{a.output}}.', ['42']],
] as const)('with %s it sends and gives what the whole library does', async ([, source, replies], { shell }) => {
  const { server } = shell;
  const options = { files, model: 'custom/m', baseUrl: server.address('custom') };
  for (let twice = 0; twice < 2; twice++) server.answer(...replies.map((text) => ({ text: [text] })));
  const whole = await run(source, options);
  const sent = server.requests.splice(0).map(({ body }) => body);
  expect([whole.error, sent.length]).toEqual([undefined, replies.length]);
  expect(await small(shell, 'run', source, options)).toEqual({ ...whole, latencyMs: expect.any(Number) });
  expect(server.requests.map(({ body }) => body)).toEqual(sent);
});

test.for(Object.keys(protocols).map((name) => name.replace('compatible', 'custom')))(
  'it calls %s, with a schema',
  async (provider, { shell }) => {
    shell.server.answer({ text: ['{"n": 2}'] });
    const options = { model: `${provider}/m`, apiKey: 'key', baseUrl: shell.server.address(provider) };
    expect(await small(shell, 'run', '@type T\n  n: int\n@output T\nCount.', options)).toMatchObject({
      output: { n: 2 },
    });
  },
);

test('compile loads what a source needs', async ({ shell }) => {
  const source = '@extends academic\n@require /(?=a)/.test(output)\nSay {{word}}.';
  const { diagnostics, specHash } = compile(source);
  expect(diagnostics[0].message).toContain('looking ahead');
  expect(await small(shell, 'compile', source)).toMatchObject({ diagnostics, specHash });
});

test('readReply loads what a reply and a schema need', async ({ shell }) => {
  const schema = JSON.parse(files['id.json']);
  const read = await small(shell, 'readReply', 'id: B1', schema);
  expect([read, read.ok]).toEqual([readReply('id: B1', schema), false]);
});

test('neither entry needs a table of cases to run', async ({ shell }) => {
  const source = '@input word\nSay {{word}}.\n@cases "gone.csv"\n  @expect output == answer\n';
  const options = { model: 'echo', inputs: { word: 'hi' } };
  expect(await run(source, options)).toMatchObject({ ok: true });
  expect(await small(shell, 'run', source, options)).toMatchObject({ ok: true });
});

test('a web page is refused, and not sent as its markup', async ({ shell }) => {
  const options = { model: 'echo', inputs: { page: 'a.html' }, files: { 'a.html': '<p hidden>Hi</p>' } };
  const { error } = await small(shell, 'run', '@input page: document\n{{page}}', options);
  expect(error.message).toContain('`parlance/run` reads no PDF, Office file or web page');
});

test('it imports no package and nothing of Node', () => {
  const scripts = readdirSync('dist/run').filter((name) => name.endsWith('.js'));
  const imports = scripts.flatMap((name) => [
    ...readFileSync(`dist/run/${name}`, 'utf8').matchAll(
      /(?:[}*] ?from ?|(?<![.\w])import ?\()["'`]([\w@.][\w@./:-]*)["'`]/g,
    ),
  ]);
  expect(imports.length).toBeGreaterThan(20);
  expect(imports.map(([, path]) => path).filter((path) => !path.startsWith('./'))).toEqual([]);
});
