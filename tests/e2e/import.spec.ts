import { expect, test } from './harness.ts';

const query = `# A queue
@copyright "MIT" "2031 Kiln Ltd"
@language "Go"
@description "a ring buffer of \${max-size} slots, 环形缓冲区"
@variable "max-size" "64"
@tset "wraps around"
`;

test('a dropped file is converted, and its original is kept', async ({ app }) => {
  await app.open('Hello.');
  await app.drop('ring.llm', Buffer.from(`\uFEFF${query.replaceAll('\n', '\r\n')}`, 'utf16le'));
  await expect(app.dialog.getByRole('heading', { name: 'Imported a CQL query' })).toBeVisible();
  await expect(app.dialog.getByRole('region', { name: 'Original' })).toContainText('@variable "max-size" "64"');
  await expect(app.dialog.getByRole('region', { name: 'Parlance' })).toContainText('@input max_size = "64"');
  await expect(app.dialog.getByRole('listitem').filter({ hasText: 'Line 6' })).toContainText('Did you mean @test?');
  await app.button('Done').click();
  await expect(app.files).toContainText(['ring.llm', 'ring.parl']);
  await expect(app.compiled).toContainText('a ring buffer of 64 slots, 环形缓冲区');
});

test('a contract takes the schema that was dropped with it, and the import can be taken back', async ({ app }) => {
  await app.open('Hello.');
  await app.dropAll({
    'initials.ts':
      '/**\n * @llm.contract v1\n * intent: Give the initials.\n */\nexport function initials(name: string);',
    'initials.output.schema.json': '{ "type": "string", "maxLength": 4 }',
    'chat.json': '[{ "role": "user", "content": "Hi" }]',
  });
  await expect(app.dialog.getByRole('region', { name: 'Parlance' })).toContainText(
    '@output schema("initials.output.schema.json")',
  );
  await app.dialog.getByLabel('Imported file').selectOption({ index: 1 });
  await expect(app.dialog.getByRole('region', { name: 'Parlance' })).toContainText('@user Hi');
  await app.button('Keep only the original').click();
  await expect(app.files.filter({ hasText: /^(initials|chat)\./ })).toHaveText([
    'chat.json',
    'initials.output.schema.json',
    'initials.ts',
  ]);
});

test('a paste is converted only if the person agrees, and Undo brings it back', async ({ app }) => {
  await app.open('Hello.');
  await app.helpLoaded();
  await app.setSource(query);
  await app.button('Leave it as it is').click();
  expect(await app.source()).toBe(query);

  await app.command('Import from another format');
  await app.button('Convert').click();
  await expect(app.compiled).toContainText('a ring buffer of 64 slots');
  await app.editor.press('ControlOrMeta+z');
  expect(await app.source()).toBe(query);
});

test('what is pasted amid other text gets only a notice, and becomes a file of its own', async ({ app }) => {
  await app.open('Review this chat:\n');
  await app.helpLoaded();
  await app.paste('[{"role": "system", "content": "Be brief."}, {"role": "user", "content": "Why?"}]');
  await app.button('Convert it…').click();
  await app.button('Convert').click();
  await expect(app.files).toContainText(['imported.parl']);
  await expect
    .poll(() => app.messages())
    .toEqual([
      { role: 'system', text: 'Be brief.' },
      { role: 'user', text: 'Why?' },
    ]);
});

test('Jinja that is left as it is has a warning, which converts it in one click and one step of undo', async ({
  app,
}) => {
  const template = '{# ours #}\nBe {% if is_calm %}calm{% else %}loud{% endif %}.';
  await app.open('Hello.');
  await app.helpLoaded();
  await app.setSource(template);
  await expect(app.dialog).toContainText('a Jinja template');
  await app.button('Leave it as it is').click();
  await expect(app.compiled).toContainText('{# ours #}');
  await app.button('1 warning').click();
  await app.button('Convert it to Parlance').click();
  await expect.poll(() => app.messages()).toEqual([{ role: 'user', text: 'Be loud.' }]);
  await app.editor.press('ControlOrMeta+z');
  expect(await app.source()).toBe(template);
});

test('a promptfoo configuration takes the prompt and the table that were dropped with it', async ({ app }) => {
  await app.open('Hello.');
  await app.dropAll({
    'promptfooconfig.yaml': 'prompts: [file://ask.txt]\nproviders: [echo]\ntests: file://rows.csv',
    'ask.txt': 'Name a {{thing}}{% if hot %}, a hot one{% endif %}.',
    'rows.csv': 'thing,__expected\npot,icontains: jug',
  });
  await expect(app.dialog.getByRole('heading', { name: 'Imported a promptfoo configuration' })).toBeVisible();
  await expect(app.dialog.getByRole('region', { name: 'Parlance' })).toContainText('.includes("jug")');
  await app.button('Done').click();
  await expect(app.compiled).toContainText('Name a pot.');
  await expect(app.files.filter({ hasText: /^ask/ })).toHaveText(['ask.txt']);
});
