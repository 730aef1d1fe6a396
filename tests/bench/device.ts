import { chromium, expect } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { App } from '../e2e/app.ts';
import { chromiumPath } from '../e2e/chromium.ts';
import { Device } from '../e2e/device.ts';
import { Runner } from '../e2e/runner.ts';
import { serveSite } from '../e2e/site.ts';
import { desktop } from './desktop.ts';

const patiently = { timeout: 900_000 };

const sorting = `@temperature 0
@output { queue: "billing" | "repair" | "account" }
Which queue of a bicycle shop should take this ticket? Billing is for money, repair for broken things, and account for logging in.

{{ticket}}`;

const quoting = `@temperature 0
@max_tokens 120
@output { evidence: quote(invoice) }
Copy the line of this invoice that names the {{thing}}.

{{invoice}}`;

const invoice = 'Two inner tubes, 14.00\nBrass bell, 9.50\nLabour for one hour, 40.00';

/** A prompt, its inputs, and what a right reply holds. The labels are model-labelled. */
const exercises: [string, Record<string, string>, RegExp][] = [
  [sorting, { ticket: 'I was charged twice for one bell.' }, /billing/],
  [sorting, { ticket: 'The chain snapped on my way home.' }, /repair/],
  [sorting, { ticket: 'I forgot my password.' }, /account/],
  [sorting, { ticket: 'My front brake squeals and hardly stops me.' }, /repair/],
  [quoting, { thing: 'bell', invoice }, /bell/i],
  [quoting, { thing: 'labour', invoice }, /labour/i],
];

/** Runs a prompt, and reads the figures from the page. */
export async function measure(runner: Runner, source: string, inputs: Record<string, string> = {}) {
  const { app, panel, verdict } = runner;
  await app.setSource(source);
  for (const [name, value] of Object.entries(inputs)) await app.field(name).fill(value);
  await app.settled();
  const line = panel.locator('.figures');
  const before = (await line.allInnerTexts()).join();
  await app.run.click();
  await expect(line).not.toHaveText(before);
  // Looking often would take a core from the model.
  const isOver = (status: Element) => !status.className.includes('busy');
  await app.page.waitForFunction(isOver, await verdict.elementHandle(), { ...patiently, polling: 500 });
  const [input, output] = [...(await line.getAttribute('title'))!.matchAll(/([\d,]+) tokens? /g)].map(([, digits]) =>
    Number(digits.replace(',', '')),
  );
  const [, minutes = 0, amount, unit] = /· (?:(\d+) min )?([\d.]+) (m?s)/.exec(await line.innerText())!;
  return { input, output, seconds: Number(minutes) * 60 + Number(amount) / (unit === 'ms' ? 1000 : 1) };
}

// Each prompt is new, so that neither our cache nor the engine's has any of it.
const mark = () => Math.random().toString(36).slice(2, 6);
const rate = (tokens: number, seconds: number) => (tokens / seconds).toFixed(1);

type Ask = (prompt: string, maxTokens: number) => Promise<{ input: number; output: number; seconds: number }>;

async function speedsOf(ask: Ask) {
  const loaded = await ask(mark(), 1);
  const opening = `${mark()} ${'The kiln cools for a day before it is opened. '.repeat(24)}`;
  const first = await ask(`${opening}\nIs the blue jug ready?`, 1);
  const second = await ask(`${opening}\nWhen can I take my two bowls home?`, 1);
  const writing = await ask(`${mark()} Tell a long story.`, 96);
  const cases = `first token of a first case ${first.seconds} s (${rate(first.input, first.seconds)} tokens/s), of a second ${second.seconds} s`;
  return `ready in ${loaded.seconds} s; ${cases}; reply ${rate(writing.output, writing.seconds)} tokens/s`;
}

function speeds(runner: Runner) {
  return speedsOf((prompt, maxTokens) => measure(runner, `@max_tokens ${maxTokens}\n@temperature 0\n${prompt}`));
}

function nativeSpeeds(address: string) {
  return speedsOf(async (content, maxTokens) => {
    const body = JSON.stringify({ messages: [{ role: 'user', content }], max_tokens: maxTokens, temperature: 0 });
    const began = performance.now();
    const { usage } = await (await fetch(`${address}/chat/completions`, { method: 'POST', body })).json();
    return {
      input: usage.prompt_tokens,
      output: usage.completion_tokens,
      seconds: Math.round(performance.now() - began) / 1000,
    };
  });
}

export async function run() {
  const file = process.env.PARLANCE_TEST_GGUF;
  if (!file) return console.log('Skipped. Set PARLANCE_TEST_GGUF to the path of a small chat model.');
  const site = await serveSite();
  site.folder = process.env.PARLANCE_BENCH_SITE ?? site.folder;
  // A profile on disk, as a private window would hold the file in memory.
  const profile = mkdtempSync(join(tmpdir(), 'parlance-'));
  const context = await chromium.launchPersistentContext(profile, {
    ...desktop,
    serviceWorkers: 'allow',
    executablePath: chromiumPath(),
  });
  try {
    const app = new App(await context.newPage(), site.url);
    const runner = new Runner(app, undefined!);
    await app.open();
    const began = performance.now();
    await new Device(app).use(file, patiently.timeout);
    console.log(`${basename(file)}: stored and checked in ${((performance.now() - began) / 1000).toFixed(0)} s`);
    console.log(`First visit: ${await speeds(runner)}`);
    await app.keptForOffline();
    await app.visit('');
    console.log(`After a reload: ${await speeds(runner)}`);

    // Another build is there only for its speed.
    if (site.folder !== 'build') return;

    let [fitting, right] = [0, 0];
    for (const [source, inputs, wanted] of exercises) {
      const { seconds } = await measure(runner, source, inputs);
      const verdict = await runner.verdict.innerText();
      const value = (await runner.value.allInnerTexts()).join(' ').replace(/\s+/g, ' ');
      fitting += Number(verdict === 'Checks passed');
      right += Number(verdict === 'Checks passed' && wanted.test(value));
      console.log(`  ${Object.values(inputs)[0]} → ${value.slice(0, 80)} (${verdict}, ${seconds} s)`);
    }
    console.log(`Of ${exercises.length} exercises, ${fitting} passed their checks and ${right} were right`);
    if (process.env.PARLANCE_TEST_URL)
      console.log(`llama.cpp's server: ${await nativeSpeeds(process.env.PARLANCE_TEST_URL)}`);
  } finally {
    await context.close();
    site.close();
    rmSync(profile, { recursive: true });
  }
}
