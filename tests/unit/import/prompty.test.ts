import { expect, test } from 'vitest';
import { sender } from '../../support/templates.ts';
import { imported } from './imported.ts';
import { samples } from './samples.ts';

test('settings, inputs, the output and the sample are carried over', () => {
  const { source, compiled } = imported('prompty', samples.prompty);
  expect(compiled.settings).toMatchObject({ model: 'azure/gpt-4o', temperature: 0.2, maxTokens: 300 });
  expect(source).toContain('@input potter = "Ann" "Who asks"');
  expect(source).toContain('@output { cone: int, why: string }');
  expect(compiled.cases).toMatchObject([{ title: 'Sample', inputs: { question: 'How hot?' } }]);
});

test.each([
  ['as it is', samples.prompty, ''],
  ['under a name of Dotprompt', samples.prompty, 'a.prompt'],
  ['between plus signs', samples.prompty.replaceAll('---', '+++'), ''],
  ['after a space', ` ${samples.prompty}`, 'a.prompty'],
  ['with a fault in its YAML', samples.prompty.replace('api_key: ', 'api_key: "'), 'a.prompty'],
  ['with no end to its front matter', samples.prompty.replace('\n---', '\n'), 'a.prompty'],
  [
    'with no end, and a blank line in it',
    samples.prompty.replace('\n---', '').replace('model:', '\nmodel:'),
    'a.prompty',
  ],
])('no key or address is carried over from a file %s', (_, text, name) => {
  const { source, notes } = imported('prompty', text, name);
  expect(source + notes.join()).not.toMatch(/kiln-secret|example\.test/);
});

test('the newer form has a list of inputs, and a thread', () => {
  const { send, source } = sender(
    `---
model:
  id: gpt-4o-mini
  provider: openai
  connection: { kind: reference, name: ours }
  options: { maxOutputTokens: 50, stopSequences: [END] }
inputs:
  - { name: earlier, kind: thread }
  - { name: count, kind: integer, default: 2 }
---
system:
Name {{count}} glazes.

{{earlier}}

user:
Go on.`,
    'a.prompty',
  );
  expect(source).toContain('@model openai/gpt-4o-mini\n@max_tokens 50\n@stop "END"');
  expect(send({ earlier: [{ role: 'assistant', content: 'Tenmoku.' }] })).toEqual([
    { role: 'system', text: 'Name 2 glazes.' },
    { role: 'assistant', text: 'Tenmoku.' },
    { role: 'user', text: 'Go on.' },
  ]);
});

test('a sample is read from its file, and never from the environment', () => {
  const text = '---\nsample: ${file:rows.json}\n---\nuser:\n{{a}} {{b}}';
  const rows = '[{ "a": "x", "b": "${env:HOME}" }, { "a": "y", "b": "z" }]';
  const { compiled, notes } = imported('prompty', text, 'a.prompty', { 'rows.json': rows });
  expect(compiled.cases.map(({ inputs }) => inputs)).toEqual([{ a: 'x' }, { a: 'y', b: 'z' }]);
  expect(notes.join()).toContain('comes from the environment');
  expect(imported('prompty', text, 'a.prompty').notes.join()).toContain('`rows.json` is not beside this file');
});

test('a Mustache template is read as one', () => {
  const text =
    '---\ntemplate: { format: { kind: mustache } }\ninputs: { pots: { kind: array } }\n---\nuser:\nFire{{#pots}} {{name}}{{/pots}}.';
  expect(sender(text, 'a.prompty').send({ pots: [{ name: 'jug' }, { name: 'cup' }] })).toEqual([
    { role: 'user', text: 'Fire jug cup.' },
  ]);
});
