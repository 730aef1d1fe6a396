// One checked call from somebody's program: what it loads in a browser, and what it costs in Node, beside `ai` alone and BAML.

import { chromium, type Browser } from '@playwright/test';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromiumPath } from '../e2e/chromium.ts';
import { bundled, installParlance } from '../support/app-project.ts';
import { ModelServer } from '../support/model-server.ts';
import { installBaml } from '../support/peers.ts';
import { Shell } from '../support/shell.ts';

const ticket = 'I was charged twice for one ride.';
const value = { queue: 'billing', evidence: 'charged twice' };
const prompt = (evidence: string) =>
  `@input ticket\n@type Triage\n  queue: "repair" | "billing"\n  evidence: ${evidence}\n@output Triage\nChoose a queue.\n{{ticket}}\n`;

/** Each exports `call(baseUrl, provider)`, which streams one reply and gives its value. */
function apps(bamlFolder: string): Record<string, string> {
  const ours = (name: string) => `import { ${name} } from './made/${name}.js';
export const call = (baseUrl, provider) => ${name}({ ticket: '${ticket}' }, { model: provider + '/m', apiKey: 'key', baseUrl });`;
  const ai = (maker: string, from: string) => `import { ${maker} } from '${from}';
import { Output, streamText } from 'ai';
import { z } from 'zod';
const output = Output.object({ schema: z.object({ queue: z.enum(['repair', 'billing']), evidence: z.string() }) });
export const call = (baseURL) => {
  const model = ${maker}({ name: 'own', apiKey: 'key', baseURL, supportsStructuredOutputs: true })('m');
  return streamText({ model, output, prompt: 'Choose a queue. ${ticket}' }).output;
};`;
  const bamlSource = `class Triage {\n queue "repair" | "billing"\n evidence string\n}
client<llm> Own {\n provider openai-generic\n options {\n base_url env.BASE_URL\n model m\n }\n}
function Sort(ticket: string) -> Triage {\n client Own\n prompt #"Choose a queue. {{ ticket }} {{ ctx.output_format }}"#\n}`;
  return {
    'typed.js': ours('typed'),
    'quoted.js': ours('quoted'),
    'ai.js': ai('createOpenAICompatible', '@ai-sdk/openai-compatible'),
    'ai-openai.js': ai('createOpenAI', '@ai-sdk/openai'),
    'baml.js': `import { createRequire } from 'node:module';
const { BamlRuntime } = createRequire(${JSON.stringify(join(bamlFolder, 'index.js'))})('@boundaryml/baml');
const runtime = BamlRuntime.fromFiles('baml_src', { 'a.baml': ${JSON.stringify(bamlSource)} }, {});
const context = runtime.createContextManager();
export async function call(BASE_URL) {
  const stream = runtime.streamFunction('Sort', { ticket: '${ticket}' }, undefined, context, null, null, [], {}, { BASE_URL, BAML_LOG: 'off' });
  return (await stream.done(context)).parsed(false);
}`,
    'fetch.js': `export async function call(baseUrl) {
  const body = JSON.stringify({ stream: true, messages: [{ role: 'user', content: '${ticket}' }] });
  const events = await (await fetch(baseUrl + '/chat/completions', { method: 'POST', body })).text();
  return JSON.parse(events.match(/(?<=^data: )\\{.*/gm).map((event) => JSON.parse(event).choices[0]?.delta.content ?? '').join(''));
}`,
    'time.js': `const started = performance.now();
const { call } = await import('./' + process.argv[2]);
const value = await call(process.argv[3], 'custom');
const first = performance.now() - started;
const times = [];
for (let index = 0; index < 500; index++) {
  const start = performance.now();
  await call(process.argv[3], 'custom');
  times.push(performance.now() - start);
}
console.log(JSON.stringify({ value, first, later: times.slice(100).sort((a, b) => a - b)[200] }));`,
  };
}

const kilobytes = (contents: (string | Buffer)[]) =>
  Number((contents.reduce((sum, content) => sum + gzipSync(content).length, 0) / 1000).toFixed(1));
const median = (numbers: number[]) => Number(numbers.toSorted((a, b) => a - b)[numbers.length >> 1].toPrecision(3));

/** The scripts that Chromium asks for to make one call. */
async function loaded(browser: Browser, scripts: Map<string, string>, server: ModelServer, provider: string) {
  const page = await browser.newPage({ permissions: ['local-network-access'] });
  const asked: string[] = [];
  await page.route(`${server.origin}/own/*`, (route) => {
    const script = scripts.get(route.request().url().split('/').at(-1));
    if (script) asked.push(script);
    return route.fulfill({ contentType: script ? 'text/javascript' : 'text/html', body: script ?? '<p>App' });
  });
  await page.goto(`${server.origin}/own/index.html`);
  const call = `import('./app.js').then(({ call }) => call('${server.address(provider)}', '${provider}'))`;
  assert.deepEqual(await page.evaluate(call), value);
  await page.close();
  return {
    'kB gzipped': kilobytes(asked),
    requests: asked.length,
    'with all lazy parts': kilobytes([...scripts.values()]),
  };
}

export async function run() {
  const shell = new Shell(await ModelServer.start());
  const { server, folder } = shell;
  const browser = await chromium.launch({ executablePath: chromiumPath() });
  try {
    server.reply = () => ({ text: [JSON.stringify(value)] });
    const bamlFolder = installBaml();
    installParlance(folder, 'ai', 'zod', '@ai-sdk');
    shell.write({ ...apps(bamlFolder), 'typed.parl': prompt('string'), 'quoted.parl': prompt('quote(ticket)') });
    await shell.parlance(['generate', 'typed.parl', 'quoted.parl', '--to', 'typescript', '--out', 'made']);
    const { transpile } = createRequire(import.meta.url)('typescript');
    for (const name of ['typed', 'quoted'])
      shell.write({
        [`made/${name}.js`]: transpile(shell.read(`made/${name}.ts`), { module: 'esnext', target: 'esnext' }),
      });

    const sizes = {};
    for (const [label, app, providers] of [
      ['Parlance', 'typed.js', ['custom', 'groq', 'cohere', 'openrouter', 'anthropic', 'openai', 'google', 'azure']],
      ['Parlance, with a quote', 'quoted.js', ['custom']],
      ['ai alone', 'ai.js', ['custom']],
      ['ai alone', 'ai-openai.js', ['openai']],
    ] as const) {
      const scripts = await bundled(join(folder, app));
      for (const provider of providers)
        sizes[`${label}: ${provider}`] = await loaded(browser, scripts, server, provider);
    }
    console.log('One checked call in Chromium, bundled by Vite. The limits are 200 kB, and 600 with all lazy parts.');
    console.table(sizes);
    const scope = join(bamlFolder, 'node_modules/@boundaryml');
    const native = readdirSync(scope, { recursive: true, encoding: 'utf8' }).find((path) => path.endsWith('.node'));
    console.log(
      `BAML makes no call from a browser. Its native library is ${kilobytes([readFileSync(join(scope, native))])} kB gzipped.`,
    );

    // BAML sends traces only if a variable holds a key for that, and these processes get none of ours.
    shell.env.BAML_LOG = 'off';
    const timed = { 'fetch alone': 'fetch.js', Parlance: 'typed.js', 'ai alone': 'ai.js', BAML: 'baml.js' };
    const samples = Object.keys(timed).map((): { first: number; later: number }[] => []);
    for (let round = 0; round < 5; round++) {
      for (const [index, app] of Object.values(timed).entries()) {
        const { out, err } = await shell.node(['time.js', app, server.address('custom')]);
        assert.deepEqual(out && JSON.parse(out).value, value, err);
        samples[index].push(JSON.parse(out));
        server.requests.length = 0;
      }
    }
    console.log(
      'Milliseconds in Node, against a server on loopback that answers at once. Medians of five processes, in turns.',
    );
    const rows = samples.map((each) => ({
      'loading and the first call': median(each.map(({ first }) => first)),
      'a later call': median(each.map(({ later }) => later)),
    }));
    console.table(Object.fromEntries(Object.keys(timed).map((name, index) => [name, rows[index]])));

    const starts = [];
    for (let round = 0; round < 7; round++) {
      const start = performance.now();
      const { status } = await shell.parlance(
        ['run', 'typed.parl', ...shell.model, '--inputs', '-', '--no-cache', '--no-history'],
        JSON.stringify({ ticket }),
      );
      assert.equal(status, 0);
      starts.push(performance.now() - start);
    }
    console.log(`A call through the command, as generated Python makes it: ${median(starts)} ms.`);
  } finally {
    await browser.close();
    await server.close();
    rmSync(folder, { recursive: true });
  }
}
