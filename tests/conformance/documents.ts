import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readWebPage } from '../../src/documents/html/read.ts';
import { readOffice } from '../../src/documents/office/read.ts';
import { visitTable } from '../../src/documents/sheets/read.ts';
import { filesOf } from '../../src/core/base/files.ts';
import { check } from '../../src/core/compiler/check.ts';
import { indexDocument } from '../../src/core/text/quotes/index-document.ts';

const spansOf = (cell = '') => Array.from(cell.matchAll(/`([^`]+)`/g), ([, span]) => span);

/** A table in the folder's README has a row for each file: its name, its misreading, and what it should give. */
export async function run(corpusFolder: string) {
  const folder = join(corpusFolder, 'faults');
  const rows = readFileSync(join(folder, 'README.md'), 'utf8')
    .split('\n')
    .map((line) => line.split(' | '));
  const names = readdirSync(join(folder, 'documents'));
  const failures: string[] = [];
  for (const name of names) {
    const [, wrong, right] = rows.find((cells) => cells.length === 3 && spansOf(cells[0]).includes(name)) ?? [];
    const bytes = readFileSync(join(folder, 'documents', name));
    const faults = wrong ? await faultsOf(name, bytes, wrong, right) : ['the README does not say what it should give'];
    if (faults.length) failures.push(`${name}: ${faults.join('; ')}`);
  }
  return { name: 'documents', passed: names.length - failures.length, total: names.length, failures };
}

async function faultsOf(name: string, bytes: Buffer, wrong: string, right: string) {
  // `extract` loads its readers on demand, which a script cannot do.
  const read = name.endsWith('.html') ? readWebPage(String(bytes)) : await readOffice(bytes, () => {});
  if ('problem' in read) return [read.problem];
  if (wrong.includes('empty cell')) return emptyCellsIn(name, bytes, read.text);
  const index = indexDocument(read.text);
  // What was read in part may still be quoted in part.
  const isMisread = (quote: string) =>
    read.text.trim() === quote || (/^[a-z\d]/i.test(quote) && index.verify(quote).found);
  return [
    ...spansOf(right).flatMap((quote) => (index.verify(quote).found ? [] : `“${quote}” was not found`)),
    ...spansOf(wrong).flatMap((quote) => (isMisread(quote) ? `“${quote}” was accepted` : [])),
  ];
}

/** As a document, and as a table of cases whose first column is the input. */
function emptyCellsIn(name: string, bytes: Buffer, text: string) {
  const input = /^\| (\w+)/m.exec(text)[1];
  const { cases } = check(`{{${input}}}\n@cases "${name}"`, { visitTable, files: filesOf(new Map([[name, bytes]])) });
  const [first, second] = cases.map(({ inputs, row }) => String(Object.keys({ ...inputs, ...row.columns })));
  const [head, , , secondRow] = text.match(/^\|.*/gm).map((line) => line.match(/\| [^ |]/g).length);
  return [
    ...(secondRow < head ? ['its second row has an empty cell'] : []),
    ...(first && first === second ? [] : [`its first two cases have the columns ${first} and ${second}`]),
  ];
}
