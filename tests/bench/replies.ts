import { deepStrictEqual } from 'node:assert';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { readReply } from '../../src/core/contract/read/read-reply.ts';
import { installBaml } from '../support/peers.ts';
import { sideBySide } from './side-by-side.ts';

const delay = {
  type: 'object',
  properties: { heat: { type: 'string' }, minutes: { type: 'integer' }, cause: { enum: ['equipment', 'material'] } },
  required: ['heat', 'minutes', 'cause'],
  additionalProperties: false,
};
const schemas = { One: delay, Many: { type: 'array', items: delay }, Cause: delay.properties.cause };

/** The same three types. No call is made: the client is only required by the syntax. */
const bamlSource = [
  'class Delay {\n  heat string\n  minutes int\n  cause "equipment" | "material"\n}',
  'client<llm> Unused {\n  provider openai\n  options {\n    model "none"\n    api_key "none"\n  }\n}',
  ...Object.entries({ One: 'Delay', Many: 'Delay[]', Cause: '"equipment" | "material"' }).map(
    ([name, type]) => `function ${name}() -> ${type} {\n  client Unused\n  prompt #"x"#\n}`,
  ),
].join('\n');

const delays = (count: number): object[] =>
  Array.from({ length: count }, (_, at) => ({ heat: `H${at}`, minutes: at % 90, cause: 'material' }));
const sloppyList = (count: number): string => `\`\`\`json\n${JSON.stringify(delays(count)).slice(0, -1)},]\n\`\`\``;
const one = JSON.stringify(delays(1)[0]);
const five = JSON.stringify(delays(5), null, 2);

const typical: [name: string, type: keyof typeof schemas, reply: string, value: unknown][] = [
  ['clean object', 'One', one, delays(1)[0]],
  ['clean list of 5', 'Many', five, delays(5)],
  [
    'fenced, in prose',
    'Many',
    `Here are the delays:\n\n\`\`\`json\n${five}\n\`\`\`\n\nAsk if you need more.`,
    delays(5),
  ],
  ['after reasoning', 'One', `<think>${'The crane was down. '.repeat(40)}</think>\n${one}`, delays(1)[0]],
  ['sloppy object', 'One', "{heat: 'H0', minutes: '0', cause: 'Material', // late ore\n}", delays(1)[0]],
  ['bare label', 'Cause', '**Material**', 'material'],
  ['1,000 objects', 'Many', sloppyList(1000), delays(1000)],
];

const fill = (unit: string, size: number): string => unit.repeat(size / unit.length);
const growing: Record<string, (size: number) => string> = {
  'list of objects': (size) => sloppyList(Math.floor(size / 49)),
  'all [': (size) => fill('[', size),
  'all {': (size) => fill('{', size),
  'all {"a":[': (size) => fill('{"a":[', size),
  'prose with brackets': (size) => fill('See [1] and {this}. ', size),
  'Markdown table': (size) => `|heat|minutes|cause|\n|-|-|-|\n${fill('|H1|5|material|\n', size)}`,
};

function loadBaml(): ((type: string, reply: string) => unknown) | undefined {
  try {
    const { BamlRuntime } = createRequire(join(installBaml(), 'bench.js'))('@boundaryml/baml');
    const runtime = BamlRuntime.fromFiles('baml_src', { 'bench.baml': bamlSource }, {});
    const context = runtime.createContextManager();
    return (type, reply) => runtime.parseLlmResponse(type, reply, false, context, null, null, {});
  } catch (error) {
    console.log(`BAML could not be installed or loaded, so there is no comparison: ${String(error).split('\n')[0]}`);
    return undefined;
  }
}

export async function run(): Promise<void> {
  const baml = loadBaml();
  console.log('Reading a reply, median ms');
  const rows = typical.map(([name, type, reply, value]) => {
    const read = (): unknown => readReply(reply, schemas[type]);
    deepStrictEqual({ ...(read() as object), fixes: [] }, { ok: true, value, fixes: [] });
    const jobs = baml ? [read, () => baml(type, reply)] : [read];
    const [ours = 0, theirs] = sideBySide(jobs, 21, reply.length > 10_000 ? 1 : 200);
    return [
      name,
      { Parlance: ours, ...(theirs && { BAML: theirs, 'times as fast': Number((theirs / ours).toFixed(1)) }) },
    ];
  });
  console.table(Object.fromEntries(rows));

  console.log('Growth with the length of the reply, median ms');
  const growth = Object.entries(growing).map(([name, make]) => {
    const jobs = [1e4, 1e5, 1e6].map(make).map((reply) => () => readReply(reply, schemas.Many));
    const [small, medium, large] = sideBySide(jobs, 5);
    return [name, { '10 kB': small, '100 kB': medium, '1 MB': large }];
  });
  console.table(Object.fromEntries(growth));
}
