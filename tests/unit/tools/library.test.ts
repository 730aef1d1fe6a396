import { expect } from 'vitest';
import { compile, run, type RunOptions } from '../../../src/api/index.ts';
import { never } from '../../support/model-server.ts';
import { test, type Rig } from '../runtime/rig.ts';

const on = (rig: Rig): RunOptions => ({
  model: 'custom/m',
  baseUrl: rig.server.address('custom'),
  onEvent: rig.options.onEvent,
});
const lastSaid = (rig: Rig) => rig.sent.body.messages.at(-1).content;

const stock = {
  description: 'Counts an item.',
  parameters: { type: 'object', properties: { item: { type: 'string' } }, required: ['item'] },
  run: ({ item }) => ({ item, left: 3 }),
};

test('a described function is a tool that the compiler knows and a model may call', async ({ rig }) => {
  const source = '@tool stock\nHow many pens?';
  expect(compile(source).diagnostics).toMatchObject([{ code: 'unknown-tool' }]);
  expect(compile(source, { tools: { stock } }).ok).toBe(true);
  rig.server.answer({ calls: [{ name: 'stock', args: { item: 'pen' } }] }, { text: ['Three.'] });
  expect(await run(source, { ...on(rig), tools: { stock } })).toMatchObject({ ok: true, output: 'Three.' });
  expect(lastSaid(rig)).toBe('{"item":"pen","left":3}');
});

test('a long id reaches a tool whole or not at all, and a rounded result is a failure', async ({ rig }) => {
  const got = [];
  const tools = { find: ({ id }) => (got.push(id), { id: 2 ** 53 }) };
  for (const [type, id] of [
    ['int', '9007199254740993'],
    ['int', '18446744073709551616'],
    ['string', '9007199254740993'],
  ]) {
    // The test's server would round the number in writing it.
    const fetch = async (...request) => {
      const response = await globalThis.fetch(...request);
      return new Response((await response.text()).replace('777', id), response);
    };
    rig.server.answer({ calls: [{ name: 'find', args: { id: 777 } }] }, { text: ['Done.'] });
    await run(`@tool find\n  Finds.\n  @input id: ${type}\nFind it.`, { ...on(rig), tools, fetch });
    expect(lastSaid(rig)).toMatch(type === 'int' ? /do not fit/ : /may have been rounded/);
  }
  expect(got).toEqual(['9007199254740993']);
});

test('a bare function stands behind a declared tool, and its failures are results', async () => {
  const source = '@tool double\n  Doubles.\n  @input n: int\n@task a\n  @timeout 0.05\n  @call double(n = 4)';
  const using = (double) => run(source, { tools: { double } });
  expect(await using(({ n }) => n * 2)).toMatchObject({ ok: true, output: 8 });
  expect((await using(() => Promise.reject(new Error('Too big.')))).error?.message).toContain('Too big.');
  expect((await using(() => never)).error?.message).toContain('did not finish within');
  expect((await using(() => new Map())).ok).toBe(false);
});

test('the caller approves, answers, saves and keeps', async () => {
  const sent: string[] = [];
  const fetch = async (url) => (sent.push(url), new Response('A page.'));
  // A number, so that no name is looked up. The test's own `fetch` answers for it.
  const fetching = '@task a\n  @call fetch(url = "https://172.32.0.1/")';
  expect((await run(fetching, { fetch })).error?.code).toBe('tool-refused');
  expect(sent).toEqual([]);
  expect((await run(fetching, { fetch, approve: async () => true })).output).toBe('A page.');

  const [saved, values] = [[], new Map()];
  const source = `@task name\n  @call ask(question = "Who?")
@task keep\n  @call store(key = "who", value = name.output)
@task file\n  @call save(path = "who.txt", content = keep.output)`;
  const { output } = await run(source, {
    result: async () => 'Ada',
    save: async (proposal) => saved.push(proposal) > 0,
    store: { get: async (key) => values.get(key), set: async (key, value) => void values.set(key, value) },
  });
  expect(output).toEqual({ path: 'who.txt', saved: true });
  expect(saved).toEqual([{ path: 'who.txt', after: 'Ada' }]);
  expect(values.get('who')).toBe('Ada');
});

test('hooks see each step, and change it by what they return', async ({ rig }) => {
  const seen: unknown[] = [];
  rig.server.answer({ text: ['Answer: red'] }, { text: ['Answer: green'] });
  const result = await run('Name a thing.', {
    ...on(rig),
    hooks: {
      beforeCompile: ({ source }) => ({ source: source.replace('thing', 'colour') }),
      afterCompile: ({ messages }) => void seen.push(messages[0].text),
      beforeSend: ({ messages }) => ({ messages: [{ role: 'system', text: 'Be brief.' }, ...messages] }),
      afterSend: ({ why, text }) => void seen.push([why, text]),
      beforeCheck: ({ text }) => ({ text: text.replace('Answer: ', '') }),
      afterCheck: ({ value }) => ({ problems: value === 'red' ? ['It must not be red.'] : [] }),
    },
  });
  expect(result).toMatchObject({ ok: true, output: 'green', repairs: 1, warnings: [] });
  expect(seen).toEqual(['Name a colour.', ['prompt', 'Answer: red'], ['repair', 'Answer: green']]);
  expect(rig.sent.body.messages.map(({ role }) => role)).toEqual(['system', 'user', 'assistant', 'user']);
  expect(lastSaid(rig)).toContain('It must not be red.');
});

test("a judge's verdict is not put to the checking hooks", async ({ rig }) => {
  const checked: string[] = [];
  rig.server.answer({ text: ['Hello.'] }, { text: ['{"reason": "It is.", "pass": true}'] });
  const hooks = { afterCheck: ({ text }) => void checked.push(text) };
  expect(await run('@judge It is polite.\nGreet.', { ...on(rig), hooks })).toMatchObject({ ok: true, attempts: 2 });
  expect(checked).toEqual(['Hello.']);
});

test('a hook that throws, hangs or returns nonsense is a note, and changes nothing', async ({ rig }) => {
  const result = await run('Hi', {
    ...on(rig),
    hookTimeoutMs: 20,
    hooks: {
      beforeCompile: () => never,
      beforeSend({ messages }) {
        messages[0].text = 'Changed';
        throw new Error('No log.');
      },
      beforeCheck: () => ({ text: 7 as never }),
    },
  });
  expect(result).toMatchObject({ ok: true, output: 'Hello there.' });
  expect(lastSaid(rig)).toBe('Hi');
  expect(rig.events[0].type).toBe('start');
  expect(rig.notes).toEqual([
    'The hook `beforeCompile` failed, and changed nothing. It did not end within 0.02 s.',
    'The hook `beforeSend` failed, and changed nothing. No log.',
    'The hook `beforeCheck` failed, and changed nothing. Its `text` must be text.',
  ]);
  expect(result.warnings.map(({ message }) => message)).toEqual(rig.notes);
});
