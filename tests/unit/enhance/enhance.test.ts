import { expect, test } from 'vitest';
import { checkCase } from '../../../src/core/cases/check-case.ts';
import { appendix, writeCase } from '../../../src/core/cases/write.ts';
import { check } from '../../../src/core/compiler/check.ts';
import { engines } from '../../../src/core/compiler/engines.ts';
import { paragraphs, sentences } from '../../../src/core/text/markdown.ts';
import { compile, enhance } from '../../../src/api/index.ts';

const email = 'Hi Sam,\n\nI am keeping the deposit, as the {{ terms of it }} allow.\n\nPat';
const rough = `Here is an email from my landlord:\n\n${email}\n\nIs that legal, and what can I do? Answer in about 20 words.\n@sam asks.`;
const applied = (source: string, options = {}) =>
  enhance(source, options).changes.flatMap(({ id, applied }) => (applied ? id : []));

/** Whether the enhanced prompt takes this reply. */
function takes(source: string, reply: string, options = {}) {
  const enhanced = enhance(source, options);
  const tested =
    enhanced.source + appendix(enhanced.source, [writeCase({ title: 'Reply', inputs: enhanced.inputs, reply })]);
  const program = check(tested, engines);
  return checkCase(program, program.cases.at(-1)!).status === 'passed';
}

test('a rough request becomes a program, with a reason for each change', () => {
  const { source, inputs, changes, notes } = enhance(rough);
  expect(source).toBe(`@extends legal
@constraint Give the answer before the reasons, and say so if you are unsure.
@step Answer: Is that legal?
@step Answer: What can I do?

@input email

@require words(output).length >= 16 && words(output).length <= 24 "Between 16 and 24 words"

Here is an email from my landlord:

{{email}}

Is that legal, and what can I do? Answer in about 20 words.
\\@sam asks.

@case As pasted
  email =
    Hi Sam,

    I am keeping the deposit, as the {{ terms of it }} allow.

    Pat
`);
  expect(inputs).toEqual({ email });
  expect(changes.find(({ id }) => id === 'length')!.reason).toContain('“about 20 words” is taken as a range');
  expect(notes).toEqual([expect.stringContaining('One mark is escaped')]);
  expect(enhance(`\ufeff${rough.replaceAll('\n', '\r\n')}`).source).toBe(source);
});

test('each change can be switched off alone', () => {
  const all = applied(rough);
  expect(all).toEqual(['material', 'steps', 'length', 'context', 'task']);
  for (const id of all) expect(applied(rough, { apply: { [id]: false } })).toEqual(all.filter((other) => other !== id));
});

test('the person overrules the domain and the task, also after accepting', () => {
  const { source } = enhance(rough);
  const again = enhance(source, { domain: 'business', task: 'summarize' }).source;
  expect(again.match(/^@(extends|constraint) \w+/gm)).toEqual(['@extends business', '@constraint Put']);
  expect(applied(rough, { domain: null, task: null })).toEqual(['material', 'steps', 'length']);
  expect(enhance(rough, { domain: 'law' }).refusal).toContain('There is no domain `law`');
});

test('the rules that it writes take a good reply and refuse a bad one', () => {
  const cited = (evidence: string) => JSON.stringify({ answer: 'word '.repeat(20), evidence: [evidence] });
  const citing = { apply: { citations: true } };
  const pairs: [string, string, string, object?][] = [
    [rough, 'word '.repeat(24), 'word '.repeat(25)],
    [rough, cited('keeping the deposit'), cited('returning the deposit'), citing],
    ['Name a doctor in two sentences.', 'Dr. Snow, of London. He mapped cholera.', 'Dr. Snow, of London.'],
    ['Give me two bullets on tea.', '- Hot\n  - very\n- Brown', '- Hot\n- Brown\n- Wet'],
    ['Compare tea and coffee in a table.', '| a | b |\n| - | - |\n| 1 | 2 |', 'Tea is milder.'],
    ['Describe tea in at most 4 words, as JSON.', '{"tea":["hot","wet"]}', '{"tea":["hot","wet","brown","good"]}'],
    ['Describe Ada as JSON with name and age.', '{"name":"Ada","age":36}', '{"name":"Ada"}'],
  ];
  for (const [source, good, bad, options] of pairs)
    expect([source, takes(source, good, options), takes(source, bad, options)]).toEqual([source, true, false]);
});

test('what a file has already is respected', () => {
  const files = { 'base.parl': '@output markdown\n@require words(output).length < 90\n' };
  expect(applied('@extends base\nDescribe tea as JSON in at most 50 words.', { files })).toEqual([]);
  expect(applied('@extends code-review\nReply as JSON.')).toEqual([]);
  expect(applied('@role You are terse.\nWhy does aspirin thin the blood?')).toEqual([]);
  expect(applied('@budget 40\nWhy does aspirin thin the blood?')).toEqual(['task']);
  expect(applied('@input a\nFix this {{a}}:\n```\nlet b;\n```\n@case One\n  a = "x"')).not.toContain('material');
});

test('vagueness is a hint, and is never sent', () => {
  const { source, hints } = enhance('fix it');
  expect([source, hints]).toEqual(['fix it', [expect.stringContaining('Nothing says what “it” is')]]);
  expect(enhance('Fix it:\n```\nlet b\n```').hints).toEqual([]);
  expect(enhance('Explain tides in 50 words. Use 300 words.').hints).toEqual([
    expect.stringContaining('neither is checked'),
  ]);
});

test.each([
  ['', 'Write what you want first'],
  ['@inptu name\nExplain tides in 50 words.', 'Mend line 1 first'],
  ['@task a\n  Explain tides in 50 words.', 'this file has tasks'],
  ['word '.repeat(200_000), 'at most 500,000 characters'],
])('what it cannot work on is given back, with the cause (%#)', (source, cause) => {
  expect(enhance(source)).toMatchObject({ source, changes: [], refusal: expect.stringContaining(cause) });
});

test('a mistake that is only in pasted text leaves with it', () => {
  const source = 'Summarise this message:\nThe build is red again.\n@tests please look at it today';
  expect([compile(source).ok, compile(enhance(source).source).ok]).toEqual([false, true]);
});

test('sentences and paragraphs are counted as a reader would', () => {
  const text =
    '# Tea\n\nMr. J. Lee paid $3.50, e.g. in coins. "Why?" he asked. So be it!\n\n1. One\n2. Two.\n\n```\na. B\n```\n\n好。对。';
  expect(sentences(text)).toEqual([
    'Mr. J. Lee paid $3.50, e.g. in coins.',
    '"Why?" he asked.',
    'So be it!',
    'One',
    'Two.',
    '好。',
    '对。',
  ]);
  expect(paragraphs(text)).toHaveLength(3);
});

test('a count of sentences is not set against a template’s headings', () => {
  const { source, hints } = enhance('@extends explain\nExplain tides in one sentence.');
  expect(source).not.toContain('sentences(');
  expect(hints.join()).toContain('asks for headings');
});
