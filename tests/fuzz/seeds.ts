import { unzipSync } from 'fflate';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { parse } from 'yaml';
import type { Input } from './mutations.ts';

export const textAt = (path: string) => readFileSync(path, 'utf8');
export const yamlAt = (path: string) => parse(textAt(path), { maxAliasCount: -1 });
export const texts = (all: string[], name?: string): Input[] => all.map((text) => ({ text, name }));

export const asText = (bytes: Uint8Array) => Buffer.from(bytes).toString('latin1');
export const asBytes = (text: string) => new Uint8Array(Buffer.from(text, 'latin1'));

/** A seed for each part of a zip, so that the damage lies beneath its compression and checksums. */
export function partsOf(path: string, wanted: RegExp): Input[] {
  const entries = Object.entries(unzipSync(readFileSync(path)));
  const files = Object.fromEntries(entries.map(([name, bytes]) => [name, asText(bytes)]));
  return Object.entries(files).flatMap(([name, text]) => (wanted.test(name) ? { text, name, files } : []));
}

function smallFilesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => {
    const found = statSync(join(folder, name));
    return found.isFile() && found.size < 20_000;
  });
}

/** The files of a folder whose paths match, each with those beside it, and the manual's examples that match. */
export function seedsIn(folder: string, wanted: RegExp): Input[] {
  return smallFilesIn(folder).flatMap((name) => {
    const path = join(folder, name);
    if (folder === 'docs') {
      const examples = [...textAt(path).matchAll(/^```(\w+).*\n([^]*?)^```$/gm)];
      return examples.flatMap(([, language, text]) => (wanted.test(`.${language}`) ? { text } : []));
    }
    if (!wanted.test(path)) return [];
    const text = textAt(path);
    const named = smallFilesIn(dirname(path)).filter((other) => text.includes(basename(other).split('.')[0]));
    const files = Object.fromEntries(named.map((other) => [other, textAt(join(dirname(path), other))]));
    return { text, name: basename(path), files };
  });
}

export const prompts = [
  '@input tags: string[] = ["a", "b"]\n@input note = "x y"\n@for tag, at in tags.filter(t => t != "")\n  {{at + 1}}. {{tag.toUpperCase()}} {{note.split(" ").join("-")}}',
  '@input note\n@type Pet\n  name: string "Its name"\n  kind?: "cat" | "dog"\n@output Pet[]\n@require output.length > 0 "Name one"\nRead {{note}}\n@case One\n  note = "Rex"\n  @expect output[0].name == "Rex"',
];

export const lesson = {
  'LESSON.md':
    '# Be brief\n\nAdd a rule.\n\n## Hints\n\n1. Use `@require`.\n   ```\n   x\n   ```\n\n## Afterwards\n\nDone.',
  'main.parl': '@input word\n@output string\nShorten {{word}}.',
  'solution.parl': '@input word\n@output string\n@require output.length < 4 "Short"\nShorten {{word}}.',
  'checks.parl':
    '@extends solution\n@case Long\n  word = "a"\n  output = "bicycle"\n  @expect fails\n@case Sent\n  word = "b"\n  @expect compiled.messages.length > 0',
};

export const dotprompt = `---
model: openai/gpt-4o
config: { temperature: 0.2, stopSequences: [END] }
input:
  schema:
    name: string, who it is for
    mood?(enum): [calm, glad]
    pots(array):
      glaze: string
      count?: integer
  default: { name: Ann }
output:
  format: json
  schema: { type: object, properties: { note: { type: string } }, required: [note] }
---
{{role "system"}}You fire pots. {{! an aside }}
{{role "user"}}
{{#if mood}}Be {{mood}}.{{else}}Be plain.{{/if}}
{{#each pots as |pot|}}
- {{@index}} {{pot.glaze}} for {{../name}} {{json this}}
{{/each}}
{{#ifEquals name "Ann"}}Hello{{/ifEquals}} {{> footer who=name}}
`;

export const promptfoo = {
  'promptfooconfig.yaml': 'prompts: [file://ask*.txt]\ndefaultTest: file://all.yaml\ntests: file://rows.csv',
  'ask.txt': 'Fire {{ pot | upper }}.\n---\n{% for n in range(2) %}{{ heat }} {% endfor %}',
  'all.yaml': 'vars: { heat: "for {{pot}}" }\nassert:\n  - { type: word-count, value: { max: 9 } }',
  'rows.csv': 'pot,__expected1,__expected2\njug,"contains-any: a, b",regex: ^a.*\n"a ""cup""",Yes,grade: Kind',
};

export const tables: Input[] = [
  ...texts(['sep=;\nid;note;count;tags\n1;"a ""b""\nc";1.234,5;"[""x""]"\n2;d;;x, y\n'], 'a.csv'),
  ...texts(['Orders\n\nnote,count,day,sure,output\nLate,"1,200",2026-01-31,TRUE,yes\nLost,3,1/2/2026,no,\n'], 'a.csv'),
  ...texts(['note\tcount\nLate\t3\n'], 'a.tsv'),
  ...texts(['{"note": "Late", "count": 3, "tags": ["x"]}\n{"note": "Lost"}\n', '[{"note": "a", "id": 1}]'], 'a.jsonl'),
];

export const tablePrompt = (name: string) =>
  `@input note = ""\n@input count?: number\n@input tags?: string[]\n@input day?: date\n@input sure?: boolean\nGo.\n@cases "${name}"`;

export const webPage = `<!doctype html><html><head><title>Kilns</title><style>p { color: red }</style></head><body>
<nav><a href="/">Home</a></nav><main><h1>Firing &amp; cooling</h1>
<p>Heat <b>slowly</b>,<br>to 1,200&nbsp;°C<sup>2</sup>. <img alt="A kiln" src="k.png"> <code>a|b</code></p>
<ol start="3"><li>Load<ul><li>Shelves</li></ul></li><li value="9">Fire</li></ol>
<table><tr><th colspan="2">Cone</th></tr><tr><td rowspan="2">6</td><td><p>1222</p></td></tr></table>
<blockquote><pre>  keep
   this</pre></blockquote><dl><dt>Bisque</dt><dd hidden>Fired once</dd></dl></main></body></html>`;

export const notes = `---
title: Kilns
tags: [clay, heat]
---
# Firing

[Page 1]

A **cone** is a pyramid that bends with heat.[^1] The Glaze Index (GI) means how much it shines.

- See [the chart](chart.md), or \`fire()\`.

\`\`\`ts
/** A batch of pots. */
class KilnLoad {}
\`\`\`
`;
