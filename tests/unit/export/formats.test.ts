import { Dotprompt } from 'dotprompt';
import fc from 'fast-check';
import nunjucks from 'nunjucks';
import protobuf from 'protobufjs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { check } from '../../../src/core/compiler/check.ts';
import { compile } from '../../../src/core/compiler/compile.ts';
import { engines } from '../../../src/core/compiler/engines.ts';
import { exportProgram, type SourceFormat } from '../../../src/formats/export/write.ts';
import type { Exported } from '../../../src/formats/export/formats.ts';
import { text as escaped } from '../../../src/formats/import/write.ts';
import { asOurs } from '../../support/dotprompt.ts';

function exported(source: string, format: SourceFormat, inputs = {}, task?: string) {
  const program = check(source, engines);
  expect(program.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return exportProgram(program, format, engines, { inputs, task, time: '2031-03-04T00:00:00.000Z' }) as Exported;
}

const sent = (source: string, inputs = {}) =>
  compile(source, { inputs, ...engines }).messages.map(({ role, text }) => ({ role, text: text.trim() }));

const order = `@model openai/gpt-4o-mini
@temperature 0.2
@timeout 30s
@role You pack orders for {{role}}.
@input role = "a shop"
@input note?
@input speed: "slow" | "fast" = "slow"
@input tags: string[]
@input lines: { item: string, count: int }[]
@output { boxes: int }
@require output.boxes <= lines.length "No more boxes than lines"
@example
  tags = ["glass"]
  lines = [{ item: "vase", count: 1 }]
  @assistant {"boxes": 1}
Tags: {{tags}}. Literal \\{{braces}}, {% raw %} and {# this #}.
{{tags}}
@for line, i in lines
  {{i}}. {{line.item}} at {{speed}}
  @if line.count == 1
    One.
  @elif !line.count
    None.
  @else
    Many: {{json(line)}}
{{note}}
End.
@case Plain
  tags = ["a", "b"]
  note = "Careful."
  lines = [{ item: "cup", count: 2 }, { item: "jug", count: 1 }, { item: "lid", count: 0 }]
  @expect output.boxes == 2
  @expect words(json(output)).length > 0
  @judge Mentions {% tags %}.
@case Odd text
  tags = ["file://secret.txt"]
  lines = []
  note = "{{ env.HOME }} {% if %} {{ speed }}"
`;
const orderCases = compile(order, engines).cases.map(({ inputs }) => inputs);

async function throughDotprompt(text: string, input: object) {
  const dotprompt = new Dotprompt();
  const options = { input: { default: dotprompt.parse(text).input?.default } };
  return dotprompt.render(text, { input }, options);
}

describe('Dotprompt', () => {
  test('the package gives the same messages for other inputs, and the same schema and settings', async () => {
    const { text, notes } = exported(order, 'dotprompt');
    for (const inputs of orderCases) {
      const { messages, ...rest } = await throughDotprompt(text, inputs);
      expect(asOurs(messages)).toEqual(sent(order, inputs));
      expect(rest).toMatchObject({
        model: 'openai/gpt-4o-mini',
        config: { temperature: 0.2 },
        output: { schema: compile(order).schema },
      });
    }
    expect(notes.join(' ')).toMatch(/`@require`.*`@timeout` or `@case`/);
  });

  test('a loop over turns stays a loop', async () => {
    const source =
      '@input past: { q: string, a: string }[]\n@for p in past\n  @user {{p.q}}\n  @assistant {{p.a}}\nNext?';
    for (const past of [
      [],
      [
        { q: '1', a: '2' },
        { q: '3', a: '4' },
      ],
    ]) {
      const { messages } = await throughDotprompt(exported(source, 'dotprompt').text, { past });
      expect(asOurs(messages)).toEqual(sent(source, { past }));
    }
  });

  test('briefs keep their conditions', async () => {
    const source =
      '@input level: "new" | "keen" | "expert"\n@style Short\n@if level == "new"\n  @style No jargon\n@elif level == "keen"\n  @style For the {{level}}\n@else\n  @style Dense\nExplain.';
    const { text } = exported(source, 'dotprompt');
    for (const level of ['new', 'keen', 'expert'])
      expect(asOurs((await throughDotprompt(text, { level })).messages)).toEqual(sent(source, { level }));
  });

  test('what Handlebars cannot work out is named', () => {
    const { text, notes } = exported('@input n: int\nTwice is {{n * 2}}.', 'dotprompt', { n: 4 });
    expect(text).toContain('Twice is 8.');
    expect(notes[0]).toContain('`n * 2`');
  });
});

/** What promptfoo does with a prompt: a list of messages is filled in string by string, and any other as a whole. */
function throughNunjucks(prompt: string, vars: object) {
  const environment = new nunjucks.Environment(null, { autoescape: false }).addFilter('load', JSON.parse);
  const fill = (text: string) => environment.renderString(text, vars);
  const messages: { role: string; content: string }[] = JSON.parse(prompt.startsWith('[') ? prompt : fill(prompt));
  return messages.map(({ role, content }) => ({
    role,
    text: (prompt.startsWith('[') ? fill(content) : content).trim(),
  }));
}

describe('promptfoo', () => {
  test('Cohere is reached by the address that takes a list of messages', () => {
    const [provider] = parse(exported('@model cohere/command-a-03-2025\nHi', 'promptfoo').text).providers;
    expect(provider).toMatchObject({
      id: 'openai:chat:command-a-03-2025',
      config: { apiBaseUrl: 'https://api.cohere.ai/compatibility/v1', apiKeyEnvar: 'COHERE_API_KEY' },
    });
  });

  test('each test gives the messages of its case, and holds nothing that promptfoo would fill in or load', () => {
    const { prompts, providers, tests } = parse(exported(order, 'promptfoo').text);
    expect(providers).toEqual([{ id: 'openai:chat:gpt-4o-mini', config: { temperature: 0.2, showThinking: false } }]);
    expect(prompts[0]).toContain('{% for line in lines %}');
    for (const [index, inputs] of orderCases.entries()) {
      expect(throughNunjucks(prompts[0], tests[index].vars)).toEqual(sent(order, inputs));
      for (const value of Object.values(tests[index].vars).flat()) expect(String(value)).not.toMatch(/\{[{%#]|^file:/);
    }
  });

  test('rules and expectations are assertions that pass and fail, and the rest is named', () => {
    const { text, notes } = exported(order, 'promptfoo');
    const { assert } = parse(text).tests[0];
    expect(assert.map(({ type }) => type)).toEqual(['is-json', 'javascript', 'javascript', 'llm-rubric']);
    const verdicts = (boxes: number) =>
      assert.slice(1, 3).map(({ value }) => new Function('output', `return ${value}`)({ boxes }));
    expect([2, 3, 4].map(verdicts)).toEqual([
      [true, true],
      [true, false],
      [false, false],
    ]);
    expect(assert[3].value).toBe('Mentions {{ "{" }}% tags %}.');
    expect(notes.join(' ')).toContain('`words(json(output)).length > 0`');
  });

  test('where a template cannot hold the prompt, each test has its own messages', () => {
    const source = '@input a\nSay {{a.toUpperCase()}}.\n@case One\n  a = "{{ x }}"\n@case Two\n  a = "y"';
    const { prompts, tests } = parse(exported(source, 'promptfoo').text);
    expect(tests.map(({ vars }) => throughNunjucks(prompts[0], vars)[0].text)).toEqual(['Say {{ X }}.', 'Say Y.']);
  });
});

test('any text stays text, in Handlebars and in Nunjucks', async () => {
  const bits = ['{', '}', '{{', '}}', '\\', '%', '#', '~', '!', ' ', '\n', 'a', '"', { expression: 'v' }];
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...bits), { maxLength: 10 }), async (pieces) => {
      const source = `@input v\nA${escaped(pieces)}Z`;
      fc.pre(compile(source).ok);
      const inputs = { v: '{{v}}' };
      const { messages } = await throughDotprompt(exported(source, 'dotprompt').text, inputs);
      expect(asOurs(messages)).toEqual(sent(source, inputs));
      const { prompts, tests } = parse(exported(source, 'promptfoo', inputs).text);
      expect(throughNunjucks(prompts[0], tests[0].vars)).toEqual(sent(source, inputs));
    }),
    { seed: 3, numRuns: 200 * Number(process.env.FUZZ ?? 1) },
  );
});

const parcel = `@input limit = 3
@task weigh Weigh the 包裹
  @output { kilos: number, fragile: bool }
  @tool calculate
  Weigh it.

  The limit is {{limit}}.
  @if output.kilos > limit
    @if output.fragile
      @next END
    Too heavy.
    @next weigh
  @else
    @next ship
@task ship
  @call save(path = "label.txt", content = weigh.output)
  @next END
`;

describe('the task graph', () => {
  const graph = () => JSON.parse(exported(parcel, 'json').text);

  test('has the tasks, their blocks and their branches', () => {
    expect(graph()).toMatchObject({
      entry_point: 'weigh',
      variables: [{ name: 'limit', value: 3, scope: 'global' }],
      tasks: [
        {
          title: 'Weigh the 包裹',
          next: [],
          body: [
            { type: 'tool_call', name: 'calculate' },
            { type: 'text', content: 'Weigh it.\n\nThe limit is {{limit}}.', line_number: 5 },
            { branches: [{ condition: '(output.kilos > limit) && (output.fragile)', actions: [{ target: 'END' }] }] },
            {
              type: 'conditional',
              line_number: 8,
              branches: [
                { condition: 'output.kilos > limit', actions: [{ type: 'text' }, { type: 'jump', target: 'weigh' }] },
                { actions: [{ type: 'jump', target: 'ship' }] },
              ],
            },
          ],
        },
        {
          next: ['END'],
          dependencies: ['weigh'],
          body: [{ type: 'tool_call', name: 'save' }, { type: 'next_action' }],
        },
      ],
    });
  });

  test('is the same as YAML and as compact JSON', () => {
    expect(graph()).toMatchObject(parse(exported(parcel, 'yaml').text));
    expect(exported(parcel, 'compact-json').text).toBe(`${JSON.stringify(graph())}\n`);
  });

  test('is read back by a Protocol Buffers library, with its own .proto', () => {
    const { bytes, companion } = exported(parcel, 'protobuf');
    const type = protobuf.parse(companion.text, { keepCase: true }).root.lookupType('parlance.Graph');
    const read = JSON.stringify(type.toObject(type.decode(bytes)));
    const withJson = JSON.parse(read, (key, value) =>
      /^(metadata|value)$/.test(key) || /^\{"type"/.test(String(value)) ? JSON.parse(value) : value,
    );
    const withoutEmptyLists = JSON.parse(
      JSON.stringify(graph(), (key, value) => (/^(next|dependencies)$/.test(key) && !value.length ? undefined : value)),
    );
    expect(withJson).toEqual(withoutEmptyLists);
  });
});
