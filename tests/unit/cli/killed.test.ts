import { expect } from 'vitest';
import { never } from '../../support/model-server.ts';
import { test, type Shell } from './shell.ts';

const numbers = Array.from({ length: 40 }, (_, index) => index + 1);

/** Kills the command once it has the replies up to 30 and waits for the next four. Gives what a second one then asks. */
async function afterKill(shell: Shell, first: string[], second: string[]) {
  const { server } = shell;
  const numberIn = (text: string) => Number(/\d+/.exec(text)[0]);
  server.reply = (text) => ({ text: [text], hold: numberIn(text) > 30 ? never : undefined });
  const killed = shell.parlance(first);
  const result = first[0] === 'run' ? /"value":"Say \d+/g : /"text":"Say \d+/g;
  const progress = () => [server.requests.length, shell.stored().match(result)?.length];
  await expect.poll(progress, { timeout: 30_000 }).toEqual([34, 30]);
  shell.last.kill('SIGKILL');
  await killed;
  server.requests.length = 0;
  server.reply = (text) => ({ text: [text] });
  const { status, err } = await shell.parlance(second);
  expect(status, err).toBe(0);
  return server.requests.map(({ body }) => numberIn(body.messages.at(-1).content)).sort();
}

test('a run that was killed is resumed, and pays only for what is left', async ({ shell }) => {
  shell.write({ 'a.parl': `@task say\n  @each n in [${numbers}]\n  Say {{n}}.` });
  const flags = [...shell.model, '--no-cache'];
  expect(await afterKill(shell, ['run', 'a.parl', ...flags], ['run', '--resume', ...flags])).toEqual(numbers.slice(30));
});

test('so does a test that was killed, when it is given again', async ({ shell }) => {
  shell.write({
    'a.parl': '@input n: int\nSay {{n}}.\n@cases "n.csv"\n  @expect output.includes(string(n))',
    'n.csv': ['n', ...numbers].join('\n'),
  });
  const command = ['test', 'a.parl', ...shell.model];
  expect(await afterKill(shell, command, command)).toEqual(numbers.slice(30));
});

test('commands that append to one value at once keep every item', async ({ shell }) => {
  shell.write({
    'add.parl':
      '@input n: int\n@task a\n  @each i in [0, 1, 2, 3]\n  @call store(key = "seen", value = n + i, append = true)',
    'get.parl': '@task a\n  @call recall(key = "seen")',
  });
  await Promise.all([0, 4, 8, 12, 16, 20].map((n) => shell.parlance(['run', 'add.parl', `-in=${n}`])));
  const kept = JSON.parse((await shell.parlance(['run', 'get.parl'])).out);
  expect(kept.sort((a, b) => a - b)).toEqual([0, ...numbers.slice(0, 23)]);
});
