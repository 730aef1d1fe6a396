import { compile, enhance } from '../../src/api/index.ts';
import { sideBySide } from './side-by-side.ts';

const request = 'Is this legal, and what can I do? Answer in about 150 words.';
const filled = (line: string) => line.repeat(490_000 / line.length);
const sources = {
  'a short request': request,
  'a pasted text of 490 kB': `${request} Read this letter:\n${filled('We regret that the deposit will be kept.\n')}`,
  'pasted code of 490 kB': `Why is this slow?\n\n${filled('total = add(total, 1);\n')}`,
  'instructions of 490 kB': filled('Keep each title under 10 words, and return it as JSON.\n'),
};

export function run() {
  const rows = Object.entries(sources).map(([name, source]) => {
    const [enhancing, compiling] = sideBySide([() => enhance(source), () => compile(source)], 5);
    return [name, { 'enhance, ms': enhancing, 'compile, ms': compiling }];
  });
  console.table(Object.fromEntries(rows));
}
