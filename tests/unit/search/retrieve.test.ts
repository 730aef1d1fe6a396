import { expect, vi } from 'vitest';
import { run } from '../../../src/api/index.ts';
import { serverTools } from '../../../src/runtime/tools/servers.ts';
import { embedded, serveEmbeddings, staffRules } from '../../support/embeddings.ts';
import { test as withShell } from '../cli/shell.ts';
import { key, test, type Rig } from '../runtime/rig.ts';
import { asked, ran } from '../tasks/rig.ts';

vi.setConfig({ testTimeout: 60_000 });

const find =
  '@input q\n@input rules: document = "rules"\n@task find\n  @call retrieve(query = q, source = rules, top = 1)';
const source = `${find}\n@result find.output.map(p => p.source)`;
const leave = ['rules/time.md › Leave'];

function setUp(rig: Rig, model?: string) {
  const vectors = new Map<string, Float32Array>();
  const approve = vi.fn(async () => true);
  serveEmbeddings(rig.server);
  rig.host.ask = { approve };
  rig.host.embeddings = {
    model: async () => model,
    cache: {
      get: async (keys) => keys.map((key) => vectors.get(key)),
      put: async (entries) => entries.forEach(([key, vector]) => vectors.set(key, vector)),
    },
  };
  return approve;
}

const ask = (rig: Rig, q: string, options = {}, files: object = staffRules) =>
  ran(rig, source, { inputs: { q }, ...options }, files);

test.for([
  ['openai/gpt-4o-mini', '"model":"text-embedding-3-small"'],
  ['google/gemini-2.5-flash', '"taskType":"RETRIEVAL_DOCUMENT"'],
  ['cohere/command-a-03-2025', '"input_type":"search_document"'],
])('beside %s, its usual embeddings find what keywords cannot', async ([model, sent], { rig }) => {
  setUp(rig);
  expect((await ask(rig, 'holiday', { model })).output).toEqual(leave);
  expect(JSON.stringify(rig.sent.body)).toContain(sent);
  expect(JSON.stringify(rig.sent.headers)).toContain(key);
  expect(rig.events.find(({ type }) => type === 'tool')).toMatchObject({ args: { source: 'rules' } });
});

test('nothing is embedded twice, and only what would be sent is asked about', async ({ rig }) => {
  const approve = setUp(rig, 'custom/nomic-embed-text');
  await ask(rig, 'holiday');
  expect(approve.mock.lastCall).toMatchObject({
    0: { args: { sends: '3 passages and the query, to custom/nomic-embed-text' } },
  });
  await ask(rig, 'holiday');
  expect(approve).toHaveBeenCalledOnce();
  await ask(rig, 'holiday', {}, { 'rules/moved.md': `${staffRules['rules/time.md']} Or write.` });
  expect(rig.server.requests.map(embedded).map(({ length }) => length)).toEqual([1, 3, 1]);
  expect(embedded(rig.sent)).toEqual(['search_document: # Sickness\nTelephone before eight. Or write.']);

  rig.host.embeddings.model = async () => 'custom/other';
  await ran(rig, '@task find\n  @each q in ["ill", "salary"]\n  @call retrieve(query = q)', {}, staffRules);
  expect(
    rig.server.requests
      .slice(3)
      .map(embedded)
      .map(({ length }) => length),
  ).toEqual([1, 3, 1]);
});

test('with no model, or no leave to use it, it goes by keywords and says so', async ({ rig }) => {
  const approve = setUp(rig);
  expect((await ask(rig, 'days of leave')).output).toEqual(leave);
  approve.mockResolvedValue(false);
  expect((await ask(rig, 'holiday', { model: 'openai/gpt-4o-mini' })).output).toEqual([]);
  expect(rig.notes).toEqual([
    expect.stringContaining('as there is no embedding model'),
    expect.stringContaining('as it was not allowed'),
  ]);
  expect(rig.server.requests).toEqual([]);
});

test('requests are retried, explained, batched and counted like any other', async ({ rig }) => {
  setUp(rig, 'custom/e');
  rig.server.answer({ status: 401, body: { error: { message: `Bad key ${key}` } } });
  const { error } = await ask(rig, 'holiday');
  expect(error.message).toContain('Bad key [key hidden]');
  expect(rig.server.requests.map(embedded)).toEqual([['holiday']]);
  rig.server.answer({ status: 200, body: { data: [] } });
  expect((await ask(rig, 'holiday')).status).toBe('failed');
  rig.server.answer({ status: 429, headers: { 'retry-after': '3' } });
  expect((await ask(rig, 'holiday')).output).toEqual(leave);
  expect(rig.clock.sleeps).toEqual([3000]);

  const long = { 'rules/a.md': Array.from({ length: 150 }, (_, at) => `# Rule ${at}\nMind it.`).join('\n') };
  rig.server.requests.length = 0;
  expect((await ask(rig, 'holiday', { allowance: { maxCalls: 2 } }, long)).error.code).toBe('call-limit');
  expect((await ask(rig, 'holiday', {}, long)).status).toBe('ok');
  expect(rig.server.requests.map(embedded).map(({ length }) => length)).toEqual([64, 64, 22]);
});

test('its passages read and are quoted like those of a search, and a wrong source is named', async ({ rig }) => {
  setUp(rig, 'none');
  rig.server.answer({ text: ['"26 days a year"'] });
  const tasks = `${find}\n@task answer\n  @output quote(find.output)\n  {{find.output}}`;
  expect((await ran(rig, tasks, { inputs: { q: 'leave' } }, staffRules)).output).toBe('26 days a year');
  expect(asked(rig)[0]).toContain('<passage source="rules/time.md › Leave">\n# Leave\n');
  const failure = async (path: string) =>
    (await ran(rig, `@task a\n  @call retrieve(query = "a", source = "${path}")`, {}, staffRules)).error.message;
  expect(await failure('rulse')).toContain('Did you mean `rules`?');
  expect(await failure('../rules')).toContain('outside the workspace');
});

test('a prompt that is run by another knows the files behind a folder, and those that it searches are kept', async ({
  rig,
}) => {
  const inner = '@input rules: document\nIn {{search(rules, "leave")[0].source}} and {{search("more.md", "x").length}}';
  await ran(
    rig,
    '@input rules: document = "rules"\n@task a\n  @agent inner(rules = rules)',
    {},
    { ...staffRules, 'inner.parl': inner, 'more.md': 'x' },
  );
  expect(asked(rig)).toEqual(['In rules/time.md › Leave and 1']);
});

test("a tool that the file declares takes the name, and a server's gets another", async () => {
  const call = '@task a\n  @call retrieve(id = "7")';
  const declared = `@tool retrieve\n  Gets one.\n  @input id\n${call}`;
  expect((await run(declared, { tools: { retrieve: ({ id }) => `got ${id}` } })).output).toBe('got 7');
  const tools = [{ name: 'retrieve', description: '', parameters: {} }];
  expect(serverTools([{ name: 'shop', tools }], async () => null)[0].spec.name).toBe('shop_retrieve');
});

withShell('the command keeps embeddings in its cache folder', async ({ shell }) => {
  serveEmbeddings(shell.server);
  shell.write({ ...staffRules, 'find.parl': source });
  shell.env.PARLANCE_EMBEDDING_MODEL = 'custom/e';
  shell.env.PARLANCE_BASE_URL = shell.server.address('custom');
  const find = (q: string) => shell.parlance(['run', 'find.parl', '-i', `q=${q}`, '--allow', 'retrieve']);
  expect((await find('holiday')).out).toContain(leave[0]);
  expect((await find('salary')).out).toContain('rules/money.md › Pay');
  expect(shell.server.requests.map(embedded).map(({ length }) => length)).toEqual([1, 3, 1]);
});
