import { Dotprompt } from 'dotprompt';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

// The built library as Node itself loads it, with no module runner between its parts.
const { compile } = createRequire(import.meta.url)(resolve('dist/index.js'));

/** One value and one condition in every ten lines. No two units are alike, so that nothing can be remembered. */
function prompts(lines: number) {
  const inputs = { notes: {}, flags: {} };
  const parlance = ['@input notes: { [string]: string }', '@input flags: { [string]: bool }'];
  const dotprompt = [];
  for (let unit = 0; unit < lines / 10; unit++) {
    inputs.notes[`n${unit}`] = `note ${unit}`;
    inputs.flags[`f${unit}`] = unit % 2 === 0;
    const prose = Array.from(
      { length: 7 },
      (_, line) => `Read part ${unit}.${line} and say what a careful editor would change.`,
    );
    const text = [...prose, `Bear in mind {{notes.n${unit}}} as you go.`];
    parlance.push(...text, `@if flags.f${unit}`, `  Give a reason for change ${unit}.`);
    dotprompt.push(...text, `{{#if flags.f${unit}}}Give a reason for change ${unit}.`, '{{/if}}');
  }
  return { inputs, parlance: parlance.join('\n'), dotprompt: dotprompt.join('\n') };
}

const median = (times: number[]) => times.sort((a, b) => a - b)[times.length >> 1];
const wordsOf = (text: string) => text.trim().split(/\s+/);

async function timed(work: () => unknown) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The heap that a compile has grown to by its end, its garbage included, over a collected heap. */
function megabytesUsed(work: () => unknown) {
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  work();
  return (process.memoryUsage().heapUsed - before) / 1e6;
}

export async function run() {
  const rows = [];
  for (const [lines, samples] of [
    [100, 600],
    [1000, 100],
    [10_000, 15],
    [100_000, 5],
  ]) {
    const { inputs, parlance, dotprompt } = prompts(lines);
    const ours = () => compile(parlance, { inputs });
    const theirs = () => new Dotprompt().render(dotprompt, { input: inputs });
    assert.deepEqual(wordsOf(ours().messages[0].text), wordsOf((await theirs()).messages[0].content[0].text));

    // Taking turns gives both the same load, and the first third of the samples only warms them up.
    const times = { ours: [], theirs: [] };
    for (let sample = 0; sample < samples; sample++) {
      times.ours.push(await timed(ours));
      times.theirs.push(await timed(theirs));
    }
    const [ms, peerMs] = [times.ours, times.theirs].map((all) => median(all.slice(samples / 3)));
    rows.push({
      lines,
      'Parlance ms': +ms.toFixed(2),
      'Dotprompt ms': +peerMs.toFixed(2),
      'times as fast': +(peerMs / ms).toFixed(1),
      'µs a line': +((ms * 1000) / lines).toFixed(1),
      'heap MB': +megabytesUsed(ours).toFixed(1),
    });
  }
  console.table(rows);
}
