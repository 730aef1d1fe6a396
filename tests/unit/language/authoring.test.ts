import { expect, test } from 'vitest';
import { complete } from '../../../src/core/services/completion.ts';
import { hover } from '../../../src/core/services/hover.ts';

const head = `@type Guest
  name: string "As on the list"
  diet?: "vegan" | "halal"
@input guests: Guest[] "Who is coming"
@input size: "small" | "large"
`;

/** `§` marks the cursor. */
const at = (source, ask) => ask(source.replace('§', ''), source.indexOf('§'));
const labels = (source) => at(source, complete)?.options.map(({ label }) => label) ?? [];

test.each([
  ['@§', ['@role', '@input', '@if', '@case', '@task', '@ground'], ['@each']],
  ['@if true\n  @r§', ['@role', '@for'], ['@input', '@case']],
  ['@example\n  @§', ['@user', '@assistant'], ['@role']],
  ['Hi {{§', ['guests', 'size', 'round'], ['name']],
  ['Hi {{gu§}} there', ['guests'], []],
  ['{{guests[0].§}}', ['name', 'diet'], ['length']],
  ['{{guests.§', ['length', 'map'], ['trim', 'name']],
  ['{{guests.filter(g => g.name.§', ['trim'], ['map']],
  ['{{size == "small" ? gu§', ['guests'], []],
  ['@for guest in guests\n  {{gu§', ['guest', 'guests'], []],
  ['@for guest in guests\n  Hi\n{{gu§', ['guests'], ['guest']],
  ['@if size == "§', ['"small"', '"large"'], ['guests']],
  ['@input x: §', ['Guest', 'string', 'oneof'], ['guests']],
  ['@type B\n  a: { b: G§', ['Guest'], []],
  ['@case A\n  si§', ['size', 'guests'], ['round']],
  ['@case A\n  size = "§', ['"small"'], []],
  ['@task a\n  @call §', ['fetch', 'calculate'], ['guests']],
  ['@tool look\n  Looks.\n@task a\n  @tool §', ['look', 'read'], []],
  ['@task a\n  @call save(path = "a, b", §', ['content'], ['url']],
  ['@task a\n  Go\n  @next §\n@task b\n  Go', ['b', 'END'], ['guests']],
  ['@task a\n  Go\n@task b\n  @after §', ['a'], ['END']],
  ['@task a\n  @output { n: int }\n  Go\n@task b\n  {{a.output.§', ['n'], []],
  ['@model §', ['openai', 'ollama'], []],
  ['@reasoning l§', ['low'], []],
  ['```\n{{gu§\n```', ['guests'], []],
])('completes %j', (source, offered, absent) => {
  const found = labels(head + source);
  expect(found).toEqual(expect.arrayContaining(offered));
  expect(found.filter((label) => absent.includes(label))).toEqual([]);
});

test.each(['Plain wor§', '{{size}} an§', '@# {{§', '```\n@§\n```', '@var x = "a §', '@input na§', '\\{{§'])(
  'offers nothing in %j',
  (source) => {
    expect(labels(head + source)).toEqual([]);
  },
);

test('a file that declares nothing offers its bare placeholders only', () => {
  expect(labels('{{topic}} and {{t§')).toEqual(['topic']);
});

test('a completion replaces the word so far', () => {
  expect(at(`${head}{{guests[0].na§`, complete).from).toBe(head.length + '{{guests[0].'.length);
});

test.each([
  ['@ro§le Hi', '@role text', 'Says who the model is'],
  ['{{§guests}}', 'guests: Guest[]', 'Who is coming'],
  ['{{guests.map(g => g.na§me)}}', 'name: string', 'As on the list'],
  ['{{guests.ma§p(g => 1)}}', 'map(change)', 'for each item'],
  ['@tool calc§ulate', 'calculate(expression)', ''],
  ['{{ro§und(1)}}', 'round(number, decimals?)', 'rounded'],
  ['@input g: Gu§est', 'Guest = { name: string, diet?: "vegan" | "halal" }', ''],
])('explains %j', (source, signature, help) => {
  expect(at(head + source, hover)).toMatchObject({ signature, help: expect.stringContaining(help) });
});

test('plain text has no explanation', () => {
  expect(at(`${head}The gue§sts`, hover)).toBeNull();
});
