import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { importSource } from '../../../src/api/index.ts';
import { ModelServer } from '../../support/model-server.ts';
import { kilnScript } from '../../support/pipeline-files.ts';
import { imported, runImported } from '../../support/pipelines.ts';

const server = await ModelServer.start();
afterAll(() => server.close());
beforeEach(() => void (server.requests.length = 0));
const asked = () => server.requests.map(({ body }) => body.messages.at(-1).content as string);

function sound(text: string, around = {}) {
  const result = imported(text, 'steps.dsl', around);
  expect([result.format, result.errors], result.source).toEqual(['human-text', []]);
  return { ...result, said: result.notes.join('\n') };
}

/** The first word of each task that ran, when every reply is this one. */
async function path(text: string, reply = 'Done.', around = {}) {
  server.reply = () => ({ text: [reply] });
  server.requests.length = 0;
  expect((await runImported(sound(text, around), server)).error).toBeFalsy();
  return asked().map((each) => /\b[A-Z]{3,}\b/.exec(each.replace(/^Result of.*$/gm, ''))?.[0]);
}

describe('recognising', () => {
  test.each([
    ['valid in both', '@var n = 3\n@task a\n    Count to {{n}}.\n    @next b\n@task b\n    Stop.'],
    ['a heading outside the tasks', '# Notes\n@task a\n  Hello.'],
    ['Parlance with a slip', '@input topic\n@task a\n  @tool stock how many\n  On {{topik}}: {{a.output}}'],
    ['a script within a prompt', 'Explain this:\n```\n@task a\n    @tool t A tool\n    @endif\n```'],
    ["a server's tool", '@task a\n  @tool shop_stock\n  Have we tea?'],
  ])('leaves Parlance alone: %s', (_, text) => {
    for (const name of ['', 'main.parl']) expect(importSource(text, name).source).toBe(text);
  });

  test('knows a script under any name, and however it was saved', () => {
    const { source } = sound(kilnScript);
    const saved = `\uFEFF${kilnScript.replaceAll('    ', '\t').replaceAll('\n', '\r\n')}`;
    for (const name of ['', 'kiln.txt', 'kiln.parl']) expect(importSource(saved, name).source).toBe(source);
    expect(sound(kilnScript.replace(/^/gm, '  ')).compiled.tasks).toHaveLength(4);
  });
});

test('a loop goes round until the task finds what the condition asks for', async () => {
  const cracks = [4, 0];
  server.reply = (text) => ({ text: [text.includes('Count') ? `{"cracks": ${cracks.shift()}}` : 'Fired slowly.'] });
  const result = await runImported(sound(kilnScript), server);
  expect(result.ok).toBe(true);
  expect(asked().map((text) => /Fire the|Count|Sand|Write/.exec(text)![0])).toEqual([
    'Fire the',
    'Count',
    'Sand',
    'Count',
    'Write',
  ]);
  expect(asked()[1]).toContain('Fired slowly.');
  expect(asked()[2]).toContain('"cracks":4');
});

test('variables keep their types', () => {
  const values = ['7', '"007"', "'a \\ b'", 'TRUE', 'None', '2.0', '-1.5', '两个 词 # 好'];
  const { compiled } = sound(
    `${values.map((value, index) => `@var v${index} = ${value}`).join('\n')}\n@var w\n@task a`,
  );
  const defaults = [7, '007', 'a \\ b', true, undefined, 2, -1.5, '两个 词 # 好', undefined];
  expect(compiled.inputs.map((input) => input.default)).toEqual(defaults);
  expect(compiled.inputs.some(({ required }) => required)).toBe(false);
});

test.each([
  ['result.ok == False', 'output.ok == false'],
  ['{{weight}} > @var limit', 'weight > limit'],
  [
    'level = "高" OR not (score >= limit and ready)',
    'output.level == "高" || !(output.score >= limit && output.ready)',
  ],
  ['NOT state is done', '!(output.state == "done")'],
  ['score < floor', 'output.score < floor'],
  ['score == "high" or score > 2', 'output.score == "high" || output.score > 2'],
  ['the customer sounds upset', 'output.holds'],
  ['limit == "three"', 'output.holds'],
  ['score * 2 > limit; rm', 'output.holds'],
])('the condition %s', (condition, expected) => {
  const head = '# Rules\n@var limit = 3\n@var score = 0\n@var floor = 0\n@task a\n    @lang de';
  expect(sound(`${head}\n    @if ${condition}\n        @next b\n@task b`).source).toContain(`@if ${expected}\n`);
});

describe('order', () => {
  const task = (id: string, ...steps: string[]) =>
    `@task ${id}\n    ${[`${id.toUpperCase()}.`, ...steps].join('\n    ')}\n`;
  const lang = '@lang en\n';

  test('tasks with no jumps follow each other, and hear what came before', async () => {
    expect(await path(lang + task('one') + task('two') + task('three'))).toEqual(['ONE', 'TWO', 'THREE']);
    expect(asked()[2]).toContain('Done.');
  });

  test('the entry need not be the first task', async () => {
    expect(await path(lang + task('last') + task('first', '@next last'))).toEqual(['FIRST', 'LAST']);
  });

  test('a branch does not run on into its rival', async () => {
    const text = lang + task('pick', '@if ok', '  @next yes', '@else', '  @next nay') + task('yes') + task('nay');
    expect(await path(text, '{"ok": true}')).toEqual(['PICK', 'YES']);
  });

  test('a jump that is not taken goes on to the task below', async () => {
    const text = lang + task('pick', '@if ok', '  @next ship') + task('mend') + task('ship');
    expect(await path(text, '{"ok": true}')).toEqual(['PICK', 'SHIP']);
    expect(await path(text, '{"ok": false}')).toEqual(['PICK', 'MEND', 'SHIP']);
  });

  test('an agent with a file runs on the way, and only in its branch', async () => {
    const text = task('pick', '@if ok', '  @agent Risk(id=No {{n}})', '@next ship') + task('ship');
    const around = { 'Risk.parl': '@input id\nRISK of {{id}}' };
    expect(await path(`@var n = 7\n${text}`, '{"ok": true}', around)).toEqual(['PICK', 'RISK', 'SHIP']);
    expect(asked()[1]).toBe('RISK of No 7');
    expect(await path(`@var n = 7\n${text}`, '{"ok": false}', around)).toEqual(['PICK', 'SHIP']);
  });
});

test('a tool that is defined outside goes only to the tasks that use it', () => {
  const text = '@tool scale\n    Reads\n    the scale\n@tool idle Unused\n@task a\n    @tool scale\n@task b\n    Rest.';
  const { compiled, said } = sound(text);
  expect(compiled.tasks.map(({ tools }) => tools)).toEqual([['scale'], []]);
  expect(compiled.tools[0].description).toBe('Reads\nthe scale');
  expect(said).toMatch(/Line 4: .*`idle`/);
});

test('mentions read variables and earlier tasks', async () => {
  await path('@var who = Ines\n@task a\n\n    Greet.\n@task b\n    - ${who}\n        - @{a} @{c}\n@task c The end');
  expect(asked()[1]).toContain('- Ines\n    - Done. The end');
});

test('a broken script gives what could be read, and the line of each fault', () => {
  const lines = [
    'Loose words',
    '@var output = 1',
    '@task check-in',
    '    @tool 秤 称重',
    '    @role Is no directive here',
    '    @else',
    '    ```',
    '    @next nowhere',
    '    ```',
    '    @include missing.txt',
    '    @if ok',
    '    Flat {{ a + b }}',
    '    @endif',
    '    @next ship',
    '@task check-in',
    '    @next',
    '@task END',
    '    @next ship',
  ];
  const { compiled, notes, source } = sound(lines.join('\n'));
  expect(compiled.tasks.map(({ id }) => id)).toEqual(['check_in', 'check_in_2', 'END', 'ship']);
  for (const line of [1, 2, 3, 4, 5, 6, 7, 10, 14, 15, 16, 18]) expect(notes.join('\n')).toContain(`Line ${line}:`);
  expect(source).toContain('@if output.ok\n    Flat \\{{ a + b }}');
});

test('any mix of lines compiles', () => {
  const pool =
    `@task a|@task b 标题|@task c|@task END|@task|@task output|@var a = ""|@var n = 2|@var z|@var t = true|@if a == "x"|@if n > 1|@if {{q}} < z|@if z|@if t == n|@if q == "s"|@if 好 不好|@elif y|@else|@endif|@next a|@next b|@next c|@next END|@next d|@tool t Does {{x}}|@tool read|@agent A(x={{n}})|@lang zh|@include x|Say {{a}} {{z}} {{q}} {{y}}|\${b} @{c} @{t} \${input}|\`\`\`|~~~|# Note|@# x|\\@x {{|`.split(
      '|',
    );
  let seed = 1;
  const pick = (count: number) => (seed = (seed * 48271) % 2147483647) % count;
  for (let round = 0; round < 200 * Number(process.env.FUZZ ?? 1); round++) {
    const body = Array.from({ length: 16 }, () => pool[pick(pool.length)]);
    const text = `@lang en\n@task first\n${body.map((line) => (line.startsWith('@task') ? '' : '    '.repeat([1, 1, 1, 2, 2, 3, 0][pick(7)])) + line).join('\n')}`;
    const { format, errors, source } = imported(text, 'any.dsl');
    if (format === 'human-text') expect(errors, `${text}\n\n${source}`).toEqual([]);
    else expect(text).toContain('@# x');
  }
});

test('a script that is valid Parlance too goes by its name', () => {
  const text =
    '@var ripe = false\n@task look\n    Look at it.\n    @if ripe == true\n        @next pick\n@task pick\n    Pick it.';
  expect(imported(text, 'plums.dsl').format).toBe('human-text');
  expect(imported(text, 'plums.parl').format).toBe('parlance');
});
