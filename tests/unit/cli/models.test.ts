import { expect } from 'vitest';
import { test } from './shell.ts';

const passing = [
  { text: ['OK'] },
  { text: ['{"hue":"green"}'] },
  { calls: [{ name: 'door_code', args: {} }] },
  { text: ['417'] },
];
const gone = { status: 404, body: { error: { message: 'No such model.' } } };

test('models check prints a report, and fails if a step does', async ({ shell }) => {
  shell.server.answer(...passing, { text: ['OK'] }, { text: ['Green'] });
  const good = await shell.parlance(['models', 'check', ...shell.model]);
  expect([good.status, good.out]).toEqual([
    0,
    expect.stringMatching(/^custom\/m, .*\ntext +passed.*\nschema +passed.*\ntool +passed/),
  ]);
  const bad = await shell.parlance(['models', 'check', '--json', ...shell.model]);
  expect([bad.status, JSON.parse(bad.out)[0].steps.map(({ status }) => status)]).toEqual([
    1,
    ['passed', 'failed', 'failed'],
  ]);
});

test('with no model named it tries each provider that has a key, and prints no key', async ({ shell }) => {
  expect(await shell.parlance(['models', 'check'])).toMatchObject({
    status: 2,
    err: expect.stringContaining('Name a model'),
  });
  Object.assign(shell.env, { OPENAI_API_KEY: 'sk-test-0123456789', OPENAI_BASE_URL: shell.server.address('openai') });
  shell.server.answer({ status: 401, body: { error: { message: 'Wrong: sk-test-0123456789' } } });
  const { out } = await shell.parlance(['models', 'check']);
  expect(out).toMatch(/^openai\/gpt-[^]*wrong-key.*Wrong: \[key hidden\]/);
});

test('a name that the provider refuses is answered with its live list', async ({ shell }) => {
  shell.write({ 'p.parl': 'Hi\n@case One\n  @expect output == "Hi"' });
  for (const command of ['run', 'test']) {
    shell.server.answer(gone);
    expect((await shell.parlance([command, 'p.parl', ...shell.model])).err).toContain(
      'It now offers:\n  custom/listed-chat',
    );
  }
});
