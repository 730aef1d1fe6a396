import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Editor } from '../support/editor.ts';

const units = (count: number) => Array.from({ length: count }, (_, unit) => unit);

/** Of 1,000 lines each, and a mistake that is different for each key. */
const files = {
  'a.parl': {
    head: ['@input notes: { [string]: string }', '@input flags: { [string]: bool }'],
    lines: units(100).flatMap((unit) => [
      ...units(7).map((line) => `Read part ${unit}.${line} and say what a careful editor would change.`),
      ...[`Bear in mind {{notes.n${unit}}}.`, `@if flags.f${unit}`, `  Give a reason for change ${unit}.`],
    ]),
    mistake: (key: number) => `{{unknown${key}}}`,
  },
  'a.pltg': {
    head: [],
    lines: units(500).flatMap((unit) => [
      `(fact f${unit} ${unit})`,
      `(derive d${unit} (>= f${unit} 0) :using (f${unit}))`,
    ]),
    mistake: (key: number) => `(unknown${key})`,
  },
};

/** From an editor's change to the diagnostics of that version, through the built command's pipes. */
export async function run() {
  const folder = mkdtempSync(join(tmpdir(), 'parlance-lsp-'));
  const rows = {};
  try {
    for (const [path, { head, lines, mistake }] of Object.entries(files)) {
      const editor = new Editor(folder, { XDG_CONFIG_HOME: folder });
      await editor.start();
      const times = [];
      for (const key of units(201)) {
        const start = performance.now();
        const found = await editor.type(path, [...head, ...lines, mistake(key)].join('\n'));
        times.push(performance.now() - start);
        assert.ok(found.some(({ message }) => String(message).includes(`unknown${key}`)));
      }
      await editor.close();
      const [first, ...later] = times.map((time) => Number(time.toFixed(1)));
      later.sort((a, b) => a - b);
      rows[path] = { 'on opening': first, median: later[100], '95th percentile': later[190], aim: 50 };
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  console.log('Milliseconds from a change to its diagnostics, on 1,000 lines');
  console.table(rows);
}
