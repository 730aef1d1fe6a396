import { importSource } from '../../src/api/index.ts';
import { sideBySide } from './side-by-side.ts';

const times = (count: number, write: (at: number) => string, between = '') =>
  Array.from({ length: count }, (_, at) => write(at)).join(between);

/** A file of each format with this many of the parts that it is made of. */
const files: Record<string, (count: number) => string> = {
  cql: (count) =>
    `@language "Go"\n@description "a queue"\n${times(count, (at) => `@variable "size-${at}" "${at}" // slots\n@test "holds \${size-${at}}"\n@example "Use ${at}" "\nq := New(${at})\n"\n`)}`,
  'human-text': (count) =>
    `@var limit = 3\n${times(count, (at) => `@task step_${at} Weigh parcel ${at}\n    Parcel {{parcel}} is on the scale.\n    @if kilos > limit OR fragile == true\n        @next END\n    @else\n        @next step_${at + 1}\n`)}@task END Finished\n    Log it.\n`,
  trellis: (count) =>
    `pipeline:\n  id: notes\n  goal: Describe dishes\n  params:\n    venue: { type: string }\n  tasks:\n${times(count, (at) => `    - id: dish_${at}\n      tool: llm_job\n      inputs:\n        prompt: "Describe it for {{params.venue}}${at ? `, unlike {{dish_${at - 1}.output}}` : ''}."\n`)}`,
  promptc: (count) =>
    `[triggers]\nen = [\n${times(count, (at) => `  "mix glaze ${at}",\n`)}]\n[parameters]\n${times(count, (at) => `oxide_${at} = "iron"\n`)}[prompt]\nsystem_directive = "You glaze pots."\nchain_of_thought = """\n${times(count, (at) => `${at}. Weigh oxide ${at}.\n`)}"""\noutput_schema = "A table."\n`,
  llmcc: (count) =>
    times(
      count,
      (at) =>
        `/**\n * @llm.contract v1\n * intent: Make tag ${at}.\n * invariants:\n *  - output.length <= ${at + 1}\n * counterexamples:\n *  - input: "" fail_reason: "empty"\n */\nexport function tag${at}(title: string): string;\n`,
    ),
  dotprompt: (count) =>
    `---\nmodel: googleai/gemini-2.0-flash\ninput:\n  schema:\n${times(count, (at) => `    dish_${at}?: string, a dish\n`)}---\n${times(count, (at) => `{{#if dish_${at}}}\nDescribe {{dish_${at}}}.\n{{/if}}\n`)}`,
  messages: (count) =>
    `[\n${times(count, (at) => `{"role": "user", "content": "What is {{n${at}}}?"},\n{"role": "assistant", "content": "It is\\n${at}."}`, ',\n')}\n]`,
  jinja: (count) =>
    times(
      count,
      (at) =>
        `{# Dish ${at} #}\n{% if dish_${at} %}\nDescribe {{ dish_${at} | upper }}.\n{% for side in sides %}\n{{ loop.index }}. {{ side.name }}\n{% endfor %}\n{% endif %}\n`,
    ),
  prompty: (count) =>
    `---\nmodel:\n  api: chat\ninputs:\n${times(count, (at) => `  dish_${at}: { type: string }\n`)}sample:\n${times(count, (at) => `  dish_${at}: soup\n`)}---\n${times(count, (at) => `user:\nDescribe {{dish_${at}}}.\nassistant:\nIt is hot.\n`)}`,
  python: (count) => times(count, (at) => `Describe {dish_${at}} at {price_${at}:.2f}, as {{"n": ${at}}}.\n`),
  langchain: (count) =>
    `_type: few_shot\nexample_prompt: { template: "{word}: {other}" }\nsuffix: "{word}:"\nexamples:\n${times(count, (at) => `  - { word: hot ${at}, other: cold ${at} }\n`)}`,
  promptfoo: (count) =>
    `prompts:\n  - Describe {{dish}}.\nproviders: [openai:gpt-4o]\ntests:\n${times(count, (at) => `  - vars: { dish: soup ${at} }\n    assert:\n      - { type: icontains, value: "{{dish}}" }\n      - { type: javascript, value: output.length > ${at} }\n`)}`,
};

/** Ten times the file may cost at most 15 times the time. */
export function run(only = Object.keys(files)) {
  const rows = only.map((format) => {
    const [small, large] = [200, 2000].map(files[format]);
    if (importSource(large, '').format !== format) throw new Error(`The file is not taken for ${format}.`);
    const [smallMs, largeMs] = sideBySide(
      [small, large].map((text) => () => importSource(text, '')),
      7,
    );
    const ratio = Number((largeMs / smallMs).toFixed(1));
    if (ratio > 15) process.exitCode = 1;
    const measured = (text: string, ms: number) => `${Math.round(text.length / 1000)} kB in ${ms.toFixed(1)} ms`;
    return [
      format,
      { '200 parts': measured(small, smallMs), '2,000 parts': measured(large, largeMs), ratio, limit: 15 },
    ];
  });
  console.table(Object.fromEntries(rows));
}
