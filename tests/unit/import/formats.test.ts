import { describe, expect, test } from 'vitest';
import { compile, importSource } from '../../../src/api/index.ts';
import { imported } from './imported.ts';
import { samples } from './samples.ts';

describe('CQL', () => {
  test('variables become inputs, wherever they are defined and whatever their names', () => {
    const { source, sent, compiled } = imported('cql', samples.cql);
    expect(compiled.inputs.map(({ name, default: value }) => [name, value])).toEqual([
      ['owner', undefined],
      ['max_size', '64'],
    ]);
    expect(sent).toContain('a ring buffer of 64 slots, 环形缓冲区');
    expect(sent).toContain('component: builder (fields: ["size"])');
    expect(source).toContain('@# who owns it\n@copyright MIT, {{owner}}');
    expect(compiled.settings).toEqual({ model: 'anthropic/claude-3-opus', temperature: 0.2 });
    expect(compiled.output.form).toBe('files');
  });

  test('code in an example is sent as it was written', () => {
    const code = '@Override\n\tint a[][] = {{1}}; // one\n```\n#include <x>\nlog(`${user.name}`)';
    expect(imported('cql', `@description "x" @example "Use" ${JSON.stringify(code)}`).sent).toContain(code);
  });

  test('each fault has its line, and the rest is read', () => {
    const broken = '@language "Go\n@description "a\\qb"\nstray\n@tset "x"\n@temperature hot\n@test\n@test "last"';
    const { faultLines, sent } = imported('cql', broken, 'a.llm');
    expect(faultLines).toEqual([1, 2, 3, 4, 5, 6]);
    expect(sent).toMatch(/in Go\b[^]*a\\qb[^]*last/);
  });

  test('a parent goes first, and the child wins', () => {
    const files = { 'base.llm': '@inherit "child"\n@variable "n" "1"\n@description "count to ${n}"\n@test "first"' };
    const { sent } = imported('cql', '@inherit "base"\n@variable "n" "2"\n@test "second"', 'child.llm', files);
    expect(sent).toMatch(/count to 2[^]*first\n- second/);
  });
});

describe('promptc', () => {
  test('every text is sent, and the request comes last', () => {
    const { compiled, source, notes } = imported('promptc', samples.promptc);
    const [system, user] = compiled.messages.map(({ text }) => text);
    expect(system).toContain('You glaze pots. Mind {{heat}}.');
    expect(system).toContain('1. Weigh 1.5 kg.\n2. 混合');
    expect(system).toContain('Avoid: Guessing');
    expect(user).toMatch(/^@potter gets a table\.[^]*\{\{request\}\}/);
    expect(source).toContain('@trigger mix a glaze');
    expect(notes.join()).toContain('`meta.colour`');
  });

  test('a fault costs no more than its key', () => {
    const broken =
      '[prompt]\nsystem_directive = """You glaze.\noutput_schema = "A table."\n[quality_gates]\nhard = = 3\nsoft\u00a0= ["Short"]';
    const { sent, faultLines, source } = imported('promptc', broken);
    expect(sent).toMatch(/You glaze\.[^]*Short[^]*A table\./);
    expect(faultLines).toEqual(expect.arrayContaining([2, 5]));
    expect(source).toContain('@# hard = = 3');
  });
});

describe('llmcc', () => {
  test('with no schemas, the types come from the signature', () => {
    const { compiled, source, files, notes } = imported('llmcc', samples.llmcc);
    expect(compiled.inputs.map(({ name, required }) => [name, required])).toEqual([
      ['name', true],
      ['most', false],
    ]);
    expect(compiled.schema).toMatchObject({ properties: { letters: { type: 'array' } }, required: ['letters'] });
    expect(source).toContain('@require output.letters.length <= 4 TOO_MANY_LETTERS');
    expect(source).toContain('@require unique(output.letters).length == output.letters.length');
    expect(source).toContain('@constraint This must be true of the output: isPolite(output)');
    expect(source).toContain('@require /^[\\[{n]/.test(json(output.letters))');
    expect(compiled.cases).toEqual([{ title: 'particles: lower case', inputs: { name: 'de la Rue' } }]);
    expect(notes.filter((note) => note.includes("function's signature"))).toHaveLength(4);
    expect(compile(files['count.parl']).schema).toMatchObject({ type: 'number' });
  });

  test('a schema that cannot be used as it is gives its shape, and a bad example a note', () => {
    const { compiled, notes } = imported('llmcc', '/** @llm.contract */\nfunction tag(x: string) {}', 'src/tag.ts', {
      '../contracts/tag.output.schema.json': '{ "type": "string", "pattern": "^(?!-)" }',
      '../examples/tag.examples.jsonl': '{"ok":false,"in":"","reason":"empty"}\n{"in":3}\n{oops',
    });
    expect(compiled.schema).toMatchObject({ type: 'string' });
    expect(compiled.cases.map(({ title }) => title)).toEqual(['empty']);
    expect(notes.join()).toMatch(/looking ahead[^]*line 3[^]*line 2/);
  });
});

describe('chat messages', () => {
  test('a request keeps its settings, and what no turn can hold has a note', () => {
    const { compiled, faultLines } = imported('messages', samples.messages);
    expect(compiled.messages).toEqual([
      { role: 'system', text: 'Be brief.' },
      { role: 'user', text: '@task 你好\n{{ a.b }}' },
      { role: 'assistant', text: '"Quoted"' },
      { role: 'user', text: 'And {{city}}?' },
    ]);
    expect(compiled.inputs.map(({ name }) => name)).toEqual(['city']);
    expect(compiled.settings).toEqual({ model: 'openai/gpt-4o', stop: ['END'] });
    expect(faultLines).toEqual([5, 6, 7]);
  });

  test('a broken list gives each message that can be read', () => {
    const broken = `[\n{'role': 'system', 'content': 'It\\'s "so".'},\n{"role": "user", "content": "Cut},\n{"role": "assistant", "content": "Yes",},\n{"role": "user", "content": "End"}`;
    const { compiled, faultLines } = imported('messages', broken);
    expect(compiled.messages.map(({ text }) => text)).toEqual([`It's "so".`, 'Cut', 'Yes', 'End']);
    expect(faultLines).toEqual([2, 3, 4, 5]);
  });
});

test.each(Object.entries(samples))('%s gives one result however it was saved or copied', (_, text) => {
  const { source } = importSource(text, '');
  expect(importSource(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'notes.txt').source).toBe(source);
  expect(importSource(`\`\`\`\n${text}\n\`\`\`\n`, '').source).toBe(source);
});

test('one long message is enough to tell a chat by', () => {
  const content = 'A long day. '.repeat(5000).trim();
  expect(imported('messages', JSON.stringify([{ role: 'user', content }])).sent).toBe(content);
});

test('what nests too deeply is refused, with the reason', () => {
  const { format, notes } = importSource(`[{"role": "user", "content": "a"}, ${'['.repeat(100_000)}`, '');
  expect([format, notes]).toEqual(['text', ['The file nests more than 400 deep, so it was not converted.']]);
});

test.each([
  ['parlance', '@language Go\n@description "A queue"\n@test "It wraps"\n\nKeep it short.'],
  ['text', 'Summarise {{text}}.'],
  ['text', `What is wrong with this?\n\n${samples.llmcc}`],
  ['text', `Explain this file:\n${samples.promptc}`],
  ['text', '[{"role": "user", "content": "Hi"}]\n\nTranslate this chat.'],
  ['text', '[{"name": "Ada", "role": "admin"}]'],
  ['text', ''],
])('%s stays as it is: %j', (format, text) => {
  expect(importSource(text, 'prompt.txt')).toEqual({ format, source: text, files: {}, notes: [] });
});
