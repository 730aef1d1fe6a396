import { parseXml } from '@rgrove/parse-xml';
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { doubled, numberIn, rightAtRandom } from '../../support/doubling.ts';
import { test, type Shell } from './shell.ts';

function writeCases(shell: Shell) {
  shell.write({
    'p.parl': '@retries 0\n@input n: int\nDouble {{n}}\n@cases "n.csv"\n  @expect output == "= " + n * 2',
    'n.csv': 'title;n\r\none;1\r\n<two> & "2";2\r\nthree;3\r\nfour;4\r\n',
  });
  shell.server.reply = doubled;
}

test('test prints each verdict and its reason, and its status says whether all passed', async ({ shell }) => {
  writeCases(shell);
  expect(await shell.parlance(['test', 'p.parl', '--no-cache', ...shell.model])).toMatchObject({
    status: 0,
    out: expect.stringContaining('4 passed · pass rate 100% (51–100%)'),
    err: expect.stringContaining('4 calls'),
  });
  shell.server.reply = (asked) =>
    [doubled(asked), { text: ['= 5\x07'] }, { status: 500 }, doubled(asked)][numberIn(asked) - 1];
  const { status, out } = await shell.parlance([
    'test',
    'p.parl',
    '--no-cache',
    ...shell.model,
    '--junit',
    'out/r.xml',
  ]);
  expect(status).toBe(1);
  expect(out).toMatch(
    /PASS +one\nFAIL +<two>.*\n.*expected "= 4", and the reply gave "= 5.*"\.\nERROR three\n.*HTTP 500/,
  );
  expect(out).not.toContain('\x1b');
  const suite = parseXml(shell.read('out/r.xml')).root.children.find((child) => child.type === 'element');
  expect(suite).toMatchObject({ attributes: { tests: '4', failures: '1', errors: '1' } });
  expect(JSON.stringify(suite)).toContain(JSON.stringify('<two> & "2"'));
});

test('several models and repeats come out as JSON', async ({ shell }) => {
  writeCases(shell);
  const { out } = await shell.parlance(['test', 'p.parl', ...shell.model, '-m', 'custom/n', '--repeat', '3', '--json']);
  expect(JSON.parse(out)).toMatchObject({
    ok: true,
    passed: 24,
    files: [
      {
        columns: [
          { label: 'custom/m', passed: 12 },
          { label: 'custom/n', passed: 12 },
        ],
      },
    ],
  });
  expect(shell.server.requests).toHaveLength(24);
});

test('shards share the cases out, each once', async ({ shell }) => {
  writeCases(shell);
  for (const shard of ['1/3', '2/3', '3/3'])
    expect((await shell.parlance(['test', 'p.parl', '--shard', shard, '--no-cache', ...shell.model])).status).toBe(0);
  expect(shell.server.requests.map(({ body }) => numberIn(body.messages[0].content)).sort()).toEqual([1, 2, 3, 4]);
  expect((await shell.parlance(['test', 'p.parl', '--shard', '4/3'])).status).toBe(2);
});

test('what needs no model is tested with none, and nothing to test is a failure', async ({ shell }) => {
  shell.write({
    'p.parl': '@output int\nCount.\n@case Sample\n  output = "3"\n@case Live',
    'none.parl': 'Hi',
    'book.parl': '@input item\n@input price: number\n{{item}} {{price}}\n@cases "o.xlsx"\n  @expect price > 12',
    'o.xlsx': readFileSync('tests/unit/cases/orders.xlsx'),
  });
  expect(await shell.parlance(['test', 'p.parl', '--offline'])).toMatchObject({
    status: 0,
    out: expect.stringMatching(/PASS +Sample\nSKIP +Live/),
  });
  expect((await shell.parlance(['test', 'p.parl'])).status).toBe(2);
  expect(await shell.parlance(['test', 'book.parl'])).toMatchObject({
    status: 0,
    out: expect.stringContaining('2 passed'),
  });
  expect(await shell.parlance(['test', 'none.parl'])).toMatchObject({
    status: 1,
    err: expect.stringContaining('no cases'),
  });
});

test('a batch is written with no key, and its results are checked with no call', async ({ shell }) => {
  writeCases(shell);
  const { out } = await shell.parlance(['test', 'p.parl', '--batch', '-m', 'groq/small']);
  const results = out
    .trim()
    .split('\n')
    .map((line) => {
      const { custom_id, body } = JSON.parse(line);
      const choices = [{ message: { content: doubled(body.messages[0].content).text[0] }, finish_reason: 'stop' }];
      return JSON.stringify({ custom_id, response: { status_code: 200, body: { model: 'small', choices } } });
    });
  shell.write({ 'results.jsonl': results.join('\n') });
  expect(await shell.parlance(['test', 'p.parl', '--results', 'results.jsonl'])).toMatchObject({
    status: 0,
    out: expect.stringContaining('4 passed'),
  });
});

test('check --strict fails on a warning, and --expect-hash on a changed prompt', async ({ shell }) => {
  shell.write({ 'p.parl': '@input unused\nHi' });
  const { specHash } = JSON.parse((await shell.parlance(['compile', 'p.parl', '--json'])).out);
  const statusOf = async (...flags: string[]) => (await shell.parlance(['check', 'p.parl', ...flags])).status;
  expect([await statusOf('--expect-hash', specHash), await statusOf('--strict')]).toEqual([0, 1]);
  shell.write({ 'p.parl': 'Hello' });
  expect(await statusOf('--expect-hash', specHash)).toBe(1);
});

test('five runs on a model that is right at random do not drift upward', async ({ shell }) => {
  writeCases(shell);
  shell.write({ 'n.csv': ['n', ...Array.from({ length: 50 }, (_, n) => n)].join('\n') });
  shell.server.reply = rightAtRandom(11);
  const runs = [];
  for (let run = 0; run < 5; run++) {
    const { status, out } = await shell.parlance(['test', 'p.parl', '--json', ...shell.model]);
    const [{ passed, usage, cached }] = JSON.parse(out).files[0].columns;
    runs.push({ status, passed, usage, cached });
  }
  const [first] = runs;
  expect(first).toMatchObject({ status: 1, cached: 0, usage: { input: 50_000 } });
  expect(Math.abs(first.passed - 35)).toBeLessThan(10);
  expect(runs.slice(1)).toEqual(Array(4).fill({ ...first, cached: 50 }));
  expect((await shell.parlance(['test', 'p.parl', '-q', ...shell.model])).out).toContain('50 from the cache');
});

test('a case that checks nothing has no pass rate, and does not fail the command', async ({ shell }) => {
  shell.write({ 'p.parl': 'Greet.\n@case Plain' });
  const { status, out } = await shell.parlance(['test', 'p.parl', ...shell.model, '--junit', 'r.xml']);
  expect([status, out]).toEqual([0, expect.stringMatching(/^RAN +Plain \(not checked\)\n.*1 not checked/)]);
  expect(out).not.toContain('pass');
  expect(shell.read('r.xml')).toContain('<skipped message="Ran, not checked."/>');
});
