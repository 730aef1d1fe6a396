import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readWebPage } from '../../src/bundle/documents/html/read.ts';
import { readOffice } from '../../src/bundle/documents/office/read.ts';
import { visitTable } from '../../src/bundle/sheets/read.ts';
import { filesOf } from '../../src/core/base/files.ts';
import { check } from '../../src/core/compiler/check.ts';
import { indexDocument } from '../../src/core/text/quotes/index-document.ts';

/** By file: the quotes that must verify, and those that must not. `cases` are the inputs and answers of its rows. */
type Expected = Record<string, { found: string[]; missing: string[]; cases?: { prompt: string; rows: unknown[] } }>;

export async function run(corpusFolder: string) {
  const folder = join(corpusFolder, 'faults', 'documents');
  const expected: Expected = JSON.parse(readFileSync(`${folder}.json`, 'utf8'));
  const names = readdirSync(folder);
  const failures: string[] = [];
  for (const name of names) {
    const faults = Object.hasOwn(expected, name)
      ? await faultsOf(name, readFileSync(join(folder, name)), expected[name])
      : ['documents.json does not say what it should give'];
    if (faults.length) failures.push(`${name}: ${faults.join('; ')}`);
  }
  return { name: 'documents', passed: names.length - failures.length, total: names.length, failures };
}

async function faultsOf(name: string, bytes: Buffer, { found, missing, cases }: Expected[string]) {
  // `extract` loads its readers on demand, which a script cannot do.
  const read = name.endsWith('.html') ? readWebPage(String(bytes)) : await readOffice(bytes, () => {});
  if ('problem' in read) return [read.problem];
  const index = indexDocument(read.text);
  const program = cases && check(cases.prompt, { visitTable, files: filesOf(new Map([[name, bytes]])) });
  const rows = JSON.stringify(program?.cases.map(({ inputs, row }) => row?.fault ?? { ...inputs, ...row?.columns }));
  return [
    ...found.filter((quote) => !index.verify(quote).found).map((quote) => `“${quote}” was not found`),
    ...missing.filter((quote) => index.verify(quote).found).map((quote) => `“${quote}” was accepted`),
    ...(rows === JSON.stringify(cases?.rows) ? [] : [`its cases are ${rows}`]),
  ];
}
