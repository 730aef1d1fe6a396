import { expect } from 'vitest';
import { test } from '../cli/shell.ts';
import { samples } from './samples.ts';

test('`import` prints the source, its notes apart, and writes the other files if asked', async ({ shell }) => {
  shell.write({ 'names.ts': Buffer.from(`\uFEFF${samples.llmcc}`, 'utf16le') });
  const { status, out, err } = await shell.parlance(['import', 'names.ts', '--output-dir', 'new']);
  expect(status).toBe(0);
  expect(out).toMatch(/^@# initials v2\n/);
  expect(err).toContain('names.ts:11: note: `isPolite(output)` cannot be checked here.');
  expect(shell.read('new/count.parl')).toContain('@description Count the words.');
});

test("a contract runs as it is, and its playbook mends a reply outside the schema's bounds", async ({ shell }) => {
  shell.write({
    'tag.ts': '/**\n * @llm.contract\n * intent: Make a tag.\n */\nfunction tag(title: string) {}',
    'contracts/tag.output.schema.json': '{ "type": "string", "maxLength": 9, "pattern": "^[a-z_]+$" }',
    'contracts/tag.repairs.yaml': `repairs:
      - { code: LONG, strategy: truncate, max_length: 9 }
      - { code: CHAR, strategy: sanitize, pattern: "[^a-z_]", replacement: _ }
      - { code: END, strategy: trim, position: end }`,
  });
  shell.server.answer({ text: ['"Raku pot fired twice"'] });
  const { out } = await shell.parlance(['run', 'tag.ts', '--json', ...shell.model], 'A raku pot');
  expect(JSON.parse(out)).toMatchObject({ ok: true, output: 'raku_pot', attempts: 1 });
});

test('what works as Parlance keeps its meaning', async ({ shell }) => {
  const both = '@description "Sum ${a}"\n@copyright "MIT" "Kiln"';
  shell.write({ 'a.parl': samples.messages.replaceAll('{{', ''), 'b.txt': both, 'c.llm': both });
  const [parl, plain, query] = await Promise.all(
    ['a.parl', 'b.txt', 'c.llm'].map((name) => shell.parlance(['compile', name])),
  );
  expect(parl.out).toContain('"role": "developer"');
  expect(plain.out).toContain('Sum ${a}');
  shell.write({ 'd.prompt': '@style Warm.\nGreet {{name}}.' });
  expect((await shell.parlance(['compile', 'd.prompt'])).out).toContain('- Warm.');
  expect(query.out).toContain('Sum {{a}}');
});

test("promptfoo's configuration is tested as it is, and its script is not run", async ({ shell }) => {
  shell.write({
    'promptfooconfig.yaml': 'prompts: [file://ask.txt]\nproviders: [openai:gpt-4o]\ntests: file://rows.csv',
    'ask.txt': 'Name a {{thing}}.',
    'rows.csv': 'thing,__expected\npot,icontains: JUG\nkiln,icontains: anagama\nglaze,file://check.cjs',
    'check.cjs': 'require("fs").writeFileSync("ran", ""); module.exports = () => true;',
  });
  shell.server.reply = () => ({ text: ['A jug.'] });
  const { status, out } = await shell.parlance(['test', 'promptfooconfig.yaml', '--json', ...shell.model]);
  expect([status, ...JSON.parse(out).files[0].cases.map((each) => each.status)]).toEqual([
    1,
    'passed',
    'failed',
    'error',
  ]);
  expect(shell.server.requests.map(({ body }) => body.messages[0].content).sort()).toEqual([
    'Name a kiln.',
    'Name a pot.',
  ]);
  expect(() => shell.read('ran')).toThrow('ENOENT');
});

test('Jinja is converted unless it is in a `.parl` file, where `--strict` refuses it', async ({ shell }) => {
  const template = 'Be {% if calm %}calm{% else %}loud{% endif %}.';
  shell.write({ 'a.txt': template, 'a.parl': template, 'b.txt': 'Summarise {text}' });
  expect((await shell.parlance(['compile', 'a.txt'])).out).toContain('Be loud.');
  for (const name of ['a.parl', 'b.txt']) {
    const { status, out, err } = await shell.parlance(['check', name, '--strict']);
    expect([status, out + err]).toEqual([1, expect.stringContaining('[foreign-template]')]);
  }
});
