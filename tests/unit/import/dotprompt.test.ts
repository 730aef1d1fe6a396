import { Dotprompt } from 'dotprompt';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { foreignOf, recognise } from '../../../src/formats/import/import-source.ts';
import { asOurs, imported } from '../../support/dotprompt.ts';

const typed = `---
input:
  schema:
    guest: string
    vip?: boolean
    nights?: integer
    wishes?(array): string
    rooms(array):
      name: string
      beds(array): string
    rates(object):
      (*): number
    card?(object):
      kind(enum): [gold, plain]
---
`;
const values = {
  guest: 'Ilse {{x}}',
  vip: true,
  nights: 0,
  wishes: ['quiet', 'high'],
  rooms: [
    { name: 'Attic', beds: ['single', 'cot'] },
    { name: 'Hall', beds: [] },
  ],
  rates: { low: 80, high: 120 },
  card: { kind: 'gold' },
};
const fewest = { guest: 'Ugo', rooms: [], rates: {}, wishes: [] };
const partials = { sign: 'Yours, {{who}}\nfor {{guest}}\n', frame: '[{{> @partial-block}}]' };
const around = Object.fromEntries(Object.entries(partials).map(([name, text]) => [`_${name}.prompt`, text]));

const templates = [
  '{{#if vip}}\nBow.\n{{else if wishes}}\nListen.\n{{else}}\nNod.\n{{/if}}\nGreet {{guest}}.',
  'Greet{{#unless vip}} plain{{/unless}} {{guest}}{{#if wishes}}, who wants {{wishes}}{{/if}}.',
  'Rooms:\n{{#each rooms}}\n{{@index}}. {{name}} for {{../guest}}\n{{#each beds}}\n  - {{this}} in {{../name}}\n{{/each}}\n\n{{else}}\nNone.\n{{/each}}\nEnd.',
  'Beds: {{#each rooms as |room n|}}{{n}}={{room.name}}{{#if @first}}!{{/if}}{{#unless @last}}; {{/unless}}{{/each}}.',
  'Rates:\n{{#each rates}}\n{{@key}}: {{this}}\n{{/each}}',
  'Card {{#with card}}{{kind}} of {{@root.guest}}{{else}}none{{/with}} {{lookup rates "low"}} {{rooms.[0].name}}',
  'Stay {{#if nights includeZero=true}}{{nights}}{{/if}} {{#ifEquals card.kind "gold"}} }} gold{{/ifEquals}}',
  'Data:\n```json\n{{json rooms indent=2}}\n```\n```\n{{guest}}\n```\n@role not one\n\\{{guest}}',
  'Code:\n```\n{{#each rooms}}\n{{name}}\n{{/each}}\n```\n{{#if vip}}\nA\n{{/if}}\n  indented',
  '{{role "system"}}\nBe kind.\n{{#each rooms}}\n{{role "user"}}{{name}}?\n{{role "model"}}Free.\n{{/each}}\n{{role "user"}}\n{{guest}}',
  '{{! to the desk }}\nDear desk,\n  {{> sign who="Bo"}}\n{{#> frame}}{{guest}}{{/frame}}',
  '{{#*inline "row"}}<{{name}}>{{/inline}}All: {{#each rooms}}{{> row}}{{/each}}{{#> absent}}!{{/absent}}',
  'Card: {{#unlessEquals card.kind "iron"}}no iron{{else}}iron{{/unlessEquals}}',
  '{{role "user"}}One{{role "user"}}Two {{guest}}',
];

test.each(templates)('sends what Dotprompt sends: %j', async (template) => {
  for (const input of [values, fewest]) {
    const { messages } = await new Dotprompt({ partials }).render(typed + template, { input });
    const result = imported(typed + template, input, around);
    expect(result.errors, result.source).toEqual([]);
    expect(result.messages, result.source).toEqual(asOurs(messages));
  }
});

test.each(templates.filter((template) => !template.includes('{{wishes}}')))(
  'and with no schema: %j',
  async (template) => {
    for (const input of [values, fewest]) {
      const { messages } = await new Dotprompt({ partials }).render(template, { input });
      const result = imported(template, input, around);
      expect(result.errors, result.source).toEqual([]);
      expect(result.messages, result.source).toEqual(asOurs(messages));
    }
  },
);

test('a usual file reads as Parlance', () => {
  const { source, notes } = imported(`---
model: googleai/gemini-2.5-flash
config:
  temperature: 0.4
  maxOutputTokens: 300
  safetySettings: []
input:
  schema:
    dish: string, what to cook
    avoid?(array): string
    serves?: integer
  default:
    serves: 2
output:
  schema:
    title: string, a short name
    steps(array): string
---
{{role "system"}}
You are a cook.
{{role "user"}}
Cook {{dish}} for {{serves}}.
{{#if avoid}}
Leave out {{#each avoid}}{{this}}{{#unless @last}}, {{/unless}}{{/each}}.
{{/if}}
`);
  expect(source).toBe(`@model google/gemini-2.5-flash
@temperature 0.4
@max_tokens 300
@# config.safetySettings: []

@input dish "what to cook"
@input avoid?: string[]
@input serves: int = 2

@type Reply
  title: string "a short name"
  steps: string[]

@output Reply

@system You are a cook.

Cook {{dish}} for {{serves}}.
@if avoid?.length
  Leave out {{(avoid ?? []).join(", ")}}.
`);
  expect(notes).toEqual([{ line: 6, message: expect.stringContaining('safetySettings') }]);
});

test('an image within a line keeps its condition', () => {
  const { source, errors } = imported('Describe it.{{#if photo}} This: {{media url=photo}}{{/if}}');
  expect(errors).toEqual([]);
  expect(source).toMatch(/@input photo\?: image\n\nDescribe it\.\n@if photo.*\n +This: \{\{photo\}\}/);
});

test('a broken file gives what could be read, and the line of each fault', () => {
  const { errors, notes, messages } = imported(
    '---\nmodel: openai/x\nconfig: [\n---\nHi {{name}}\n{{/each}}\n{{a b=}}\n{{> gone}} {{shout name}}\n{{#if name}}\nBye {{name\n',
    { name: 'Al' },
  );
  expect(errors).toEqual([]);
  expect(messages[0].text).toBe('Hi Al\n{{/each}}\n{{a b=}}\n{{> gone}} {{shout name}}\nBye {{name');
  expect([...new Set(notes.map(({ line }) => line))]).toEqual(expect.arrayContaining([3, 6, 7, 8, 9, 10]));
});

test('partials that use themselves, or each other twice over, end with a note', () => {
  const doubling = Object.fromEntries(
    Array.from({ length: 19 }, (_, n) => [`_p${n}.prompt`, `${'word '.repeat(200)}{{> p${n + 1}}}{{> p${n + 1}}}`]),
  );
  expect(JSON.stringify(imported('{{> p0}}', {}, doubling).notes)).toContain('too long');
  expect(JSON.stringify(imported('{{> a}}', {}, { '_a.prompt': 'x{{> a}}' }).notes)).toContain('within itself');
});

test('it is known by its content, and Parlance is not taken for it', () => {
  const formatOf = (text: string) => recognise(foreignOf(text, ''))?.format;
  expect([`${typed}Hi`, '{{role "system"}}Hi'].map(formatOf)).toEqual(['dotprompt', 'dotprompt']);
  expect(['Hi {{name}}', '---\ntitle: Notes\n---\nHi {{name}}', '@input a\n\\{{#if a}}'].map(formatOf)).toEqual(
    Array(3).fill(undefined),
  );
});

test('prose about Handlebars is not taken for it', () => {
  const formatOf = (text: string) => recognise(foreignOf(text, ''))?.format;
  const prose = [
    'Explain what {{#each items}} does in a template.',
    'Why does `{{#if user}}Hi{{/if}}` print nothing, and where does `{{> header}}` come from?',
    'Review this file:\n\n```\n{{role "system"}}\nBe brief.\n```',
  ];
  expect(prose.map(formatOf)).toEqual([undefined, undefined, undefined]);
  expect(['Run `ls`.{{#if all}} With -a.{{/if}}', '{{> header}}\nHi'].map(formatOf)).toEqual([
    'dotprompt',
    'dotprompt',
  ]);
});

test('any mixture of tags and text compiles', () => {
  const bits = [
    ...[
      '{{#if vip}}',
      '{{/if}}',
      '{{else}}',
      '{{#each rooms}}',
      '{{/each}}',
      '{{name}}',
      '{{guest}}',
      '{{@index}}',
      '{{this}}',
    ],
    ...['{{role "system"}}', '{{role "model"}}', '{{history}}', '{{! c }}', '{{json card}}', '{{> sign}}'],
    ...['\n', '\n', '\n', '  ', 'word', '@if x', '```', '{', '}', '\\', '{{', '"'],
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...bits), { maxLength: 14 }), (parts) => {
      const { errors, source, format } = imported(`${typed}Go.\n${parts.join('')}`, values, around);
      expect([format, errors], source).toEqual(['dotprompt', []]);
    }),
    { seed: 7, numRuns: 300 * Number(process.env.FUZZ ?? 1) },
  );
});
