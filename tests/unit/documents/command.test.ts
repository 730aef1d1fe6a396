import { afterAll, beforeAll, expect, test } from 'vitest';
import { compile, draft, readDocument, run } from '../../../src/api/index.ts';
import { at, pdfOf, picture, sample } from '../../support/documents.ts';
import { ModelServer } from '../../support/model-server.ts';
import { Shell } from '../../support/shell.ts';

const slow = { timeout: 120_000 };
const source = '@input spec: document\nRead this.\n{{spec}}';
const files = {
  'docs/handbook.docx': sample('handbook.docx'),
  'docs/part.pdf': pdfOf([at(50, 150, 'The ramp is new.'), picture]),
  'locked.docx': sample('password.docx'),
  'page.html': '<h1>Tides</h1>',
};

let shell: Shell;
beforeAll(async () => {
  shell = new Shell(await ModelServer.start());
  shell.write({ ...files, 'main.parl': source, 'plain.parl': '{{text}}' });
});
afterAll(() => shell.server.close());

test('compile waits only for a document that it needs', slow, async () => {
  const said = (spec: string) => compile(source, { files, inputs: { spec } });
  expect(compile('@include "page.html"', { files })).toMatchObject({ messages: [{ text: '<h1>Tides</h1>' }] });
  expect(said('page.html')).toMatchObject({ messages: [{}, { text: expect.stringContaining('# Tides') }] });
  expect((await said('docs/part.pdf')).messages[1].text).toContain('[Page 1]\n\nThe ramp is new.');
  expect((await said('locked.docx')).diagnostics[0].message).toContain('protected by a password');
});

test('run sends the text, and warns of the pages that have none', slow, async () => {
  const result = await run(source, { files, inputs: { spec: 'docs/part.pdf' }, model: 'echo' });
  expect(result.output).toContain('The ramp is new.');
  expect(result.warnings).toContainEqual({
    code: 'document-gap',
    message: expect.stringContaining('Page 2 has no text'),
  });
});

test('readDocument gives the places, or the reason', async () => {
  const { places } = (await readDocument(sample('orders.xlsx'))) as { places: { label: string }[] };
  expect(places.map(({ label }) => label)).toEqual(['sheet 1: Orders', 'sheet 2: Rates (hidden)']);
  expect(await readDocument(files['locked.docx'])).toMatchObject({ ok: false, code: 'password' });
});

test('extract prints the text, and fails with the reason', slow, async () => {
  expect(await shell.parlance(['extract', 'docs/part.pdf'])).toEqual({
    status: 0,
    out: '[Page 1]\n\nThe ramp is new.\n\n[Page 2]\n',
    err: 'warning: docs/part.pdf: Page 2 has no text, as with a scan or a picture.\n',
  });
  expect(await shell.parlance(['extract', 'locked.docx'])).toMatchObject({
    status: 1,
    out: '',
    err: expect.stringContaining('password'),
  });
});

test('@path gives any input the text of a document, and a web page as it is', slow, async () => {
  expect((await shell.parlance(['compile', 'plain.parl', '-i', 'text=@docs/handbook.docx'])).out).toContain('## Steps');
  expect((await shell.parlance(['compile', 'plain.parl', '-i', 'text=@page.html'])).out).toBe('<h1>Tides</h1>\n');
});

test('a conversation goes on with the text that it began with', slow, async () => {
  expect(await shell.parlance(['run', 'main.parl', '-i', 'spec=docs/handbook.docx', ...shell.model])).toMatchObject({
    status: 0,
  });
  shell.write({ 'docs/handbook.docx': sample('briefing.pptx') });
  shell.server.reply = (_, request) => ({
    text: [String(JSON.stringify(request.body).includes('Water the seedlings'))],
  });
  expect((await shell.parlance(['run', '--continue', 'And then?', ...shell.model])).out).toBe('true\n');
});

const ramp = { 'ramp.pdf': pdfOf([at(50, 150, 'The ramp is new.')]), 'reader.parl': source };
const reading = '@task read\n  @call read(path = "ramp.pdf")';
const waysToMeetOne = {
  'an agent': '@task sub\n  @agent reader(spec = "ramp.pdf")',
  'the tool read': reading,
  'the tool retrieve': '@task find\n  @call retrieve(query = "ramp", source = "ramp.pdf")',
  'a search in a later task': '@task ask\n  ramp\n@task find\n  {{search("ramp.pdf", ask.output)}}',
};

test.each(Object.entries(waysToMeetOne))('a run waits for the document of %s, and no other', slow, async (_, text) => {
  shell.write({ ...ramp, 'meets.parl': text });
  const { out, err } = await shell.parlance(['run', 'meets.parl', '--model', 'echo']);
  expect(out).toContain('The ramp is new.');
  expect(err).not.toContain('part.pdf');
  const { output, warnings } = await run(text, { files: { ...files, ...ramp }, model: 'echo' });
  expect(JSON.stringify(output)).toContain('The ramp is new.');
  expect(warnings).toEqual([]);
});

test('cases, batches, exports, claims and drafts wait for their documents', slow, async () => {
  const withCase = `${source}\n@case Ramp\n  spec = "ramp.pdf"\n  @expect output.includes("The ramp is new")`;
  const claims =
    '(load-document "ramp" "ramp.pdf")\n(fact is-new true :evidence (evidence "ramp" :quotes ("The ramp is new.")))';
  shell.write({ ...ramp, 'cases.parl': withCase, 'ramp.pltg': claims });
  const said = (...args: string[]) => shell.parlance(args);
  expect(await said('test', 'cases.parl', '-m', 'echo', '--repeat', '2')).toMatchObject({ status: 0 });
  expect((await said('test', 'cases.parl', '--batch', ...shell.model)).out).toContain('The ramp is new.');
  expect((await said('export', 'cases.parl', '--to', 'curl', '-m', 'openai/gpt-5-mini')).out).toContain(
    'The ramp is new.',
  );
  expect(await said('check', '--strict', 'ramp.pltg')).toMatchObject({ status: 0 });
  shell.server.reply = () => ({ text: [`\`\`\`\`parl\n${withCase}\n\`\`\`\``] });
  const drafted = await said('draft', 'Read a spec', '--json', ...shell.model);
  expect(JSON.parse(drafted.out)).toMatchObject({ ok: true, repairs: 0 });
});

test('a draft that breaks a case is not taken for sound while the case’s document is unread', slow, async () => {
  const before = `${source}\n@case Ramp\n  spec = "ramp.pdf"\n  output = "Yes"\n  @expect output == "Yes"`;
  const after = before.replace('Read this.', '@output int\nRead this.');
  shell.server.reply = () => ({ text: [`\`\`\`\`parl\n${after}\n\`\`\`\``] });
  const model = { model: 'custom/m', baseUrl: shell.server.address('custom'), env: {}, repairs: 0 };
  const result = await draft('Count instead', { ...model, source: before, files: ramp });
  expect(result).toMatchObject({ ok: false, problems: [{ message: expect.stringContaining('Ramp') }] });
});

test('a draft whose case names a document comes from the cache the second time', slow, async () => {
  const written = `${source}\n@case Ramp\n  spec = "ramp.pdf"\n  output = "Yes"\n  @expect output == "Yes"`;
  // In a folder of its own, as a model is told the workspace's files, and the cache would be among them.
  shell.write({ 'own/ramp.pdf': ramp['ramp.pdf'] });
  shell.server.reply = () => ({ text: [`\`\`\`\`parl\n${written}\n\`\`\`\``] });
  const drafted = async () =>
    JSON.parse((await shell.parlance(['draft', 'Say yes', '--json', ...shell.model], '', 'own')).out);
  expect(await drafted()).toMatchObject({ ok: true });
  expect(await drafted()).toMatchObject({ ok: true, cached: true });
});
