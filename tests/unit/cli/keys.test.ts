import { expect } from 'vitest';
import { test } from './shell.ts';

test('a word that serves as the key stays in the prompt, the reply and the cache', async ({ shell }) => {
  shell.env.PARLANCE_API_KEY = 'anything';
  shell.write({ 'p.parl': 'Say anything.' });
  shell.server.answer({ text: ['Ask me any', 'thing.'] });
  const run = (...flags: string[]) => shell.parlance(['run', 'p.parl', ...shell.model, ...flags]);
  expect((await run('--dry-run')).out).toContain('Say anything.');
  expect([(await run()).out, (await run()).out]).toEqual(['Ask me anything.\n', 'Ask me anything.\n']);
  expect(shell.server.requests).toHaveLength(1);
});

test('a reply that lost a real key says so, and is not used again', async ({ shell }) => {
  const key = (shell.env.PARLANCE_API_KEY = 'sk-4f9a0c1d77e2b35a');
  shell.write({ 'p.parl': `Repeat ${key}.` });
  shell.server.answer({ text: [`It is ${key}.`] }, { text: ['No.'] });
  const { out, err } = await shell.parlance(['run', 'p.parl', ...shell.model, '--json']);
  expect(JSON.parse(out)).toMatchObject({ output: 'It is [key hidden].', warnings: [{ code: 'key-hidden' }] });
  expect(out + err).not.toContain(key);
  expect((await shell.parlance(['run', 'p.parl', ...shell.model])).out).toBe('No.\n');
});
