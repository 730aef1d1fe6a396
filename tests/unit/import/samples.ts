export const samples = {
  cql: `@copyright "MIT" "\${owner}" // who owns it
@language "Go" @description
  "a ring buffer of \${max-size} slots, 环形缓冲区"
@variable "max-size" "64"

/* Design */
@architecture component "builder" "fields: [\\"size\\"]"
@example "Use" "
r := NewRing(\${max-size})
"
@model "claude-3-opus"
@temperature 0.2
@output_format "multiple_files"`,

  promptc: `anti_patterns = ["Guessing"]

[meta]
name = "glaze" # ours
colour = "blue"

[triggers]
en = [
  "mix a glaze",
]

[prompt]
system_directive = """\\
You glaze pots. \\
Mind {{heat}}.\\
"""
chain_of_thought = '''
1. Weigh 1.5 kg.
2. 混合
'''
output_schema = "@potter gets a table."

[quality_gates]
hard = ["Name each oxide"]`,

  llmcc: `interface Initials { letters: string[]; note?: 'short' | 'long' }

/**
 * @llm.contract v2
 * intent: Reduce a name
 *   to its initials.
 * output_schema: ref://contracts/missing.json
 * invariants:
 *  - output.letters.length <= 4
 *  - new Set(output.letters).size === output.letters.length
 *  - isPolite(output)
 *  - typeof output.letters === 'object'
 * counterexamples:
 *  - input: "de la Rue"  fail_reason: "particles: lower case"
 * error_codes:
 *  - TOO_MANY_LETTERS
 */
export async function initials(name: string, most?: number): Promise<Initials> {}

/**
 * @llm.contract
 * intent: Count the words.
 */
export const count = (text: string): number => 0;`,

  messages: `{ "model": "gpt-4o", "stop": "END", "messages": [
  { "role": "developer", "content": "Be brief." },
  { "role": "user",
    "content": [{ "type": "text", "text": "@task 你好\\n{{ a.b }}" }] },
  { "role": "assistant", "content": "\\"Quoted\\"", "name": "bot" },
  { "role": "tool", "content": "42" },
  { "role": "user", "content": "And {{city}}?" }
] }`,

  jinja: `{# For the kiln room #}
{% set limit = heat | default(1200) %}
{% macro line(pot) %}{{ pot.name | title }} ({{ pot.glazes | join(", ") }}){% endmacro %}
# system:
Keep under {{ limit }} degrees{% if fuel == "wood" and not wet %}, and mind the ash{% endif %}.
{% for turn in history %}
{{ turn.role }}:
{{ turn.text }}
{% endfor %}
# user:
{%- for pot in pots if pot.dry %}
{{ loop.index }}. {{ line(pot) }}
{%- else %}
{% raw %}{{ none }}{% endraw %} 没有
{% endfor %}`,

  prompty: `---
name: Cones
model:
  api: chat
  configuration:
    type: azure_openai
    azure_deployment: gpt-4o
    azure_endpoint: https://kiln.example.test
    api_key: kiln-secret
  parameters: { temperature: 0.2, max_tokens: 300, response_format: { type: json_object } }
inputs:
  potter: { type: string, default: Ann, description: Who asks }
  question: { type: string }
outputs:
  cone: { type: integer }
  why: { type: string }
sample:
  question: How hot?
---
system:
You advise {{potter}}.

user:
{{question}}`,

  python: `Price the {pot.name} at {share:.1%} off, in {glazes[0]}.
Reply as {{"price": {{"euros": 3}}}}, and keep {{note.a}}.
{note!s}`,

  langchain: `{ "lc": 1, "type": "constructor", "id": ["langchain", "prompts", "chat", "ChatPromptTemplate"], "kwargs": { "messages": [
  { "lc": 1, "id": ["SystemMessagePromptTemplate"], "kwargs": { "prompt":
    { "lc": 1, "id": ["PromptTemplate"], "kwargs": { "template": "You teach {craft}." } } } },
  { "lc": 1, "id": ["MessagesPlaceholder"], "kwargs": { "variable_name": "history" } },
  { "lc": 1, "id": ["HumanMessagePromptTemplate"], "kwargs": { "prompt":
    { "lc": 1, "id": ["PromptTemplate"], "kwargs": { "template": "{{ question | upper }}", "template_format": "jinja2" } } } }
] } }`,

  promptfoo: `description: Kilns
prompts:
  - 'Fire {{pot}}{% if heat %} at {{heat}}{% endif %}.'
  - '[{ "role": "system", "content": "Be brief." }, { "role": "user", "content": {{ pot | dump }} }]'
providers:
  - id: openai:chat:gpt-4o-mini
    config: { temperature: 0, apiKey: kiln-secret, apiBaseUrl: "https://kiln.example.test" }
  - https://kiln.example.test/chat
defaultTest:
  assert:
    - { type: llm-rubric, value: "It names {{pot}}." }
tests:
  - description: A jug
    vars: { pot: a jug, heat: 1200 }
    assert:
      - { type: not-regex, value: '\\d+ °F' }
      - { type: is-json, value: { type: object, required: [cone], properties: { cone: { enum: [6, 10] } } } }
      - { type: webhook, value: "https://kiln.example.test/hook" }
  - vars: { pot: [a cup, 碗], token: kiln-secret }
    assert: [{ type: icontains-any, value: [cone, 度] }]`,
};
