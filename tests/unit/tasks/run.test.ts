import { expect, vi } from 'vitest';
import { loadExample } from '../../../src/content/examples.ts';
import type { Review, Reviewed } from '../../../src/runtime/host.ts';
import { gate, never } from '../../support/model-server.ts';
import { giveCache, suiteOf, opened, statuses, tryAll } from '../cases/rig.ts';
import { test } from '../runtime/rig.ts';
import { asked, ran, script } from './rig.ts';

test('a task starts the moment its needs are met, while a slower one is still going', async ({ rig }) => {
  const slow = gate();
  rig.server.reply = (text) => ({ text: [text.split('\n')[0]], hold: text === 'slow' ? slow.opened : undefined });
  const running = ran(
    rig,
    '@task a\n  slow\n@task b\n  quick\n@task c\n  after {{b.output}}\n@task d\n  {{a.output}}, {{c.output}}',
  );
  await vi.waitFor(() => expect(asked(rig)).toContain('after quick'), 10_000);
  slow.open();
  expect((await running).output).toBe('slow, after quick');
});

test("briefs and settings outside apply to all, a task's own win, and the run's win over both", async ({ rig }) => {
  const source =
    '@role Be kind.\n@model custom/file\n@temperature 1\n@task a\n  One\n@task b\n  @after a\n  @model custom/own\n  @temperature 0\n  Two';
  await ran(rig, source);
  await ran(rig, source, { model: 'custom/run' });
  expect(rig.server.requests.map(({ body }) => [body.model, body.temperature, body.messages[0].content])).toEqual([
    ['file', 1, 'Be kind.'],
    ['own', 0, 'Be kind.'],
    ['run', 1, 'Be kind.'],
    ['run', 0, 'Be kind.'],
  ]);
});

const branches = `@task sort
  @output "left" | "right"
  Which way?
  @if output == "left"
    Mind the step.
    @next left
      You chose {{output}}.
  @else
    @next right
@task left
  Go left.
@task right
  @output { sign: string }
  Go right.
@task echo
  Repeat {{right.output.sign}}
@task join
  Arrived by {{right.output.sign ?? left.output}}
@task late
  @after right, echo
  Never mind.
@task END
  Bye.`;

test('a branch gets its note, skips spread, `??` joins, and END runs last and is not the result', async ({ rig }) => {
  script(rig, { 'Which way': 'left', 'Go left': 'the stairs' });
  const { passes, output } = await ran(rig, branches);
  expect(passes.toSorted()).toEqual([
    'END ok',
    'echo skipped',
    'join ok',
    'late skipped',
    'left ok',
    'right skipped',
    'sort ok',
  ]);
  expect(asked(rig).slice(1)).toEqual(['Go left.\n\nMind the step.\nYou chose left.', 'Arrived by the stairs', 'Bye.']);
  expect(output).toBe('ARRIVED BY THE STAIRS');
});

const loop = `@task write
  Write.
@task review
  @output bool
  Is {{write.output}} good?
  @if !output
    Not {{write.output}}.
    @next write
@task print
  Print {{write.output}}`;

test('a loop runs again with its note, and a task outside waits for its end', async ({ rig }) => {
  script(rig, { Write: ['one', 'two'], good: ['false', 'true'] });
  expect((await ran(rig, loop)).output).toBe('PRINT TWO');
  expect(asked(rig)).toEqual(['Write.', 'Is one good?', 'Write.\n\nNot one.', 'Is two good?', 'Print two']);
});

test('past its rounds a loop fails by name, and no later round came from the cache', async ({ rig }) => {
  giveCache(rig);
  script(rig, { Write: 'one', good: 'false' });
  const { error, passes } = await ran(rig, loop);
  expect(error).toMatchObject({
    code: 'loop-limit',
    message: expect.stringMatching(/`review` back to `write`.*3 rounds/),
  });
  expect([passes.length, rig.server.requests.length]).toEqual([6, 6]);
});

const fanOut = (ending = '') => `@input words: string[]
@task shout
  @each word, place in words
  @retries 0
  {{place}} {{word}}
@task other
  Unrelated.
@task join
  Join {{shout.output}}${ending}`;
const inputs = { words: ['a', 'b', 'c'] };

test('a failed item keeps the others, and resuming runs only what is left', async ({ rig }) => {
  rig.server.reply = (text) => (text === '1 b' ? { status: 500 } : { text: [text.toUpperCase()] });
  const first = await ran(rig, fanOut(), { inputs });
  expect([first.error.message, first.passes]).toEqual([
    expect.stringMatching(/^Item 2 of `shout`/),
    ['shout failed', 'other ok'],
  ]);
  script(rig, {});
  rig.server.requests.length = 0;
  expect((await ran(rig, fanOut(), { inputs, previous: first.run })).output).toBe('JOIN 0 A, 1 B, 2 C');
  expect(asked(rig)).toEqual(['1 b', 'Join 0 A, 1 B, 2 C']);
});

test('after an edit only the changed tasks run, and a dry run tells which beforehand', async ({ rig }) => {
  script(rig, {});
  const { run: previous } = await ran(rig, fanOut(), { inputs });
  rig.server.requests.length = 0;
  expect((await ran(rig, fanOut('!'), { inputs, earlier: [previous], dry: true })).passes).toEqual([
    'shout earlier',
    'other earlier',
    'join stopped',
  ]);
  expect((await ran(rig, fanOut('!'), { inputs, earlier: [previous] })).output).toBe('JOIN 0 A, 1 B, 2 C!');
  expect(asked(rig)).toEqual(['Join 0 A, 1 B, 2 C!']);
});

test('Stop keeps what had finished', async ({ rig }) => {
  const source = '@task a\n  One\n@task b\n  Two {{a.output}}\n@task c\n  Three {{b.output}}';
  rig.server.answer({ text: ['1'] }, { hold: never });
  const running = ran(rig, source);
  await vi.waitFor(() => expect(rig.server.requests).toHaveLength(2), 10_000);
  rig.stop.abort();
  const { status, passes, run } = await running;
  expect([status, passes]).toEqual(['stopped', ['a ok', 'b stopped']]);
  expect((await ran(rig, source, { signal: undefined, previous: run })).passes).toEqual(['a earlier', 'b ok', 'c ok']);
});

test('a fan-out of 1,000 that is declined at the cap sends none of its items', async ({ rig }) => {
  const words = Array.from({ length: 1000 }, (_, index) => `w${index}`);
  const { error, run } = await ran(rig, fanOut(), {
    inputs: { words },
    allowance: { cap: { calls: 25, tokens: 1e9 } },
  });
  expect([error.code, rig.server.requests.length]).toEqual(['cap-reached', 1]);
  expect(run.events.length).toBeLessThan(200);
});

test("quotes are checked in a task's item and in another task's output, and the file's contract checks the result", async ({
  rig,
}) => {
  const source = `@require output.length == 2 "Two are due."
@task story
  Tell.
@task pick
  @each line in story.output.split("\\n")
  @output quote(line)
  @repairs 0
  Pick from {{line}}
@task best
  @output { words: quote(story.output) }
  @repairs 0
  Best?
@result pick.output.concat([best.output.words]).slice(1)`;
  const replies = {
    Tell: 'The red fox ran\nThe old owl slept',
    red: '"red fox"',
    owl: '"old owl"',
    Best: '{"words": "fox ran"}',
  };
  script(rig, replies);
  expect((await ran(rig, source)).output).toEqual(['old owl', 'fox ran']);
  script(rig, { ...replies, owl: '"red fox"' });
  expect((await ran(rig, source)).error.message).toMatch(/Item 2 of `pick`.*red fox/);
  script(rig, { ...replies, Tell: 'The red fox ran' });
  expect((await ran(rig, source)).error.message).toContain('Two are due.');
});

test('an agent runs another file, with tasks of its own, on typed values and documents', async ({ rig }) => {
  const contents = {
    'notes.md': 'Seven hens.',
    'count-up.parl':
      '@input text: document\n@task find\n  @output { n: int }\n  Count in {{text}}\n@task twice\n  @agent double(n = find.output.n)',
    'double.parl': '@input n: int\n@output int\nDouble {{n}}',
  };
  script(rig, { 'Count in Seven hens.': '{"n": 7}', 'Double 7': '14' });
  const source =
    '@input notes: document = "notes.md"\n@task count\n  @agent count_up(text = notes)\n@result count.output + 1';
  const { output, run } = await ran(rig, source, {}, contents);
  expect(output).toBe(15);
  expect((await ran(rig, source, { earlier: [run] }, contents)).output).toBe(15);
  expect(rig.server.requests).toHaveLength(2);
});

test('stepping through lets the person retry with feedback, edit and skip, and an edit is checked and kept', async ({
  rig,
}) => {
  const source =
    '@task a\n  Name a tree.\n@task b\n  @output int\n  Age of {{a.output}}?\n@task c\n  Extra {{b.output}}\n@result [a.output, b.output, c.output]';
  rig.server.answer({ text: ['Oak'] }, { text: ['Yew'] }, { text: ['90'] });
  const seen: Reviewed[] = [];
  const reviews: Review[] = [
    { action: 'retry', feedback: 'An older one.' },
    { action: 'accept' },
    { action: 'edit', text: 'ancient' },
    { action: 'edit', text: '900' },
    { action: 'skip' },
  ];
  rig.host.ask.review = async (task) => reviews[seen.push(task) - 1];
  const { output, run } = await ran(rig, source);
  expect(output).toEqual(['Yew', 900, null]);
  expect(rig.server.requests[1].body.messages.map(({ content }) => content)).toEqual([
    'Name a tree.',
    'Oak',
    'An older one.',
  ]);
  expect(seen[3].problem.message).toContain('ancient');
  rig.host.ask = {};
  expect((await ran(rig, source, { previous: run })).output.slice(0, 2)).toEqual(['Yew', 900]);
});

test('the cases of the examples pass, with their stand-ins and what they expect of tasks and calls', async ({
  rig,
}) => {
  const { files } = await loadExample('customer-service');
  rig.server.reply = (text, { body }) => {
    if (text.includes('Choose "parcel"'))
      return { text: [`{"need": "${text.includes('lips') ? 'person' : 'parcel'}"}`] };
    if (!body.tools) return { text: ['{"noteForColleague": "n", "replyToCustomer": "r"}'] };
    if (text.includes('two weeks')) return { calls: [{ name: 'find_order', args: { number: 'PR-1042' } }] };
    return text.includes('oolong')
      ? { calls: [{ name: 'resend_order', args: { number: 'PR-1042', reason: 'lost' } }] }
      : { text: ['Sent.'] };
  };
  const source = (files[0] as { text: string }).text;
  expect(statuses(await tryAll(rig, suiteOf(source)))).toEqual(['passed', 'passed', 'passed']);
  const [lacking] = await tryAll(rig, suiteOf(source.replace(/ {2}resend_order = .*\n/, '')));
  expect(lacking).toMatchObject({
    status: 'error',
    problems: [{ message: expect.stringContaining('`resend_order = …`') }],
  });
});

test("a case that gives every task's reply calls no model", async ({ rig }) => {
  const source = `${loop}\n@case Given\n  write.output = "one"\n  review.output = true\n  print.output = "done"\n  @expect output == "done" && review.output`;
  expect(statuses(await tryAll(rig, suiteOf(source), { offline: true }))).toEqual(['passed']);
});

test('a chain of tasks is not kept waiting behind a long list', async ({ rig }) => {
  const held = gate();
  rig.server.reply = (text) => ({ text: ['x'], hold: text.startsWith('item') ? held.opened : undefined });
  const list = `@task wide\n  @each n in [1, 2, 3, 4, 5, 6, 7, 8, 9]\n  item {{n}}`;
  const running = ran(rig, `@task a\n  one\n@task b\n  two {{a.output}}\n@task c\n  three {{b.output}}\n${list}`);
  await vi.waitFor(() => expect(asked(rig)).toContain('two x'), 10_000);
  held.open();
  expect((await running).output).toHaveLength(9);
});

test('check, fix and check again: each sees the latest fix, and so does the result', async ({ rig }) => {
  const source = `@task draft
  Write
@task check
  @output bool
  Check {{fix.output ?? draft.output}}
  @if !output
    @next fix
@task fix
  Mend {{fix.output ?? draft.output}}
  @next check
@result fix.output ?? draft.output`;
  script(rig, { Write: 'one', Check: ['false', 'false', 'true'], Mend: ['two', 'three'] });
  expect((await ran(rig, source)).output).toBe('three');
  expect(asked(rig)).toEqual(['Write', 'Check one', 'Mend one', 'Check two', 'Mend two', 'Check three']);
  expect(await ran(rig, source)).toMatchObject({ output: 'one', passes: ['draft ok', 'check ok', 'fix skipped'] });
});

test("a loop's branch that the last round did not take gives nothing", async ({ rig }) => {
  const source = `@task pick
  Pick
  @if output == "a"
    @next a
  @else
    @next b
@task judge
  Judge {{a.output ?? b.output}}
  @if output == "no"
    @next pick
@task a
  Apple
@task b
  Bean
@result a.output ?? b.output`;
  script(rig, { Pick: ['a', 'b'], Judge: ['no', 'yes'] });
  expect((await ran(rig, source)).output).toBe('BEAN');
  expect(asked(rig)).toEqual(['Pick', 'Apple', 'Judge APPLE', 'Pick', 'Bean', 'Judge BEAN']);
});

test('`@next END` skips what merely comes after', async ({ rig }) => {
  const source = '@task a\n  One\n  @next END\n@task b\n  @after a\n  Two\n@task END\n  @after a\n  Bye';
  expect((await ran(rig, source)).passes).toEqual(['a ok', 'b skipped', 'END ok']);
});

test('after an edit, a tool is used again if one before it was', async ({ rig }) => {
  const source =
    '@task put\n  @call store(key = "k", value = "old")\n@task get\n  @after put\n  @call recall(key = "k")';
  const { run: previous } = await ran(rig, source);
  expect((await ran(rig, source.replace('old', 'new'), { earlier: [previous] })).output).toBe('new');
});

test.for([
  ['@task write-up\n  Go', 'hyphen-in-task'],
  ['@task a\n  Go\n@task b\n  Use {{a}}', 'bare-task'],
  ['@task a\n  Go\n  @next b\n@task b\n  On\n  @next a', 'endless-loop'],
  ['@task a\n  Go\n  @if output == "no"\n    Try again.', 'text-not-sent'],
  [
    '@input who\n@task a\n  @call ask(question = who)\n@task b\n  @call ask(question = "Is {{who}} in?")',
    'placeholder-in-argument',
  ],
])('a slip is named: %j', ([source, code]) => {
  expect(opened(source).program.diagnostics.map(({ code }) => code)).toEqual([code]);
});
