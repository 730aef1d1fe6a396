import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { lessons } from '../../../src/content/lessons.ts';
import { compile } from '../../../src/core/compiler/compile.ts';
import { engines } from '../../../src/core/compiler/engines.ts';
import { readLessonText } from '../../../src/core/records/lesson-text.ts';
import { visitTable } from '../../../src/documents/sheets/read.ts';
import { checkWork } from '../../../src/runtime/lessons/check-work.ts';
import { reviewLesson } from '../../../src/runtime/lessons/review.ts';
import { solvedFiles } from '../../../src/runtime/lessons/versions.ts';
import { filesFrom, replyTo, textsOfLesson } from './rig.ts';

/** A change to the solution, and a part of the reason why it does not pass, unless it does. */
interface Attempt {
  name: string;
  replace?: string[];
  source?: string;
  lexicon?: string;
  reason?: string;
}

const attempts = parse(readFileSync(new URL('attempts.yaml', import.meta.url), 'utf8')) as Record<string, Attempt[]>;

const queues = {
  'I was charged twice in May.': 'billing',
  'My rear light will not turn on.': 'safety',
  'The saddle squeaks.': 'repair',
};
const goodReplies = (source: string) =>
  Object.entries(queues).map(([ticket, queue]) => replyTo(source, { ticket }, JSON.stringify({ queue, why: 'So.' })));

test('links keep their lessons, and all but two need no model', () => {
  expect(lessons.map(({ id }) => id)).toEqual(['1', '2', '3', '4', '5', '6', '7', '8', '9', '10', '11']);
  expect(lessons.filter(({ calls }) => calls).map(({ id }) => id)).toEqual(['4', '8']);
});

describe.each(lessons)('lesson $id', ({ id, calls }) => {
  const texts = textsOfLesson(id);
  const lesson = filesFrom(texts);

  test('the starter fails and the solution passes', async () => {
    const { faults, starter, solution } = await reviewLesson(lesson, { visitTable });
    expect(faults).toEqual([]);
    expect(starter.passed).toBe(false);
    expect(solution.passed).toBe(!calls);
    const replies = goodReplies(texts['solution.parl']!);
    expect(await checkWork(lesson, solvedFiles(lesson), { replies, visitTable })).toMatchObject({ passed: true });
    expect((await reviewLesson(lesson, { visitTable, replies: goodReplies(texts['main.parl']!) })).starter.passed).toBe(
      false,
    );
  });

  test('it has hints and a last word, and its prompts draw no stray warning', () => {
    const { hints, afterwards } = readLessonText(texts['LESSON.md']!);
    expect(hints.length).toBeGreaterThan(1);
    expect(afterwards).not.toBe('');
    const codesOf = (source: string) =>
      compile(source, { ...engines, visitTable, files: lesson }).diagnostics.map(({ code }) => code);
    expect(codesOf(texts['solution.parl']!)).toEqual([]);
    expect(codesOf(texts['main.parl']!)).toEqual(id === '2' ? ['unknown-directive'] : []);
  });

  test.each(['', 'Hello.', texts['checks.parl']!])('emptying or replacing the prompt fails: %#', async (source) => {
    const work = filesFrom({ 'main.parl': source });
    expect((await checkWork(lesson, work, { visitTable, replies: goodReplies(source) })).passed).toBe(false);
  });

  test.each(attempts[id]!)('$name', async ({ replace = [], source, lexicon, reason }) => {
    let text = source ?? texts['solution.parl']!;
    for (let at = 0; at < replace.length; at += 2) {
      expect(text).toContain(replace[at]);
      text = text.replace(replace[at]!, replace[at + 1]!);
    }
    const tables = Object.entries(texts).filter(([path]) => path.endsWith('.csv'));
    const terms = lexicon ?? texts['solution/LEXICON.md'];
    const work = filesFrom({ ...Object.fromEntries(tables), 'main.parl': text, ...(terms && { 'LEXICON.md': terms }) });
    const { passed, checks } = await checkWork(lesson, work, { visitTable, replies: goodReplies(text) });
    const reasons = checks.flatMap((check) => check.reason ?? []).join('\n');
    if (reason) expect(reasons).toContain(reason);
    else expect(reasons).toBe('');
    expect(passed).toBe(!reason);
  });
});
