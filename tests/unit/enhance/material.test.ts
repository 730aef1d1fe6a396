import { expect, test } from 'vitest';
import { findMaterial } from '../../../src/assist/rough/material.ts';

const letter = 'Hi Sam,\n\nThe key is under the mat. Could you water the ferns?\n\nThanks,\nJo';
const prose = 'The council met on Tuesday. It voted to close the pool.';
const python = '@cache\ndef add(a, b):\n\n    return a + b';
const trace =
  'Traceback (most recent call last):\n  File "a.py", line 1, in <module>\n    add(1)\nTypeError: missing b';
const log = '2031-03-04 10:00:01 WARN disk at 91%\n2031-03-04 10:00:09 ERROR disk full';
const sql = 'SELECT name\nFROM users\nWHERE age > 3';
const page = '<template>\n  <p>{{ message }}</p>\n</template>';

test.each<[string, Record<string, string>]>([
  ['Review this:\n```js\nlet a;\n```\nBe kind.', { code: 'let a;' }],
  [`why does it crash\n\n${python}\n\n${trace}\n\nthanks`, { code: python, error: trace }],
  [`${log}\n\nWhat happened here?`, { log }],
  [`Make this faster:\nSELECT name FROM users WHERE age > 3;`, { code: 'SELECT name FROM users WHERE age > 3;' }],
  [`${sql}\nWhy is this slow?`, { code: sql }],
  [`Why is nothing shown?\n${page}`, { code: page }],
  [
    'I get this error: TypeError: x is null\n    at f (a.js:1:2)',
    { error: 'TypeError: x is null\n    at f (a.js:1:2)' },
  ],
  ['What is in this?\n{\n  "a": 1\n}', { data: '{\n  "a": 1\n}' }],
  [`Summarise this email:\n${letter}`, { email: letter }],
  [`Summarise this email:\n${letter}\n\nI am in a hurry.`, { email: letter }],
  [`Here's an email I got:\n\n${letter}\n\nIs that rude? Answer in 20 words.`, { email: letter }],
  [`Here is an article:\n${prose}\nWho decided? Be brief.`, { article: prose }],
  [`Summarise: ${prose} Keep it under 10 words.`, { text: prose }],
  [`Summarise the article below.\n\n${prose}\n\nUse plain words.\n\nReply in French.`, { article: prose }],
  [`Summarise the report.\n\nReport:\n${prose}\n\nRules:\n- No jargon`, { report: prose }],
  [`Translate into Polish: "${prose}" Keep it formal.`, { text: prose }],
  [`Is this sentence correct? "Me and him goes to town."`, { sentence: 'Me and him goes to town.' }],
  [`Proofread:\n"""\n${prose}\n"""\nBritish spelling.`, { text: prose }],
  [`Check the following.\n<minutes>\n${prose}\n</minutes>`, { minutes: prose }],
  [`Answer this message:\n> ${prose}\n> Why?`, { message: `${prose}\nWhy?` }],
  [`summarize this in 3 bullets\n\n${prose} ${prose}`, { text: `${prose} ${prose}` }],
  [`${prose} ${prose}\n\nWho closed what, in the article above?`, { article: `${prose} ${prose}` }],
  [
    `Rewrite this.\n\nI want it to sound friendlier than it does now, since it goes to people whom I have known for many years.`,
    {},
  ],
  [`  Summarise this email:\n${letter}`, { email: letter }],
  ['# Steps\n- Summarise the match in the following way:\nName the scorers, and then the best player.', {}],
  ['Describe a city. Use this format:\n```\nName: ...\n```', {}],
  ['Write a greeting, for example:\n"""\nGood day to you all.\n"""', {}],
  ['Summarise this email:\n{{email}}', {}],
  ['Summarise this email: Dear {{name}}, your parcel is on its way.', {}],
  ['Review my essay for:\n- grammar and spelling\n- the flow of the argument', {}],
  ['Write my essay: the causes of the first world war, with dates', {}],
  ['Note: I am new to all of this, so go slowly.', {}],
  ['Description: a tool that sorts my photographs by their date', {}],
  ['<instructions>\nAnswer every question in rhyme, please.\n</instructions>', {}],
  ['---\ndescription: Rules for the whole of this project\n---\nKeep functions short:\n```js\nf();\n```', {}],
  ['If x = 3, what is 2x?\nimport duties are a different matter', {}],
])('what is pasted in %j', (source, expected) => {
  expect(Object.fromEntries(findMaterial(source).map(({ name, text }) => [name, text]))).toEqual(expected);
});
