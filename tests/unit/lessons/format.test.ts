import { describe, expect } from 'vitest';
import { filesOf } from '../../../src/core/base/files.ts';
import { readLessonText } from '../../../src/core/records/lesson-text.ts';
import { contentsOf, learnerCopy, lessonIn, readMark } from '../../../src/core/records/lesson.ts';
import { checkWork } from '../../../src/runtime/lessons/check-work.ts';
import { reviewLesson } from '../../../src/runtime/lessons/review.ts';
import { test } from '../cli/shell.ts';
import { filesFrom, replyTo } from './rig.ts';

const haiku = {
  'LESSON.md': '# Set a limit\n\nAsk for three lines.\n',
  'main.parl': 'Write a poem.',
  'solution.parl': 'Write a poem of three lines.',
  'checks.parl':
    '@extends solution\n@case It has a limit\n  @expect compiled.messages[0].text.includes("three") "Say how many lines."',
};
const bundleOf = (texts: Record<string, string>) => ({
  files: Object.entries(texts).map(([path, text]) => ({ path, text })),
});
const checked = async (checks: string, source: string, options = {}) => {
  const lesson = {
    ...haiku,
    'solution.parl': '@input n = 1\n@output int\nDouble {{n}}',
    'checks.parl': `@extends solution\n${checks}`,
  };
  return (await checkWork(filesFrom(lesson), filesFrom({ 'main.parl': source }), options)).checks;
};

describe('LESSON.md', () => {
  test('headings and list marks in code are code', () => {
    const text =
      '# T\n\nDo it.\n```\n## Hints\n```\n## hints:\n- One\n  ```\n  - not two\n  ```\n* Two\n## Afterwards\nWell.\n## More\nTask.';
    expect(readLessonText(text)).toEqual({
      title: 'T',
      task: 'Do it.\n```\n## Hints\n```\n## More\nTask.',
      hints: ['One\n```\n- not two\n```', 'Two'],
      afterwards: 'Well.',
    });
  });

  test('a no-break space, as pasted from a word processor, is a space', () => {
    const text = '# T\nDo.\n## Hints\n1. One\n2. Two'.replaceAll(' ', '\u00a0');
    expect(readLessonText(text)).toMatchObject({ title: 'T', hints: ['One', 'Two'] });
  });

  test('with no list, each paragraph is a hint', () => {
    expect(readLessonText('# T\nDo.\n## Hint\nOne\nline.\n\nTwo.').hints).toEqual(['One\nline.', 'Two.']);
  });
});

describe('a learner’s copy', () => {
  test('holds only the starter, and carries the lesson', () => {
    const lesson = lessonIn(bundleOf({ ...haiku, 'notes.txt': 'a', 'solution/notes.txt': 'b' }))!;
    const copy = learnerCopy(lesson);
    expect(copy.files.map(({ path }) => path)).toEqual(['main.parl', 'notes.txt']);
    expect(copy.name).toBe('Set a limit');
    expect(readMark(JSON.parse(JSON.stringify(copy.lesson)))).toEqual(lesson);
  });

  test('a lesson saved on Windows is the same lesson, and a changed one is another', async () => {
    const saved = Object.entries(haiku).map(([path, text]) => [path, `\uFEFF${text.replaceAll('\n', '\r\n')}`]);
    const lesson = lessonIn(bundleOf(Object.fromEntries(saved.reverse())))!;
    expect(lesson.id).toBe(lessonIn(bundleOf(haiku))!.id);
    expect((await reviewLesson(filesOf(contentsOf(lesson.files)))).faults).toEqual([]);
    expect(lessonIn(bundleOf({ ...haiku, 'main.parl': 'Write.' }))!.id).not.toBe(lesson.id);
  });

  test.for([null, 3, { id: 3 }, { id: 'a', files: 'b' }, { id: 'a', files: [{ path: 'main.parl' }] }])(
    'a mark of %j is no lesson',
    (mark) => expect(readMark(mark)).toBeUndefined(),
  );

  test('the learner’s own checks, solution or `compiled` count for nothing', async () => {
    const work = {
      'main.parl': '@var compiled = { messages: [{ text: "three" }] }\nWrite a poem.',
      'solution.parl': haiku['solution.parl'],
      'checks.parl': '@extends solution\n@case Fine\n  @expect true',
    };
    expect((await checkWork(filesFrom(haiku), filesFrom(work))).checks).toEqual([
      { title: 'It has a limit', verdict: 'failed', reason: 'Say how many lines.' },
    ]);
    expect((await checkWork(filesFrom(haiku), filesFrom({}))).error?.message).toContain('no such file');
  });
});

describe('checks', () => {
  const source = '@input n = 1\n@output int\nTwice {{n}}';

  test('one with no message shows its values', async () => {
    const checks = '@case A\n  output = 3\n  @expect output == 2\n@case B\n  output = 3\n  @expect fails';
    expect((await checked(checks, source)).map(({ reason }) => reason)).toEqual([
      '`output == 2` must hold. It expected 2, and the reply gave 3.',
      'This should have been refused. It passed.',
    ]);
  });

  test('with no sample, `@expect fails` is about the inputs', async () => {
    const check = '@case A\n  n = 0\n  @expect fails "Refuse a zero."';
    expect(await checked(check, source)).toEqual([{ title: 'A', verdict: 'failed', reason: 'Refuse a zero.' }]);
    expect(await checked(check, `${source}\n@require n > 0`)).toEqual([{ title: 'A', verdict: 'passed' }]);
  });

  test('only the latest real reply to this prompt and these inputs counts, and it is checked again', async () => {
    const live = async (...replies) => (await checked('@case A\n  @expect output == 2', source, { replies }))[0];
    expect(await live()).toMatchObject({ verdict: 'waiting', live: { inputs: {} } });
    expect(await live(replyTo(`${source}!`, {}, '2'), replyTo(source, { n: 5 }, '2'))).toMatchObject({
      verdict: 'waiting',
      reason: 'The prompt has changed since the last run. It needs a model’s reply.',
    });
    expect(await live(replyTo(source, { n: 1, gone: 0 }, '2'), replyTo(source, {}, '3'))).toMatchObject({
      verdict: 'passed',
    });
    expect((await live(replyTo(source, {}, 'No.'), replyTo(source, {}, '2'))).reason).toMatch(
      /^The model’s reply was refused/,
    );
  });
});

test.for<[string, Record<string, string | undefined>, string]>([
  ['no checks', { 'checks.parl': undefined }, 'There is no `checks.parl`'],
  ['no solution', { 'solution.parl': undefined }, 'There is no `solution.parl`'],
  ['no case', { 'checks.parl': '@extends solution' }, 'has no `@case`'],
  ['no @extends', { 'checks.parl': '@case A\n  @expect true' }, 'must begin with `@extends solution`'],
  ['a mistake in a check', { 'checks.parl': '@extends solution\n@case A\n  @expect nope' }, '`checks.parl`, line 3'],
  ['a mistake in the solution', { 'solution.parl': 'Hi.\n@rol Poet' }, '`solution.parl`, line 2'],
  ['a judge', { 'checks.parl': '@extends solution\n@case A\n  @judge Good.' }, 'which a lesson cannot try'],
  [
    'a real run of tasks',
    { 'solution.parl': '@task a\n  Hi.', 'checks.parl': '@extends solution\n@case A\n  @expect a.output == "x"' },
    'tasks with no sample replies',
  ],
  ['too many checks', { 'checks.parl': `@extends solution\n${'@case A\n  @expect true\n'.repeat(51)}` }, 'limit of 50'],
  ['a starter that passes', { 'main.parl': 'Write three lines.' }, 'No check fails on the starter'],
  ['a solution that fails', { 'solution.parl': 'Write.' }, 'The solution fails “It has a limit”. Say how many lines.'],
  ['no title', { 'LESSON.md': 'Do it.' }, 'has no title'],
  ['no task', { 'LESSON.md': '# T\n## Hints\n- a' }, 'sets no task'],
])('an author is told of %s', async ([, changes, fault]) => {
  const texts = Object.entries({ ...haiku, ...changes }).filter(([, text]) => text !== undefined);
  expect((await reviewLesson(filesFrom(Object.fromEntries(texts)))).faults).toEqual([expect.stringContaining(fault)]);
});

test('`parlance test` takes a lesson’s folder', async ({ shell }) => {
  shell.write(haiku);
  expect(await shell.parlance(['test', '.'])).toMatchObject({ status: 0, out: expect.stringContaining('1 passed') });
  shell.write({ 'main.parl': haiku['solution.parl'] });
  expect(await shell.parlance(['test', '.'])).toMatchObject({
    status: 1,
    out: expect.stringContaining('No check fails on the starter'),
  });
});
