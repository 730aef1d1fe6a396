import { readdirSync, readFileSync } from 'node:fs';
import { enterTerms } from '../../src/assist/lexicon/enter.ts';
import { findTerms, mostCharacters } from '../../src/assist/lexicon/find.ts';

function report(name: string, work: () => unknown) {
  const before = process.cpuUsage();
  work();
  console.log(`${name}: ${Math.round(process.cpuUsage(before).user / 1000)} ms of CPU time`);
}

/** Finds terms in the READMEs of the installed packages, and writes terms into a large lexicon. */
export function run() {
  const paths = readdirSync('node_modules', { recursive: true, encoding: 'utf8' }).filter((path) =>
    /readme\.md$/i.test(path),
  );
  const readmes = paths.sort().map((name) => ({ name, text: readFileSync(`node_modules/${name}`, 'utf8') }));
  for (const wanted of [100_000, 1_000_000, mostCharacters]) {
    let size = 0;
    const materials = readmes.filter(({ text }) => size + text.length <= wanted && (size += text.length));
    report(`${materials.length} READMEs, ${size.toLocaleString('en')} characters`, () => findTerms(materials));
  }
  const wordings = (from: number, length: number) =>
    Array.from({ length }, (_, at) => ({ term: `Part ${from + at}`, definition: 'A piece.', aliases: [] }));
  const rows = wordings(0, 1000).map(({ term, definition }) => `| **${term}** | ${definition} | |`);
  const lexicon = ['| Term | Definition | Aliases to avoid |', '| --- | --- | --- |', ...rows].join('\n');
  report('30 terms into a lexicon of 1,000', () => enterTerms(lexicon, wordings(1000, 30)));
}
