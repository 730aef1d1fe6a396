import { expect, test } from 'vitest';
import { compile, importSource } from '../../../src/api/index.ts';
import { applyEdits } from '../../../src/core/base/diagnostic.ts';

const warningOf = (source: string, files = {}) =>
  compile(source, { files }).diagnostics.find(({ code }) => code === 'foreign-template');

test.each([
  ['Be {% if calm %}calm{% else %}loud{% endif %}.', '{% if calm %}', { calm: true }, 'Be calm.'],
  ['Go. {# a Jinja comment #}', '{# a Jinja comment #}', {}, 'Go.'],
  ['Greet {{ name | upper }}.', '{{ name | upper }}', { name: 'Ann' }, 'Greet ANN.'],
  ['Summarise {text} as {{"gist": 1}}', '{text}', { text: 'it' }, 'Summarise it as {"gist": 1}'],
  ['Greet {{{name}}}.', '{{{name}}}', { name: 'Ann' }, 'Greet Ann.'],
  ['{% raw %}{% if a %}b{% endif %}{% endraw %}', '{% raw %}', {}, '{% if a %}b{% endif %}'],
])('%s gets a warning, whose fix converts it', (source, mark, inputs, text) => {
  const { from, to, severity, fixes } = warningOf(source);
  expect([severity, source.slice(from, to)]).toEqual(['warning', mark]);
  const { messages, diagnostics } = compile(applyEdits(source, fixes[0].edits), { inputs });
  expect([messages, diagnostics]).toEqual([[{ role: 'user', text }], []]);
});

test('until then the marks are sent as text', () => {
  const source = 'Be {% if calm %}calm{% endif %} on {topic}. {# aside #}';
  expect(compile(source).messages).toEqual([{ role: 'user', text: source }]);
});

test('the fix reads an include, and leaves its notes as comments', () => {
  const [{ insert }] = warningOf('{% include "a.j2" %}\n{{ pot | shout }}', { 'a.j2': 'Fire it.' }).fixes[0].edits;
  expect(insert).toMatch(/^@# Note: .*the filter `shout`/m);
  expect(compile(insert).messages[0].text).toBe('Fire it.\n{{ pot | shout }}');
});

test('beside directives there is a warning, but no fix', () => {
  expect(warningOf('@role A potter.\nSummarise {text}')).toMatchObject({ line: 2, fixes: [] });
  expect(warningOf('@input a\n{% if a %}{{a}}{% endif %}')).toMatchObject({ line: 2, fixes: [] });
});

test.each([
  'Reply as {"name": "Ann", "tags": {"a": 1}}.',
  'Reply as {name: string, age: number} or {ok}.',
  '{ "greeting": "{% if a %}Hi {name}{% endif %}" }',
  'Fix this:\n```\n{% if a %}{name}{% endif %}\n```',
  'Keep `{name}` and `{% if a %}b{% endif %}` as they are.',
  'Simplify \\frac{dy}{dx} + \\text{rate}, $e^{ix}$ and \\({ab} \\over c\\).',
  '\\begin{align*} x_{max} \\end{align*}',
  'In Jinja, {% if x %} opens a block that {% endif %} closes.',
  'You write Ansible roles. A loop goes so:\n{% for host in hosts %}\nserver {{ host.ip }};\n{% endfor %}',
  'A Python f-string puts {name} into the text.',
  'Call GET /users/{id} with ${TOKEN}.',
  'Let S = {a, b} and T = {x}.',
  '## Firing {#firing}',
  '@user Send {name} and {% if a %}this{% endif %} as written.',
  '@# Was {name}\nGo.',
  '@input pot\nFire {{pot}}, and write {done}.',
])('no warning, and no import: %s', (source) => {
  expect(warningOf(source)).toBeUndefined();
  expect(importSource(source).source).toBe(source);
});

test("a lexicon's marks are not the prompt's", () => {
  expect(warningOf('Reply as {a}.', { 'LEXICON.md': '**Slot**: written {name}.' })).toBeUndefined();
});

test.each([
  ['a.py', 'print("Hello {name}".format(name=name))', 'text'],
  ['a.html', '{% if user %}<b>Hi</b>{% endif %}', 'text'],
  ['a.prompt', '---\nname: pots\n---\nEnd with {done}.', 'dotprompt'],
])('%s is not taken for a template', (name, text, format) => {
  expect(importSource(text, name).format).toBe(format);
});
