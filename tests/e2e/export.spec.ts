import AxeBuilder from '@axe-core/playwright';
import protobuf from 'protobufjs';
import { expect, test } from './model-harness.ts';

const source = `@model anthropic/claude-haiku-4-5
@timeout 30s
@input dish = "soup"
Cook {{dish}} for two.
`;

test('an export says what it leaves out, and stays open in the Prompt tab as the source changes', async ({
  app,
  page,
}) => {
  await app.open(source);
  await app.choose(/^Workspace:/, 'Export the prompt');
  await app.compiled.getByRole('combobox', { name: 'Format' }).selectOption('Dotprompt');
  await expect(app.compiled).toContainText('Cook {{dish}} for two.');
  await expect(app.compiled.getByRole('list', { name: 'What this format cannot hold' })).toContainText('@timeout');
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await app.setSource(source.replace('two', 'nine'));
  await expect(app.compiled).toContainText('Cook {{dish}} for nine.');
  await app.compiled.getByRole('combobox', { name: 'Format' }).selectOption('curl');
  await expect(app.compiled).toContainText('x-api-key: $ANTHROPIC_API_KEY');
  await expect(app.compiled).toContainText('Cook soup for nine.');
  await app.setSource(`${source}{{unknown}}`);
  await expect(app.compiled).toContainText("Mend the prompt's errors first.");
});

test('the graph downloads as Protocol Buffers, with the .proto that reads it', async ({ app }) => {
  await app.open('@task a\n  First.\n@task b\n  Then {{a.output}}.\n');
  await app.choose(/^Workspace:/, 'Export the prompt');
  await app.compiled.getByRole('combobox', { name: 'Format' }).selectOption('Protocol Buffers');
  const proto = await app.download(() => app.button('Download its .proto').click());
  const bytes = await app.download(() => app.compiled.getByRole('button', { name: 'Download', exact: true }).click());
  const graph = protobuf.parse(String(proto)).root.lookupType('parlance.Graph').decode(bytes);
  expect(graph.toJSON()).toMatchObject({ entryPoint: 'a', tasks: [{ id: 'a' }, { id: 'b', dependencies: ['a'] }] });
});
