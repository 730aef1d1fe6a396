import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ModelServer } from '../support/model-server.ts';

const library = createRequire(import.meta.url)(resolve('dist/index.js'));

const delayMs = 250;
const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);
const task = (id: string, ...needs: string[]) =>
  `@task ${id}\n  Do ${id} ${needs.map((need) => `{{${need}.output}}`).join(' ')}\n`;
const chain = (name: string, length: number) =>
  upTo(length)
    .map((at) => task(name + at, ...(at ? [name + (at - 1)] : [])))
    .join('');
const fanOut = (items: number) => `@task wide\n  @each n in [${upTo(items)}]\n  Do {{n}}\n`;
/** Each task reads the one before it and one far back. */
const web = (size: number) =>
  upTo(size)
    .map((at) => task(`t${at}`, ...(at ? [`t${at - 1}`, `t${at >> 1}`] : [])))
    .join('');

/** Each with the fewest delays, one after another, that it can take at four calls at a time. */
const shapes = {
  'a chain of 10': [chain('a', 10), 10],
  '40 items, then a join': [fanOut(40) + task('join', 'wide'), 11],
  'chains of 8, 5 and 3, then a join': [
    chain('a', 8) + chain('b', 5) + chain('c', 3) + task('join', 'a7', 'b4', 'c2'),
    9,
  ],
  'a chain of 8 beside 24 items': [fanOut(24) + chain('a', 8), 8],
} as const;

const median = (times: number[]) => times.sort((a, b) => a - b)[times.length >> 1];

async function medianMs(work: () => unknown, samples: number) {
  const times = [];
  for (let sample = 0; sample < samples; sample++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times);
}

export async function run() {
  const server = await ModelServer.start();
  server.reply = () => ({ text: ['Done.'], hold: sleep(delayMs) });
  const options = { model: 'custom/m', baseUrl: server.address('custom') };
  const rows = [];
  for (const [shape, [source, delays]] of Object.entries(shapes)) {
    const ms = await medianMs(async () => assert((await library.run(source, options)).ok), 3);
    rows.push({ shape, ms: Math.round(ms), 'least ms': delays * delayMs, ratio: +(ms / delays / delayMs).toFixed(2) });
  }
  await server.close();
  console.table(rows);

  const [small, large] = [web(100), web(1000)];
  assert.deepEqual(library.compile(large).diagnostics, []);
  // Taking turns gives both the same load, and the first ten rounds only warm up.
  const rounds = [];
  while (rounds.length < 31)
    rounds.push([await medianMs(() => library.compile(small), 9), await medianMs(() => library.compile(large), 1)]);
  const [smallMs, largeMs] = [0, 1].map((size) => median(rounds.slice(10).map((round) => round[size])));
  const [a, b, ratio] = [smallMs, largeMs, largeMs / smallMs].map((figure) => figure.toFixed(1));
  console.log(`Checking 100 tasks: ${a} ms. 1,000 tasks: ${b} ms, ${ratio} times as long.`);
}
