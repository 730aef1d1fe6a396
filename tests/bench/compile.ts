import { Dotprompt } from 'dotprompt';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

// The built library as Node itself loads it, with no module runner between its parts.
const { compile } = createRequire(import.meta.url)(resolve('dist/index.js'));

/** What stands for the value and the condition of a unit of ten lines, and the inputs that give them. */
const kinds = {
  'plain names': {
    declarations: ['@input note', '@input careful: bool'],
    value: () => 'note',
    condition: () => 'careful',
    inputs: () => ({ note: 'the reader', careful: true }),
  },
  // The harder case: no two expressions are alike, and each has to be parsed and typed.
  'all different': {
    declarations: ['@input notes: { [string]: string }', '@input flags: { [string]: bool }'],
    value: (unit) => `notes.n${unit}`,
    condition: (unit) => `flags.f${unit}`,
    inputs: (units) => ({
      notes: Object.fromEntries(units.map((unit) => [`n${unit}`, `note ${unit}`])),
      flags: Object.fromEntries(units.map((unit) => [`f${unit}`, unit % 2 === 0])),
    }),
  },
};

/** One value and one condition in every ten lines. */
function prompts(lines: number, { declarations, value, condition, inputs }) {
  const units = Array.from({ length: lines / 10 }, (_, unit) => unit);
  const parlance = [...declarations];
  const dotprompt = [];
  for (const unit of units) {
    const prose = Array.from(
      { length: 7 },
      (_, line) => `Read part ${unit}.${line} and say what a careful editor would change.`,
    );
    const text = [...prose, `Bear in mind {{${value(unit)}}} as you go.`];
    parlance.push(...text, `@if ${condition(unit)}`, `  Give a reason for change ${unit}.`);
    dotprompt.push(...text, `{{#if ${condition(unit)}}}Give a reason for change ${unit}.`, '{{/if}}');
  }
  return { inputs: inputs(units), parlance: parlance.join('\n'), dotprompt: dotprompt.join('\n') };
}

const median = (times: number[]) => times.sort((a, b) => a - b)[times.length >> 1];
const wordsOf = (text: string) => text.trim().split(/\s+/);

async function timed(work: () => unknown, repeats: number) {
  const start = performance.now();
  for (let repeat = 0; repeat < repeats; repeat++) await work();
  return (performance.now() - start) / repeats;
}

/** The heap that a compile has grown to by its end, its garbage included, over a collected heap. */
function megabytesUsed(work: () => unknown) {
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  work();
  return (process.memoryUsage().heapUsed - before) / 1e6;
}

export async function run() {
  for (const [name, kind] of Object.entries(kinds)) {
    console.log(name);
    console.table(await measure(kind));
  }
}

async function measure(kind) {
  const rows = [];
  for (const [lines, samples] of [
    [100, 300],
    [1000, 100],
    [10_000, 15],
    [100_000, 3],
  ]) {
    const { inputs, parlance, dotprompt } = prompts(lines, kind);
    const ours = () => compile(parlance, { inputs });
    const theirs = () => new Dotprompt().render(dotprompt, { input: inputs });
    assert.deepEqual(wordsOf(ours().messages[0].text), wordsOf((await theirs()).messages[0].content[0].text));

    // Taking turns, a thousand lines or more at a time, gives both the same load, and the first third of the samples only warms them up.
    const times = { ours: [], theirs: [] };
    for (let sample = 0; sample < samples; sample++) {
      times.ours.push(await timed(ours, Math.ceil(1000 / lines)));
      times.theirs.push(await timed(theirs, Math.ceil(1000 / lines)));
    }
    const [ms, peerMs] = [times.ours, times.theirs].map((all) => median(all.slice(samples / 3)));
    rows.push({
      lines,
      'Parlance ms': +ms.toFixed(2),
      'Dotprompt ms': +peerMs.toFixed(2),
      'times as fast': +(peerMs / ms).toFixed(1),
      aim: { 100: 2, 1000: 4 }[lines] ?? '',
      'µs a line': +((ms * 1000) / lines).toFixed(1),
      'heap MB': +megabytesUsed(ours).toFixed(1),
    });
  }
  return rows;
}
