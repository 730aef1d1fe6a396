import { expect, vi } from 'vitest';
import { gate } from '../../support/model-server.ts';
import { test } from '../runtime/rig.ts';
import { statuses, suiteOf, tryAll } from './rig.ts';

const rules = 'Weigh each parcel before it goes on the van.\n'.repeat(150);
const cases = (many: number) => Array.from({ length: many }, (_, n) => `@case Parcel ${n}\n  n = "${n}"\n`).join('');
const suite = (model: string, source: string, many = 6) =>
  suiteOf(`@input n\n${source}\n${cases(many)}`, { columns: [{ label: 'm', model }] });
const inOneTurn = `${rules}Parcel {{n}} is next.`;
const ephemeral = { cache_control: { type: 'ephemeral' } };

test.for([
  ['anthropic/claude-haiku-4-5', ephemeral],
  ['openrouter/anthropic/claude-haiku-4.5', ephemeral],
  ['openai/gpt-6-luna', { prompt_cache_breakpoint: { mode: 'explicit' } }],
] as const)('%s is asked to cache the lines that all cases begin with', async ([model, mark], { rig }) => {
  await tryAll(rig, suite(model, inOneTurn));
  const turns = rig.server.requests.map(({ body }) => (body.messages ?? body.input)[0].content);
  expect(turns).toHaveLength(6);
  for (const turn of turns)
    expect(turn).toMatchObject([{ text: rules, ...mark }, { text: expect.stringMatching(/^Parcel \d is next\.$/) }]);
});

test('an opening may end within the system message, or be that of a task', async ({ rig }) => {
  const indented = rules.replace(/^(?=.)/gm, '  ');
  await tryAll(rig, suite('anthropic/claude-haiku-4-5', `@system\n${indented}  Parcel {{n}}\nGo.`));
  expect(rig.sent.body.system).toMatchObject([
    { text: rules, ...ephemeral },
    { text: expect.stringMatching(/^Parcel/) },
  ]);
  await tryAll(rig, suite('anthropic/claude-haiku-4-5', `@task weigh\n${indented}  Parcel {{n}}`));
  expect(rig.sent.body.messages[0].content).toMatchObject([{ text: rules, ...ephemeral }, {}]);
});

test('the first case goes alone, so that the opening is paid for once', async ({ rig }) => {
  const { opened, open } = gate();
  rig.server.answer({ text: ['Yes'], hold: opened });
  const trials = tryAll(rig, suite('anthropic/claude-haiku-4-5', inOneTurn), {
    onProgress: (step) => rig.progress.push(step),
  });
  await vi.waitUntil(() => rig.streamed(), 30_000);
  expect(rig.server.requests).toHaveLength(1);
  open();
  expect(statuses(await trials)).toEqual(Array(6).fill('unchecked'));
});

test.for([
  ['a single case', 'anthropic/claude-haiku-4-5', inOneTurn, 1],
  ['a short opening', 'anthropic/claude-haiku-4-5', 'Weigh it.\nParcel {{n}}', 6],
  ['prompts that differ from their first line', 'anthropic/claude-haiku-4-5', `Parcel {{n}}\n${rules}`, 6],
  ['a model that caches by itself', 'openai/gpt-5.4-mini', inOneTurn, 6],
] as const)('nothing is marked for %s', async ([, model, source, many], { rig }) => {
  await tryAll(rig, suite(model, source, many));
  expect(rig.server.requests).toHaveLength(many);
  expect(JSON.stringify(rig.server.requests.map(({ body }) => body))).not.toMatch(/cache_/);
});
