import { expect } from 'vitest';
import { memoryStore, type Proposal } from '../../../src/runtime/tools/tool.ts';
import { giveCache } from '../cases/rig.ts';
import { protocolModels, test, type Rig } from '../runtime/rig.ts';
import { asked, ran } from './rig.ts';

const stock =
  '@tool stock\n  How many are left.\n  @input article "Its name"\n  @input size: int = 100\nHave we oolong?';
const calls = (name: string, args: object | string) => ({ calls: [{ name, args }] });

function answering(rig: Rig, result: string) {
  const uses = [];
  rig.host.ask.result = async ({ args }) => (uses.push(args), result);
  return uses;
}

test.for(protocolModels)(
  '%s is offered a tool, and gets its result with the turn as it came',
  async (model, { rig }) => {
    const uses = answering(rig, 'Twelve tins');
    rig.server.answer({ reasoning: ['Hm.'], ...calls('stock', { article: 'oolong' }) }, { text: ['Yes.'] });
    const { output, run } = await ran(rig, `@reasoning low\n${stock}`, { model });
    expect([output, uses]).toEqual(['Yes.', [{ article: 'oolong', size: 100 }]]);
    const [first, second] = rig.server.requests.map(({ body }) => JSON.stringify(body));
    expect(first).toMatch(/How many are left[^]*Its name/);
    expect(second).toContain('Twelve tins');
    expect(second.includes('signed')).toBe(/anthropic|google|openrouter/.test(model));
    expect(JSON.stringify(run)).not.toContain('signed');
  },
);

test('wrong arguments and unknown tools go back to the model, and nothing is run', async ({ rig }) => {
  const uses = answering(rig, '');
  rig.server.answer(
    calls('stock', { article: 'oolong', size: 'large' }),
    calls('shell', {}),
    calls('stock', { size: 1 }),
  );
  expect((await ran(rig, stock)).ok).toBe(true);
  expect(asked(rig).slice(1)).toEqual(
    [/do not fit.*large/, /no tool `shell`/, /article/].map((text) => expect.stringMatching(text)),
  );
  expect(uses).toEqual([]);
});

test('tool rounds are bounded, counted by the meter, and never cached', async ({ rig }) => {
  const kept = giveCache(rig);
  answering(rig, 'Some');
  rig.server.reply = () => calls('stock', { article: 'oolong' });
  expect([(await ran(rig, stock)).error.code, rig.server.requests.length]).toEqual(['tool-rounds', 9]);
  expect([(await ran(rig, stock, { allowance: { maxCalls: 4 } })).error.code, rig.server.requests.length]).toEqual([
    'call-limit',
    11,
  ]);
  rig.server.reply = () => ({ text: ['Yes.'] });
  await ran(rig, stock);
  expect(kept.size).toBe(0);
});

test('through Copy and paste a tool is described and called in words', async ({ rig }) => {
  answering(rig, 'Twelve tins');
  const told = [];
  const replies = ['```json\n{"tool": "stock", "args": {"article": "oolong"}}\n```', 'Yes.'];
  rig.host.ask.reply = async (messages) => replies[told.push(messages) - 1];
  expect((await ran(rig, stock, { model: 'paste' })).output).toBe('Yes.');
  expect([told[0][0].text, told[1].at(-1).text]).toEqual([
    expect.stringContaining('- stock: How many'),
    'Result of stock:\nTwelve tins',
  ]);
});

test("a server's tool runs only when approved, also under a declaration, and with its task's retries", async ({
  rig,
}) => {
  const runs = [];
  const spec = { name: 'stock', description: '', parameters: {}, origin: 'shop' };
  rig.host.tools = [
    {
      spec,
      needsApproval: true,
      run: async (args) => (runs.push(args) === 1 ? Promise.reject(new Error('Busy.')) : { left: 12 }),
    },
  ];
  const source =
    '@task count\n  @tool stock\n    How many are left.\n    @input article\n  @retries 1\n  @output { left: int }\n  @call stock(article = "oolong")';
  expect((await ran(rig, source)).error.code).toBe('tool-refused');
  rig.host.ask.approve = async () => false;
  expect([(await ran(rig, source)).error.code, runs]).toEqual(['tool-refused', []]);
  const approved = [];
  rig.host.ask.approve = async (use) => approved.push(use.spec.origin) > 0;
  expect([(await ran(rig, source)).output, runs.length, approved]).toEqual([{ left: 12 }, 2, ['shop', 'shop']]);
});

test('the built-in tools read, calculate, ask, keep and save', async ({ rig }) => {
  answering(rig, '=Ines');
  const proposals: Proposal[] = [];
  rig.host.ask.save = async (proposal) => proposals.push(proposal) > 0;
  rig.host.store = memoryStore();
  const source = `@task sum
  @call read(path = "sum.txt")
@task total
  @call calculate(expression = sum.output)
@task who
  @call ask
    question =
      Who are you?
@task keep
  @each n in [1, 2]
  @call store(key = "all", value = { who: who.output, total: total.output * n }, append = true)
@task all
  @after keep
  @call recall(key = "all")
@task file
  @call save(path = "out/all.csv", content = all.output)`;
  const contents = { 'sum.txt': 'round(2480 / 9300 *\n100, 1)' };
  expect((await ran(rig, source, {}, contents)).output).toEqual({ path: 'out/all.csv', saved: true });
  expect(proposals[0].after.trim().split(/\r?\n/)).toEqual(['who,total', `"'=Ines",26.7`, `"'=Ines",53.4`]);
  await ran(rig, source, {}, contents);
  expect(await rig.host.store.get('all')).toHaveLength(4);
});

test.for([
  ['read(path = "../secret")', /no path in the workspace/],
  ['read(path = ".env")', /hidden/],
  ['read(path = "none.txt")', /no file `none.txt`/],
  ['save(path = "/etc/x", content = "")', /no path in the workspace/],
  ['calculate(expression = "1 / 0")', /no finite number/],
  ['calculate(expression = "two")', /Nothing is named `two`/],
  ['ask(question = "Who?")', /nobody to ask/],
] as const)('@call %s fails, and says why', async ([call, message], { rig }) => {
  expect((await ran(rig, `@task t\n  @call ${call}`, {}, { '.env': 'x' })).error.message).toMatch(message);
});

test('a web search with a model that has none asks the person', async ({ rig }) => {
  answering(rig, 'It rains.');
  expect((await ran(rig, '@task t\n  @call search_web(query = "weather")')).output).toEqual({
    summary: 'It rains.',
    results: [],
  });
});
