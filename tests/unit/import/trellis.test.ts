import { afterAll, beforeEach, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { importSource } from '../../../src/api/index.ts';
import { ModelServer } from '../../support/model-server.ts';
import { seedPipeline } from '../../support/pipeline-files.ts';
import { imported, runImported } from '../../support/pipelines.ts';

const server = await ModelServer.start();
afterAll(() => server.close());
beforeEach(() => void (server.requests.length = 0));
const asked = () => server.requests.map(({ body }) => body.messages.at(-1).content as string);

function sound(text: string, around = {}) {
  const result = imported(text, 'flow.yaml', around);
  expect([result.format, result.errors], result.source).toEqual(['trellis', []]);
  const needs = Object.fromEntries(result.compiled.tasks.map(({ id, needs }) => [id, needs.toSorted()]));
  return { ...result, needs, said: result.notes.join('\n') };
}

const pipeline = (tasks: object[], more = {}) => stringify({ pipeline: { id: 'p', goal: 'A goal', ...more, tasks } });
const task = (id: string, tool: string, inputs: object, more = {}) => ({ id, tool, inputs, ...more });
const answer = (...texts: string[]) => server.answer(...texts.map((text) => ({ text: [text] })));
const manual = '[Page 1]\nWelcome.\n\n[Page 2]\nGlaze costs four pounds.\n\n[Page 3]\nGoodbye.';

test('a fan-out runs, and its list reaches the next task in order', async () => {
  server.reply = (text) => ({ text: [text.replace(/^When is (.*) sown\?$/, '$1 in May')] });
  const { output } = await runImported(sound(seedPipeline), server);
  expect(output).toMatch(/^lines:\n[^]*leek in May\n- kale in May\n- 萝卜 in May[^]*for Thornfield\.$/);
});

test('tabs, no-break spaces, CRLF and a BOM change nothing, and comments are kept', () => {
  const { source } = sound(seedPipeline);
  for (const tab of ['  ', '    ']) {
    const tabbed = seedPipeline.replace(/^ +/gm, (margin) => margin.replaceAll(tab, '\t'));
    expect(sound(`\uFEFF${tabbed.replaceAll('\n', '\r\n')}`).source).toBe(source);
  }
  expect(sound(seedPipeline.replace(/^ +(- )?(\w+: )?/gm, (start) => start.replaceAll(' ', '\u00a0'))).source).toBe(
    source,
  );
  expect(source).toContain('@# One line for each.\n@task describe');
});

test.each([
  `Review this:\n${seedPipeline}`,
  'pipeline:\n  build:\n    image: node',
  'plan: go home\nid: 1',
  'tasks: wash up',
])('other text is not taken for a pipeline: %#', (text) => expect(importSource(text, 'a.yaml').format).toBe('text'));

test('params are typed and coerced, and give way to the ids of tasks', () => {
  const params = {
    count: { type: 'integer', default: '3' },
    loud: { type: 'boolean', default: 'yes' },
    extra: { type: 'object', default: null },
    output: { description: 'Where {{to}}' },
    draft: { type: 'list' },
  };
  const prompt = '{{params.extra.a.b}} {{params.draft.last}} {{params.output}} {{pipeline.goal}}';
  const { compiled } = sound(pipeline([task('draft', 'llm_job', { prompt })], { params }));
  expect(compiled.inputs.map(({ name, required, default: value }) => [name, required, value])).toEqual([
    ['count', false, 3],
    ['loud', false, true],
    ['extra', false, undefined],
    ['output_2', true, undefined],
    ['draft_2', true, undefined],
  ]);
});

test('await, retry, timeout and the settings of a model carry over', () => {
  const inputs = { prompt: '@role is text', system: 'Be brief.', model: 'gemini/flash', temperature: 0, max_tokens: 9 };
  const more = { await: ['first'], retry: { max_attempts: 3 }, timeout: 20 };
  const { source, needs } = sound(pipeline([task('second', 'llm_job', inputs, more), task('first', 'mock', {})]));
  expect(needs).toEqual({ second: ['first'], first: [] });
  for (const line of ['@model google/flash', '@temperature 0', '@retries 2', '@timeout 20s', '@system Be', '\\@role'])
    expect(source).toContain(line);
});

test("the fields that are read of a model's reply become its contract", async () => {
  const text = pipeline([
    task('split', 'llm_job', { prompt: 'Split.' }),
    task('each', 'mock', { name: '{{item.name}}' }, { parallel_over: '{{split.output.parts}}' }),
    task('keep', 'store', { key: 'best', value: '{{each.last.inputs}}' }),
    task('sum', 'mock', { got: ['{{session.best.name}}', '{{split.title}}!', '{{keep.status}}'] }),
  ]);
  answer('{"title": "T"}', '{"title": "T", "parts": [{"name": "a"}, {"name": "b"}]}');
  const { output, repairs } = await runImported(sound(text), server);
  expect([output, repairs]).toEqual([{ status: 'success', inputs: { got: ['b', 'T!', 'success'] } }, 1]);
});

test('a document is read, its pages picked, its fields extracted and the result saved', async () => {
  const text = pipeline(
    [
      task('schema', 'load_schema', { source: 'fields.json' }),
      task('ingest', 'ingest_document', { path: '{{pipeline.inputs.file}}' }),
      task('pick', 'select', { document: '{{ingest.output}}', prompt: 'Prices' }),
      task('fields', 'extract_fields', { document: '{{pick.output}}', schema: '{{schema.output}}' }),
      task('out', 'export', { data: '{{fields.output}}', format: 'xlsx', filename: 'prices', output_dir: './out' }),
    ],
    { inputs: { file: 'manual.txt' } },
  );
  const reply = (text: string) =>
    text.includes('List every') ? '[{"name": "cost"}]' : text.includes('each page') ? '[2]' : '{"cost": 4}';
  server.reply = (text) => ({ text: [reply(text)] });
  const saved: string[] = [];
  const around = { 'manual.txt': manual, 'fields.json': '["cost"]' };
  const result = await runImported(sound(text, around), server, {
    save: ({ path, after }) => !!saved.push(path, after),
  });
  expect([result.error, saved]).toEqual([undefined, ['out/prices.csv', 'cost\r\n4\r\n']]);
  expect(asked().at(-1)).toContain('four pounds');
  expect(asked().at(-1)).not.toContain('Goodbye');
});

test('pages, passages, texts and tables are there to read', async () => {
  const document = '{{ingest.output}}';
  const read = [
    'ingest.page_count',
    'third.pages.first.text',
    'found.pages.first.text',
    'facts.extracted.cost',
    'grid.tables',
  ];
  const text = pipeline([
    task('ingest', 'ingest_document', { path: ['manual.txt'] }),
    task('third', 'select', { document, pages: [3] }),
    task('found', 'select', { document, prompt: 'glaze', granularity: 'chunk', top_k: 1 }),
    task('facts', 'extract_from_texts', { document: '{{found.output}}', prompt: 'The cost' }),
    task('grid', 'extract_from_tables', { document }),
    task('all', 'mock', { got: read.map((path) => `{{${path}}}`) }),
  ]);
  server.reply = (text) => ({ text: [text.includes('The cost') ? '{"extracted": {"cost": 4}}' : '{"tables": []}'] });
  const { output } = await runImported(sound(text, { 'manual.txt': manual }), server);
  const got = [3, '[Page 3]\nGoodbye.', expect.stringContaining('four pounds'), 4, []];
  expect(output).toEqual({ status: 'success', inputs: { got } });
});

test('a tool with nothing behind it is declared, offered to no model, and answered', async () => {
  const text = pipeline([
    task('filing', 'fetch_data', { source: 'sec_edgar', ticker: 'X' }),
    task('web', 'search_web', { query: ['a', 'b'] }),
    task('sum', 'compute', { function: 'total', 'year-end': '{{filing.year}}', found: '{{web.summary}}' }),
    task('say', 'llm_job', { prompt: 'It is {{sum.output.first}}.' }),
  ]);
  const result = sound(text);
  expect(result.compiled.tasks.at(-1)!.tools).toEqual([]);
  expect(result.said).toMatch(/`fetch_data`[^]*`compute`/);
  const { error } = await runImported(result, server, {
    result: async ({ spec, args }) => (spec.name === 'fetch_data' ? '{"year": 2031}' : String(args.query ?? '')),
    tools: { compute: ({ year_end, found }) => [`${year_end} ${found}`] },
  });
  expect([error, asked()]).toEqual([undefined, ['It is 2031 a\n\nb.']]);
});

test('a fragment gets placeholders, and a broken file the line of each fault', () => {
  const fragment = sound('- id: card\n  tool: llm_job\n  inputs:\n    prompt: {{draft.output}}\n    x: "{{params.k}}"');
  expect(fragment.needs).toEqual({ card: ['draft'], draft: [] });
  expect(fragment.compiled.missing).toEqual(['k']);

  const lines = [
    'pipeline:',
    '  id: p',
    '  goal: g',
    '  colour: red',
    '  tasks:',
    '    - { id: a, tool: mock, inputs: { x: "{{b}}", y: *nowhere } }',
    '    - { id: b, tool: mock, inputs: { x: "{{a}}" } }',
    '    - { id: b, tool: mock }',
    '    - { id: output, tool: mock, inputs: { x: "{{item}} {{a | upper}}" } }',
    '    - id: last',
    '      tool: llm_job',
    '      inputs: { prompt: "never closed',
  ];
  const { needs, said } = sound(lines.join('\n'));
  expect(needs).toEqual({ a: [], b: ['a'], b_3: [], output_2: [], last: [] });
  for (const line of [4, 6, 8, 9, 12]) expect(said).toContain(`Line ${line}:`);
});

test('a plan hands on what its pipelines store, and stands in for one that is missing', async () => {
  const sub_pipelines = [
    { id: 'report', goal: 'Report on it', reads: ['facts'], stores: ['text'] },
    { id: 'gather', goal: 'Gather', inputs: ['year'], stores: ['facts'] },
    { id: 'publish', goal: 'Publish', reads: ['facts', 'text'] },
  ];
  const around = {
    'gather.yaml': pipeline(
      [
        task('ask', 'llm_job', { prompt: 'Of {{params.year}}' }),
        task('keep', 'store', { key: 'facts', value: '{{ask}}' }),
      ],
      { params: { year: { type: 'integer' } } },
    ),
    'publish.yaml': pipeline([task('put', 'mock', { line: '{{session.facts.rain}}: {{session.text}}' })]),
  };
  const result = sound(stringify({ plan: { id: 'p', goal: 'g', inputs: { year: '2031' }, sub_pipelines } }), around);
  expect(result.needs).toEqual({ report: ['gather'], gather: [], publish: ['gather', 'report'] });
  expect(result.said).toContain('There is no `report.yaml`');
  answer('{"rain": 700}', '{"text": "Wet."}');
  expect((await runImported(result, server)).output).toEqual({ status: 'success', inputs: { line: '700: Wet.' } });
  expect(asked()[0]).toContain('Of 2031');
});

test('any mix of tools, templates and values compiles', () => {
  let seed = 1;
  const pick = <T>(items: T[]): T => items[(seed = (seed * 48271) % 2147483647) % items.length];
  const words = (text: string) => text.split(' ');
  const ids = words('a b c item search string');
  const tools = words(
    'llm_job ingest_document select extract_from_texts extract_from_tables extract_fields load_schema fetch_data search_web compute store export mock read',
  );
  const keys = words(
    'prompt system model temperature path document pages granularity top_k schema source url query key value append data content format filename hint selector in',
  );
  const roots = [
    ...ids,
    ...words('item params.s params.n params.l params.o params.new pipeline.inputs.m pipeline.goal session.chunk'),
  ];
  const tails = [
    '',
    '',
    '',
    ...words('.output .first .x.y .pages.last.text .results.first.snippet .extracted.first .value .length'),
  ];
  const template = () => `{{${pick(roots)}${pick(tails)}}}`;
  const value = () =>
    pick([
      template(),
      template(),
      `a ${template()} }}`,
      'chunk',
      '',
      3,
      true,
      null,
      [template(), 1],
      { k: { j: template() } },
      '```\n@x {{ 1+',
    ]);
  const params = {
    s: { default: null },
    n: { type: 'integer' },
    l: { type: 'list', default: null },
    o: { type: 'object' },
  };
  const faults: string[] = [];
  for (let round = 0; round < 60 * Number(process.env.FUZZ ?? 1); round++) {
    const tasks = ids.map((id) => {
      const inputs = Object.fromEntries(Array.from({ length: 8 }, () => [pick(keys), value()]));
      return task(id, pick(tools), inputs, pick([{}, {}, { parallel_over: template() }, { await: [pick(ids)] }]));
    });
    const { format, errors, source } = imported(pipeline(tasks, { params, inputs: { m: null } }));
    faults.push(...errors.map((error) => `${error} ${source.split('\n')[parseInt(error) - 1]}`));
    expect(format).toBe('trellis');
  }
  expect(faults.slice(0, 20)).toEqual([]);
});

test('pages are picked from two megabytes that have no page marks', async () => {
  const text = pipeline([
    task('ingest', 'ingest_document', { path: 'long.txt' }),
    task('pick', 'select', { document: '{{ingest.output}}', prompt: 'The end' }),
  ]);
  answer('[501]');
  const { output } = await runImported(sound(text, { 'long.txt': `${'Clay. Fire'.repeat(200_000)}The end.` }), server);
  expect(output).toMatchObject({ pages: [{ number: 501, text: 'The end.' }] });
});

test('a text that lacks its quotes keeps every word, and anchors are followed', () => {
  const first = '- id: a\n  tool: &model llm_job\n  inputs:\n    prompt: Note: be brief';
  const { source, said } = sound(`${first}\n- id: b\n  tool: *model\n  inputs:\n    prompt: {{a.output}} and more`);
  expect(source).toBe('@task a\n  Note: be brief\n\n@task b\n  {{a.output}} and more\n');
  expect(said).toMatch(/Line 4: .*quotes[^]*Line 8: .*quotes/);
});

test('aliases that multiply without end are refused', () => {
  const levels = Array.from({ length: 12 }, (_, at) => `  l${at + 1}: &l${at + 1} [${Array(9).fill(`*l${at}`)}]`);
  const text = ['pipeline:', '  id: &l0 p', '  goal: g', ...levels].join('\n');
  expect(importSource(text, 'a.yaml')).toMatchObject({
    source: text,
    notes: [expect.stringContaining('could not be read')],
  });
});

test('a key of the session is the stored expression once an earlier wave has stored it, and else an input', () => {
  const { needs, compiled } = sound(
    pipeline([
      task('a', 'mock', { early: '{{session.k}}' }),
      task('keep', 'store', { key: 'k', value: '{{a.status}}' }),
      task('b', 'mock', { x: '{{a}}' }),
      task('c', 'mock', { x: ['{{a}}', '{{b}}', '{{session.k}}'] }),
    ]),
  );
  expect([needs.c, compiled.missing]).toEqual([['a', 'b'], ['k']]);
});
