import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { readReply } from '../../../src/core/contract/read/read-reply.ts';
import { modelMarks, promptedMarks, wordedMarks } from '../../../src/core/contract/read/text/reasoning-marks.ts';
import { runs } from '../../support/sources.ts';

describe.each(parse(readFileSync(new URL('relatives.yaml', import.meta.url), 'utf8')))('$name', (kind) => {
  test.each(kind.gives)('is read from %j', (reply) => {
    expect(readReply(reply, kind.type)).toMatchObject({ ok: true, value: kind.value });
  });

  test.each(kind.fails)('is not read from %j', (reply) => {
    expect(readReply(reply, kind.type).value).toBeUndefined();
  });
});

const answers = fc.constantFrom(
  { schema: { enum: ['spam', 'genuine'] }, written: 'spam' },
  { schema: { type: 'boolean' }, written: 'true' },
  { schema: { type: 'integer' }, written: '17' },
  { schema: { type: 'string', format: 'date' }, written: '2031-03-05' },
  { schema: { type: 'array', items: { type: 'integer' } }, written: '[3, 4]' },
  { schema: { type: 'object', properties: { n: { type: 'integer' } }, required: ['n'] }, written: '{"n": 1}' },
);
const dressings = fc.constantFrom('%', '**%**', '`%`');
const denials = [
  ...['%: no', '% - not at all', '% (ruled out)', '%? Hardly.', '% is out of the question.', '% wäre falsch.'],
  ...['It is not %.', 'Anything but %.', 'Nobody would answer %.', 'Ce serait faux de dire %.', '不是%。'],
  ...['Wrong: %', 'I would never give this:\n%', 'If it were signed, the answer is %.', 'Had it been signed: %'],
];
const quotations = [
  ...['The sender wrote "%".', 'The sender wrote:\n%', 'The form says:\n```\n%\n```', 'From the note.\n> %'],
  ...['A reply looks like %.', 'For example:\n%', 'Er schrieb „%“ dazu.', '"The answer is %", the sender claims.'],
];
const thoughts = [...modelMarks, ...wordedMarks, ...promptedMarks].flatMap(([opening, closing]) => [
  `${opening}\n%\n${closing}`,
  `${opening.toUpperCase()}Answer: %${closing.toUpperCase()}`,
]);
const loneClosings = modelMarks.map(([, closing]) => `%\n${closing}`);
const fill = (frame: string, text: string) => frame.replace('%', () => text);

test('a value within a denial, a quotation or reasoning is never the answer', () => {
  const frames = fc.oneof(...[denials, quotations, thoughts, loneClosings].map((list) => fc.constantFrom(...list)));
  const outer = fc.constantFrom('%', '%', '<think>Hm.</think>\n%', 'The note reads:\n> %', '<think>\n%\n</think>');
  const endings = fc.constantFrom('', '\n\nThe page is blank.', '\nVerdict: unknown', '\n\nLet me know what you need.');
  const property = fc.property(answers, dressings, frames, outer, endings, (answer, dressing, frame, around, end) => {
    const dressed = fill(dressing, answer.written);
    expect(readReply(dressed, answer.schema).ok).toBe(true);
    const reply = fill(around, fill(frame, dressed)) + end;
    expect(readReply(reply, answer.schema).value, reply).toBeUndefined();
  });
  fc.assert(property, runs(2000));
});
