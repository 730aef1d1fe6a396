import { Validator } from '@cfworker/json-schema';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect } from 'vitest';
import { test } from './shell.ts';

const source = `@input note "Ends a comment */ early"
@input labels: string[] = ["a", "b"]
@input größe: int
@type Output
  "odd key": quote(note)
  label?: oneof(labels)
  below: (Output | "end")[]
@output Output
{{note}} {{größe}}
@case One
  note = "It said \\"\`\${x}\`\\" today"
`;
const value = { 'odd key': 'today', label: 'a', below: ['end'] };

test('the schema admits what the prompt admits', async ({ shell }) => {
  shell.write({ 'p.parl': source });
  const validator = new Validator(
    JSON.parse((await shell.parlance(['export', 'p.parl', '--to', 'schema'])).out),
    '2020-12',
  );
  expect(
    [value, { ...value, below: [value] }, { ...value, label: 'c' }, {}].map((each) => validator.validate(each).valid),
  ).toEqual([true, true, false, false]);
});

test('the types and the snippet pass the type checker, and the snippet runs', async ({ shell }) => {
  shell.write({ 'my #1.parl': source, 'package.json': '{ "type": "module" }' });
  const exported = async (to: string) =>
    (await shell.parlance(['export', 'my #1.parl', '--to', to, '--model', 'custom/m'])).out;
  shell.write({
    'types.ts': await exported('types'),
    'ask.ts': await exported('snippet'),
    'use.ts': `import type { Inputs, Output } from './types.js';
export const good: [Inputs, Output] = [{ note: '', größe: 1 }, ${JSON.stringify(value)}];
// @ts-expect-error
export const bad: Output = { 'odd key': '', below: ['more'] };`,
  });
  mkdirSync(join(shell.folder, 'node_modules'));
  symlinkSync(resolve('.'), join(shell.folder, 'node_modules/parlance'));
  const options = [
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    '--types',
    'node',
    '--typeRoots',
    resolve('node_modules/@types'),
  ];
  expect(await shell.node([resolve('node_modules/typescript/bin/tsc'), ...options, 'ask.ts', 'use.ts'])).toMatchObject({
    out: '',
    status: 0,
  });

  shell.env.PARLANCE_BASE_URL = shell.server.address('custom');
  shell.server.answer({ text: [JSON.stringify(value)] });
  expect((await shell.node(['ask.js'])).out).toContain("'odd key': 'today'");
  expect(shell.server.requests[0].body.messages.at(-1).content).toBe('It said "`${x}`" today 0');
});
