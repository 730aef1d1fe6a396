import fc from 'fast-check';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test as plainTest } from 'vitest';
import { compile } from '../../../src/api/index.ts';
import { workspaceFor } from '../../../src/api/options.ts';
import { fromBase64 } from '../../../src/core/base/base64.ts';
import { filesOf } from '../../../src/core/base/files.ts';
import { workspaceOf } from '../../../src/core/workspace/eager.ts';
import { visitTable } from '../../../src/documents/sheets/read.ts';
import { lineLiterals } from '../../../src/formats/export/code/literal.ts';
import { pack } from '../../../src/formats/export/code/pack.ts';
import { installParlance } from '../../support/app-project.ts';
import { awkwardFiles, awkwardInputs, awkwardText, awkwardValue } from '../../support/awkward-prompts.ts';
import { runs } from '../../support/sources.ts';
import { test, type Shell } from '../cli/shell.ts';

const generate = (shell: Shell, ...args: string[]) =>
  shell.parlance(['generate', ...args, '--to', 'typescript', '--out', 'made']);

test('a module passes tsc, refuses wrong inputs there, and away from its folder sends what the command does', async ({
  shell,
}) => {
  const { server, folder } = shell;
  shell.write(awkwardFiles);
  expect(await generate(shell, 'prompts/sort-mail.parl', 'prompts/class.parl')).toMatchObject({ status: 0 });
  expect(shell.read('made/sort-mail.ts')).not.toMatch(/PRIVATE|rows\.csv|\bas [A-Z]/);
  server.reply = () => ({ text: JSON.stringify(awkwardValue).match(/.{1,9}/g) });
  await shell.parlance(
    ['run', 'prompts/sort-mail.parl', ...shell.model, '--inputs', '-'],
    JSON.stringify(awkwardInputs),
  );
  const [{ body: sent }] = server.requests.splice(0);
  expect(sent.messages.at(-1).content).toContain(awkwardText);

  for (const name of ['prompts', 'parts']) rmSync(join(folder, name), { recursive: true });
  renameSync(join(folder, 'made'), join(folder, 'elsewhere'));
  installParlance(folder);
  shell.write({
    'use.ts': `import { class_ } from './elsewhere/class.js';
import { PromptError, sortMail, type RunOptions } from './elsewhere/sort-mail.js';
const options = { model: 'custom/m', baseUrl: ${JSON.stringify(server.address('custom'))} } satisfies RunOptions;
export async function never() {
  // @ts-expect-error
  await sortMail({ ticket: 1 });
  // @ts-expect-error
  await sortMail({});
  // @ts-expect-error
  await sortMail({ ticket: '', class: 'c' });
  // @ts-expect-error
  await sortMail({ ticket: '', tickte: '' });
  // @ts-expect-error
  await sortMail({ ticket: '' }, { onPartial: ({ unchecked }) => unchecked.evidence.length });
  return (await class_({})) satisfies number[];
}
const queues = new Set<string | undefined>();
const value = await sortMail(${JSON.stringify(awkwardInputs)}, { ...options, onPartial: ({ unchecked }) => queues.add(unchecked.queue) });
const thrown = await sortMail({ ticket: 'No such words' }, options).catch((error: unknown) => error);
const failure = thrown instanceof PromptError && [thrown.code, thrown.result.problems[0]?.code];
console.log(JSON.stringify({ value, count: value.class satisfies number, queues: [...queues], failure }));`,
  });
  const tsc = [resolve('node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', 'use.ts'];
  expect(await shell.node(tsc)).toMatchObject({ out: '', status: 0 });
  expect(JSON.parse((await shell.node(['use.js'])).out)).toEqual({
    value: awkwardValue,
    count: 1,
    queues: expect.arrayContaining([expect.stringMatching(/^bill"in?$/), awkwardValue.queue]),
    failure: ['checks-failed', 'quote-not-found'],
  });
  expect(server.requests[0].body).toEqual(sent);
});

test('--check fails when the prompt or what it includes has changed, and not for a case or for line ends', async ({
  shell,
}) => {
  const source = '@include "part.txt"\nGreet {{name}}.\n';
  const check = async (files: Record<string, string>) => {
    shell.write(files);
    const { status, err } = await generate(shell, 'a.parl', '--check');
    return `${status} ${err}`;
  };
  expect(await check({ 'a.parl': source, 'part.txt': 'One\ntwo' })).toMatch(/^1 .*a\.ts is missing/);
  expect(existsSync(join(shell.folder, 'made'))).toBe(false);
  await generate(shell, 'a.parl');
  const made = shell.read('made/a.ts');
  expect(await check({ 'a.parl': `${source}\n@case One\n  name = "Ines"\n` })).toMatch(/^0/);
  expect(await check({ 'made/a.ts': made.replaceAll('\n', '\r\n'), 'part.txt': 'One\r\ntwo' })).toMatch(/^0/);
  expect(await check({ 'made/a.ts': made, 'part.txt': 'Three' })).toMatch(/^1 .*a\.ts is stale/);
  expect(shell.read('made/a.ts')).toBe(made);
});

test('a module holds the table of its examples, and the documents that the rows name', async ({ shell }) => {
  const source = '@input page: document\nSum up {{page}}\n@examples "rows.csv" nearest 1\n@cases "rows.csv"\n';
  shell.write({ 'a.parl': source, 'rows.csv': 'page,output\nold.md,In short: old.\n', 'old.md': 'An old page' });
  expect(await generate(shell, 'a.parl')).toMatchObject({ status: 0 });
  expect(shell.read('made/a.ts')).toMatch(/An old page[^]*In short: old/);
});

test('nothing is written if a prompt is broken, two would share a name, or the place is somebody’s own file', async ({
  shell,
}) => {
  shell.write({
    'a.parl': 'Hi',
    'b.parl': '@input x\n{{y}}',
    'sub/a.parl': 'Ho',
    'own.parl': 'Hu',
    'made/own.ts': 'mine',
  });
  for (const [other, status, err] of [
    ['b.parl', 1, 'b.parl:2:3: error'],
    ['sub/a.parl', 2, 'would both be'],
    ['own.parl', 2, 'Parlance did not generate it'],
    ['made/own.ts', 2, 'is not a .parl file'],
  ] as const)
    expect(await generate(shell, 'a.parl', other)).toMatchObject({ status, err: expect.stringContaining(err) });
  expect([readdirSync(join(shell.folder, 'made')), shell.read('made/own.ts')]).toEqual([['own.ts'], 'mine']);
});

test('--no-library keeps a template of one’s own out of a run', async ({ shell }) => {
  shell.write({ 'a.parl': '@extends academic\nExplain.', 'config/parlance/academic.parl': '@role My own scholar.' });
  const run = ['run', 'a.parl', '--model', 'echo'];
  expect((await shell.parlance(run)).out).toContain('My own scholar');
  expect(await shell.parlance([...run, '--no-library'])).toMatchObject({
    status: 0,
    out: expect.not.stringContaining('My own'),
  });
});

plainTest('every example, packed, sends the same messages for its first case', async () => {
  const paths = readdirSync('src/content/examples', { recursive: true, encoding: 'utf8' });
  const prompts = paths.filter((path) => path.endsWith('.parl'));
  expect(prompts.length).toBeGreaterThan(25);
  for (const path of prompts) {
    const folder = path.slice(0, path.indexOf('/') + 1);
    const names = paths.filter((other) => other.startsWith(folder) && other.includes('.'));
    const files = Object.fromEntries(
      names.map((name) => [name.slice(folder.length), readFileSync(join('src/content/examples', name))]),
    );
    const own = path.slice(folder.length);
    const workspace = workspaceFor({ files, path: own });
    const { program, inputs, compiled, packed } = await workspace.settle(() => {
      const program = workspace.check(own, String(files[own]));
      const inputs = program.cases[0]?.inputs ?? {};
      const compiled = workspace.compile(program, inputs);
      const subject = { program, environment: workspace.parts, compiled, inputs, time: '' };
      return { program, inputs, compiled, packed: pack(subject, false, compiled.documents) };
    });
    if ('problem' in packed) throw new Error(packed.problem);
    const contents = packed.files.map(
      ({ path, text, base64 = '', extracted }) => [path, extracted ?? text ?? fromBase64(base64)] as const,
    );
    const alone = workspaceOf({ visitTable, files: filesOf(new Map(contents)) });
    const again = alone.compile(alone.check(own, packed.files[0].text), inputs);
    expect(again, path).toMatchObject({
      ok: compiled.ok,
      caseCount: 0,
      specHash: program.specHash,
      messages: compiled.messages,
    });
  }
});

plainTest('taking the cases out changes no message', () => {
  const line = fc.constantFrom(
    'Text',
    '  indented',
    '',
    '',
    '@# note',
    '@case A\n  n = 77',
    '@case B\n  @expect true\n\n  output =\n    77\n\n    77',
    '@if n > 0\n  More',
    '@role Clerk',
    '```\n@case Text\n```',
  );
  fc.assert(
    fc.property(fc.array(line, { maxLength: 10 }), (lines) => {
      const source = `@input n = 1\n{{n}}\n${lines.join('\n')}`;
      const workspace = workspaceOf();
      const program = workspace.check('main.parl', source);
      const compiled = workspace.compile(program, {});
      fc.pre(compiled.ok);
      const packed = pack({ program, environment: workspace.parts, compiled, inputs: {}, time: '' }, false);
      expect(JSON.stringify(packed)).not.toContain('77');
      expect('files' in packed && compile(packed.files[0].text)).toMatchObject({
        ok: true,
        caseCount: 0,
        messages: compiled.messages,
      });
    }),
    runs(500),
  );
});

plainTest('any text is itself as a literal, with nothing in it that ends a line', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (random) => {
      const text = random + awkwardText;
      const literals = lineLiterals(text);
      expect(literals.map((each) => JSON.parse(each)).join('')).toBe(text);
      expect(literals.join('')).not.toMatch(/[\n\r\u0085\u2028\u2029\0]/);
    }),
    runs(100),
  );
});
