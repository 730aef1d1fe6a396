import { expect } from 'vitest';
import { test } from '../cli/shell.ts';

const prompt = '@input ticket\n@input tags: string[] = []\n@input id: int = 1\n{{raw(ticket)}} {{json(tags)}} {{id}}';
const run = ['run', 'p.parl', '--model', 'echo', '--quiet'];

test('--inputs takes values as they are, from a file or a pipe, and --input beats it', async ({ shell }) => {
  const json = JSON.stringify({ ticket: '@maria cannot log in', tags: ['@@a'], id: null });
  shell.write({ 'p.parl': prompt, 'in.json': `\ufeff${json}\r\n` });
  const expected = { status: 0, out: expect.stringMatching(/^@maria cannot log in \[\s*"@@a"\s*\] 1\n$/) };
  expect(await shell.parlance([...run, '--inputs', 'in.json'])).toMatchObject(expected);
  expect(await shell.parlance([...run, '--inputs', '-'], json)).toMatchObject(expected);
  expect(await shell.parlance(['compile', 'p.parl', '--inputs', '-'], json)).toMatchObject(expected);
  expect((await shell.parlance([...run, '--inputs', '-', '--input', 'ticket=Hello'], json)).out).toMatch(/^Hello \[/);
  const inline = ['run', '-p', 'Say {{word}}', '--model', 'echo', '--inputs', '-'];
  expect((await shell.parlance(inline, '{"word": "@-"}')).out).toBe('Say @-\n');
});

test.for([
  ['', 2, 'The inputs in standard input are not JSON: it is empty'],
  ["{'ticket': 1}", 2, 'are not JSON'],
  ['["a"]', 2, 'must be one JSON object'],
  ['{"tickte": "a"}', 2, '`ticket`'],
  ['{"ticket": 5}', 1, 'The input `ticket`'],
  ['{"ticket": "a", "id": 9007199254740993}', 1, 'more digits'],
  ['{}', 1, '`ticket` needs a value'],
] as const)('the inputs %s are refused, and nothing is sent', async ([json, status, err], { shell }) => {
  shell.write({ 'p.parl': prompt });
  expect(await shell.parlance(['run', 'p.parl', ...shell.model, '--inputs', '-'], json)).toMatchObject({
    status,
    err: expect.stringContaining(err),
  });
  expect(shell.server.requests).toEqual([]);
});

test('standard input holds the inputs or something else, and not both', async ({ shell }) => {
  shell.write({ 'p.parl': prompt });
  for (const args of [['-'], [], ['p.parl', '--input', 'ticket=@-']]) {
    const { status, err } = await shell.parlance(['run', ...args, '--model', 'echo', '--inputs', '-'], '{}');
    expect([status, err]).toEqual([2, expect.stringContaining('Standard input')]);
  }
});
